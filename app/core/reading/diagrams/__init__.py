"""Read an automaton from a drawing or from another program's file: TikZ, DOT, Mermaid, JFLAP 7 and 8.

Each reader fills a `DiagramSketch`, which gives the `Diagram`. The caller interprets its labels.
"""

from __future__ import annotations

import re

from ...problems import InputError
from ..source import SourceText
from .model import Diagram, DiagramEdge, DiagramFormat, DiagramState, Position

__all__ = ["Diagram", "DiagramEdge", "DiagramFormat", "DiagramState", "Position", "is_diagram", "read_diagram"]

_XML = re.compile(r"[\s\ufeff]*+(?:<\?xml|<!DOCTYPE|<!--|<structure\b[^<>]*+>\s*+[<&])")


def is_diagram(text: str) -> bool:
    """Whether the text is in one of these formats, whatever it holds."""
    return _XML.match(text) is not None


def read_diagram(text: str, commas_part: bool = False) -> Diagram | None:
    """None if the text is in none of these formats. Raises `InputError` if it is, and holds no finite automaton.

    `commas_part` overrules JFLAP, to which the label `a,b` is a word of three letters.
    """
    if not is_diagram(text):
        return None
    from ..xml_tree import parse_xml
    from .jflap7 import read_jflap7
    from .jflap8 import read_jflap8
    from .sketch import FIELD, DiagramSketch

    try:
        root = parse_xml(text)
    except InputError as error:
        raise error.about(FIELD) from None
    if "type" in root.attributes:
        return read_jflap8(DiagramSketch(SourceText(text), "JFLAP 8"), root, commas_part)
    return read_jflap7(DiagramSketch(SourceText(text), "JFLAP 7"), root, commas_part)
