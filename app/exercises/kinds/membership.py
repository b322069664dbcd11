"""The question whether a word is in the language, of any subject."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.budget import Budget
from ...core.limits import Limit
from ...core.steps import Rejection
from ...document import Block, Paragraph, Styled, Text, Verdict, _
from ...notation import Notation
from ...subjects.automaton.subject import AutomatonSubject
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.registry import ANY_SUBJECT
from ...subjects.request import WORD
from ...subjects.subject import Subject
from ...topics.common import forest, word
from ...topics.common.tree import too_large, tree_figure
from ...topics.regular import running
from ..context import SubjectContext
from ..forms import choice_form
from ..gaps import GapTable, yes_or_no
from ..kind import Advice, Kind, Marker
from ..marking.marks import Finding, Mark, failed
from ..model import Question
from .advice import named
from .words import WORD_PARAMETER, stated_word

_CHOICES: dict[str, Text] = {"yes": _("Yes: it is in the language"), "no": _("No: it is not")}
_ANSWERS = {"yes": True, "oui": True, "true": True, "no": False, "non": False, "false": False}


def _rejection(context: SubjectContext) -> Rejection | None:
    with forest.within_limits():
        return context.subject.recognise(context.word, Budget(Limit.WORK.most)).rejection


def _verdict(context: SubjectContext) -> Verdict:
    if rejection := _rejection(context):
        answer = _("No: {word} is not in the language.", word=stated_word(context))
        return Verdict((answer, " ", word.why_rejected(context.write, context.word, rejection)), "bad")
    return Verdict(_("Yes: {word} is in the language.", word=stated_word(context)), "good")


def _mark(context: SubjectContext) -> Mark:
    typed = str(context.answer) if isinstance(context.answer, bool) else context.read.text(context.answer)
    given = _ANSWERS.get(typed.strip().lower())
    if given is None:
        return failed([Finding("no-answer")])
    return Mark(1) if given == (_rejection(context) is None) else failed([Finding("wrong-membership")])


def _advise(context: SubjectContext, finding: Finding) -> Advice:
    message = (
        named(context.write, finding) if finding.code == "no-answer" else _("That is not so. Go over the word again.")
    )
    method = _("Read the word from the left, and keep every way of reading it so far. One that succeeds is enough.")
    return Advice(message, (method, _verdict(context).text))


def _full(context: SubjectContext) -> Iterator[Block]:
    """The verdict, then what bears it out: a tree, or a run."""
    subject, read = context.subject, context.word
    yield _verdict(context)
    if isinstance(subject, GrammarSubject):
        for tree in forest.smallest_trees(forest.ParsedWord(subject, read), 1):
            yield too_large(tree) or tree_figure(subject.write, tree, read.tokens)
    elif isinstance(subject, AutomatonSubject):
        yield from running.details(running.WordRun(subject.view, read.symbols))


def _heading(question: Question, write: Notation) -> Text:
    """An exercise often asks this of several words."""
    typed = question[WORD]
    return _("Word {word}", word=Styled("code", typed if len(typed) <= 20 else f"{typed[:20]}…"))


MEMBERSHIP = Kind[Subject](
    name="membership",
    title=_("Membership of a word"),
    heading=_heading,
    subjects=ANY_SUBJECT,
    required=(WORD_PARAMETER,),
    statement=lambda context: _("Is the word {word} in the language?", word=stated_word(context)),
    form=choice_form("member", _CHOICES),
    marker=Marker(_mark, _advise),
    gaps=lambda context: GapTable((), [(_("In the language"), [yes_or_no(_rejection(context) is None)])]),
    brief=lambda context: [Paragraph(_verdict(context).text)],
    full=_full,
)
