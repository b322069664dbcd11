"""What each named set is: by its heading, by its place in a tuple, by its name, or by what it holds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import permutations

from .labels import letters_of, split_label
from .names import KnownStates, is_empty_set, is_set, state_name, written_out
from .sketch import ENDS, AutomatonSketch, Heading, ListStatement, Names, TupleStatement, TypedName

Part = Heading | None  # None stands for the transitions
PARTS: tuple[Part, ...] = ("states", "alphabet", None, "initial", "final")
# The names that courses give to each part: first those that no other part bears.
_USUAL: dict[Part, tuple[str, str]] = {
    "states": ("Q", "S|E|K|Z"),
    "alphabet": ("Σ|∑|Sigma", "A|X|V|T|I|V_?[Tt]"),
    None: ("δ|Δ|∆|∂|delta|Delta", "E|T|R|f|t|d|τ|μ"),
    "initial": ("[qQsSe]_?(?:0|[iI]|init)", "I|i|D|S|s"),
    "final": ("F|[QS]_?[fF]", "T|A|[qs]_?f"),
}
_SURE: dict[str, Heading] = {"Q": "states", "Σ": "alphabet", "∑": "alphabet", "F": "final"}
_FITS, _SURE_NAME, _LIKELY_NAME = 3, 7, 2


def _key(name: TypedName) -> str:
    return re.sub(r"['′]+$|(?<=^[^qseQS])(?:_\w++|[0-9]++)$|(?<=^Q)_?[1-9A-E]$", "", state_name(name))


def _named_like(name: TypedName | None, part: Part) -> int:
    sure, likely = _USUAL[part]
    key = _key(name) if name else ""
    return _SURE_NAME if re.fullmatch(sure, key) else _LIKELY_NAME if re.fullmatch(likely, key) else 0


def list_under(sketch: AutomatonSketch, heading: Heading, items: Names) -> None:
    listed = sketch.listed.setdefault(heading, [])
    if len(items) == 1 and is_empty_set(items[0]):
        return
    if heading != "alphabet":
        listed += written_out(items)
    elif len(items) == 1 and is_set(items[0]):
        listed += split_label(sketch.source.text, *items[0].span)
    elif any(is_set(item) or item.text in ("…", "...") for item in items):
        listed += split_label(sketch.source.text, items[0].span.start, items[-1].span.end)
    else:
        listed += items


class Definitions:
    """Lists under a heading go to the sketch at once. Those under a name wait for the transitions."""

    def __init__(
        self, sketch: AutomatonSketch, lists: Sequence[ListStatement], tuples: Sequence[TupleStatement]
    ) -> None:
        self.sketch = sketch
        self.tuples = tuples
        self._in_tuple = {state_name(entry) for each in tuples for entry in each.entries if entry}
        self._named = [each for each in lists if each.name and not each.in_sentence]
        self._said: dict[str, Part] = {}  # "F is the set of final states"
        self._mentions: list[ListStatement] = []
        self._given = {state_name(each.name) for each in lists if each.name and each.in_sentence}
        defined = {state_name(each.name) for each in lists if each.name}
        for each in lists:
            only = each.items[0] if len(each.items) == 1 and each.in_sentence else None
            if only and not each.name and (state_name(only) in defined | self._in_tuple or self._is_usual(only)):
                self._said[state_name(only)] = each.heading
                self._mentions += [] if state_name(only) in defined else [each]
            elif each.heading and (not each.name or each.in_sentence):
                self._list(each.heading, each)
                self._said |= {state_name(each.name): each.heading} if each.name else {}
        for each in self._named[:]:
            if each.name and (heading := _SURE.get(state_name(each.name))):
                self._list(heading, each)
                self._named.remove(each)
                self._given.add(state_name(each.name))

    def settle(self) -> None:
        """Once the transitions are in order."""
        sketch = self.sketch
        sources = [*sketch.rows, *(each.source for each in sketch.transitions)]
        self._known = KnownStates(sources, sketch.aliases, are_rows=bool(sketch.rows))
        self._states = self._names([*sources, *(item for each in sketch.transitions for item in each.targets)])
        self._declared = self._states | self._names(sketch.listed.get("states", []))
        labels = {item.text: item for each in sketch.transitions for item in each.letters}
        self._letters = {each for item in (*labels.values(), *sketch.columns) for each in letters_of(item) or ()}
        for each in self._mentions:
            if each.heading in ENDS and state_name(each.items[0]) in self._declared:
                self._list(each.heading, each)
        values = {state_name(each.name): each.items for each in self._named if each.name}
        for extra in self.tuples[1:]:
            if any(entry and is_set(entry) for entry in extra.entries):
                raise sketch.refusal("two-automata", next(entry.span for entry in extra.entries if entry))
        placed = self._place(self.tuples[0], values) if self.tuples else []
        for entry, part in placed:
            self._said.setdefault(state_name(entry), part)
        for each in self._named:
            self._list(self._part_of(each), each)
        for entry, part in placed:
            if part and state_name(entry) not in values and state_name(entry) not in self._given:
                self._list_entry(part, entry)

    def _is_usual(self, name: TypedName) -> bool:
        return not name.quoted and any(_named_like(name, part) == _SURE_NAME for part in PARTS if part != "initial")

    def _list(self, heading: Heading, statement: ListStatement) -> None:
        list_under(self.sketch, heading, statement.items)
        if statement.in_sentence and heading in ENDS:
            self.sketch.must_be_states += (item for item in statement.items if not is_empty_set(item))

    def _fits(self, items: Names, part: Part) -> bool:
        if part is None:
            return not items or is_empty_set(items[0])
        if part == "alphabet":
            labels = split_label(self.sketch.source.text, items[0].span.start, items[-1].span.end) if items else ()
            held = {letter for item in labels for letter in letters_of(item) or ()}
            return bool(held & self._letters) and {letter for letter in self._letters if len(letter) == 1} <= held
        names = self._names(items)
        return self._states <= names if part == "states" else not names or bool(names & self._declared)

    def _names(self, items: Sequence[TypedName]) -> set[str]:
        distinct = {(item.text, item.quoted): item for item in items}.values()
        return {state_name(each) for item in distinct for each in self._known.expand(item)}

    def _place(self, statement: TupleStatement, values: dict[str, Names]) -> list[tuple[TypedName, Part]]:
        """The likeliest part for each entry. Where several are as likely, the usual order holds."""

        def score(entry: TypedName | None, part: Part) -> int:
            if entry is None:
                return 20 if part is None else 0
            name = state_name(entry)
            if name in self._said:
                return 20 if self._said[name] == part else 0
            if is_set(entry) or is_empty_set(entry):
                return _FITS * 3 if self._fits((entry,), part) else 0 if part else -20
            if name in values:
                return _named_like(entry, part) + (_FITS if self._fits(values[name], part) else 0 if part else -20)
            if name in self._declared:  # a state, unless it is named like another part
                return _named_like(entry, part) + {"initial": 4, "final": 1}.get(part or "", 0) or -20
            return _named_like(entry, part)

        entries = statement.entries
        scores = [{part: score(entry, part) for part in PARTS} for entry in entries]
        best = max(permutations(PARTS, len(entries)), key=lambda parts: sum(map(dict.__getitem__, scores, parts)))
        return [(entry, part) for entry, part in zip(entries, best, strict=True) if entry]

    def _part_of(self, statement: ListStatement) -> Heading:
        assert statement.name
        name, items = statement.name, statement.items
        if said := self._said.get(state_name(name)):
            return said
        if statement.heading and (statement.heading in self.sketch.listed or self._fits(items, statement.heading)):
            return statement.heading
        open_parts = [part for part in PARTS if part and part not in self.sketch.listed and self._fits(items, part)]
        likely = [part for part in open_parts if _named_like(name, part)]
        sure = [part for part in open_parts if part not in ENDS and items and (self._states or is_set(items[0]))]
        if part := next(iter(likely or sure), statement.heading):
            return part
        usual = [part for part in PARTS if part and _named_like(name, part) and _key(name) in ("I", "T", "q0", "s0")]
        if not usual:
            raise self.sketch.refusal("unknown-set", name.span)
        return usual[-1]

    def _list_entry(self, heading: Heading, entry: TypedName) -> None:
        """A name such as q0 or F, which nothing defines, only stands for a state if nothing else gives that part."""
        sketch, name = self.sketch, state_name(entry)
        if is_set(entry) or is_empty_set(entry):
            list_under(sketch, heading, (entry,))
        elif heading in ENDS and name in self._declared:
            is_given = heading in sketch.listed or heading in sketch.marked
            if not (is_given and _named_like(entry, heading)):
                list_under(sketch, heading, (entry,))
        elif not _named_like(entry, heading) and (heading in ENDS or name in self._declared):
            raise sketch.refusal("unknown-state", entry.span)
