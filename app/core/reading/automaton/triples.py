"""Which place of a triple holds the letter: (p, a, q), (a, p, q) or (p, q, a)."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..source import Span
from .labels import is_empty_label, is_label, letters_of
from .names import is_group, is_set, is_state_name, members, state_name
from .sketch import ENDS, AutomatonSketch, Names, TransitionStatement, TypedName
from .vocabulary import folded

ORDERS = {"middle": (0, 1, 2), "first": (1, 0, 2), "last": (0, 2, 1)}  # the places of the source, letter and target

_STATE = r"(?:(?:etats?|states?) (?:de |d )?)"
_SOURCE = (
    rf"(?:{_STATE}?(?:depart|origine|source|courant|actuel|present|current|from|de|initial|start)(?: state)?"
    r"|etat|state)"
)
_LETTER = (
    r"(?:(?:input )?(?:lettres?|symboles?|symbols?|letters?|caractere|etiquette|label)(?: lue?| d entree| read)?"
    r"|entree|input|lit|lecture|read|on)"
)
_TARGET = (
    rf"(?:{_STATE}?(?:arrivee|destination|cible|but|suivants?|next|target|to|vers|atteints?|nouvel|new)"
    r"(?: states?| etat)?|etat|state)"
)
_HEADERS = {
    "middle": rf"{_SOURCE} {_LETTER} {_TARGET}|(\w) (\w) δ \1 \2",
    "first": f"{_LETTER} {_SOURCE} {_TARGET}",
    "last": f"{_SOURCE} {_TARGET} {_LETTER}",
}


def announced_order(line: str) -> str:
    """The order that a header such as `départ | lettre | arrivée` gives, if the line is one."""
    if not 8 < len(line) < 200:
        return ""
    words = " ".join(re.findall(r"\w++|[=>]", folded(line).replace("(s)", "")))
    return next((order for order, header in _HEADERS.items() if re.fullmatch(header, words)), "")


def order_triples(sketch: AutomatonSketch, announced: str) -> None:
    """Rewrite the transitions in which only position tells the letter from the states."""
    triples = [each for each in sketch.transitions if each.form != "signs"]
    if not triples:
        return
    guess = announced or _likeliest(sketch, triples)
    is_bracketed = any(each.form == "triple" for each in triples)
    first = Span(triples[0].source.span.start, (triples[0].targets or triples[0].letters)[-1].span.end)
    if announced or guess == "middle":
        order = sketch.decide("triples", guess, list(ORDERS))
    else:
        # Without brackets, the usual order holds unless the declarations or the ends rule it out.
        is_declared = not _fits_declarations(sketch, triples, "middle")
        stays = not is_bracketed and not is_declared and not _ends_require(sketch, triples, guess)
        is_doubt = not is_declared and (stays or len({_shape(item) for item in _column(triples, 0, 1, 2)}) == 1)
        values = ["middle", guess, *(ORDERS.keys() - {"middle", guess})]
        order = sketch.decide("triples", "middle" if stays else guess, values, first, is_doubt)
    if order != "middle":
        sketch.transitions = [_reordered(sketch, each, order) for each in sketch.transitions]


def _fields(triple: TransitionStatement) -> tuple[Names, Names, Names]:
    return (triple.source,), (triple.group,) if triple.group else triple.letters, triple.targets


def _column(triples: Sequence[TransitionStatement], *places: int) -> list[TypedName]:
    fields = map(_fields, triples)
    return list({item.text: item for own in fields for place in places for item in own[place]}.values())


def _shape(item: TypedName) -> str:
    return re.sub("[0-9]++", "0", re.sub("[a-z]", "a", re.sub("[A-Z]", "A", state_name(item))))


def _names(items: Sequence[TypedName]) -> set[str]:
    """A set stands for its members too, unless sets are the names."""
    sets = [item for item in items if is_set(item)]
    are_names = len(sets) == len(items) > 1
    inside = () if are_names else (member for item in sets for member in members(item))
    return set(map(state_name, (*items, *inside)))


def _fits_declarations(sketch: AutomatonSketch, triples: Sequence[TransitionStatement], order: str) -> bool:
    source, letter, target = ORDERS[order]
    states, letters = _column(triples, source, target), _column(triples, letter)
    letters = [each for item in letters for each in (members(item) if is_group(item) else (item,))]
    if not all(is_state_name(item) or is_set(item) for item in states) or not all(map(is_label, letters)):
        return False
    declared = {each for item in sketch.listed.get("alphabet", ()) for each in letters_of(item) or ()}
    used = {each for item in letters for each in letters_of(item) or () if len(each) == 1}
    named = _names(sketch.listed.get("states", []))
    is_within = not named or all(state_name(item) in named or is_set(item) for item in states)
    return is_within and (not declared or used <= declared) and not any(map(is_empty_label, states))


def _ends_require(sketch: AutomatonSketch, triples: Sequence[TransitionStatement], order: str) -> bool:
    """Whether the initial and final states are all in a transition in this order, and not in the usual one.

    Its letters must look unlike its states: `0 1 0` above `final: 1` is only unfinished.
    """
    ends = _names([item for end in ENDS for item in sketch.listed.get(end, ())])
    others = [item for each in sketch.transitions if each.form == "signs" for item in (each.source, *each.targets)]
    usual, own = (_names([*_column(triples, *ORDERS[each][::2]), *others]) for each in ("middle", order))
    source, letter, target = ORDERS[order]
    looks_apart = set(map(_shape, _column(triples, letter))).isdisjoint(map(_shape, _column(triples, source, target)))
    return looks_apart and "states" not in sketch.listed and ends <= own and not ends <= usual


def _likeliest(sketch: AutomatonSketch, triples: Sequence[TransitionStatement]) -> str:
    """The place that holds the declared letters; else the one whose values stand in no other."""
    if any(each.letters[0].quoted or (len(each.letters) > 1 and each.form == "loose") for each in triples):
        return "middle"
    ends = _names([item for end in ENDS for item in sketch.listed.get(end, ())])
    columns = [_names(_column(triples, place)) for place in range(3)]

    def evidence(order: str) -> tuple[bool, ...]:
        sources, letters, targets = (columns[place] for place in ORDERS[order])
        states = sources | targets
        fits_ends = not (ends & letters) - states
        is_apart = letters.isdisjoint(states) and (order == "middle" or bool(sources & targets) or bool(ends & states))
        return _fits_declarations(sketch, triples, order), fits_ends, is_apart

    usual = evidence("middle")
    return "middle" if all(usual) else max(ORDERS, key=evidence)


def _reordered(sketch: AutomatonSketch, triple: TransitionStatement, order: str) -> TransitionStatement:
    if triple.form == "signs":
        return triple
    fields = _fields(triple)
    sources, letters, targets = (fields[place] for place in ORDERS[order])
    if len(sources) != 1 or not letters:
        raise sketch.refusal("bad-transition", Span(triple.source.span.start, triple.letters[-1].span.end))
    choices = tuple(each for item in letters for each in (members(item) if is_set(item) else (item,)))
    return TransitionStatement(sources[0], choices, targets, triple.form)
