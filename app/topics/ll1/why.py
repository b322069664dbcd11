"""The answer to a click on a member of a set or on a cell: the reasons, then a derivation that shows the fact."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...conventions import profile_of
from ...core.grammar import Rule, Symbol
from ...core.ll import reasons, witness
from ...core.ll.reasons import FirstChain, FollowChain
from ...core.ll.witness import Witness
from ...document import Block, Bullets, Paragraph, Section, Styled, Text, _, joined
from ...job import Job
from ...notation import ELLIPSIS, EPSILON, Notation, formula
from ...subjects.grammar.request import analysis_of, grammar_of, grammar_subject, notation
from ...subjects.grammar.subject import GrammarSubject
from ..model import WHY
from . import conflicts
from .request import LL1View, ll1_view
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


def _nullable(subject: GrammarSubject, symbol: Symbol) -> Section:
    write, rules = subject.write, reasons.why_nullable(subject.analysis.sets, symbol)
    inside = subject.profile.set_epsilon == "inside"

    def line(rule: Rule) -> Text:
        shown = write.numbered_rule(rule, range(len(rule.right)))
        because = (
            _("all the symbols of {rule} can vanish", rule=shown)
            if rule.right
            else _("the grammar has the rule {rule}", rule=shown)
        )
        if inside:
            return _reason(
                _belongs(EPSILON, write.first_of(rule.head)), because, write.first, "1c" if rule.right else "2"
            )
        fact = _("{symbol} is nullable", symbol=write.symbol(rule.head))
        return _reason(fact, because, write.nullable, "2" if rule.right else "1")

    title = (
        _is_in(EPSILON, write.first_of(symbol))
        if inside
        else _("Why is {symbol} nullable?", symbol=write.symbol(symbol))
    )
    blocks = _chain([line(rule) for rule in rules]), *_shown(write, witness.of_nullable(subject.grammar, rules[0]))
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
