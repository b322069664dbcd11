"""The answer to a click on a member of a set or on a cell: the reasons, then a derivation that shows the fact."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from ...conventions import profile_of
from ...core.grammar import END, Rule, Symbol
from ...core.ll import reasons, round_reasons, witness
from ...core.ll.reasons import FirstChain, FollowChain
from ...core.ll.rounds import Addition, epsilon_bit
from ...core.ll.witness import Witness
from ...core.recursion import LeftCorner
from ...document import Block, Bullets, Paragraph, Section, Styled, Text, _, joined
from ...job import Job
from ...notation import ELLIPSIS, EPSILON, Notation, formula
from ...subjects.grammar.request import analysis_of, grammar_of, grammar_subject, notation
from ...subjects.grammar.subject import GrammarSubject
from ..model import WHY
from . import conflicts
from .request import LL1View, ll1_view
from .rounds import MOST_ROUNDS, passes_of
from .sets import shown_sets

MOST_SHOWN = 40  # reasons in a chain, and forms in a derivation


def answer(job: Job) -> Section | None:
    """Why the clicked fact holds, or nothing if it is not a fact of this grammar."""
    write = notation(job)
    kind, *codes = job[WHY].split() or [""]
    symbols = [write.by_code[code] for code in codes if code in write.by_code]
    if not symbols or len(symbols) != len(codes) or symbols[0].is_terminal:
        return None
    sets = shown_sets(grammar_subject(job))
    match kind, symbols:
        case "nullable", [symbol] if symbol in sets.nullable:
            return _nullable(grammar_subject(job), symbol)
        case "first", [symbol, terminal] if terminal in sets.first(symbol):
            chain = reasons.why_first(grammar_of(job), sets, symbol, terminal)
            blocks = (
                _chain(_first_reasons(write, chain, terminal)),
                *_shown(write, witness.of_first(grammar_of(job), chain)),
            )
            return Section("why", _is_in(write.member(terminal), write.first_of(symbol)), blocks, reminder="first")
        case "follow", [symbol, terminal] if terminal in sets.follow(symbol):
            found = reasons.why_follow(grammar_of(job), sets, symbol, terminal, profile_of(job).end_marker != "none")
            lines = list(_follow_reasons(write, found, terminal))
            blocks = (
                _chain(lines),
                *_shown(write, witness.of_follow(grammar_of(job), found), terminal if not found.source else None),
            )
            return Section("why", _is_in(write.member(terminal), write.follow_of(symbol)), blocks, reminder="follow")
        case "cell", [symbol, terminal] if terminal in analysis_of(job).table.rows[symbol]:
            return _cell(ll1_view(job), symbol, terminal)
        case (("nullable-pass" | "first-pass"), [symbol]):
            return _epsilon_in_pass(grammar_subject(job), kind.removesuffix("-pass"), symbol)
        case "first-pass", [symbol, terminal] if terminal in sets.first(symbol):
            return _first_in_pass(grammar_subject(job), symbol, terminal)
        case "follow-pass", [symbol, terminal] if terminal in sets.follow(symbol):
            return _follow_in_pass(grammar_subject(job), symbol, terminal)
    return None


def _is_in(member: Text, where: Text) -> Text:
    return _("Why is {member} in {where}?", member=member, where=where)


def _belongs(member: Text, where: Text) -> Text:
    return formula(member, " ∈ ", where)


def _reason(fact: Text, because: Text, name: Text, clause: str) -> Text:
    cited = Styled("quiet", _("({name}, clause {clause})", name=name, clause=clause))
    return _("{fact}, because {because}.", fact=Styled("strong", fact), because=because), " ", cited


def _chain(lines: Sequence[Text]) -> Bullets:
    if len(lines) > MOST_SHOWN:
        gap = Styled("quiet", _("… and so on: {count} steps are left out here.", count=len(lines) - MOST_SHOWN))
        lines = [*lines[: MOST_SHOWN - 5], gap, *lines[-5:]]
    return Bullets(tuple(lines), ordered=True)


def _vanishing(write: Notation, rule: Rule, inside: bool) -> Text:
    """Why the left side of a rule is nullable, or has ε `inside` its FIRST."""
    shown = write.numbered_rule(rule, range(len(rule.right)))
    because = (
        _("all the symbols of {rule} can vanish", rule=shown)
        if rule.right
        else _("the grammar has the rule {rule}", rule=shown)
    )
    if inside:
        return _reason(_belongs(EPSILON, write.first_of(rule.head)), because, write.first, "1c" if rule.right else "2")
    fact = _("{symbol} is nullable", symbol=write.symbol(rule.head))
    return _reason(fact, because, write.nullable, "2" if rule.right else "1")


def _nullable(subject: GrammarSubject, symbol: Symbol) -> Section:
    write, rules = subject.write, reasons.why_nullable(subject.analysis.sets, symbol)
    inside = subject.profile.set_epsilon == "inside"
    lines = [_vanishing(write, rule, inside) for rule in rules]
    title = (
        _is_in(EPSILON, write.first_of(symbol))
        if inside
        else _("Why is {symbol} nullable?", symbol=write.symbol(symbol))
    )
    blocks = _chain(lines), *_shown(write, witness.of_nullable(subject.grammar, rules[0]))
    return Section("why", title, blocks, reminder="first" if inside else "nullable")


def _first_reasons(write: Notation, chain: FirstChain, terminal: Symbol) -> list[Text]:
    lines = []
    for corner in chain:
        rule, symbol = write.numbered_rule(corner.rule, {corner.offset}), write.symbol(corner.symbol)
        if corner.offset:
            before = write.form(corner.rule.right[: corner.offset])
            because = _(
                "in {rule}, {symbol} comes first once {before} has vanished", rule=rule, symbol=symbol, before=before
            )
        else:
            because = _("the right side of {rule} starts with {symbol}", rule=rule, symbol=symbol)
        fact = _belongs(write.member(terminal), write.first_of(corner.rule.head))
        lines.append(_reason(fact, because, write.first, reasons.first_clause(corner)))
    return lines


def _follow_reasons(write: Notation, chain: FollowChain, terminal: Symbol) -> Iterator[Text]:
    def reason(symbol: Symbol, because: Text, clause: str) -> Text:
        return _reason(_belongs(write.member(terminal), write.follow_of(symbol)), because, write.follow, clause)

    for tail in chain.tails:
        symbol, rest = tail.rule.right[tail.offset], tail.rule.right[tail.offset + 1 :]
        names = {
            "symbol": write.symbol(symbol),
            "rule": write.numbered_rule(tail.rule, {tail.offset}),
            "inherited": write.follow_of(tail.rule.head),
        }
        if rest:
            because = _(
                "{symbol} ends {rule} once {rest} has vanished, and so inherits {inherited}",
                rest=write.form(rest),
                **names,
            )
        else:
            because = _("{symbol} ends {rule}, and so inherits {inherited}", **names)
        yield reason(symbol, because, reasons.tail_clause(tail))
    if chain.source is None:
        yield reason(write.grammar.start, _("the end marker follows the axiom"), "1")
        return
    rule, offset = chain.source
    names = {
        "symbol": write.symbol(rule.right[offset]),
        "rule": write.numbered_rule(rule, {offset, chain.neighbour}),
        "neighbour": write.symbol(rule.right[chain.neighbour]),
    }
    if between := rule.right[offset + 1 : chain.neighbour]:
        because = _(
            "in {rule}, {neighbour} follows {symbol} once {between} has vanished", between=write.form(between), **names
        )
    else:
        because = _("in {rule}, {neighbour} follows {symbol}", **names)
    yield reason(rule.right[offset], because, "2")
    yield from _first_reasons(write, chain.first, terminal)


def _arrivals(subject: GrammarSubject, name: str, terminal: Symbol | None) -> round_reasons.Arrivals:
    """Of a terminal, or else of ε, in the passes that the page shows."""
    sets, log = subject.analysis.sets, list[Addition]()
    list(islice(passes_of(subject, name, log), MOST_ROUNDS))
    return round_reasons.arrivals(log, sets.alphabet.bit[terminal] if terminal else epsilon_bit(sets))


def _in_pass(number: int, reason: Text) -> Text:
    return _("Pass {number}: {reason}", number=number, reason=reason)


def _is_added(number: int, member: Text, where: Text) -> Text:
    return _("Why does pass {number} add {member} to {where}?", number=number, member=member, where=where)


def _epsilon_in_pass(subject: GrammarSubject, name: str, symbol: Symbol) -> Section | None:
    write, arrived = subject.write, _arrivals(subject, name, None)
    if symbol not in arrived:
        return None
    chain = round_reasons.of_epsilon(arrived, symbol)
    lines = [_in_pass(each.number, _vanishing(write, each.rule, name == "first")) for each in chain]
    member, where = (EPSILON, write.first_of(symbol)) if name == "first" else (write.symbol(symbol), write.nullable)
    return Section("why", _is_added(chain[0].number, member, where), (_chain(lines),), reminder=name)


def _first_in_pass(subject: GrammarSubject, symbol: Symbol, terminal: Symbol) -> Section | None:
    write, arrived = subject.write, _arrivals(subject, "first", terminal)
    if symbol not in arrived:
        return None
    chain = round_reasons.of_first(arrived, symbol)
    found = _first_reasons(write, tuple(LeftCorner(each.rule, each.offset) for each in chain), terminal)
    lines = [_in_pass(each.number, line) for each, line in zip(chain, found, strict=True)]
    title = _is_added(chain[0].number, write.member(terminal), write.first_of(symbol))
    return Section("why", title, (_chain(lines),), reminder="first")


def _follow_in_pass(subject: GrammarSubject, symbol: Symbol, terminal: Symbol) -> Section | None:
    write, arrived = subject.write, _arrivals(subject, "follow", terminal)
    if symbol not in arrived and (symbol, terminal) != (subject.grammar.start, END):
        return None
    chain, numbers = round_reasons.of_follow(subject.grammar, subject.analysis.sets, arrived, symbol, terminal)
    found = list(_follow_reasons(write, chain, terminal))
    lines = [*map(_in_pass, numbers, found)]
    lines += (_("Before the passes: {reason}", reason=line) for line in found[len(numbers) :])
    member, where = write.member(terminal), write.follow_of(symbol)
    title = _is_added(numbers[0], member, where) if numbers else _is_in(member, where)
    return Section("why", title, (_chain(lines),), reminder="follow")


def _shown(write: Notation, shown: Witness, end: Symbol | None = None) -> Iterator[Block]:
    """The derivation. If `end` is given, it is written after each form."""
    parts: list[Text] = []
    for index, (form, move) in enumerate(shown.forms()):
        if move and index >= MOST_SHOWN:
            if index == MOST_SHOWN:
                parts += [ELLIPSIS, "⇒*"]
            continue
        marked = range(move.position, move.position + move.length) if move else shown.shown
        parts.append(write.window([*form, end] if end else form, marked))
        parts += [] if move is None else ["⇒" if move.rule else "⇒*"]
    yield Paragraph((Styled("strong", _("In a derivation:")), " ", joined(parts, " ")))
    if shown.root != write.grammar.start:
        text = _(
            "No derivation from the axiom shows it, since {symbol} is unreachable. The algorithm counts every rule.",
            symbol=write.symbol(shown.root),
        )
        yield Paragraph(text, "warning")


def _cell(view: LL1View, symbol: Symbol, ahead: Symbol) -> Section:
    write, table = view.write, view.table
    member, rules = write.member(ahead), table.rows[symbol][ahead]

    def line(rule: Rule) -> Text:
        fact = _("{rule} is there", rule=write.numbered_rule(rule))
        if table.comes_through_first(rule, ahead):
            source = conflicts.starters(view.subject, rule, ahead)[0]
            belongs = _belongs(member, write.first_of(*rule.right))
            because = belongs if source.is_terminal else write.why(belongs, "first", source, ahead)
            return _reason(fact, because, _("table"), "1")
        follows: Text = _belongs(member, write.follow_of(symbol))
        if ahead in shown_sets(view.subject).follow(symbol):
            follows = write.why(follows, "follow", symbol, ahead)
        else:
            follows = _("the word may end after {symbol}", symbol=write.symbol(symbol))
        return _reason(fact, _("its right side derives ε, and {follows}", follows=follows), _("table"), "2")

    blocks: list[Block] = [Bullets(tuple(map(line, rules[:MOST_SHOWN])))]
    if len(rules) > 1:
        blocks += conflicts.details(view, table.conflict(symbol, ahead))
    return Section("why", _("The cell {cell}", cell=write.cell(symbol, ahead)), tuple(blocks), reminder="table")
