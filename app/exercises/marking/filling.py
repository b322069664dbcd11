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
from .implied import Filled, ImpliedAnswers, LL1Cells, SetConstraints
from .marks import Finding, Mark, Member, failed, share
from .mistakes import Mistake

MOST_FINDINGS = 200
DIAGNOSES = 600_000  # each finding may cost a pass over the grammar: this many symbols are read in all

Diagnose = Callable[[Member, bool], Mistake]


class _Tally:
    """Counts every member, and keeps the first findings. ε is the bit after the alphabet's."""

    def __init__(self, implied: ImpliedAnswers) -> None:
        self.implied, self.alphabet = implied, implied.truth.alphabet
        self.epsilon = 1 << len(self.alphabet.symbols)
        size = sum(len(rule.right) + 1 for rule in implied.analysis.grammar.rules)
        self.most = max(min(DIAGNOSES // (size + 1), MOST_FINDINGS), 5)
        self.right = self.wrong = self.repeated = 0
        self.charged: list[Finding] = []
        self.free: list[Finding] = []

    def fault(self, finding: Finding) -> None:
        self.wrong += finding.charged
        if not finding.charged:
            self.repeated += 1
        kept = self.charged if finding.charged else self.free
        if len(kept) < self.most:
            kept.append(finding)

    def read(self, place: Finding, members: Collection[Member], epsilon_fault: str = "") -> int:
        """The members as bits. Those that no such set could hold are faults."""
        for member in members:
            if member is None and epsilon_fault:
                self.fault(replace(place, code=epsilon_fault))
            elif member and member not in self.alphabet.bit:
                code = "foreign-symbol" if member.is_terminal else "nonterminal-in-set"
                self.fault(replace(place, code=code, symbol=member))
        return self.implied.bits(members) | (self.epsilon if None in members and not epsilon_fault else 0)

    def compare(self, place: Finding, given: int, truth: int, own: int, diagnose: Diagnose, inherited: int = 0) -> None:
        carried = (given ^ truth) & ~(given ^ own)
        charged = (given ^ truth) & ~carried & ~inherited
        self.right += (given & (truth | own)).bit_count()
        self.wrong += charged.bit_count()
        self.repeated += (carried | inherited).bit_count()
        for member, missing in islice(self._members(charged, given), max(self.most - len(self.charged), 0)):
            code, because, marked = diagnose(member, missing)
            self.charged.append(
                replace(place, code=code, symbol=member, missing=missing, because=because, marked=marked)
            )
        for code, bits in (("carried", carried), ("inherited", inherited)):
            for member, missing in islice(self._members(bits, given), max(self.most - len(self.free), 0)):
                self.free.append(replace(place, code=code, symbol=member, missing=missing, charged=False))

    def _members(self, bits: int, given: int) -> Iterator[tuple[Member, bool]]:
        for symbol in self.alphabet.members(bits & ~self.epsilon):
            yield symbol, not given & self.alphabet.bit[symbol]
        if bits & self.epsilon:
            yield None, not given & self.epsilon

    def mark(self) -> Mark:
        findings = (*self.charged, *self.free)[: self.most]
        score = share(self.right, self.wrong) if findings else 1
        return Mark(score, findings, self.wrong + self.repeated - len(findings))


def mark_nullable(implied: ImpliedAnswers, given: Collection[Member]) -> Mark:
    tally, truth, rules_of = _Tally(implied), implied.truth.nullable, implied.analysis.grammar.rules_of
    named, supposed = set(given), set(truth)
    for member in given:
        if member not in rules_of:
            tally.fault(Finding("not-a-nonterminal", symbol=member))
    for symbol, rules in rules_of.items():
        if symbol in truth and symbol in named:
            tally.right += 1
        elif symbol in truth:
            seen = next((rule for rule in rules if named.issuperset(rule.right)), None)
            code = "inherited" if seen is None else "nullable-through-others" if seen.right else "empty-rule-forgotten"
            tally.fault(Finding(code, symbol, missing=True, because=seen, charged=seen is not None))
        elif symbol in named:
            follows = any(supposed.issuperset(rule.right) for rule in rules)
            tally.fault(Finding("inherited" if follows else "wrongly-nullable", symbol, charged=not follows))
            supposed.add(symbol)
    return tally.mark()


def mark_first(implied: ImpliedAnswers, given: Filled) -> Mark:
    tally, sets, rows = _Tally(implied), implied.truth, implied.analysis.grammar.nonterminals
    epsilon = tally.epsilon if implied.epsilon_in_first else 0
    truth = {row: sets.first_bits[row] | (epsilon if row in sets.nullable else 0) for row in rows}
    own = {row: implied.first[row] | (epsilon if row in implied.nullable else 0) for row in rows}

    def diagnose(row: Symbol, member: Member, missing: bool) -> Mistake:
        if member is None:
            return mistakes.about_epsilon(implied, row, missing)
        return mistakes.in_first(implied, row, member, missing)

    return _mark_sets(tally, given, truth, own, implied.first_clauses, diagnose)


def mark_follow(implied: ImpliedAnswers, given: Filled) -> Mark:
    def diagnose(row: Symbol, member: Member, missing: bool) -> Mistake:
        assert member
        return mistakes.in_follow(implied, row, member, missing)

    truth, clauses = implied.truth.follow_bits, implied.follow_clauses
    return _mark_sets(_Tally(implied), given, truth, implied.follow, clauses, diagnose, "epsilon-in-follow")


def _mark_sets(
    tally: _Tally,
    filled: Filled,
    truth: Mapping[Symbol, int],
    own: Mapping[Symbol, int],
    clauses: SetConstraints,
    diagnose: Callable[[Symbol, Member, bool], Mistake],
    epsilon_fault: str = "",
) -> Mark:
    """Each set is marked after those that it includes, so that a mistake is named where it starts."""
    Limit.CELLS.check(sum(bits.bit_count() for bits in truth.values()))
    for name, members in filled.items():
        if name not in truth and members:
            tally.fault(Finding("not-a-nonterminal", symbol=name))
    given = {row: tally.read(Finding("", row), filled.get(row, ()), epsilon_fault) for row in truth}
    faults: dict[Symbol, int] = {}
    for row in chain.from_iterable(components(clauses.includes)):
        faults_here = (given[row] ^ truth[row]) & (given[row] ^ own[row])
        too_many, lacking, in_sight = 0, 0, clauses.holds[row]
        for other in clauses.includes[row]:
            too_many |= faults.get(other, 0) & given[other]
            lacking |= faults.get(other, 0) & ~given[other]
            in_sight |= given[other]
        inherited = faults_here & ~tally.epsilon & (given[row] & too_many | ~given[row] & lacking & ~in_sight)
        faults[row] = faults_here
        name_it = partial(diagnose, row) if given[row] else partial(_left_blank, partial(diagnose, row))
        tally.compare(Finding("", row), given[row], truth[row], own[row], name_it, inherited if given[row] else 0)
    return tally.mark()


def _left_blank(diagnose: Diagnose, member: Member, missing: bool) -> Mistake:
    """A set that was not attempted shows no misconception."""
    mistake = diagnose(member, missing)
    return mistake if mistake.code == "end-forgotten" else mistake._replace(code="left-empty")


def mark_predict(implied: ImpliedAnswers, given: Mapping[Rule | str, Collection[Member]]) -> Mark:
    tally = _Tally(implied)
    for row, members in given.items():
        if isinstance(row, str) and members:
            tally.fault(Finding("not-a-rule", text=row))
    return _mark_lookaheads(tally, given, "epsilon-in-predict")


def mark_table(implied: ImpliedAnswers, cells: LL1Cells) -> Mark:
    """Mark an LL(1) table. It says the same as the predict sets, column by column."""
    tally, rows = _Tally(implied), implied.analysis.table.rows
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
    mark = _mark_lookaheads(tally, columns, "epsilon-column")

    def in_cell(finding: Finding) -> Finding:
        row, column = finding.nonterminal, finding.symbol
        if row and column and finding.missing and finding.charged:
            rivals = set(rows[row][column]).intersection(cells.get((row, column), ()))
            return replace(finding, code="conflict-hidden") if rivals else finding
        return finding

    return replace(mark, findings=tuple(map(in_cell, mark.findings)))


def _mark_lookaheads(tally: _Tally, given: Mapping[Rule | str, Collection[Member]], epsilon_fault: str) -> Mark:
    implied = tally.implied

    def diagnose(rule: Rule, member: Member, missing: bool) -> Mistake:
        assert member
        return mistakes.in_predict(implied, rule, member, missing)

    for rule in implied.analysis.grammar.rules:
        place = Finding("", rule.head, rule)
        bits = tally.read(place, given.get(rule, ()), epsilon_fault)
        tally.compare(place, bits, implied.analysis.sets.predict(rule), implied.predict[rule], partial(diagnose, rule))
    return tally.mark()


def mark_verdict(
    implied: ImpliedAnswers, ok: bool | None, cells: Iterable[tuple[Member, Member]] | None = None
) -> Mark:
    """Mark whether the grammar is LL(1).

    `cells` are the conflicts given as the reason for a no; None if no reason is asked for.
    """
    table = implied.analysis.table
    if ok is None:
        return failed([Finding("no-answer")])
    if ok != table.ok and ok == any(implied.contested.values()):
        return failed([Finding("conflict-missed" if ok else "no-conflict")])
    findings = [] if ok == table.ok else [Finding("carried", charged=False)]
    if not ok and cells is not None:
        named = list(islice(cells, MOST_FINDINGS))
        if not named:
            findings.append(Finding("reason-missing"))
        for row, column in named:
            bit = implied.bits([column])
            if not (row and table.contested.get(row, 0) & bit):
                is_own = bool(implied.contested.get(row, 0) & bit)
                findings.append(
                    Finding("carried" if is_own else "not-a-conflict", row, symbol=column, charged=not is_own)
                )
    findings.sort(key=lambda finding: not finding.charged)
    return Mark(0.5 if findings and findings[0].charged else 1, tuple(findings))
