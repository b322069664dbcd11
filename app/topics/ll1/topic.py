"""The tabs of the main job: sets, table and trace. The first one shows it all."""

from __future__ import annotations

from collections.abc import Iterator

from ...document import Actions, Block, Link, Verdict, _
from ...job import Job
from ..common.word import ASK_FOR_WORD
from ..model import Tab, Topic
from . import parsing, sets, table, trace, why
from .analyse import ANALYSE
from .conflicts import settled
from .messages import PROBLEMS
from .reminders import reminders
from .rounds import rounds_document


def _overview(job: Job) -> Iterator[Block]:
    if not job.grammar.is_context_free:
        yield Verdict(_("This grammar is not context-free, so it has no LL(1) table."), "info")
        yield Actions(
            (Link(_("See its Chomsky type"), {"tab": "type"}), Link(_("Look for a derivation"), {"tab": "derive"}))
        )
        return
    yield from (table.verdict(job), sets.sets_section(job), table.table_section(job))
    if not job.has_word:
        yield ASK_FOR_WORD
        return
    yield from (parsing.verdict(job), *parsing.trace_in_short(job), *parsing.tree_section(job))


def _sets(job: Job) -> Iterator[Block]:
    yield from (table.verdict(job), sets.sets_section(job), sets.predict_section(job))
    yield from sets.first_of_sequence(job)


def _table(job: Job) -> Iterator[Block]:
    yield from (table.verdict(job), table.table_section(job, in_full=True))
    yield from (sets.sets_section(job), sets.predict_section(job))
    if job.has_word and settled(job):
        yield trace.verdict(job)


def _trace(job: Job) -> Iterator[Block]:
    if job.has_word:
        yield from (trace.verdict(job), parsing.player_section(job), parsing.trace_section(job))
    else:
        yield from (table.verdict(job), ASK_FOR_WORD)


_TABS = (
    Tab("overview", _("Overview"), _overview),
    Tab("sets", sets.title, _sets, (sets.SEQUENCE,)),
    Tab("rounds", _("Passes"), lambda job: (table.verdict(job), *rounds_document(job))),
    Tab("table", _("LL(1) table"), _table),
    Tab("trace", _("Trace"), _trace, (table.RECOVER,)),
)


TOPIC = Topic((ANALYSE,), _TABS, PROBLEMS, reminders, why.answer)
