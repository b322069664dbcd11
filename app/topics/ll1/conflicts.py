"""Each LL(1) conflict: its cell, its cause, real words that meet it, and the choice of a rule to settle it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ...core.grammar import Rule, Symbol
from ...core.ll.causes import cause_of
from ...core.ll.conflict_examples import Examples, LL1ConflictExample, find_examples
from ...core.ll.table import LL1Conflict
from ...core.recursion import corners
from ...document import Actions, Block, Bullets, Link, Paragraph, Section, Styled, Text, _
from ...notation import LISTED, Notation
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.grammar.warnings import describe_recursion
from ..common.conflicts import CONFLICTS_SHOWN, unlisted
from ..common.transformations import proposal
from .request import LL1View, choice_code


def starters(subject: GrammarSubject, rule: Rule, ahead: Symbol) -> list[Symbol]:
    """The symbols of a right side by which it can start with the lookahead."""
    sets = subject.analysis.sets
    symbols = (corner.symbol for corner in corners(rule, sets.nullable))
    return [symbol for symbol in symbols if sets.first_bits[symbol] & sets.alphabet.bit[ahead]]


def _rules(write: Notation, rules: tuple[Rule, ...], marked: int = 0) -> Text:
    return write.listed((write.numbered_rule(rule, range(marked)) for rule in rules), len(rules))


def _kind(write: Notation, conflict: LL1Conflict) -> Text:
    names = {"first": write.first, "follow": write.follow}
    one, other = conflict.kind.split("-")
    return _("{one}/{other} conflict", one=names[one], other=names[other])


def cause(subject: GrammarSubject, conflict: LL1Conflict) -> Text:
    write, found = subject.write, cause_of(subject.analysis, conflict)
    ahead, follow = write.member(conflict.lookahead), write.follow_of(conflict.nonterminal)
    rules = _rules(write, found.rules, len(found.prefix))
    if found.recursion:
        return _("Left recursion."), " ", describe_recursion(write, found.recursion)
    if found.kind == "common-prefix":
        return _("Common prefix. The rules {rules} start with {prefix}.", rules=rules, prefix=write.form(found.prefix))
    if found.kind == "two-nullable":
        return _(
            "Two nullable alternatives. The rules {rules} derive ε, and {ahead} can come next.",
            rules=rules,
            ahead=ahead,
        )
    if found.kind == "first-meets-first":
        return _(
            "Hidden common prefix. The rules {rules} look different, but can all start with {ahead}.",
            rules=rules,
            ahead=ahead,
        )
    return _(
        "{first} meets {follow}. The rule {starting} can start with {ahead}; "
        "the rule {vanishing} derives ε, and {ahead} is in {follow_set}.",
        first=write.first,
        follow=write.follow,
        starting=write.numbered_rule(found.rules[0]),
        vanishing=write.numbered_rule(found.rules[1]),
        ahead=ahead,
        follow_set=follow,
    )


def _example(write: Notation, rule: Rule, example: LL1ConflictExample | None, position: int) -> Text:
    if example is None:
        return _("No word uses {rule} there.", rule=write.numbered_rule(rule))
    changes = {
        "tab": "trace",
        "word": write.typed(example.word),
        "guide": " ".join(str(each.number) for each in example.derivation),
        "step": str(example.turn + position + 1),
    }
    word = write.window(example.word, range(position, position + 1))
    sentence = _("The word {word} uses {rule}.", word=word, rule=write.numbered_rule(rule))
    return sentence, " ", Link(Styled("aside", _("See its trace")), changes)


def _examples(subject: GrammarSubject, conflict: LL1Conflict) -> Iterator[Block]:
    write, found = subject.write, find_examples(subject.analysis.shortest, conflict)
    if found == "unreached":
        yield Paragraph(_("No word of the language reaches this cell: the conflict comes from useless rules."))
    elif not isinstance(found, Examples):
        yield Paragraph(_("The shortest words that reach this cell are too long to show."))
    else:
        ahead, position = write.member(conflict.lookahead), len(found.prefix)
        if found.prefix:
            prefix = write.window(found.prefix, range(position, position))
            yield Paragraph(_("After reading {prefix}, with {ahead} next:", prefix=prefix, ahead=ahead))
        else:
            yield Paragraph(_("Before reading anything, with {ahead} next:", ahead=ahead))
        pairs = islice(zip(conflict.rules, found.words, strict=True), LISTED)
        yield Bullets(tuple(_example(write, rule, example, position) for rule, example in pairs))


def _choices(view: LL1View, conflict: LL1Conflict) -> Actions:
    write, place = view.write, (conflict.nonterminal, conflict.lookahead)
    others = [choice_code(write, rule, cell[1]) for cell, rule in view.settled.items() if cell != place]

    def choice(rule: Rule) -> Link:
        if view.settled.get(place) == rule:
            return Link(_("Undo the choice of {rule}", rule=write.rule(rule)), {"settle": " ".join(others)})
        chosen = " ".join([*others, choice_code(write, rule, conflict.lookahead)])
        return Link(_("Choose {rule}", rule=write.rule(rule)), {"settle": chosen})

    mends = {"left-recursion": "left-recursion", "common-prefix": "factor"}
    mend = proposal(mends.get(cause_of(view.subject.analysis, conflict).kind, "ll1"), then="overview")
    return Actions((mend, *map(choice, conflict.rules[:LISTED])))


def details(view: LL1View, conflict: LL1Conflict) -> Iterator[Block]:
    yield Paragraph(cause(view.subject, conflict))
    yield from _examples(view.subject, conflict)
    yield _choices(view, conflict)


def in_short(view: LL1View) -> Iterator[Block]:
    """A line for each conflict, linked to the rest."""
    write = view.write

    def line(conflict: LL1Conflict) -> Text:
        text = _(
            "{cell}: {kind} between the rules {rules}.",
            cell=write.why(Styled("strong", write.cell(*conflict[:2])), "cell", *conflict[:2]),
            kind=_kind(write, conflict),
            rules=_rules(write, conflict.rules),
        )
        chosen = view.settled.get((conflict.nonterminal, conflict.lookahead))
        return (text, " ", Styled("strong", _("Your choice: {action}.", action=write.rule(chosen)))) if chosen else text

    lines = tuple(map(line, islice(view.table.conflicts(), CONFLICTS_SHOWN)))
    if lines:
        yield Bullets(lines)
        yield Actions((proposal("ll1", then="overview"),))
    yield from unlisted(view.table.conflict_count)


def in_full(view: LL1View) -> Iterator[Block]:
    write = view.write
    for index, each in enumerate(islice(view.table.conflicts(), CONFLICTS_SHOWN)):
        title = _("{cell}: {kind}", cell=write.cell(each.nonterminal, each.lookahead), kind=_kind(write, each))
        yield Section(f"conflict-{index + 1}", title, tuple(details(view, each)), folded=index >= 3)
    yield from unlisted(view.table.conflict_count)
