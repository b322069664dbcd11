"""Make the automaton that a sketch describes."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...grammar import terminal
from ...regular.automaton import Automaton, AutomatonBuilder
from ..grammar.log import setting
from ..source import Span
from .labels import LabelReader, is_empty_label
from .names import KnownStates, is_group, is_set, is_state_name, members, state_name
from .sketch import ENDS, AutomatonSketch, Heading, TransitionStatement, TypedName, check_size

MOST_RIVALS = 3
_EQUATION = re.compile(r"[ ]*+:{0,2}+=[ ]*+\w[\w ]{0,80}+[+∪]")  # X = aY + b, among the lines of an automaton
_STARTS = re.compile(r"(?i)[a-z]?0++|start|init(?:ial)?|d[ée]but|d[ée]part")


def assemble(sketch: AutomatonSketch) -> Automaton:
    return _Assembly(sketch).automaton()


def _bare_sign(transition: TransitionStatement) -> TypedName | None:
    letters = transition.letters if transition.form in ("bare", "loose") else ()
    return next((item for item in letters if not item.quoted and not re.search(r"\w", item.text)), None)


class _Assembly:
    def __init__(self, sketch: AutomatonSketch) -> None:
        self.sketch = sketch
        declared = sketch.listed.get("states", [])
        is_one_set = len(declared) == 1 and is_set(declared[0])
        sure = (*sketch.rows, *(each.source for each in sketch.transitions))
        states = (*(members(declared[0]) if is_one_set else declared), *sure)
        self.names = KnownStates(states, sketch.aliases, are_rows=bool(sketch.rows))
        self._states: dict[tuple[str, bool], list[str]] = {}

    def states(self, items: Iterable[TypedName]) -> list[str]:
        found = []
        for item in items:
            key = item.text, item.quoted
            if key not in self._states:
                self._states[key] = list(map(self._name, self.names.expand(item)))
            found += self._states[key]
        return found

    def _name(self, item: TypedName) -> str:
        if not is_state_name(item):
            raise self.sketch.refusal("bad-state", item.span)
        return state_name(item)

    def automaton(self) -> Automaton:
        sketch = self.sketch
        check_size(sum(len(each.letters) for each in sketch.transitions) + len(sketch.listed.get("alphabet", ())))
        builder = AutomatonBuilder(self._all_names())
        if not builder.rank and not sketch.listed.keys() & {"initial", "states"}:
            raise sketch.refusal("no-state", None)
        for item in sketch.must_not_be_states:
            if state_name(item) in builder.rank:
                raise sketch.refusal("unread-sentence", item.span)
        typed = list(builder.rank)
        labels = LabelReader(sketch, [*sketch.columns, *(item for each in sketch.transitions for item in each.letters)])
        headed = [letter for item in sketch.columns for word in labels.words(item, item.span) for letter in word]
        made = 0
        for transition in sketch.transitions:
            source = builder.rank[self.states([transition.source])[0]]
            targets = [builder.rank[name] for name in self.states(transition.targets)]
            if transition.form == "loose" and _EQUATION.match(sketch.source.text, transition.source.span.end):
                raise sketch.refusal(
                    "bad-transition", Span(transition.source.span.start, transition.letters[-1].span.end)
                )
            for item in transition.letters:
                if transition.form == "loose" and len(transition.letters) > 1 and item.text in builder.rank:
                    raise sketch.refusal("letter-or-state", item.span)
                for word in labels.words(item, item.span):
                    check_size(made := made + (len(word) or 1) * len(targets))
                    for target in targets:
                        builder.connect(source, word, target)
        initial, final = (self._end(end, typed) for end in ENDS)
        if initial is None and final is None and not sketch.listed and not sketch.rows:
            self._doubt_signs()
        if initial is None:
            initial = [self._guess_initial(typed)] if typed else []
        if final is None and typed:
            sketch.note("no-final", None, typed[-1])
        alphabet = (*map(terminal, labels.declared), *headed)
        return builder.finish(
            map(builder.rank.__getitem__, initial), map(builder.rank.__getitem__, final or ()), alphabet
        )

    def _all_names(self) -> list[str]:
        sketch = self.sketch
        declared = dict.fromkeys(self.states(sketch.listed.get("states", ())))
        linked = [*sketch.rows, *(item for each in sketch.transitions for item in (each.source, *each.targets))]
        used = dict.fromkeys(self.states(linked))
        initial, final = (sketch.listed.get(end, []) for end in ENDS)
        in_sentences = {item.span for item in sketch.must_be_states}
        for item in (*initial, *(linked if declared else ()), *final):
            for name in self.states([item]):
                if declared and name not in declared:
                    raise sketch.refusal("undeclared-state", item.span, name=name)
                if used and not declared and name not in used:
                    if sketch.rows or (item.span in in_sentences and not is_group(item) and name.isalpha()):
                        raise sketch.refusal("unknown-state", item.span, name=name)
                    sketch.note("lone-state", item.span, name)
        if sketch.rows:
            self._check_beside_table()
            return [*declared, *used]
        return [*declared, *self.states(initial), *used, *self.states(final)]

    def _check_beside_table(self) -> None:
        """A line that passes for a transition beside a table may be a title, or a row of another table."""
        rows = set(self.states(self.sketch.rows))
        columns = {item.text for item in self.sketch.columns}
        for source, letters, _targets, form, _group in self.sketch.transitions:
            if self.states([source])[0] not in rows:
                raise self.sketch.refusal("beside-table", source.span)
            if form in ("bare", "loose") and letters[0].text not in columns and not is_empty_label(letters[0]):
                raise self.sketch.refusal("two-rows", source.span)

    def _doubt_signs(self) -> None:
        """Where nothing else marks an automaton, `s : a` is as likely a rule, and `x + y` a formula."""
        transitions = self.sketch.transitions
        signs = [sign for each in transitions if (sign := _bare_sign(each))]
        if 2 * len(signs) > len(transitions):
            self.sketch.note("sign-letter", signs[0].span, signs[0].text, is_doubt=True)

    def _end(self, end: Heading, states: list[str]) -> list[str] | None:
        sketch = self.sketch
        if end in sketch.all_states:
            return states
        listed, marked = (self.states(own[end]) if end in own else None for own in (sketch.listed, sketch.marked))
        if listed is not None and marked is not None and set(listed) != set(marked):
            name = next(name for name in (*listed, *marked) if (name in listed) != (name in marked))
            at = next(item.span for item in (*sketch.listed[end], *sketch.marked[end]) if name in self.states([item]))
            raise sketch.refusal(f"other-{end}", at, name=name)
        return marked if listed is None else listed

    def _guess_initial(self, states: list[str]) -> str:
        """The first row, or the first state that a transition leaves. It is a doubt if another looks the part."""
        sketch = self.sketch
        if chosen := sketch.chosen("initial", [name.replace(" ", "␣") for name in states]):
            return chosen.replace("␣", " ")
        sources = self.states([*sketch.rows, *(each.source for each in sketch.transitions)])
        first = (sources or states)[0]
        entered = set(self.states(item for each in sketch.transitions for item in each.targets))
        least = min(states, key=lambda name: (len(name), name))
        rivals = [
            *filter(_STARTS.fullmatch, states),
            *self.states(sketch.listed.get("states", ()))[:1],
            *([least] if len(least) < 4 else []),
            *(name for name in sources if name not in entered),
        ]
        rivals = [name for name in dict.fromkeys(rivals) if name != first]
        offers = (setting("initial", name.replace(" ", "␣")) for name in rivals[:MOST_RIVALS])
        sketch.note("guessed-initial", None, first, *offers, is_doubt=bool(rivals) and not _STARTS.fullmatch(first))
        return first
