"""A system of numbered equations, solved by substitution and by Arden's lemma."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import count, islice
from typing import NamedTuple

from ...core.regular.arden import ArdenResolution, DerivedEquation, LanguageEquation, Terms, arden
from ...core.regular.elimination import END, START, Reduction, in_order
from ...core.regular.expression import EMPTY, EPSILON, Expression, postorder, star
from ...core.regular.simplification import factors_of
from ...document import NEWLINE, Cell, Document, Frame, Paragraph, Styled, Table, Text, _, joined
from ...notation import LISTED, elided, formula, subscript
from .model import Board, Construction
from .on_automata import budget
from .to_expression import SHORTENING, ToExpressionWorking


class EquationLine(NamedTuple):
    """An equation as it is written: its successive right sides, and what justifies it."""

    equation: LanguageEquation
    sides: tuple[Text, ...]
    reason: Text
    cited: tuple[int, ...] = ()
    is_shortened: bool = False  # its last side does not follow from the others by the plain laws


def unknown_names(states: tuple[str, ...], letters: Iterable[str]) -> Mapping[int, str]:
    """X₂ for a state 2 or q2, P for a state p or P, and otherwise X₁, X₂… in order. The language is L."""
    taken = set(letters)
    numbers = [found[1] for state in states if (found := re.fullmatch(r"[^\W\d]?([0-9]+)", state))]
    capitals = [state.upper() for state in states if re.fullmatch("[A-Za-z]", state)]
    if len(set(numbers)) == len(states):
        names = ["X" + subscript(number) for number in numbers]
    elif len(set(capitals) - taken) == len(states):
        names = capitals
    else:
        names = ["X" + subscript(number + 1) for number in range(len(states))]
    language = next(name for primes in count() if (name := "L" + "'" * primes) not in {*taken, *names})
    return {**dict(enumerate(names)), START: language}


def _number(equation: LanguageEquation) -> Text:
    return f"({equation.number})"


def _letter_count(terms: Terms) -> int:
    """Substituting and expanding lose no letter: only a simplification does."""
    return sum(1 for label in terms.values() for node in postorder(label) if node.letters)


def _is_juxtaposed(left: Expression, right: Expression, product: Expression) -> bool:
    return (*factors_of(left), *factors_of(right)) == factors_of(product)


class ArdenWorking(ToExpressionWorking):
    """A step for each equation, one to conclude, and perhaps one to shorten the result."""

    @cached_property
    def _found(self) -> ArdenResolution:
        return arden(self.before.automaton, budget(), self.chosen)

    @property
    def reduction(self) -> Reduction:
        return self._found.reduction

    @cached_property
    def _names(self) -> Mapping[int, str]:
        automaton = self.before.automaton
        return unknown_names(automaton.names, (letter.name for letter in automaton.alphabet))

    def _unknown(self, unknown: int) -> Text:
        return Styled("nonterminal", self._names[unknown])

    @cached_property
    def _gap(self) -> str:
        """A letter such as `id` must not run into its unknown."""
        return " " if any(len(letter.name) > 1 for letter in self.before.automaton.alphabet) else ""

    @cached_property
    def _cycles(self) -> Mapping[int, Sequence[int]]:
        return {cycle[0]: cycle for cycle in self._found.merged if len(cycle) > 1}

    def _times(self, coefficient: Expression, rest: Text) -> Text:
        return rest if coefficient is EPSILON else (self.show(coefficient, factor=True), self._gap, rest)

    def _sum(self, terms: Terms, values: Mapping[int, Text] | None = None) -> Text:
        """The constant comes last. An unknown that has one of `values` is replaced by it."""
        most = self.before.write.most(LISTED)
        parts = [
            self.show(terms[END])
            if unknown == END
            else self._times(terms[unknown], (values or {}).get(unknown) or self._unknown(unknown))
            for unknown in in_order(terms)[:most]
        ]
        return joined(elided(parts, after=len(terms) > most), f" {self.settings.union} ") or "∅"

    def _factor(self, terms: Terms) -> Text:
        if set(terms) == {END}:
            return self.show(terms[END], factor=True)
        return ("(", self._sum(terms), ")") if len(terms) > 1 else self._sum(terms)

    def _given_line(self, equation: LanguageEquation) -> EquationLine:
        if equation.unknown == START:
            reason = _("from the initial states")
        elif equation.unknown in self._cycles:
            reason = _("from the states {states}", states=self.before.states(self._cycles[equation.unknown]))
        else:
            reason = _("from state {state}", state=self.before.state(equation.unknown))
        return EquationLine(equation, (self._sum(equation.terms),), reason)

    def _derived_line(self, step: DerivedEquation) -> EquationLine:
        equation, before, used = step.equation, step.before, step.substituted
        if step.reason == "dead":
            reason = _("since no final state can be reached from {state}", state=self.before.state(equation.unknown))
            return EquationLine(equation, ("∅",), reason, (before.number,))
        if used:
            left, right = before.terms[used.unknown], used.terms
            bypass = self.by_hand.bypass
            plain = dict(equation.terms) | {
                own: bypass(before.terms.get(own, EMPTY), left, right[own]) for own in right
            }
            raw = self._sum(before.terms, {used.unknown: self._factor(right)})
            reason = _("substituting {value} in {equation}", value=_number(used), equation=_number(before))
        else:
            loop = before.terms[before.unknown]
            left, right = star(loop), {own: label for own, label in before.terms.items() if own != before.unknown}
            plain = {own: self.by_hand.onward(loop, label) for own, label in right.items()}
            raw = self._times(left, self._factor(right))
            reason = _(
                "by Arden's lemma on {equation}, since {loop} does not hold ε",
                equation=_number(before),
                loop=self.show(loop),
            )
        if _letter_count(plain) < _letter_count(before.terms) + (_letter_count(right) if used else 0):
            reason = _("{reason}, then simplifying", reason=reason)
        # The first form is left out where it would look the same as the second.
        is_same = len(right) == 1 and all(
            _is_juxtaposed(left, label, plain[own]) and not (used and own in before.terms)
            for own, label in right.items()
        )
        is_shortened = any(equation.terms[own].size < plain[own].size for own in right)
        sides = (*([] if is_same else [raw]), *([self._sum(plain)] if is_shortened else []), self._sum(equation.terms))
        if is_shortened:
            reason = _("{reason}, with a shortening to finish", reason=reason)
        cited = (before.number, used.number) if used else (before.number,)
        return EquationLine(equation, sides, reason, cited, is_shortened)

    def _lines(self, ranks: range) -> Iterator[EquationLine]:
        system = self._found.system
        yield from map(self._given_line, system[ranks.start : ranks.stop])
        start, stop = (max(end - len(system), 0) for end in (ranks.start, ranks.stop))
        yield from map(self._derived_line, islice(self._found.steps(), start, stop))

    def _remarks(self) -> Iterator[Text]:
        found, write = self._found, self.before.write
        if found.merged:
            groups = write.listed(map(self.before.states, found.merged), len(found.merged))
            yield _(
                "The lemma needs ε ∉ A, which a cycle of ε-transitions would break. The states of such a cycle accept "
                "the same words, so they share one unknown, and the cycle is left out: {cycles}.",
                cycles=groups,
            )
        if found.unreachable:
            states = self.before.one_or_set(found.unreachable)
            yield _("No equation is needed for what cannot be reached from an initial state: {states}.", states=states)

    def _closing(self) -> Text:
        equality = formula(self._unknown(self._found.goal), " = ", self.show(self.reduction.label))
        if self._found.goal == START:
            return _("So the language is {equality}.", equality=equality)
        return _("The language is that of the initial state: {equality}.", equality=equality)

    @property
    def _line_count(self) -> int:
        return len(self._found.system) + self._found.step_count

    @property
    def step_count(self) -> int:
        return self._line_count + 1 + len(self.last_shortening)

    def frames(self, steps: range) -> Iterator[Frame]:
        for line in self._lines(steps):
            equation = line.equation
            first, *others = line.sides
            sides = [formula(self._unknown(equation.unknown), " = ", first), *(formula("= ", side) for side in others)]
            heading = _("Equation {number}, {reason}:", number=_number(equation), reason=line.reason)
            remarks = self._remarks() if equation.number == 1 else ()
            note = (".", NEWLINE, SHORTENING) if line.is_shortened else ()
            sentence = joined((*remarks, heading), " "), NEWLINE, joined(sides, " "), *note
            yield Frame(sentence, (), lit=tuple(f"equation-{own}" for own in (equation.number, *line.cited)))
        for step, closing in enumerate((self._closing(), *self.last_shortening), self._line_count):
            if step in steps:
                yield Frame(closing, (), lit=(f"equation-{self._line_count}",))

    def _table(self, name: str, title: Text, ranks: range, is_keyed: bool = False) -> Table:
        def row(line: EquationLine) -> list[Cell]:
            key = f"equation-{line.equation.number}" if is_keyed else ""
            unknown = self._unknown(line.equation.unknown)
            if is_keyed:  # the sentence of the step has the rest
                return [
                    Cell((_number(line.equation),), key=key),
                    Cell((formula(unknown, " = ", line.sides[-1]),), key=key),
                ]
            lines = tuple(formula(unknown, " = ", side) for side in line.sides)
            return [Cell((_number(line.equation),)), Cell(lines), Cell((line.reason,))]

        header = (_("No."), _("Equation"), *([] if is_keyed else [_("Reason")]))
        return Table(name, title, header, lambda: map(row, self._lines(ranks)), len(ranks), "rll"[: len(header)], "row")

    def table(self) -> Table:
        return self._table("system", _("System of equations"), range(len(self._found.system)))

    def written(self) -> Document:
        yield from map(Paragraph, self._remarks())
        yield self.table()
        yield from self.about_the_order()
        for place in range(len(self.reduction.steps)):
            yield from self.other_choices(place)
        if self._found.step_count:
            yield self._table("resolution", _("Solving the system"), range(len(self._found.system), self._line_count))
        if any(map(self.shortens, self.reduction.steps)):
            yield Paragraph(SHORTENING)
        yield from map(Paragraph, (self._closing(), *self.last_shortening))

    def board(self, steps: range) -> Board:
        shown = range(min(steps.start, self._line_count - 1), min(steps.stop, self._line_count))
        table = self._table("equations-so-far", _("Equations"), shown, is_keyed=True)
        born = {f"equation-{rank + 1}": rank for rank in shown}
        return Board(companions=(table,), born=born)


ARDEN = Construction(
    "arden",
    _(
        "The unknown of a state is the language that is accepted from it: its equation has a term for each transition, "
        "and ε if the state is final. Solve by substitution and by Arden's lemma: if ε ∉ A, the only solution of "
        "X = AX ∪ B is A*B."
    ),
    "automaton",
    ArdenWorking,
    "arden",
)
