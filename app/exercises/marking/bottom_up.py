"""Marking the closure of a state, the ACTION and GOTO table, and the verdict of a method."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from ...core.grammar import END, Form, Rule, Symbol
from ...core.limits import Limit
from ...core.lr.table import LRTable, has_lookaheads
from .implied import ImpliedAnswers
from .lr_implied import CellAddress, ImpliedLRTable, LRCells, OwnClosure, cell
from .lr_typed import TypedAction, TypedItem
from .marks import MOST_FINDINGS, Finding, Mark, Member, failed, share, with_first_findings


def representative_state(table: LRTable) -> int:
    """The state to ask about.

    The largest closure, preferably past the first state, and one that takes two rounds yet leaves some rule out.
    """
    items, states = table.automaton.items, table.automaton.states

    def interest(at: int) -> tuple[bool, bool, int]:
        closure = states[at].closure
        heads = len({items.rule[item].head for item in closure})
        return bool(at and closure), 1 < heads < len(items.grammar.nonterminals), len(closure)

    return max(range(len(states)), key=interest)


def _marked(right: int, findings: Sequence[Finding], wrong: int = 0) -> Mark:
    """`wrong` counts the members that have no finding of their own."""
    ordered = sorted(findings, key=lambda finding: (not finding.charged, finding.code == "row-empty", finding.missing))
    score = share(right, wrong + sum(finding.charged for finding in findings)) if findings else 1
    return with_first_findings(score, ordered)


def mark_closure(table: LRTable, state: int, given: Iterable[TypedItem | str], sets: ImpliedAnswers) -> Mark:
    """Mark the closure of a state. `sets` holds the student's own FIRST sets.

    Each item counts for one, and so does each of its lookaheads. The kernel may be repeated, and earns nothing.
    """
    given = list(dict.fromkeys(given))
    own = OwnClosure(table, state, [each for each in given if isinstance(each, TypedItem)], sets)
    items, (kernel, closure, _moves) = table.automaton.items, table.automaton.states[state]
    held = {own.spelt(item): item for item in (*kernel, *closure)}
    findings = [Finding("not-an-item", state=state, text=each) for each in given if isinstance(each, str)]
    for rule, dot in own.typed:
        if (rule, dot) not in held:
            code, is_charged = "dot-moved" if dot else "not-called-for", not own.follows((rule, dot))
            findings.append(Finding(code, rule.head, rule, state=state, dot=dot, charged=is_charged))
    right = wrong = 0
    for spelt, item in held.items():
        rule, is_asked = items.rule[item], item not in kernel
        place = Finding("", rule.head, rule, state=state, dot=items.dot[item])
        ahead = items.sets.alphabet.members(table.lookaheads(state, item)) if has_lookaheads(table.method) else ()
        if (typed := own.typed.get(spelt)) is not None:
            right += 1 + sum(each in typed for each in ahead) if is_asked else 0
            for fault in _lookaheads(table, place, ahead, typed) if is_asked or typed else ():
                findings.append(replace(fault, charged=not own.lookahead_follows(spelt, fault.symbol)))
        elif is_asked:
            if any(other.head is rule.head and not dot for other, dot in own.typed):
                code = "rule-forgotten" if rule.right else "empty-item-forgotten"
            else:
                code = "closure-not-started" if caller(table, state, rule.head) in kernel else "closure-not-repeated"
            findings.append(replace(place, code=code, missing=True, charged=not own.follows(spelt)))
            wrong += len(ahead) if findings[-1].charged else 0
    return _marked(right, _charged_once(findings), wrong)


def _charged_once(findings: Sequence[Finding]) -> list[Finding]:
    """The items of a non-terminal share their lookaheads, and so the faults in them."""
    seen: set[tuple[Symbol | None, Member, str]] = set()
    free = "inherited" if any(finding.charged for finding in findings) else "carried"
    kept = []
    for finding in findings:
        fault = finding.nonterminal, finding.symbol, finding.code
        is_charged = finding.charged and fault not in seen
        if is_charged and not finding.dot and (finding.symbol or "lookahead" in finding.code):
            seen.add(fault)
        kept.append(finding if is_charged else replace(finding, code=free, charged=False))
    return kept


def callers(table: LRTable, state: int, head: Symbol) -> list[int]:
    """The items of a state whose dot is before a symbol."""
    kernel, closure, _moves = table.automaton.states[state]
    return [item for item in (*kernel, *closure) if table.automaton.items.next[item] is head]


def caller(table: LRTable, state: int, head: Symbol) -> int:
    return callers(table, state, head)[0]


def _lookaheads(table: LRTable, place: Finding, truth: Form, given: Collection[Member]) -> Iterator[Finding]:
    if not has_lookaheads(table.method):
        if given:
            yield replace(place, code="no-lookaheads")
        return
    assert place.nonterminal and place.state is not None
    items, read = table.automaton.items, 0
    for item in callers(table, place.state, place.nonterminal):
        read |= items.beyond[item][0]
    for symbol in truth:
        if symbol not in given:
            code = "lookahead-forgotten" if read & items.sets.alphabet.bit[symbol] else "lookahead-not-passed-on"
            yield replace(place, code=code, symbol=symbol, missing=True)
    for member in given:
        if member not in truth:
            yield replace(place, code="cannot-follow-here" if member else "epsilon-lookahead", symbol=member)


def _columns(table: LRTable, state: int) -> Form:
    moves = table.automaton.states[state].moves
    filled = table.automaton.items.sets.alphabet.members(table.filled(state))
    return *filled, *(symbol for symbol in moves if not symbol.is_terminal)


def mark_table(table: LRTable, given: LRCells, own: ImpliedLRTable) -> Mark:
    """Mark an ACTION and GOTO table. `own` is the table that follows from the student's earlier answers."""
    states, known = range(len(table.automaton.states)), {*table.automaton.items.grammar.symbols, END}
    size = sum(table.filled(state).bit_count() + len(table.automaton.states[state].moves) for state in states)
    Limit.CELLS.check(20 * size)  # a finding weighs much more than a cell
    started = {state for state, _column in given}
    places = [(state, column) for state in states for column in _columns(table, state)]
    findings: list[Finding] = []
    right = wrong = 0
    for state, column in dict.fromkeys([*places, *given]):
        typed = given.get((state, column), ())
        if state not in states or column is None or column not in known:
            if state in states and set(typed) <= set(own.cell(state, column)):  # such as the column of an ε in FOLLOW
                findings.append(Finding("carried", symbol=column, state=state, charged=False))
                continue
            text = next((entry.text for entry in typed if state < 0), "")
            findings.append(Finding("not-an-entry" if text else "no-such-cell", text=text or str(state), symbol=column))
            continue
        truth, believed = cell(table, state, column), own.cell(state, column)
        typed = [entry for entry in typed if entry.kind != "error"]  # which is what an empty cell means
        right += sum(entry in truth or entry in believed for entry in typed)
        for entry in (*(each for each in typed if each not in truth), *(each for each in truth if each not in typed)):
            missing = entry in truth
            place = Finding("", rule=entry.rule, symbol=column, missing=missing, state=state, text=entry.text)
            if (entry in believed) != missing:
                findings.append(replace(place, code="carried", charged=False))
            elif not missing:
                findings.append(replace(place, code=_superfluous(table, state, column, entry)))
            elif not entry.rule and any(other.kind == entry.kind for other in typed):
                wrong += 1  # the wrong state has its finding
            else:
                code = "conflict-hidden" if set(truth) & set(typed) else _forgotten(entry)
                findings.append(replace(place, code=code if state in started else "row-empty"))
    return _marked(right, findings, wrong)


