"""What every step player shares: the step asked for, the steps held, and rows of symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from ... import options
from ...core.grammar import END, Symbol
from ...core.word import Word
from ...document import Block, FigureLimit, Frame, Player, Stage, Styled, Text, _
from ...notation import ELLIPSIS, WIDTH, Notation, elided

STEP = options.integer("step", _("Step"), 1, 1, 10**9, passing=True)
MOST_FRAMES = 1500  # a page holds this many steps, and fetches the others when the player reaches them


def player(
    step: int,
    lanes: tuple[Text, ...],
    total: int,
    frames: Callable[[range], Iterable[Frame]],
    stages: Sequence[Stage] = (),
    companions: tuple[Block, ...] = (),
    held: int = MOST_FRAMES,
) -> Player:
    """Build a step player.

    It opens at `step`, counted from 1. `frames` makes those of a range of steps, and may add to `stages`.
    """
    current = min(step, total) - 1
    first = current - current % held
    made = tuple(frames(range(first, min(first + held, total))))
    # A stage shows its whole tree at once, so the player does without one that is too large to draw.
    drawn = tuple(stages) if all(len(each.figure.nodes) <= FigureLimit.NODES.most for each in stages) else ()
    return Player(lanes, made, first, current, total, drawn, companions)


def stack_lane(write: Notation, stack: Sequence[Symbol], marked: bool = False) -> tuple[Text, ...]:
    width = write.most(WIDTH)
    parts = elided(map(write.symbol, stack[-width:]), before=len(stack) > width)
    if marked and parts:
        parts[-1] = Styled("marked", parts[-1])
    return tuple(parts if write.profile.stack_top == "right" else reversed(parts))


def input_lane(write: Notation, word: Word, position: int, marked: bool = False) -> tuple[Text, ...]:
    """What is left to read, as it was typed."""
    width = write.most(WIDTH)
    rest = word.tokens[position : position + width]
    parts = [write.lexeme(token) for token in rest] + [ELLIPSIS if len(rest) == width else write.symbol(END)]
    if marked:
        parts[0] = Styled("marked", parts[0])
    return tuple(parts)
