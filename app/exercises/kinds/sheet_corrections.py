"""The correction of each kind of question: the working, then the result."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ...core.budget import Budget
from ...core.grammar import Rule, Symbol
from ...core.language.ambiguity import find_ambiguity, first_trees
from ...core.limits import Limit
from ...core.ll.table import Conflict
from ...core.transform.pipeline import TRANSFORMATIONS
from ...core.tree import Derivation
from ...document import Block, Bullets, Cell, Paragraph, Section, Styled, Table, Text, _, cell, joined, ngettext
from ...notation import LISTED, Notation, listed, notation
from ...subjects.grammar.view import printed_table, rule_lines, rules_table
from ...topics.common import forest
from ...topics.common.derivations import derivation_table
from ...topics.common.tree import too_large, tree_figure
from ...topics.hierarchy.types import type_document
from ...topics.ll1 import conflicts, sets, table, trace
from ...topics.ll1.rounds import rounds_document
from ...topics.transform import request, result
from .posed import Posed, unanswerable

SEARCH = Limit.SHEET_SEARCH.most  # steps to look for the trees of a word, or for a word with two


def grammar_table(write: Notation) -> Table:
    """With the rules' numbers, which the corrections cite."""
    if write.profile.cells == "number" or not write.grammar.is_context_free:
        return rules_table(write, "grammar", _("Grammar"))
    lines = [(left, joined((right for _key, right in rights), " | ")) for left, rights in rule_lines(write)]
    return printed_table("grammar", _("Grammar"), lambda: lines, len(lines))


def _rounds(posed: Posed, name: str) -> Iterator[Block]:
    for block in rounds_document(posed.job):
        if not isinstance(block, Section):
            if not posed.earlier & {"nullable", "first", "follow"}:
                yield block
        elif block.name == f"{name}-rounds":
            yield from block.blocks


def nullable_table(posed: Posed) -> Table:
    write, found = posed.write, posed.job.analysis.sets.nullable
    rows = [(cell(write.symbol(each)), cell(_("yes") if each in found else _("no"))) for each in write.rows]
    return Table("nullable", write.nullable, (_("Non-terminal"), write.nullable), lambda: rows, len(rows), "lc")


def set_table(posed: Posed) -> Table:
    """The column of the table of sets that the question asks for."""
    both, column = sets.sets_table(posed.job), 1 if posed.question.kind == "first" else 2
    rows = [(row[0], row[column]) for row in map(tuple, both.rows())]
    title = both.header[column]
    return Table(posed.question.kind, title, (both.header[0], title), lambda: rows, len(rows), "ll")


def predict_table(posed: Posed) -> Table:
    return next(each for each in sets.predict_section(posed.job).blocks if isinstance(each, Table))


def nullable(posed: Posed) -> Iterator[Block]:
    yield from _rounds(posed, "nullable")
    yield sets.nullable_line(posed.job)


def first_or_follow(posed: Posed) -> Iterator[Block]:
    if not posed.earlier & {"nullable", "first", "follow"}:
        yield sets.nullable_line(posed.job)
    yield from _rounds(posed, posed.question.kind)
    yield Paragraph(_("Hence the sets:"))
    yield set_table(posed)


def predict(posed: Posed) -> Iterator[Block]:
    write, found = posed.write, posed.job.analysis.sets
    if not posed.earlier >= {"first", "follow"}:
        yield from (sets.nullable_line(posed.job), sets.sets_table(posed.job))

    def row(rule: Rule) -> tuple[Cell, ...]:
        bits, vanishes = found.first_of(rule.right)
        starts = write.set(found.alphabet.members(bits))
        follows = write.set(found.follow(rule.head)) if vanishes else Styled("quiet", "—")
        lookaheads = write.set(found.alphabet.members(found.predict(rule)))
        return cell(write.numbered_rule(rule)), cell(starts), cell(follows), cell(lookaheads)

    yield Paragraph(
        _(
            "A rule A → α is chosen on the terminals of {first}(α) and, if α derives ε, on what can follow A.",
            first=write.first,
        )
    )
    header = (_("Rule"), _("Can start with"), _("If ε, what follows"), _("Predict sets"))
    rules = posed.job.grammar.rules
    yield Table("predict", header[-1], header, lambda: map(row, rules), len(rules), "llll")


def ll1_table(posed: Posed) -> Iterator[Block]:
    if "predict" not in posed.earlier:
        yield from predict(posed)
    yield Paragraph(_("Each rule goes in the row of its left side, under each symbol of its predict set."))
    yield from table.table_section(posed.job).blocks


