"""The usual exam: why not LL(1), transform, sets, table, verdict, trace, tree; and its like for LR."""

from __future__ import annotations

from contextlib import suppress

from ...core.budget import Budget
from ...core.language.words import first_words
from ...core.lr import parser
from ...core.lr.table import METHODS
from ...core.problems import InputError
from ...core.transform.pipeline import Settings, transform
from ...job import Job
from ...notation import notation
from ...topics.common import forest
from ...topics.lr.request import tables
from ..model import Question

WORD_STEPS = 200_000
WORDS_TRIED = 300
LONGEST_WORD = 30
HANDY_LENGTH = 6  # its trace holds on half a page


def exam_chain(job: Job) -> tuple[Question, ...]:
    """The questions that make sense for this grammar, on the job's word if it has one."""
    is_ll1, questions = job.analysis.table.ok, []
    if not is_ll1:
        with suppress(InputError):  # a grammar that grows too large is one that could not be mended
            is_ll1 = transform(job.grammar, ("ll1",), Settings()).ok
        if is_ll1:
            questions += [Question("verdict"), Question("transform", apply=("ll1",), points=3)]
    if job.profile.set_epsilon == "apart":
        questions.append(Question("nullable"))
    questions += [Question("first", points=2), Question("follow", points=2), Question("table", points=3)]
    questions.append(Question("verdict"))
    typed = str(job.given["word"]).strip() if job.has_word else ""
    good = typed if typed and forest.word_forest(job).accepted else telling_word(job)
    if is_ll1 and (typed or good):
        questions.append(Question("trace", typed or good, points=2))
    return (*questions, Question("tree", good)) if good else tuple(questions)


def lr_chain(job: Job) -> tuple[Question, ...]:
    """For the weakest method that suits the grammar, or else SLR(1): a closure, why the method before it fails, the
    table, the verdict and a trace."""
    known = tables(job)
    method = next((each for each in METHODS[:3] if known[each].ok), "lr1" if known.is_lr1() else "slr1")
    questions = [Question("closure", method=method)]
    if method != "lr0" and known[method].ok:
        questions.append(Question("lr-verdict", points=2, method=METHODS[METHODS.index(method) - 1]))
    questions += [Question("follow")] * (method == "slr1")
    questions += [Question("lr-table", points=4, method=method), Question("lr-verdict", method=method)]
    word = str(job.given["word"]).strip() if job.has_word and not job.word.is_form else telling_word(job)
    if word and parser.parse(known[method], job.read_word(word).symbols).steps[-1].action in ("accept", "error"):
        questions.append(Question("lr-trace", word, points=2, method=method))
    return tuple(questions)


def telling_word(job: Job) -> str:
    """A short word with as many different tokens as can be; nothing if the language has no short word."""
    words = first_words(job.grammar, LONGEST_WORD, WORDS_TRIED, Budget(WORD_STEPS)).words
    handy = [word for word in words if len(word) <= HANDY_LENGTH] or words[:1]
    if not handy:
        return ""
    return notation(job).typed(max(handy, key=lambda word: (len(set(word)), len(word))))
