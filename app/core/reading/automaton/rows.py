"""The states of a table, and which of them are initial or final."""

from __future__ import annotations

import re

from ..source import Span
from .cleaning import bold_spans
from .columns import TypedTable
from .marks import MarkedName, StateMark, marked_states, read_marks
from .names import is_group, state_name
from .sketch import AutomatonSketch, TypedName, check_size
from .vocabulary import GROUP, QUOTED

GLUED = re.compile(r"(?P<before>E/?S|[ES])(?P<name>[0-9]\w*+|[a-z]\w*+)|(?P<number>[0-9]++)(?P<after>E/?S|[ES])")


def add_rows(sketch: AutomatonSketch, table: TypedTable) -> None:
    """The states of a table with their marks, and its letters."""
    check_size(len(table.heads))
    heads = _with_bold(sketch, _with_letter_marks(sketch, table))
    seen: set[str] = set()
    for head in heads:
        if (name := state_name(head.name)) in seen:
            raise sketch.refusal("two-rows", head.name.span)
        seen.add(name)
        sketch.rows.append(head.name if is_group(head.name) else TypedName(name, head.name.span, True))
        if head.alias:
            sketch.aliases[state_name(head.alias)] = name
            sketch.give("state", [head.alias.span])
    named = [head._replace(name=row) for head, row in zip(heads, sketch.rows, strict=True)]
    sketch.marked = marked_states(sketch, named)
    sketch.columns += (item for label in table.labels for item in label)


def _with_letter_marks(sketch: AutomatonSketch, table: TypedTable) -> list[MarkedName]:
    """E1 is the initial state 1, if cells say 1 and never E1."""
    heads = table.heads
    matches = [None if head.name.quoted else GLUED.fullmatch(head.name.text) for head in heads]
    glued = [match for match in matches if match]
    if not glued:
        if mark := next((mark for head in heads for mark in head.marks if mark.is_letter), None):
            sketch.note("entry-and-exit", mark.span, sketch.text(mark.span).strip())
        return heads
    name = rf"{QUOTED}|{GROUP}|\w++" if any(is_group(head.name) for head in heads) else rf"{QUOTED}|\w++"
    cited = {word for row in table.cells for cell in row for word in re.findall(name, sketch.text(cell))}
    bare = {match["name"] or match["number"] for match in glued}
    if not bare.isdisjoint(table.names) or len(bare) < len(glued):
        return heads
    are_marks = cited.isdisjoint(match[0] for match in glued) and not cited.isdisjoint(bare)
    is_open = cited.isdisjoint(bare) and cited.isdisjoint(match[0] for match in glued)
    is_uniform = len(glued) == len(heads) > 1 and len({match["before"] for match in glued}) == 1
    first = next(head.name.span for head, match in zip(heads, matches, strict=True) if match)
    at = first if are_marks or is_open else None
    guess = "marks" if are_marks or (is_open and not table.has_marks and "initial" not in sketch.listed) else "names"
    if sketch.decide("letter_marks", guess, ("marks", "names"), at, is_open or is_uniform) == "names":
        return heads
    return [_unglued(sketch, head, match) if match else head for head, match in zip(heads, matches, strict=True)]


def _unglued(sketch: AutomatonSketch, head: MarkedName, match: re.Match[str]) -> MarkedName:
    name, mark = (
        Span(*(head.name.span.start + offset for offset in match.span(group)))
        for group in (("name", "before") if match["before"] else ("number", "after"))
    )
    marks = read_marks(sketch.source.text, mark) or ()
    return MarkedName(TypedName(sketch.text(name), name), (*head.marks, *marks), head.alias)


def _with_bold(sketch: AutomatonSketch, heads: list[MarkedName]) -> list[MarkedName]:
    """Bold marks the final states, unless it is the style of the whole column or another mark does."""
    typed = sketch.source.root.text
    is_bold = bytearray(len(typed) + 1)
    for start, end in bold_spans(typed):
        is_bold[start:end] = b"\1" * (end - start)
    bold = [head for head in heads if is_bold[sketch.source.typed(*head.name.span).start]] if any(is_bold) else []
    if not bold:
        return heads
    has_final = "final" in sketch.listed or any(mark.kind in ("final", "left") for head in heads for mark in head.marks)
    is_style = len(bold) == len(heads)
    guess = "plain" if is_style or has_final else "final"
    at = None if is_style and has_final else bold[0].name.span
    if sketch.decide("bold", guess, ("final", "plain"), at, guess == "plain") == "plain":
        return heads
    starts = {head.name.span for head in bold}
    marked = (head._replace(marks=(*head.marks, StateMark("final", head.name.span))) for head in heads)
    return [new if head.name.span in starts else head for head, new in zip(heads, marked, strict=True)]
