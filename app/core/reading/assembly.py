"""Last stage, for every format: choose the axiom, find the end marker, lower EBNF and number the rules."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from string import punctuation

from ..grammar import END, Form, Grammar, Rule, Symbol, nonterminal, terminal
from ..limits import Limit
from ..problems import InputError, Note, Problem
from .attributes import Annotation
from .drafts import WrittenRule
from .ebnf import Alternation, Ebnf, EbnfExpression, Lowering
from .guesses import Guesses, excerpt, listing, setting
from .names import plain_name, spelled
from .signs import END_MARKERS, LEXEME_NAMES, POSSIBLE_EPSILONS
from .tokens import GrammarToken, TokenKind

MOST_RIVALS = 3


@dataclass(frozen=True)
class Reading:
    """A grammar, the guesses made to read it, and the line of each rule by its number."""

    grammar: Grammar
    notes: tuple[Note, ...]
    lines: Mapping[int, int]
    ebnf: Ebnf | None = None
    annotations: Mapping[int, Annotation] = field(default_factory=dict)  # by rule number, if there are attributes


@dataclass
class Sketch:
    """The rules and declarations that the reader of any format hands over, before the grammar is assembled."""

    drafts: list[WrittenRule]
    axiom: Symbol | None = None  # if the text names it
    end: str = ""  # the end marker, if the text names it
    seen: Mapping[Symbol, GrammarToken] = field(default_factory=dict)  # where each symbol is first written
    bare: Collection[Symbol] = ()  # the symbols whose kind was guessed
    annotations: Mapping[int, Annotation] = field(default_factory=dict)  # by the offset where a draft starts


def assemble(sketch: Sketch, guesses: Guesses) -> Reading:
    """Make the grammar from the rules as they were written."""
    drafts = _in_order(sketch.drafts, guesses)
    start = _axiom(drafts, sketch, guesses)
    drafts = _with_end_marker(drafts, start, sketch, guesses)
    lowering = Lowering(symbol.name for symbol in (start, *sketch.seen))
    rules: list[Rule] = []
    lines: dict[int, int] = {}
    for left, own in groupby(drafts, lambda draft: draft.left):
        made: list[tuple[Symbol, Form, int]] = []
        for draft in own:
            number = len(rules) + 1 if draft.number is None else draft.number
            rules.append(Rule(number, left, lowering.flatten(draft.items, left[0])))
            lines[number] = guesses.source.line(draft.tokens[0].start if draft.tokens else draft.span.start)
            made += [(head, right, lines[number]) for head, right in lowering.take_rules()]
        for head, right, line in made:
            rules.append(Rule(len(rules) + 1, (head,), right))
            lines[len(rules)] = line
    Limit.RULES.check(len(rules))
    grammar = Grammar(start, tuple(rules))
    _warn(grammar, sketch, guesses)
    ebnf = Ebnf(_kept(drafts), lowering.generated) if lowering.generated else None
    annotated = zip(rules, drafts, strict=True) if sketch.annotations else ()
    annotations = {rule.number: sketch.annotations[draft.span.start] for rule, draft in annotated}
    return Reading(grammar, guesses.notes, lines, ebnf, annotations)


def _kept(drafts: list[WrittenRule]) -> dict[Symbol, Alternation]:
    kept: dict[Symbol, list[tuple[EbnfExpression, ...]]] = {}
    for draft in drafts:
        if len(draft.left) == 1:
            kept.setdefault(draft.left[0], []).append(draft.items)
    return {head: Alternation(tuple(own)) for head, own in kept.items()}


def _in_order(drafts: list[WrittenRule], guesses: Guesses) -> list[WrittenRule]:
    """Keep the author's numbers if each rule has its own."""
    numbers = {draft.number for draft in drafts}
    if numbers <= {None}:
        return drafts
    is_plain = all(isinstance(item, Symbol) for draft in drafts for item in draft.items)
    if is_plain and None not in numbers and len(numbers) == len(drafts):
        return sorted(drafts, key=lambda draft: draft.number or 0)
    guesses.note("renumbered", None)
    return [draft._replace(number=None) for draft in drafts]


def _symbols(items: Sequence[EbnfExpression]) -> Iterator[Symbol]:
    pending = list(reversed(items))
    while pending:
        item = pending.pop()
        if isinstance(item, Symbol):
            yield item
        else:
            body = item if isinstance(item, Alternation) else item.body
            pending += (inner for part in reversed(body.alternatives) for inner in reversed(part))


def default_axiom(lefts: Sequence[Form]) -> Symbol | None:
    """The first non-terminal that is a whole left side; failing that, the first on any left side."""
    whole = (left[0] for left in lefts if len(left) == 1 and not left[0].is_terminal)
    return next(whole, None) or next((symbol for left in lefts for symbol in left if not symbol.is_terminal), None)


def rival_axioms(grammar: Grammar) -> list[Symbol]:
    """If other rules use the axiom, it may not be one: those that no other rule uses may be, and so may S."""
    start = grammar.start
    if start.name == "S" or not any(start in rule.right and rule.left != (start,) for rule in grammar.rules):
        return []
    used = {symbol for rule in grammar.rules for symbol in rule.right if symbol not in rule.left}
    heads = (head for head, rules in grammar.rules_of.items() if rules)
    return [head for head in heads if head not in used or head.name == "S"]