def _forgotten(entry: TypedAction) -> str:
    return "empty-reduce-forgotten" if entry.rule and not entry.rule.right else f"{entry.kind}-forgotten"


def _is_finished(table: LRTable, state: int, rule: Rule) -> bool:
    return any(table.automaton.items.rule[item] == rule for item, _bits in table.reductions[state])


def _superfluous(table: LRTable, state: int, column: Symbol, entry: TypedAction) -> str:
    if entry.kind in ("unread", "conflict"):
        return "not-an-entry" if entry.text else "conflict-unwritten"
    if (entry.kind == "goto") == column.is_terminal:
        return "goto-in-action" if column.is_terminal else "action-in-goto"
    if entry.rule is table.automaton.items.added:
        return "added-rule"
    if entry.rule:
        return "reduce-too-wide" if _is_finished(table, state, entry.rule) else "not-finished"
    if entry.kind == "accept":
        return "accept-misplaced"
    if column not in table.automaton.states[state].moves:
        return "no-move"
    return "target-unsaid" if entry.state is None else "wrong-target"


def mark_verdict(table: LRTable, ok: bool | None, cells: Sequence[CellAddress] | None, own: ImpliedLRTable) -> Mark:
    """Mark whether an LR method suits the grammar.

    `cells` are the conflicts given as the reason for a no, if one is asked for. `own` is the student's table.
    """
    if ok is None:
        return failed([Finding("no-answer")])
    if ok != table.ok and ok == own.has_conflict():
        return failed([Finding("conflict-missed" if ok else "no-conflict")])
    findings = [] if ok == table.ok else [Finding("carried", charged=False)]
    if not ok and cells is not None:
        if not cells:
            findings.append(Finding("reason-missing"))
        for state, column in cells[:MOST_FINDINGS]:
            if not (column and state in table.contested and len(table.actions(state, column)) > 1):
                is_own = len(own.cell(state, column)) > 1
                code = "carried" if is_own else "not-a-conflict"
                findings.append(Finding(code, symbol=column, state=state, charged=not is_own))
    findings.sort(key=lambda finding: not finding.charged)
    return Mark(0.5 if findings and findings[0].charged else 1, tuple(findings))
