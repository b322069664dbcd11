"""The shift-reduce parser's run: its verdict, its table, and the player in which a forest grows from the leaves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from ...core.grammar import END, Symbol
from ...core.limits import Limit
from ...core.lr import parser
from ...core.steps import Run, Step
from ...document import (
    Block,
    Cell,
    Frame,
    Paragraph,
    Player,
    Section,
    Stage,
    Styled,
    Table,
    Text,
    Tone,
    TreeFigure,
    TreeNode,
    Verdict,
    _,
    cell,
    joined,
)
from ...job import Job, once
from ...notation import ELLIPSIS, WIDTH, formula, notation, role_of, rule_key
from ..common import word
from ..common.derivations import derivation_table
from ..common.player import input_lane, player
from ..common.steps import guide, lookahead
from ..common.tree import too_large, tree_figure
from . import cells, states
from .request import cell_key, cell_name, settled, state_key, state_name, table

_TONES: dict[str, Tone] = {"accept": "good", "error": "bad", "conflict": "warning", "loop": "warning"}
NEVER = 10**9  # the step at which the root that holds a forest together would show


@once
def lr_run(job: Job) -> Run:
    script = parser.script(job.grammar.start, guide(job)) if guide(job) else []
    return parser.parse(table(job), word.terminals_only(job), settled(job), script)


def _replay(job: Job) -> Iterator[tuple[Step, list[int]]]:
    return parser.replay(table(job), job.word.symbols, lr_run(job))


def _symbols(job: Job, stack: Sequence[int]) -> list[Symbol]:
    return [symbol for state in stack if (symbol := table(job).automaton.entered_by(state))]


def _stack(job: Job, stack: Sequence[int], handle: int = 0) -> tuple[Text, ...]:
    """States and symbols in turn. The symbols of the handle are marked."""
    write, automaton, top = notation(job), table(job).automaton, stack[-WIDTH // 2 :]
    parts: list[Text] = [ELLIPSIS] * (len(stack) > len(top))
    for depth, state in zip(range(len(top), 0, -1), top, strict=True):
        if symbol := automaton.entered_by(state):
            parts.append(Styled("marked", write.symbol(symbol)) if depth <= handle else write.symbol(symbol))
        parts.append(Styled("quiet", str(state)))
    return tuple(parts if job.profile.stack_top == "right" else reversed(parts))


def step_action(job: Job, step: Step, state: int) -> Text:
    ahead = lookahead(job, step)
    if step.rule:
        return _("reduce by {rule}", rule=notation(job).numbered_rule(step.rule))
    if step.action == "shift":
        return _("shift to {state}", state=state_name(table(job).automaton.states[state].moves[ahead]))
    name = cell_name(job, state, ahead)
    endings = {
        "accept": _("accept"),
        "conflict": _("conflict in {cell}", cell=name),
        "loop": _("endless loop on {cell}", cell=name),
    }
    return endings.get(step.action, _("error: {cell} is empty", cell=name))


def verdict(job: Job) -> Verdict:
    run = lr_run(job)
    if run.accepted:
        return word.accepted(job)
    last, stack = next((step, stack) for step, stack in _replay(job) if step is run.steps[-1])
    name = cell_name(job, stack[-1], lookahead(job, last))
    if last.action == "conflict":
        text = _(
            "The trace stops at step {number}: the cell {cell} holds several actions, so the parser cannot choose.",
            number=len(run.steps),
            cell=name,
        )
        return Verdict(text, "warning")
    if run.accepted is None:
        return Verdict(
            _(
                "With the actions that you chose, the parser fails in {cell}. Other choices might accept the word.",
                cell=name,
            ),
            "warning",
        )
    return word.rejected(job, run.errors[0])


def trace_table(job: Job, asked: int | None = None) -> Table:
    """With a step that is `asked`, the trace stops there, and shows neither its action nor its handle."""
    count = len(lr_run(job).steps) if asked is None else min(asked + 1, len(lr_run(job).steps))

    def rows() -> Iterator[list[Cell]]:
        for index, (step, stack) in enumerate(islice(_replay(job), count)):
            handle = len(step.rule.right) if step.rule and index != asked else 0
            lanes = _stack(job, stack, handle), input_lane(job, step.position)
            action = cell(step_action(job, step, stack[-1]), _TONES.get(step.action, "plain"))
            yield [
                Cell((str(index + 1),), key=f"step:{index}"),
                *(cell(formula(joined(lane, " "))) for lane in lanes),
                cell(Styled("marked", "?")) if index == asked else action,
            ]

    header = (_("Step"), _("Stack"), _("Input"), _("Action"))
    return Table("trace", _("Trace"), header, rows, count, "rlrl", "row")


def trace_section(job: Job) -> Section:
    return Section("trace", _("Trace"), (trace_table(job),), beside=True, reminder="lr")


def tree_section(job: Job) -> Iterator[Block]:
    if lr_run(job).accepted:
        derivation = parser.derivation(lr_run(job))
        figure = too_large(derivation) or tree_figure(notation(job), derivation, job.word.tokens)
        yield Section("tree", _("Derivation tree"), (figure,), beside=True)


def rightmost_section(job: Job) -> Iterator[Block]:
    if lr_run(job).accepted:
        shown = derivation_table(notation(job), parser.derivation(lr_run(job)), rightmost=True)
        yield Section(
            shown.name,
            shown.title,
            (Paragraph(_("Its rules are the reductions, from the last to the first.")), shown),
            beside=True,
        )


def _stage(job: Job) -> tuple[tuple[Stage, ...], dict[int, int]]:
    """The forest that the run ends with, and the node that each step makes."""
    write, run = notation(job), lr_run(job)
    made = parser.forest(run)
    if not made or 2 * len(made) > Limit.NODES.most:
        return (), {}
    has_one_root = sum(parent < 0 for _, parent in made) == 1
    nodes, born = ([], []) if has_one_root else ([TreeNode("…", "quiet", -1)], [NEVER])
    ranks = {-1: len(nodes) - 1}
    node_of: dict[int, int] = {}
    for rank, (index, parent) in enumerate(made):
        step = run.steps[index]
        symbol = step.rule.head if step.rule else lookahead(job, step)
        lexeme = "" if step.rule or symbol == END else job.word.tokens[step.position].lexeme
        ranks[rank] = node_of[index] = len(nodes)
        nodes.append(
            TreeNode(write.label(symbol), role_of(symbol), ranks[parent], "" if lexeme == symbol.name else lexeme)
        )
        nodes += [TreeNode("ε", "epsilon", ranks[rank])] * bool(step.rule and not step.rule.right)
        born += [index] * (len(nodes) - len(born))
    figure = TreeFigure("forest", _("Derivation tree"), tuple(nodes), is_grounded=True)
    return (Stage(figure, tuple(born)),), node_of


def _sentence(job: Job, step: Step, stack: Sequence[int]) -> Text:
    write, moves = notation(job), table(job).automaton.states
    name = cell_name(job, stack[-1], lookahead(job, step))
    if step.rule:
        below = stack[-1 - len(step.rule.right)]
        return _(
            "{cell} reduces the handle by {rule}. That uncovers {below}, and {goto} leads to {state}.",
            cell=name,
            rule=write.rule(step.rule),
            below=state_name(below),
            goto=cell_name(job, below, step.rule.head),
            state=state_name(moves[below].moves[step.rule.head]),
        )
    if step.action == "shift":
        target = moves[stack[-1]].moves[lookahead(job, step)]
        return _(
            "{cell} shifts: {token} goes on the stack, with {state}.",
            cell=name,
            token=write.symbol(lookahead(job, step)),
            state=state_name(target),
        )
    if step.action == "accept":
        return _(
            "Only the axiom is left: the word is accepted. The successive forms, read backwards, are its rightmost "
            "derivation."
        )
    return step_action(job, step, stack[-1])


def lr_player(job: Job) -> Player:
    write, run = notation(job), lr_run(job)
    stages, node_of = _stage(job)

    def frames(held: range) -> Iterator[Frame]:
        for index, (step, stack) in islice(enumerate(_replay(job)), held.start, held.stop):
            handle, done = len(step.rule.right) if step.rule else 0, _symbols(job, stack[-WIDTH - 1 :])
            form = [*done, *job.word.symbols[step.position : step.position + WIDTH + 1]]
            lanes = (
                _stack(job, stack, handle),
                input_lane(job, step.position, True),
                write.window_parts(form, range(len(done) - handle, len(done))),
            )
            lit = [f"step:{index}", state_key(stack[-1]), cell_key(job, stack[-1], lookahead(job, step))]
            lit += [rule_key(step.rule), cell_key(job, stack[-1 - handle], step.rule.head)] if step.rule else []
            yield Frame(
                _sentence(job, step, stack), lanes, _TONES.get(step.action, "plain"), tuple(lit), node_of.get(index, -1)
            )

    companions: list[Block] = [cells.action_table(job)]
    companions += [states.figure(job, with_items=False)] if states.is_drawn_whole(job) else []
    return player(
        job, (_("Stack"), _("Input"), _("Sentential form")), len(run.steps), frames, stages, tuple(companions)
    )
