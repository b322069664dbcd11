"""Each LR conflict: its items, the way to it, a word for each action, and what a stronger method makes of it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ...core.budget import Budget, Exhausted
from ...core.lr.examples import Example, find_example
from ...core.lr.table import METHODS, Action, Conflict, LRTable
from ...document import Actions, Block, Bullets, Link, Paragraph, Section, Styled, Text, _, ngettext
from ...job import Job, once
from ...notation import LISTED, listed, notation
from .request import METHOD, NAMES, SETTLE, action_text, cell_name, item_text, settled, state_name, table, tables

KINDS = {"shift-reduce": _("shift/reduce conflict"), "reduce-reduce": _("reduce/reduce conflict")}
CONFLICTS_SHOWN = 20
SEARCH = 1_500_000  # steps, for all the examples of one request


@once
def _budget(job: Job) -> Budget:
    return Budget(SEARCH)


def example(job: Job, conflict: Conflict, action: Action) -> Example | None:
    """Raises `Exhausted` if the search gives up."""
    return find_example(table(job), job.analysis.shortest, conflict.state, conflict.lookahead, action, _budget(job))


def kind(conflict: Conflict) -> Text:
    return KINDS[conflict.kind]


def _remains(job: Job, conflict: Conflict, stronger: LRTable) -> bool:
    states = tables(job).split(conflict.state) if stronger.method == "lr1" else [conflict.state]
    return any(len(stronger.actions(state, conflict.lookahead)) > 1 for state in states)


def removed_by(job: Job, conflict: Conflict) -> str | None:
    """The first stronger method under which this cell has no conflict. Raises `Exhausted` if LR(1) is too large."""
    for method in METHODS[METHODS.index(job[METHOD]) + 1 :]:
        if method == "lr1" and tables(job).canonical is None:
            raise Exhausted
        if not _remains(job, conflict, tables(job)[method]):
            return method
    return None


def _stronger(job: Job, conflict: Conflict) -> Iterator[Block]:
    if job[METHOD] == "lr1":
        return
    try:
        method = removed_by(job, conflict)
    except Exhausted:
        yield Paragraph(_("It remains under LALR(1), and the LR(1) automaton is too large to build."))
        return
    if method:
        link = Link(NAMES[method], {METHOD.name: method})
        yield Paragraph(_("The method {method} removes this conflict.", method=link))
    else:
        yield Paragraph(_("No stronger method removes it, not even LR(1)."))
    if job[METHOD] == "lalr1" and len(merged := tables(job).split(conflict.state)) > 1:
        names = listed([state_name(state) for state in merged[:LISTED]], len(merged))
        yield Paragraph(
            _(
                "LALR(1) makes {state} by merging the LR(1) states {states}.",
                state=state_name(conflict.state),
                states=names,
            )
        )


def _word(job: Job, conflict: Conflict, action: Action) -> Text:
    write = notation(job)
    try:
        found = example(job, conflict, action)
    except Exhausted:
        return _("The search for an example gave up.")
    if found is None:
        return _("No word of the language needs this action here.")
    changes = {
        "tab": "lr-trace",
        "word": write.typed(found.word),
        "guide": " ".join(str(rule.number) for rule in found.derivation),
    }
    word = write.window(found.word, range(found.position, found.position + 1))
    return _("For example: {word}.", word=word), " ", Link(Styled("aside", _("See its trace")), changes)


def _choices(job: Job, conflict: Conflict) -> Actions:
    code, place = notation(job).code, (conflict.state, conflict.lookahead)
    others = [f"{cell[0]}:{action.code}:{code(cell[1])}" for cell, action in settled(job).items() if cell != place]

    def choice(action: Action) -> Link:
        if settled(job).get(place) == action:
            return Link(
                _("Undo the choice: {action}", action=action_text(job, action)), {SETTLE.name: " ".join(others)}
            )
        chosen = " ".join([*others, f"{conflict.state}:{action.code}:{code(conflict.lookahead)}"])
        return Link(_("Choose: {action}", action=action_text(job, action)), {SETTLE.name: chosen})

    return Actions(tuple(map(choice, conflict.actions[:LISTED])))


def details(job: Job, conflict: Conflict) -> Iterator[Block]:
    write, own = notation(job), table(job)
    prefix = own.automaton.prefix(conflict.state)
    yield Paragraph(
        _(
            "With {prefix} on the stack and {ahead} next, the parser could:",
            prefix=write.window(prefix, range(len(prefix), len(prefix))),
            ahead=write.member(conflict.lookahead),
        )
    )

    def line(action: Action) -> Text:
        behind = own.items_behind(conflict.state, conflict.lookahead, action)
        items = listed(
            [item_text(job, conflict.state, item, with_lookaheads=False) for item in behind[:LISTED]], len(behind)
        )
        return (
            _("{action}, because of {items}.", action=Styled("strong", action_text(job, action)), items=items),
            " ",
            _word(job, conflict, action),
        )

    yield Bullets(tuple(map(line, conflict.actions[:LISTED])))
    yield from _stronger(job, conflict)
    yield _choices(job, conflict)


def in_full(job: Job) -> Iterator[Block]:
    for index, each in enumerate(islice(table(job).conflicts(), CONFLICTS_SHOWN)):
        title = _("{cell}: {kind}", cell=cell_name(job, each.state, each.lookahead), kind=kind(each))
        yield Section(f"conflict-{index + 1}", title, tuple(details(job, each)), folded=index >= 3)
    if (more := table(job).conflict_count - CONFLICTS_SHOWN) > 0:
        text = ngettext("The table marks {count} more conflict.", "The table marks {count} more conflicts.", more)
        yield Paragraph(text, "info")
