"""Marking nullable symbols, sets, the LL(1) table and the verdict.

A score is the share of right members among the right, the missing and the superfluous. A wrong member costs nothing
more if it is `carried` from the student's earlier answers, or `inherited` from another set of the same answer.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import chain, islice

from ...core.digraph import components
from ...core.grammar import Rule, Symbol
from ...core.limits import Limit
from . import mistakes
from .causes import SetConstraints, consequences, first_wrongly_nullable
from .implied import Filled, ImpliedAnswers, LL1Cells
from .marks import MOST_FINDINGS, Finding, Mark, Member, failed, share
from .mistakes import Mistake

DIAGNOSES = 600_000  # each finding may cost a pass over the grammar: this many symbols are read in all

Diagnose = Callable[[Member, bool], Mistake]


class _Tally:
    """Counts every member, and keeps the first findings. `epsilon_fault` names an ε where none can be."""

    def __init__(self, implied: ImpliedAnswers, epsilon_fault: str = "") -> None:
        self.implied, self.bits, self.epsilon_fault = implied, implied.bits, epsilon_fault
        size = sum(len(rule.right) + 1 for rule in implied.analysis.grammar.rules)
        self.most = max(min(DIAGNOSES // (size + 1), MOST_FINDINGS), 5)
        self.right = self.wrong = self.repeated = 0
        self.strays: list[Finding] = []  # members that no such set could hold, which are told first
        self.charged: list[Finding] = []
        self.free: list[Finding] = []

    def fault(self, finding: Finding) -> None:
        self.wrong += finding.charged
        self.repeated += not finding.charged
        kept = self.strays if finding.charged else self.free
        if len(kept) < self.most:
            kept.append(finding)

    def compare(self, place: Finding, given: int, truth: int, own: int, diagnose: Diagnose, follows: int = 0) -> None:
        """`own` is the set that the earlier answers imply, and `follows` what the rest of this answer explains."""
        carried = (given ^ truth) & ~(given ^ own)
        inherited = (given ^ truth) & ~carried & follows
        charged = (given ^ truth) & ~carried & ~follows
        self.right += (given & (truth | own)).bit_count()
        self.wrong += charged.bit_count()
        self.repeated += (carried | inherited).bit_count()
        strays = charged & ~(self.bits.terminals | (0 if self.epsilon_fault else self.bits.epsilon))
        for member, _missing in self._members(strays, given, self.strays):
            self.strays.append(replace(place, code=self._stray_code(member), symbol=member))
        for member, missing in self._members(charged & ~strays, given, self.charged):
            code, because, marked = diagnose(member, missing)
            self.charged.append(
                replace(place, code=code, symbol=member, missing=missing, because=because, marked=marked)
            )
        for code, bits in (("carried", carried), ("inherited", inherited)):
            for member, missing in self._members(bits, given, self.free):
                self.free.append(replace(place, code=code, symbol=member, missing=missing, charged=False))

    def _stray_code(self, member: Member) -> str:
        if member is None:
            return self.epsilon_fault
        return "foreign-symbol" if member.is_terminal else "nonterminal-in-set"

    def _members(self, bits: int, given: int, kept: list[Finding]) -> Iterator[tuple[Member, bool]]:
        """As many as there is room for, each with whether it is missing."""
        for member in islice(self.bits.members(bits), max(self.most - len(kept), 0)):
            yield member, not given & self.bits.of([member])

    def mark(self, is_attempted: bool) -> Mark:
        findings = (*self.strays, *self.charged, *self.free)[: self.most]
        score = share(self.right, self.wrong) if self.wrong or (findings and not is_attempted) else 1
        return Mark(score, findings, self.wrong + self.repeated - len(findings))


def _nullable_starts(implied: ImpliedAnswers, named: Collection[Symbol]) -> dict[Symbol, Rule | None]:
    """The symbols where a fault about vanishing starts. One that is missing comes with a rule that shows it."""
    grammar, truth = implied.analysis.grammar, implied.truth.nullable
    allowed = {*truth, *implied.listed_nullable}
    starts: dict[Symbol, Rule | None] = dict.fromkeys(first_wrongly_nullable(grammar.rules, named, allowed))
    for rule in grammar.rules:
        if rule.head in truth and rule.head not in named and all(symbol in named for symbol in rule.right):
            starts.setdefault(rule.head, rule)
    return starts


def mark_nullable(implied: ImpliedAnswers, given: Collection[Member]) -> Mark:
    tally, truth, rows = _Tally(implied), implied.truth.nullable, implied.analysis.grammar.rules_of
    named = {member for member in given if member and member in rows}
    starts = _nullable_starts(implied, named)
    for member in given:
        if member not in rows:
            tally.fault(Finding("not-a-nonterminal", symbol=member))
    for symbol in rows:
        if (symbol in truth) == (symbol in named):
            tally.right += symbol in truth
        elif symbol not in starts:
            tally.fault(Finding("inherited", symbol, missing=symbol in truth, charged=False))
        elif seen := starts[symbol]:
            code = "nullable-through-others" if seen.right else "empty-rule-forgotten"
            tally.fault(Finding(code, symbol, missing=True, because=seen))
        else:
            tally.fault(Finding("wrongly-nullable", symbol))
    return tally.mark(bool(given))


def mark_first(implied: ImpliedAnswers, given: Filled) -> Mark:
    """The ε of the sets are marked as a list of nullable symbols, and the terminals in the light of that list."""
    sets, rows, epsilon = implied.truth, implied.analysis.grammar.nonterminals, implied.bits.epsilon
    written = epsilon if implied.epsilon_in_first else 0
    truth = {row: sets.first_bits[row] | (written if row in sets.nullable else 0) for row in rows}
    own = {row: implied.first[row] | (written if row in implied.nullable else 0) for row in rows}
    nullable = implied.nullable_by(given)
    starts = {*_nullable_starts(implied, nullable), *(row for row in rows if row not in given)}
    if not implied.epsilon_in_first:  # to write ε for the nullable symbols is one mistake, however many they are
        starts |= set([row for row in rows if None in given.get(row, ()) and row in sets.nullable][:1])

    def diagnose(row: Symbol, member: Member, missing: bool) -> Mistake:
        if member is None:
            return mistakes.about_epsilon(implied, row, missing)
        return mistakes.in_first(implied, row, member, missing)

    return _mark_sets(_Tally(implied), given, truth, own, implied.first_clauses(nullable), diagnose, starts)


def mark_follow(implied: ImpliedAnswers, given: Filled) -> Mark:
    def diagnose(row: Symbol, member: Member, missing: bool) -> Mistake:
        assert member
        return mistakes.in_follow(implied, row, member, missing)

    tally, truth = _Tally(implied, "epsilon-in-follow"), implied.truth.follow_bits
    return _mark_sets(tally, given, truth, implied.follow, implied.follow_clauses, diagnose)


def _mark_sets(
    tally: _Tally,
    filled: Filled,
    truth: Mapping[Symbol, int],
    own: Mapping[Symbol, int],
    clauses: SetConstraints[Symbol],
    diagnose: Callable[[Symbol, Member, bool], Mistake],
    epsilon_starts: Collection[Symbol] | None = None,
) -> Mark:
    """Each set is marked after those that it includes, so that a mistake is named where it starts.

    With `epsilon_starts`, ε is not copied from set to set: those are the rows where a fault about it is charged.
    """
    Limit.CELLS.check(sum(bits.bit_count() for bits in truth.values()))
    for name, members in filled.items():
        if name not in truth and members:
            tally.fault(Finding("not-a-nonterminal", symbol=name))
    given = {row: tally.bits.of(filled.get(row, ())) for row in truth}
    follows = consequences(given, {row: truth[row] | own[row] for row in truth}, clauses)
    for row in chain.from_iterable(components(clauses.includes)):
        place, name_it, epsilon = Finding("", row), partial(diagnose, row), tally.bits.epsilon
        if epsilon_starts is not None:
            follows[row] = follows[row] & ~epsilon if row in epsilon_starts else follows[row] | epsilon
        if row in filled:
            tally.compare(place, given[row], truth[row], own[row], name_it, follows[row])
        else:
            tally.compare(place, 0, truth[row], own[row], partial(_left_blank, name_it))
    return tally.mark(bool(filled))


def _left_blank(diagnose: Diagnose, member: Member, missing: bool) -> Mistake:
    """A set that was not attempted shows no misconception."""
    mistake = diagnose(member, missing)
    return mistake if mistake.code == "end-forgotten" else mistake._replace(code="left-empty")


def mark_predict(implied: ImpliedAnswers, given: Mapping[Rule | str, Collection[Member]]) -> Mark:
    tally = _Tally(implied, "epsilon-in-predict")
    for row, members in given.items():
        if isinstance(row, str) and members:
            tally.fault(Finding("not-a-rule", text=row))
    return _mark_lookaheads(tally, given, bool(given))


def mark_table(implied: ImpliedAnswers, cells: LL1Cells) -> Mark:
    """Mark an LL(1) table. It says the same as the predict sets, column by column."""
    tally, rows = _Tally(implied, "epsilon-column"), implied.analysis.table.rows
    columns: dict[Rule | str, list[Member]] = {}
    for (row, column), entries in cells.items():
        for entry in entries:
            if row is None or row not in rows:
                tally.fault(Finding("not-a-nonterminal", symbol=row))
            elif isinstance(entry, str):
                tally.fault(Finding("not-a-rule", row, symbol=column, text=entry))
            elif entry.head is not row:
                tally.fault(Finding("wrong-row", row, entry, column, because=entry))
            else:
                columns.setdefault(entry, []).append(column)
    mark = _mark_lookaheads(tally, columns, bool(cells))

    def in_cell(finding: Finding) -> Finding:
        row, column = finding.nonterminal, finding.symbol
        if row and column and finding.missing and finding.charged:
            rivals = set(rows[row][column]).intersection(cells.get((row, column), ()))
            return replace(finding, code="conflict-hidden") if rivals else finding
        return finding

    return replace(mark, findings=tuple(map(in_cell, mark.findings)))


def _mark_lookaheads(tally: _Tally, given: Mapping[Rule | str, Collection[Member]], is_attempted: bool) -> Mark:
    implied = tally.implied

    def diagnose(rule: Rule, member: Member, missing: bool) -> Mistake:
        assert member
        return mistakes.in_predict(implied, rule, member, missing)

    for rule in implied.analysis.grammar.rules:
        place = Finding("", rule.head, rule)
        bits = tally.bits.of(given.get(rule, ()))
        tally.compare(place, bits, implied.analysis.sets.predict(rule), implied.predict[rule], partial(diagnose, rule))
    return tally.mark(is_attempted)


def mark_verdict(
    implied: ImpliedAnswers, ok: bool | None, cells: Iterable[tuple[Member, Member]] | None = None
) -> Mark:
    """Mark whether the grammar is LL(1).

    `cells` are the conflicts given as the reason for a no; None if no reason is asked for.
    """
    table = implied.analysis.table
    if ok is None:
        return failed([Finding("no-answer")])
    if ok != table.ok and ok == bool(implied.contested):
        return failed([Finding("conflict-missed" if ok else "no-conflict")])
    findings = [] if ok == table.ok else [Finding("carried", charged=False)]
    if not ok and cells is not None:
        named = list(islice(cells, MOST_FINDINGS))
        if not named:
            findings.append(Finding("reason-missing"))
        for row, column in named:
            if not (row and table.contested.get(row, 0) & implied.bits.of([column])):
                is_own = (row, column) in implied.contested
                findings.append(
                    Finding("carried" if is_own else "not-a-conflict", row, symbol=column, charged=not is_own)
                )
    findings.sort(key=lambda finding: not finding.charged)
    return Mark(0.5 if findings and findings[0].charged else 1, tuple(findings))