def _axiom(drafts: list[WrittenRule], sketch: Sketch, guesses: Guesses) -> Symbol:
    lefts = [draft.left for draft in drafts]
    usual = sketch.axiom or default_axiom(lefts)
    if usual is None:
        raise InputError(Problem("no-grammar"))
    name = guesses.options.start.strip()
    if not name:
        return usual
    known = dict.fromkeys([usual, *(s for left in lefts for s in left if not s.is_terminal), *sketch.seen])
    for spelling in (name, plain_name(spelled(name)), name.strip("<>⟨⟩")):
        if nonterminal(spelling) in known:
            if spelling != usual.name:
                guesses.obeyed("start")
            return nonterminal(spelling)
    names = listing(symbol.name for symbol in known if not symbol.is_terminal)
    shown = excerpt(name).encode(errors="replace").decode()
    raise InputError(Problem("unknown-start", facts={"text": shown, "known": names}))


def _with_end_marker(drafts: list[WrittenRule], start: Symbol, sketch: Sketch, guesses: Guesses) -> list[WrittenRule]:
    """A `$` is the end marker if it closes rules of the axiom, stands nowhere else, and nothing can follow it."""
    chosen = guesses.options.end.strip()
    for name in dict.fromkeys(filter(None, (chosen, sketch.end, "$", *sorted(END_MARKERS)))):
        marker = terminal(name)
        if marker not in sketch.seen:
            continue
        own = [index for index, draft in enumerate(drafts) if draft.left == (start,)]
        closed = [
            i for i in own if drafts[i].items[-1:] == (marker,) and drafts[i].tokens[-1].kind is not TokenKind.EXACT
        ]
        at = drafts[closed[0]].tokens[-1] if closed else sketch.seen[marker]
        if not closed or not _only_closes(drafts, set(closed), marker, start):
            if name == "$" and marker in sketch.bare:
                guesses.note("dollar-terminal", at)
        elif guesses.chose("terminals", name, at):
            continue
        elif name not in (chosen, sketch.end, "$"):
            if len(closed) == len(own) and marker in sketch.bare:
                guesses.note("maybe-end", at, setting("end", name), text=name)
        else:
            if name == chosen != "$":
                guesses.obeyed("end", at)
            elif len(closed) < len(own) and name != sketch.end:
                guesses.note("end-marker", at, guesses.adding("terminals", name), text=name)
            drafts = list(drafts)
            for index in closed:
                drafts[index] = drafts[index]._replace(items=(*drafts[index].items[:-1], END))
            break
    return drafts


def _only_closes(drafts: list[WrittenRule], closed: set[int], marker: Symbol, start: Symbol) -> bool:
    """Whether the axiom is on no right side, and the marker, written that way, only at the end of those rules."""
    kinds = {drafts[index].tokens[-1].kind for index in closed}
    for index, draft in enumerate(drafts):
        if len(draft.left) > 1 and start in draft.left:
            return False
        size = len(draft.items) - 1 if index in closed else len(draft.items)
        for item, token in zip(draft.items[:size], draft.tokens, strict=False):
            for symbol in _symbols((item,)):
                if symbol == start or (symbol == marker and token.kind in (*kinds, TokenKind.OPEN)):
                    return False
    return True


def possible_epsilons(grammar: Grammar) -> list[Symbol]:
    """In a grammar with no ε, the terminals such as `e` that always make up an alternative."""
    suspects = [symbol for symbol in grammar.terminals if symbol.name in POSSIBLE_EPSILONS]
    if not suspects or not all(rule.right for rule in grammar.rules):
        return []
    accompanied = {symbol for rule in grammar.rules if len(rule.right) > 1 for symbol in rule.right}
    alone = {rule.right[0].name for rule in grammar.rules if len(rule.right) == 1}
    if "1" in alone:  # a list of digits
        accompanied.add(terminal("0"))
    if alone >= set("abcdef"):  # a list of letters
        accompanied.add(terminal("e"))
    if "true" in alone or alone & LEXEME_NAMES:  # a list of values
        accompanied |= {terminal("null"), terminal("NULL")}
    signs: dict[Form, list[Symbol]] = {}
    for rule in grammar.rules:
        if len(rule.right) == 1 and rule.right[0].is_terminal and rule.right[0].name in punctuation:
            signs.setdefault(rule.left, []).append(rule.right[0])
    accompanied.update(sign for own in signs.values() if len(own) > 2 for sign in own)  # a list of operators
    return [symbol for symbol in suspects if symbol not in accompanied]


def _warn(grammar: Grammar, sketch: Sketch, guesses: Guesses) -> None:
    rewritten = {symbol for rule in grammar.rules for symbol in rule.left}
    for symbol in grammar.nonterminals:
        if symbol not in rewritten and symbol in sketch.seen:
            lists = ["terminals", "epsilon"] if symbol.name == "E" else ["terminals"]
            guesses.doubt("no-rule", sketch.seen[symbol], symbol.name, *(lists if symbol in sketch.bare else ()))
    for symbol in possible_epsilons(grammar):
        if symbol in sketch.bare:
            guesses.doubt("maybe-epsilon", sketch.seen[symbol], symbol.name, "epsilon")
    if not (sketch.axiom or guesses.options.start.strip()) and (rivals := rival_axioms(grammar)):
        offers = (setting("start", rival.name) for rival in rivals[:MOST_RIVALS])
        guesses.note("axiom", None, *offers, text=excerpt(grammar.start.name))
