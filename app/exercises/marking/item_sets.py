"""Marking an LR automaton. Each item, lookahead and move counts for one, and an error is charged where it starts.

CLOSURE and GOTO say what each thing that is written calls for. What is missing costs nothing unless something written
calls for it, and what is superfluous costs nothing if something written does.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ...core.budget import Budget
from ...core.grammar import END, Symbol
from ...core.lr.items import START, Item
from ...core.lr.table import LRTable, has_lookaheads
from .automaton_answers import TypedAutomaton
from .marks import MOST_FINDINGS, Finding, Mark, Member, failed, share, with_first_findings
from .pairing import ItemSet, Origin, Pairing, core

UNFINISHED = ("closure-not-started", "lookaheads-unsaid", "moves-not-started", "state-empty")


class StateEntry(NamedTuple):
    """An item of a state or, if `ahead` holds one, a lookahead of that item."""

    state: int
    item: Item
    ahead: tuple[Member, ...] = ()


def _entries(state: int, held: ItemSet) -> Iterator[StateEntry]:
    for item, lookaheads in held.items():
        yield StateEntry(state, item)
        yield from (StateEntry(state, item, (member,)) for member in lookaheads)


def mark_automaton(table: LRTable, given: TypedAutomaton, budget: Budget) -> Mark:
    pairing = Pairing(table, given, budget)
    findings = [Finding("not-a-line", state=state, text=text) for state, text in dict.fromkeys(given.unread)]
    if not pairing.written:
        return failed(findings[:MOST_FINDINGS] or [Finding("no-answer")])
    if not has_lookaheads(table.method):
        bearers = (number for number, state in given.states.items() if any(item.lookaheads for item in state.items))
        findings += [Finding("no-lookaheads", state=number) for number in bearers][:1]
    marking = _AutomatonMarking(pairing)
    findings += marking.findings
    if not findings:
        return Mark(1)
    findings.sort(key=lambda finding: (not finding.charged, finding.code in UNFINISHED, finding.state or 0))
    score = share(len(marking.right), max(marking.unattempted + sum(each.charged for each in findings), 1))
    return with_first_findings(score, findings)


class _AutomatonMarking:
    def __init__(self, pairing: Pairing) -> None:
        self.pairing, self.items = pairing, pairing.items
        self.findings: list[Finding] = []
        self.right: set[object] = set()  # by true state, so that a state written twice earns once
        self.unattempted = 0  # what counts against the answer without a finding of its own
        self._errors: set[object] = set()
        self._unbuilt: list[int] = [0] if pairing.start is None else []  # true states where the work stopped
        self._followed: dict[Origin, int] = {}  # the moves that carry items
        self._excused: set[int] = set()  # states that only a baseless move leads to
        self._unclosed = set(filter(self._is_unclosed, pairing.true))
        if pairing.start is None:
            self.findings.append(Finding("start-item-forgotten", rule=self.items.added, dot=0, missing=True))
        self._mark_states()
        for number in pairing.true:
            self._mark_moves(number)
        self._mark_items()
        self._mark_missing_moves()
        self._count_unbuilt()

    def _report(self, finding: Finding, error: object = None, is_charged: bool = True) -> None:
        """Findings that name the same `error` are charged once."""
        if is_charged and error not in self._errors:
            self._errors.update([error] if error else [])
        else:
            finding = replace(finding, code="inherited", charged=False)
        self.findings.append(finding)

    def _at(self, number: int, code: str, symbol: Member = None, missing: bool = False) -> Finding:
        return Finding(code, symbol=symbol, missing=missing, state=number, form=self.pairing.prefixes.get(number, ()))

    # States

    def _mark_states(self) -> None:
        pairing, first, copies = self.pairing, dict[object, int](), set[int]()
        for number, state in pairing.true.items():
            original = first.setdefault((state, pairing.kernels[number]), number)
            if original != number:
                copies.add(number)
                is_split = pairing.table.method == "lalr1" and pairing.written[original] != pairing.written[number]
                finding = replace(self._at(number, "not-merged" if is_split else "state-twice"), text=f"I{original}")
                origin = pairing.origins.get(number)
                is_sound = state is not None and pairing.kernels[number] == pairing.true_kernels[state]
                self._report(finding, is_charged=is_sound and not (origin and origin.source in copies))
        led_to: set[int] = set()
        for number in pairing.written:
            if number not in pairing.true:
                self._report(self._at(number, "unreached"), is_charged=number not in led_to)
                led_to.update(target for _symbol, target in pairing.moves[number])

    def _is_unclosed(self, number: int) -> bool:
        """Whether a closure was never attempted. A lone item that is left out of it is a slip, if others were made."""
        pairing, state = self.pairing, self.pairing.true[number]
        if state is None or not all(map(pairing.is_in_kernel, pairing.written[number])):
            return False
        awaited = {self.items.next[item] for item in pairing.written[number]}
        called = [item for item in pairing.truth[state] if not pairing.is_in_kernel(item)]
        called = [item for item in called if self.items.rule[item].head in awaited]
        has_others = not all(pairing.is_in_kernel(item) for held in pairing.written.values() for item in held)
        return len(called) > 1 if has_others else bool(called)

    # Moves

    def _mark_moves(self, number: int) -> None:
        pairing, seen = self.pairing, set[Symbol]()
        for symbol, target in pairing.moves[number]:
            move, meant = Origin(number, symbol), pairing.true_target(number, symbol)
            own, finding = pairing.own_goto(number, symbol), self._at(number, "", symbol)
            is_origin = pairing.origins.get(target) == move
            if meant is None and not own:
                self._excused.update([target] if is_origin else [])
                self._report(replace(finding, code="move-on-end" if symbol is END else "no-move"))
            elif symbol in seen:
                self._excused.update([target] if is_origin else [])
                self._report(replace(finding, code="move-twice"))
            elif target not in pairing.written:
                self._unbuilt += [] if meant is None else [meant]
                finding = replace(finding, code="state-empty", missing=True, text=f"I{target}")
                self._report(finding, is_charged=meant is not None)
            elif meant is not None and meant == pairing.true[target]:
                self._followed[move] = target
                self.right.add((pairing.true[number], symbol))
            elif own and (is_origin or own == pairing.kernels[target]):
                self._followed[move] = target
                self._report(finding, is_charged=False)
            elif own and core(own) == core(pairing.kernels[target]):
                self._followed[move] = target
                self._report(replace(finding, code="wrongly-merged", text=f"I{target}"), ("merged", target, own))
            else:
                self._report(replace(finding, code="wrong-target"))
            seen.add(symbol)

    def _mark_missing_moves(self) -> None:
        """A move that is left out is one slip if the automaton is mostly built. Else the work stopped there."""
        pairing, states = self.pairing, self.pairing.table.automaton.states
        missing = {
            number: [symbol for symbol in states[state].moves if symbol not in dict(pairing.moves[number])]
            for number, state in pairing.true.items()
            if state is not None
        }
        called = {number: [each for each in missing[number] if pairing.own_goto(number, each)] for number in missing}
        is_mostly_built = 2 * len({pairing.true[number] for number in missing}) >= len(states)
        is_alone = sum(map(len, called.values())) == 1
        for number, symbols in missing.items():
            is_started = bool(pairing.moves[number])
            is_slip = is_mostly_built and len(called[number]) == 1 and (is_started or is_alone)
            for symbol in symbols:
                finding = self._at(number, "move-forgotten" if is_started else "moves-not-started", symbol, True)
                if symbol in called[number]:
                    self._report(finding)
                elif number in self._unclosed:
                    self.unattempted += 1
                else:
                    self._report(finding, is_charged=False)
                    continue
                if not is_slip or number in self._unclosed:
                    self._unbuilt.append(pairing.true_target(number, symbol) or 0)

    def _count_unbuilt(self) -> None:
        pairing, seen = self.pairing, set(self.pairing.true.values())
        for state in self._unbuilt:  # grows as it is read
            if state not in seen:
                seen.add(state)
                moves = pairing.table.automaton.states[state].moves
                self.unattempted += len(moves) + len(list(_entries(state, pairing.truth[state])))
                self._unbuilt += moves.values()

    # Items and their lookaheads

    def _consequences(self, entry: StateEntry) -> list[StateEntry]:
        """What one step of CLOSURE or of GOTO makes of an entry."""
        (number, item, ahead), items, found = entry, self.items, list[StateEntry]()
        if (symbol := items.next[item]) is None:
            return found
        if (target := self._followed.get(Origin(number, symbol))) is not None:
            found.append(StateEntry(target, items.advance(item), ahead))
        if not symbol.is_terminal:
            first, vanishes = items.beyond[item]
            given: list[tuple[Member, ...]] = [ahead] if vanishes or not ahead else []
            if not ahead and has_lookaheads(self.pairing.table.method):
                given += [(member,) for member in items.sets.alphabet.members(first)]
            found += [
                StateEntry(number, self.pairing.same[one], each) for one in items.initial[symbol] for each in given
            ]
        self.pairing.budget.spend(len(found))
        return found

    def _mark_items(self) -> None:
        pairing = self.pairing
        written = {each: self._consequences(each) for at in pairing.true for each in _entries(at, pairing.written[at])}
        paired = ((number, state) for number, state in pairing.true.items() if state is not None)
        truth = dict.fromkeys(each for number, state in paired for each in _entries(number, pairing.truth[state]))
        called = {each for consequences in written.values() for each in consequences}
        if pairing.start is not None:
            called |= {StateEntry(pairing.start, START), StateEntry(pairing.start, START, (END,))}
        right = [each for each in written if each in truth]
        self.right.update((pairing.true[each.state], *each[1:]) for each in right if each.item != START)

        explained: set[StateEntry] = set()

        def explain(sources: Iterable[StateEntry]) -> None:
            pending = list(sources)
            for each in pending:  # grows as it is read
                if each in written and each not in explained:
                    explained.add(each)
                    pending += written[each]
                    if not each.ahead and each not in truth:  # an item too many brings its lookaheads
                        pending += _entries(each.state, {each.item: pairing.written[each.state][each.item]})

        explain([*right, *(each for each in written if each.state in self._excused)])
        forgotten = [each for each in truth if each not in written]
        rules_forgotten = {self._rule_in(each) for each in forgotten if each in called and not each.ahead}
        misplaced = set()
        # Entries that call for each other in a ring are charged too, once those that nothing calls for have been.
        superfluous = (each for each in written if each not in truth)
        for each in sorted(superfluous, key=lambda each: (bool(each.ahead), each in called)):
            code = self._superfluous(each)
            if each not in explained and not each.ahead and self._rule_in(each) in rules_forgotten:
                code = "dot-misplaced"
                misplaced.add(self._rule_in(each))
            self._report(self._about(each, code), self._error(each, code), each not in explained)
            explain([each])
        for each in forgotten:
            self._mark_forgotten(each, each in called and (bool(each.ahead) or self._rule_in(each) not in misplaced))

    def _rule_in(self, entry: StateEntry) -> object:
        return entry.state, self.items.rule[entry.item]

    def _about(self, entry: StateEntry, code: str, missing: bool = False) -> Finding:
        rule, place = self.items.rule[entry.item], self._at(entry.state, code, next(iter(entry.ahead), None), missing)
        return replace(place, nonterminal=rule.head, rule=rule, dot=self.items.dot[entry.item])

    def _error(self, entry: StateEntry, code: str) -> object:
        """The closure treats the rules of a non-terminal alike, so what befalls them all is one error."""
        is_own = self.pairing.is_in_kernel(entry.item) or code in ("rule-forgotten", "empty-item-forgotten")
        return code, entry.state, entry.item if is_own else self.items.rule[entry.item].head, entry.ahead

    def _superfluous(self, entry: StateEntry) -> str:
        is_in_kernel = self.pairing.is_in_kernel(entry.item)
        if not entry.ahead:
            return "item-from-nowhere" if is_in_kernel else "not-called-for"
        if entry.ahead == (None,):
            return "epsilon-lookahead"
        return "lookahead-from-nowhere" if is_in_kernel else "cannot-follow-here"

    def _mark_forgotten(self, entry: StateEntry, is_called: bool) -> None:
        held, is_in_kernel = self.pairing.written[entry.state], self.pairing.is_in_kernel(entry.item)
        if entry.state in self._unclosed and not is_in_kernel:
            self._mark_unattempted(entry, "closure-not-started", entry.state)
        elif entry.ahead and held.get(entry.item) == ():
            self._mark_unattempted(entry, "lookaheads-unsaid", entry.state)
        else:
            code = self._forgotten_lookahead(entry) if entry.ahead else self._forgotten_item(entry)
            is_charged = is_called and (not entry.ahead or entry.item in held)
            self._report(self._about(entry, code, True), self._error(entry, code), is_charged)

    def _mark_unattempted(self, entry: StateEntry, code: str, number: int) -> None:
        if (code, number) in self._errors:
            self.unattempted += 1
        else:
            self._report(self._about(entry, code, True), (code, number))

    def _forgotten_item(self, entry: StateEntry) -> str:
        pairing, rule, held = self.pairing, self.items.rule[entry.item], self.pairing.written[entry.state]
        if pairing.is_in_kernel(entry.item):
            return "start-item-forgotten" if entry.item == START else "item-left-behind"
        if any(self.items.rule[item].head is rule.head and not pairing.is_in_kernel(item) for item in held):
            return "rule-forgotten" if rule.right else "empty-item-forgotten"
        is_called_by_kernel = any(self.items.next[item] is rule.head for item in filter(pairing.is_in_kernel, held))
        return "rules-forgotten" if is_called_by_kernel else "closure-not-repeated"

    def _forgotten_lookahead(self, entry: StateEntry) -> str:
        items, head = self.items, self.items.rule[entry.item].head
        if self.pairing.is_in_kernel(entry.item):
            return "lookahead-left-behind"
        firsts = (items.beyond[item][0] for item in self.pairing.written[entry.state] if items.next[item] is head)
        is_read = any(entry.ahead[0] in items.sets.alphabet.members(first) for first in firsts)
        return "lookahead-forgotten" if is_read else "lookahead-not-passed-on"
