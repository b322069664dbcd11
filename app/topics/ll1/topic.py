"""The tabs of the main job: sets, table and trace. The first one shows it all."""

from __future__ import annotations

from collections.abc import Iterator

from ...document import Actions, Block, Link, Verdict, _
from ...job import Job
from ...subjects.grammar.request import grammar_of, grammar_subject, notation
from ...subjects.request import has_word
from ..common.conflicts import are_explained_at_once
from ..common.word import ASK_FOR_WORD
from ..model import Tab, Topic
from . import parsing, sets, table, trace, why
from .analyse import ANALYSE
from .messages import PROBLEMS
from .reminders import reminders
from .request import RECOVER, ll1_trace, ll1_view
from .rounds import rounds_document


def _overview(job: Job) -> Iterator[Block]:
    if not grammar_of(job).is_context_free:
        yield Verdict(_("This grammar is not context-free, so it has no LL(1) table."), "info")
        yield Actions(
            (Link(_("See its Chomsky type"), {"tab": "type"}), Link(_("Look for a derivation"), {"tab": "derive"}))
        )
        return
    yield from (
        table.verdict(ll1_view(job)),
        sets.sets_section(grammar_subject(job)),
        table.table_section(ll1_view(job)),
    )
    if not has_word(job):
        yield ASK_FOR_WORD
        return
    yield from (parsing.verdict(job), *parsing.trace_in_short(job), *parsing.tree_section(job))


def _sets(job: Job) -> Iterator[Block]:
    yield from (
        table.verdict(ll1_view(job)),
        sets.sets_section(grammar_subject(job)),
        sets.predict_section(grammar_subject(job)),
    )
    yield from sets.first_of_sequence(job)


def _table(job: Job) -> Iterator[Block]:
    in_full = are_explained_at_once(ll1_view(job).table.conflict_count, grammar_of(job))
    yield from (table.verdict(ll1_view(job)), table.table_section(ll1_view(job), in_full))
    yield from (sets.sets_section(grammar_subject(job)), sets.predict_section(grammar_subject(job)))
    if has_word(job) and ll1_view(job).settled:
        yield trace.verdict(ll1_trace(job))


def _trace(job: Job) -> Iterator[Block]:
    if has_word(job):
        yield from (trace.verdict(ll1_trace(job)), parsing.player_section(job), parsing.trace_section(job))
    else:
        yield from (table.verdict(ll1_view(job)), ASK_FOR_WORD)


_TABS = (
    Tab("overview", _("Overview"), _overview, (RECOVER,), offers=lambda job: (RECOVER,) if job[RECOVER] else ()),
    Tab("sets", lambda job: sets.title(notation(job)), _sets, (sets.SEQUENCE,)),
    Tab("rounds", _("Passes"), lambda job: (table.verdict(ll1_view(job)), *rounds_document(grammar_subject(job)))),
    Tab("table", _("LL(1) table"), _table, (RECOVER,)),
    Tab("trace", _("Trace"), _trace, (RECOVER,)),
)


TOPIC = Topic((ANALYSE,), _TABS, PROBLEMS, reminders, why.answer)