def verdict(posed: Posed) -> Iterator[Block]:
    job, write = posed.job, posed.write
    if job.analysis.table.ok and not posed.earlier & {"predict", "table"}:
        yield from predict(posed)
    yield table.verdict(job)
    # The cells that the same rules contest have one cause, which is told once.
    alike: dict[tuple[Symbol, tuple[Rule, ...]], list[Conflict]] = {}
    for conflict in job.analysis.table.conflicts():
        alike.setdefault((conflict.nonterminal, conflict.rules), []).append(conflict)

    def line(group: list[Conflict]) -> Text:
        rivals = group[0].rules
        contest = _(
            "In {cells}: the rules {rules}.",
            cells=listed([write.cell(*each[:2]) for each in group[:LISTED]], len(group)),
            rules=listed([write.numbered_rule(rule) for rule in rivals[:LISTED]], len(rivals)),
        )
        return contest, " ", conflicts.cause(job, group[0])

    if alike:
        yield Bullets(tuple(map(line, islice(alike.values(), LISTED))))
    if more := sum(map(len, islice(alike.values(), LISTED, None))):
        yield Paragraph(
            ngettext("The table marks {count} more conflict.", "The table marks {count} more conflicts.", more)
        )


def ll1_trace(posed: Posed) -> Iterator[Block]:
    if trace.ll1_run(posed.job).accepted is None:
        raise unanswerable("sheet-conflict", "word")
    yield from (trace.trace_table(posed.job), trace.verdict(posed.job))


def smallest_tree(posed: Posed) -> tuple[Derivation, bool]:
    """And whether it is the only one."""
    steps = Budget(SEARCH)
    trees = first_trees(posed.job.analysis.grammar, posed.job.word.symbols, 2, steps)
    posed.budget.spend(SEARCH - steps.left)
    if steps.left < 0:
        raise Limit.SHEET_SEARCH.exceeded("word")
    if not trees:
        raise unanswerable("sheet-rejected", "word", word=posed.question.word)
    return trees[0], len(trees) == 1


def _other_trees(is_only: bool) -> Iterator[Block]:
    if not is_only:
        yield Paragraph(_("This word has several trees, so other answers are right too."))


def derivation(posed: Posed) -> Iterator[Block]:
    found, is_only = smallest_tree(posed)
    yield derivation_table(posed.write, found, rightmost=False)
    yield from _other_trees(is_only)


def tree(posed: Posed) -> Iterator[Block]:
    (found, is_only), write = smallest_tree(posed), posed.write
    rules = joined((write.number(rule) for rule in found if rule), " ")
    yield Paragraph(_("From the root, always on the leftmost non-terminal, apply the rules {rules}.", rules=rules))
    yield too_large(found) or tree_figure(write, found, posed.job.word.tokens)
    yield from _other_trees(is_only)


def ambiguity(posed: Posed) -> Iterator[Block]:
    grammar, steps = posed.job.analysis.grammar, Budget(SEARCH)
    word = find_ambiguity(grammar, steps).word
    trees = () if word is None else first_trees(grammar, word, 2, steps)
    posed.budget.spend(SEARCH - steps.left)
    if word is None or len(trees) < 2:
        raise unanswerable("sheet-unambiguous", "kind")
    yield Paragraph(
        _("The grammar is ambiguous: the word {word} has at least two trees.", word=posed.write.window(word))
    )
    yield from forest.side_by_side(posed.write, trees)


def _transformed(posed: Posed) -> Notation:
    """The wording asks for all the goals at once, and one transformation may undo the work of another."""
    after = request.result(posed.job)
    if not after.grammar.rules or any(TRANSFORMATIONS[name].faults(after.analysis) for name in posed.question.apply):
        raise unanswerable("sheet-unreached", "apply")
    return notation(after)


def transformation(posed: Posed) -> Iterator[Block]:
    write = _transformed(posed)
    for block in result.document(posed.job):
        if isinstance(block, Section) and block.name.startswith("steps"):
            yield from (Paragraph(Styled("strong", block.title)), *block.blocks)
        elif isinstance(block, Paragraph) and block.tone == "info":
            yield block
    yield result.verdict(posed.job)
    yield grammar_table(write)


def reference(posed: Posed) -> Iterator[Block]:
    yield Paragraph(_("Here is one answer. Any grammar of the required form that generates the same words is right."))
    yield grammar_table(_transformed(posed) if posed.question.apply else posed.write)


def chomsky_type(posed: Posed) -> Iterator[Block]:
    for block in type_document(posed.job):
        if not isinstance(block, Section):
            yield block
        elif not block.folded:
            yield from block.blocks
