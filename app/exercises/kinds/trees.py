"""The questions on the trees of a word: a leftmost derivation, a tree, and a word with two trees."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...core import tree
from ...core.budget import Budget
from ...core.grammar import END, Form, Rule
from ...core.language.ambiguity import Ambiguity, find_ambiguity, first_trees
from ...core.limits import Limit
from ...core.problems import InputError
from ...core.tree import Derivation
from ...document import Block, Cell, Document, Paragraph, Styled, Table, _, cell, joined, ngettext
from ...memo import once
from ...notation import listed
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.request import WORD
from ...topics.common import forest
from ...topics.common.derivations import derivation_table
from ...topics.common.forest import within_limits
from ...topics.common.tree import too_large, tree_figure
from ...topics.language import effort
from ..context import GrammarContext, unanswerable
from ..forms import STEPS, AnswerForm, PaletteKey, one_field, rule_keys
from ..gaps import GapTable, numbered, one_of
from ..kind import Advice, Kind, Marker
from ..limits import ExerciseLimit
from ..marking import runs
from ..marking.marks import Finding, Mark, failed
from .advice import at_step, named_or_unreadable, unreadable
from .words import WORD_PARAMETER, stated_word

SEARCH = ExerciseLimit.SHEET_SEARCH.most  # steps to look for the trees of a word, or for a word with two


def _smallest_tree(context: GrammarContext) -> tuple[Derivation, bool]:
    """And whether it is the only one."""
    steps = Budget(SEARCH)
    trees = first_trees(context.subject.analysis.grammar, context.word.symbols, 2, steps)
    context.budget.spend(SEARCH - steps.left)
    if steps.left < 0:
        raise ExerciseLimit.SHEET_SEARCH.exceeded("word")
    if not trees:
        raise unanswerable("sheet-rejected", "word", word=context.question[WORD])
    return trees[0], len(trees) == 1


def _other_trees(is_only: bool) -> Iterator[Block]:
    if not is_only:
        yield Paragraph(_("This word has several trees, so other answers are right too."))


# A leftmost derivation


def _derivation_view(context: GrammarContext) -> dict[str, object]:
    write = context.write

    def rows() -> Iterator[list[Cell]]:
        form: Form = (write.grammar.start,)
        for index, move in enumerate([*context.read.moves(context.answer), None]):
            at = runs.leftmost(form)
            shown = write.window(form, range(0) if at is None else range(at, at + 1))
            rule = write.numbered_rule(move) if isinstance(move, Rule) else "" if at is None else Styled("marked", "?")
            yield [cell("⇒" if index else ""), cell(shown), cell(rule)]
            form = runs.rewritten(form, move) or () if isinstance(move, Rule) else form

    made, header = list(rows()), (_("Step"), _("Sentential form"), _("Rule"))
    so_far = Table("leftmost", _("Leftmost derivation"), header, lambda: made, len(made), "rll")
    return {"so_far": so_far, "moves": [rule_keys(write)]}


def _mark_derivation(context: GrammarContext) -> Mark:
    steps = context.read.derivation(context.answer)
    with within_limits():
        return runs.mark_derivation(
            context.subject.analysis.grammar, context.word.symbols, steps, Budget(Limit.WORK.most)
        )


def _advise_derivation(context: GrammarContext, finding: Finding) -> Advice:
    write, at = context.write, runs.leftmost(finding.form)
    if at is None or finding.because is None:
        return Advice(at_step(context, finding))
    symbol, rest = write.symbol(finding.form[at]), write.window(context.word.symbols[at:], range(1))
    hints = (
        _("Rewrite the marked symbol of {form}.", form=write.window(finding.form, range(at, at + 1))),
        _("From {symbol} on, the form must give {rest}: which rule allows it?", symbol=symbol, rest=rest),
        _("The next step is: {action}.", action=write.numbered_rule(finding.because)),
    )
    return Advice(at_step(context, finding), hints)


def _derivation_in_brief(context: GrammarContext) -> Document:
    trees = forest.smallest_trees(forest.ParsedWord(context.subject, context.word), 1)
    return [derivation_table(context.write, each, rightmost=False) for each in trees]


def _correct_derivation(context: GrammarContext) -> Iterator[Block]:
    found, is_only = _smallest_tree(context)
    yield derivation_table(context.write, found, rightmost=False)
    yield from _other_trees(is_only)


def _derivation_gaps(context: GrammarContext) -> GapTable | None:
    """A word with several trees has several right answers, which a list cannot mark."""
    found, is_only = _smallest_tree(
        replace(context, budget=Budget(SEARCH))
    )  # the sheet has paid for this search already
    if not is_only:
        return None
    rules = context.subject.grammar.rules
    choices = (*(numbered(context.write, rule) for rule in rules), _("none"))
    rights = (rules.index(rule) for rule in found if rule)
    rows = [(at, [one_of(choices, right)]) for at, right in enumerate(rights, 1)]
    return GapTable((_("Step"), _("Rule of the leftmost derivation")), rows)


DERIVATION = Kind[GrammarSubject](
    name="derivation",
    title=_("Leftmost derivation"),
    heading=lambda question, write: _("Derivation"),
    required=(WORD_PARAMETER,),
    reminder="grammar",
    statement=lambda context: _("Give a leftmost derivation of {word}.", word=stated_word(context)),
    form=AnswerForm("steps", one_field(STEPS), _derivation_view, is_stepwise=True),
    marker=Marker(_mark_derivation, _advise_derivation),
    gaps=_derivation_gaps,
    brief=_derivation_in_brief,
    full=_correct_derivation,
)


# A tree


def _tree_in_brief(context: GrammarContext) -> Document:
    parsed = forest.ParsedWord(context.subject, context.word)
    if trees := forest.smallest_trees(parsed, 1):
        return [too_large(trees[0]) or tree_figure(context.write, trees[0], context.word.tokens)]
    return [forest.verdict(parsed)]


def _correct_tree(context: GrammarContext) -> Iterator[Block]:
    (found, is_only), write = _smallest_tree(context), context.write
    rules = joined((write.number(rule) for rule in found if rule), " ")
    yield Paragraph(_("From the root, always on the leftmost non-terminal, apply the rules {rules}.", rules=rules))
    yield too_large(found) or tree_figure(write, found, context.word.tokens)
    yield from _other_trees(is_only)


TREE = Kind[GrammarSubject](
    name="tree",
    title=_("Derivation tree"),
    required=(WORD_PARAMETER,),
    reminder="grammar",
    statement=lambda context: _("Draw a derivation tree of {word}.", word=stated_word(context)),
    brief=_tree_in_brief,
    full=_correct_tree,
)


# A word with two trees


def _word_view(context: GrammarContext) -> dict[str, object]:
    write = context.write
    keys = [
        PaletteKey(write.typed((symbol,)) + " ", write.symbol(symbol)) for symbol in write.columns if symbol is not END
    ]
    return {"keys": keys}


def _mark_ambiguity(context: GrammarContext) -> Mark:
    try:
        word = context.read.form(context.answer)
    except InputError as error:
        return unreadable(error)
    with within_limits("answer"):
        mark = runs.mark_ambiguity(context.subject.analysis.grammar, word, Budget(Limit.WORK.most))
    return mark if mark.is_right or context.answer else failed([Finding("no-answer")])


@once
def _search(subject: GrammarSubject) -> Ambiguity:
    return find_ambiguity(subject.analysis.grammar, Budget(effort.QUICK))


def _advise_ambiguity(context: GrammarContext, finding: Finding) -> Advice:
    subject, write = context.subject, context.write
    word = write.window(finding.form)
    message = {
        "one-tree": _("{word} has only one tree.", word=word),
        "not-generated": _("The grammar does not generate {word}.", word=word),
        "not-a-word": _("{word} is not a word: it holds a non-terminal.", word=word),
    }.get(finding.code) or named_or_unreadable(context, finding)
    found = _search(subject).word
    trees = () if found is None else first_trees(subject.grammar, found, 2, Budget(effort.TREES))
    if found is None or len(trees) < 2:
        return Advice(message)
    at = tree.first_difference(subject.grammar.start, *trees)
    rules = [rule for each in trees if (rule := tree.unfold(subject.grammar.start, each)[at].rule)]
    hints = (
        ngettext("A word of {count} token is enough.", "A word of {count} tokens is enough.", len(found)),
        _("Its trees part on these rules: {rules}.", rules=listed([write.numbered_rule(rule) for rule in rules])),
        _("{word} has two trees.", word=write.window(found)),
    )
    return Advice(message, hints)


def _own_word(context: GrammarContext) -> tuple[Form, ...]:
    try:
        return (context.read.form(context.answer),) if context.answer else ()
    except InputError:
        return ()


def _ambiguity_in_brief(context: GrammarContext) -> Document:
    """The trees of the student's own word, if it has two."""
    subject, write = context.subject, context.write
    for word in (*_own_word(context), _search(subject).word):
        trees = () if word is None else first_trees(subject.grammar, word, 2, Budget(effort.TREES))
        if word is not None and len(trees) == 2:
            yield Paragraph(_("{word} has two trees.", word=write.window(word)))
            yield from forest.side_by_side(write, trees)
            return
    yield Paragraph(_("No word with two trees was found."))


def _correct_ambiguity(context: GrammarContext) -> Iterator[Block]:
    grammar, steps = context.subject.analysis.grammar, Budget(SEARCH)
    word = find_ambiguity(grammar, steps).word
    trees = () if word is None else first_trees(grammar, word, 2, steps)
    context.budget.spend(SEARCH - steps.left)
    if word is None or len(trees) < 2:
        raise unanswerable("sheet-unambiguous", "kind")
    yield Paragraph(
        _("The grammar is ambiguous: the word {word} has at least two trees.", word=context.write.window(word))
    )
    yield from forest.side_by_side(context.write, trees)


AMBIGUITY = Kind[GrammarSubject](
    name="ambiguity",
    title=_("A word with two trees"),
    heading=lambda question, write: _("Two trees"),
    statement=lambda context: _("Show that this grammar is ambiguous: find a word with two trees."),
    form=AnswerForm("word", one_field("word"), _word_view, earns_correction=True),
    marker=Marker(_mark_ambiguity, _advise_ambiguity, takes_word=True),
    brief=_ambiguity_in_brief,
    full=_correct_ambiguity,
)
