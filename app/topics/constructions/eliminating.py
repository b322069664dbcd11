"""State elimination: the generalised automaton at each step, and the formula of each new label."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import count

from ...core.drawing import centres
from ...core.regular.automaton import Automaton, Transition
from ...core.regular.elimination import (
    END,
    START,
    Bypass,
    EliminatedState,
    Labels,
    Reduction,
    StateElimination,
    eliminate,
)
from ...core.regular.expression import EMPTY, star
from ...core.writing.diagrams.common import shape_of
from ...document import (
    NEWLINE,
    Block,
    Bullets,
    Cell,
    Document,
    Frame,
    GraphEdge,
    GraphFigure,
    GraphNode,
    Paragraph,
    Styled,
    Table,
    Text,
    _,
    cell,
    joined,
    ngettext,
)
from ...notation import formula
from .model import Board, Construction
from .on_automata import budget
from .to_expression import SHORTENING, ToExpressionWorking

MOST_STATES = 12  # of a generalised automaton that is shown, besides the two new ones
MOST_ARROWS = 40  # of one that is drawn
LONGEST_LABEL = 45  # nodes, likewise
FORMULAS_SHOWN = 6  # in a sentence
FORMULAS_LISTED = 30  # for one state


def _state_key(state: int) -> str:
    return f"generalised-{state}"


def _arrow_key(source: int, target: int) -> str:
    return f"generalised-{source}:{target}"


class EliminationWorking(ToExpressionWorking):
    """A step for the two new states, then two for each state: its arrows, and those that replace them.

    One more concludes, and a last may shorten the result.
    """

    @cached_property
    def _found(self) -> StateElimination:
        return eliminate(self.before.automaton, budget(), self.chosen)

    @property
    def reduction(self) -> Reduction:
        return self._found.reduction

    @cached_property
    def _new_names(self) -> dict[int, str]:
        automaton = self.before.automaton
        taken = {*automaton.names, *(letter.name for letter in automaton.alphabet)}
        primes = next(own for number in count() if taken.isdisjoint(("α" + (own := "'" * number), "ω" + own)))
        return {START: "α" + primes, END: "ω" + primes}

    def _state(self, state: int) -> Text:
        return Styled("nonterminal", self._new_names[state]) if state in self._new_names else self.before.state(state)

    def _states(self, states: Collection[int]) -> Text:
        """One state, or a set."""
        write, old = self.before.write, self.before.by_name(state for state in states if state not in (START, END))
        ordered = [state for state in (START, *old, END) if state in states]
        shown = write.listed(map(self._state, ordered), len(ordered))
        return write.braces([shown]) if len(ordered) > 1 else shown

    def _arrow(self, source: int, target: int) -> Text:
        return formula(self._state(source), " → ", self._state(target))

    def _formula(self, step: EliminatedState, bypass: Bypass) -> Text:
        """old | entering·loop*·leaving"""
        factors = [step.entering[bypass.source], step.leaving[bypass.target]]
        if step.loop is not EMPTY:
            factors.insert(1, star(step.loop))
        path = joined((self.show(factor, factor=True) for factor in factors), "·")
        return (
            formula(path) if bypass.old is EMPTY else formula(self.show(bypass.old), f" {self.settings.union} ", path)
        )

    def _label(self, step: EliminatedState, bypass: Bypass) -> Text:
        label = self.show(bypass.label)
        if longer := self.unshortened(step, bypass):
            return _("{longer}, shortened to {shorter}", longer=self.show(longer), shorter=label)
        return label

    def _new_labels(self, step: EliminatedState, most: int) -> list[Text]:
        most = self.before.write.most(most)
        lines = (
            _(
                "{arrow}: {label}",
                arrow=self._arrow(bypass.source, bypass.target),
                label=(self._formula(step, bypass), " ", "=\N{NO-BREAK SPACE}", self._label(step, bypass)),
            )
            for bypass in step.bypasses[:most]
        )
        more = len(step.bypasses) - most
        return [*lines, ngettext("{count} more arrow", "{count} more arrows", more)] if more > 0 else list(lines)

    def _opening(self) -> Text:
        sentence = _(
            "Add a state {start}, with an ε-transition to each initial state, and a state {end}, with one from each "
            "final state.",
            start=self._state(START),
            end=self._state(END),
        )
        if not self._found.useless:
            return sentence
        useless = _(
            "Leave out what is on no path from an initial state to a final one: {states}.",
            states=self._states(self._found.useless),
        )
        return useless, " ", sentence

    def _around(self, step: EliminatedState) -> Text:
        sentence = _(
            "Eliminate {state}: it is entered from {sources}, and left for {targets}.",
            state=self._state(step.state),
            sources=self._states(step.entering),
            targets=self._states(step.leaving),
        )
        loop = _("It has no loop.") if step.loop is EMPTY else _("Its loop is {loop}.", loop=self.show(step.loop))
        return sentence, " ", loop

    def _closing(self) -> Text:
        ends = {"start": self._state(START), "end": self._state(END)}
        if self.reduction.expression is EMPTY:
            return _("No arrow leads from {start} to {end}: the expression is ∅.", **ends)
        label = self.show(self.reduction.label)
        return _(
            "Only the arrow from {start} to {end} is left. Its label is the expression: {label}.", label=label, **ends
        )

    @property
    def _closing_step(self) -> int:
        return 2 * len(self.reduction.steps) + 1

    @property
    def step_count(self) -> int:
        return self._closing_step + 1 + len(self.last_shortening)

    def _scenes_of(self, steps: range) -> range:
        """The numbers of states eliminated that have a scene. Earlier steps share a first one, which says why."""
        total = len(self.reduction.steps)
        return range(max(min(steps.start // 2, total), total - MOST_STATES), min((steps.stop - 1) // 2, total) + 1)

    def frames(self, steps: range) -> Iterator[Frame]:
        scenes = self._scenes_of(steps)
        skipped = 1 if scenes.start > steps.start // 2 else 0
        for index in steps:
            sentence, lit = self._told(index)
            done = min(index, self._closing_step) // 2
            yield Frame(sentence, (), lit=tuple(lit), stage=max(done - scenes.start + skipped, 0))

    def _told(self, index: int) -> tuple[Text, list[str]]:
        if index == 0:
            return self._opening(), [_state_key(START), _state_key(END)]
        if index >= self._closing_step:
            return (self._closing(), *self.last_shortening)[index - self._closing_step], [_arrow_key(START, END)]
        rank, is_done = divmod(index - 1, 2)
        step = self.reduction.steps[rank]
        if is_done:
            labels = NEWLINE, joined(self._new_labels(step, FORMULAS_SHOWN), (_("; "), NEWLINE))
            sentence = _("The paths through {state} give:{labels}", state=self._state(step.state), labels=labels)
            told = (sentence, ".", NEWLINE, SHORTENING) if self.shortens(step) else sentence
            return told, [_arrow_key(each.source, each.target) for each in step.bypasses[:MOST_ARROWS]]
        arrows = [(source, step.state) for source in step.entering] + [(step.state, to) for to in step.leaving]
        lit = [_arrow_key(*arrow) for arrow in [(step.state, step.state), *arrows][:MOST_ARROWS]]
        return self._around(step), [_state_key(step.state), *lit]

    @cached_property
    def _positions(self) -> dict[int, tuple[float, float]]:
        """Each state stays where the first drawing has it, so that the eye can follow."""
        first = max(len(self.reduction.steps) - MOST_STATES, 0)
        labels, states = next(self._found.labels_after(range(first, first + 1))), self._left_after(first)
        if len(labels) > MOST_ARROWS:
            return {}
        arrows = tuple(Transition(states.index(source), None, states.index(target)) for source, target in labels)
        names = tuple(self._new_names.get(state) or self.before.automaton.names[state] for state in states)
        outline = Automaton(names, (), arrows, (0,), (len(states) - 1,))
        return {state: (at.real, at.imag) for state, at in zip(states, centres(shape_of(outline, ())), strict=True)}

    def _left_after(self, done: int) -> list[int]:
        return [START, *sorted(step.state for step in self.reduction.steps[done:]), END]

    def _shown(self, done: int, labels: Labels, is_keyed: bool) -> Block:
        """The generalised automaton after so many steps: drawn, or as a table if its labels would not fit."""
        name = f"generalised-{done}-so-far" if is_keyed else f"generalised-{done}"
        title: Text = _("Generalised automaton")
        if done:
            title = _("After eliminating {state}", state=self._state(self.reduction.steps[done - 1].state))
        states = self._left_after(done)
        rank = {state: index for index, state in enumerate(states)}
        arrows = [
            (source, target, self.show(labels[source, target]), _arrow_key(source, target) if is_keyed else "")
            for source, target in sorted(labels, key=lambda pair: (rank[pair[0]], rank[pair[1]]))
        ]
        if len(labels) > MOST_ARROWS or any(label.size > LONGEST_LABEL for label in labels.values()):
            rows = [
                (cell(self._arrow(source, target)), Cell((label,), key=key)) for source, target, label, key in arrows
            ]
            return Table(name, title, (_("Arrow"), _("Label")), lambda: rows, len(rows), "ll", "row")
        positions = self._positions if len(states) > 3 else {}  # the last two drawings are a straight line
        nodes = tuple(
            GraphNode(
                (self._state(state),),
                _state_key(state) if is_keyed else "",
                state == START,
                state == END,
                position=positions.get(state),
            )
            for state in states
        )
        edges = tuple(GraphEdge(rank[source], rank[target], label, key) for source, target, label, key in arrows)
        return GraphFigure(name, title, nodes, edges)

    def board(self, steps: range) -> Board:
        counts = self._scenes_of(steps)
        stages = zip(counts, self._found.labels_after(counts), strict=True) if counts else ()
        scenes: list[tuple[Block, ...]] = [(self._shown(done, labels, is_keyed=True),) for done, labels in stages]
        if counts.start > steps.start // 2:
            scenes.insert(0, (Paragraph(_("The automaton is shown once {most} states are left.", most=MOST_STATES)),))
        return Board(scenes=tuple(scenes))

    def table(self) -> Table:
        steps = self.reduction.steps

        def rows() -> Iterator[Iterable[Cell]]:
            for step in steps:
                for bypass in step.bypasses:
                    arrow, label = self._arrow(bypass.source, bypass.target), self._label(step, bypass)
                    yield map(cell, (self._state(step.state), arrow, self._formula(step, bypass), label))

        header = (_("State eliminated"), _("Arrow"), _("Formula"), _("Label"))
        return Table("labels", _("New labels"), header, rows, sum(len(step.bypasses) for step in steps), "clll", "row")

    def written(self) -> Document:
        steps = self.reduction.steps
        yield from self.about_the_order()
        yield Paragraph(self._opening())
        if len(steps) > MOST_STATES:
            yield self.table()
        else:
            stages = self._found.labels_after(range(len(steps) + 1))
            yield self._shown(0, next(stages), is_keyed=False)
            for place, (step, labels) in enumerate(zip(steps, stages, strict=True)):
                yield Paragraph((Styled("strong", f"{place + 1}."), " ", self._around(step)))
                yield from self.other_choices(place)
                yield Bullets(tuple(self._new_labels(step, FORMULAS_LISTED)))
                yield self._shown(place + 1, labels, is_keyed=False)
        if any(map(self.shortens, steps)):
            yield Paragraph(SHORTENING)
        yield from map(Paragraph, (self._closing(), *self.last_shortening))


ELIMINATE = Construction(
    "eliminate",
    _(
        "Arrows are labelled by expressions, and the states are taken out one at a time. Each path p → q → r through "
        "the state q adds to the label from p to r: the way in, the loop of q starred, then the way out."
    ),
    "automaton",
    EliminationWorking,
    "elimination",
)
