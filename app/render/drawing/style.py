"""The look of a tree: colours, typefaces, and the room that a label takes."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...core.floats import float_sum
from ...document import Role, Tone, TreeNode

Palette = Literal["colour", "mono", "dark"]

LONGEST_LABEL = 120  # characters; one endless token would leave nothing else readable


@dataclass(frozen=True)
class TreeStyle:
    """The options of a drawn tree.

    `font_size` is in points. `leaves_aligned` brings the leaves down to one line, where they spell the word."""

    palette: Palette = "colour"
    font_size: float = 20
    leaves_aligned: bool = False


@dataclass(frozen=True)
class Colours:
    nonterminal: str
    terminal: str
    quiet: str
    text: str
    edge: str
    mark: str

    def of(self, role: Role) -> str:
        match role:
            case "nonterminal":
                return self.nonterminal
            case "terminal":
                return self.terminal
            case "epsilon" | "end" | "quiet":
                return self.quiet
            case "marked":
                return self.mark
            case _:
                return self.text


COLOURS: dict[Palette, Colours] = {
    "colour": Colours("#1f4e9c", "#9a3d0c", quiet="#5c6370", text="#1c2129", edge="#7b8391", mark="#b3261e"),
    "dark": Colours("#9cc0ff", "#ffb784", quiet="#aab2c0", text="#e8ebf0", edge="#8a93a3", mark="#ff8a80"),
    "mono": Colours("#000000", "#000000", quiet="#000000", text="#000000", edge="#555555", mark="#000000"),
}


class Tint(NamedTuple):
    """The colours of a text and of its background."""

    ink: str
    ground: str


# Of attributes, by their side. An arrow has the ink of the attribute that it leads to.
TINTS: dict[Palette, dict[str, Tint]] = {
    "colour": {"inherited": Tint("#6a2c91", "#f4ecfa"), "synthesized": Tint("#17643a", "#e6f4ea")},
    "dark": {"inherited": Tint("#dcb8f7", "#35264a"), "synthesized": Tint("#86dba5", "#173222")},
    "mono": {"inherited": Tint("#000000", "#ffffff"), "synthesized": Tint("#000000", "#ededed")},
}
GROUNDS: dict[Tone, str] = {"good": "#e6f4ea", "bad": "#fdeceb", "warning": "#fdf3d9", "info": "#ebf1fb"}
HEADING_GROUND = "#f3f1eb"
HIGHLIGHT = "#ffe9a3"


_ALIKE = {" .,′|": 0.24, "ijlt:;/": 0.28, "I-•": 0.34, "ceszε": 0.43, "${}=+": 0.5, "→⇒…": 1}
_TIMES = {character: width for characters, width in _ALIKE.items() for character in characters}


@dataclass(frozen=True)
class Typeface:
    """A typeface, with an estimate of its widths."""

    monospace: bool = False
    italic: bool = False
    bold: bool = False

    @property
    def families(self) -> str:
        """Fonts of equal widths, of which Windows, macOS and Linux each have one."""
        return "Courier New,Liberation Mono,monospace" if self.monospace else "Times New Roman,Liberation Serif,serif"

    @property
    def pango_name(self) -> str:
        """The font as Pango, which sets the text of PNG and PDF, describes it. It takes a list of families."""
        return self.families + (" italic" if self.italic else "") + (" bold" if self.bold else "")

    @property
    def svg_style(self) -> str:
        """The SVG attributes for its slant and its weight."""
        return (' font-style="italic"' if self.italic else "") + (' font-weight="bold"' if self.bold else "")

    @property
    def svg_attributes(self) -> str:
        """Those, and its family if it is not that of the text around."""
        return (f' font-family="{self.families}"' if self.monospace else "") + self.svg_style

    def width(self, text: str) -> float:
        """In ems, on the generous side. Estimated, so that the layout is the same whatever fonts are installed."""
        return float_sum(self._advance(character) for character in unicodedata.normalize("NFC", text))

    def likely_width(self, text: str) -> float:
        """In ems, as close to Times and Courier as a few classes of characters allow."""
        return float_sum(
            0.6 if self.monospace and each < "\u0400" else _TIMES.get(each) or 0.9 * self._advance(each)
            for each in unicodedata.normalize("NFC", text)
        )

    def _advance(self, character: str) -> float:
        if unicodedata.east_asian_width(character) in "WF":
            return 1.25
        if self.monospace:
            return 0.61 if character < "\u0400" else 1.0
        if character in "fijlrt′.,:;()[] ":
            return 0.36
        if character == "•":
            return 0.54
        if character in "mwMW@%&ÆæŒœ" or character >= "\u0400":
            return 1.0
        return 0.54 if character.islower() or character.isdigit() or character == "_" else 0.74


CAPTION_FACE = Typeface(monospace=True)
_FACES: dict[Role, Typeface] = {
    "nonterminal": Typeface(italic=True),
    "terminal": Typeface(monospace=True, bold=True),
    "code": Typeface(monospace=True),
    "strong": Typeface(bold=True),
}


def face_of(role: Role) -> Typeface:
    return _FACES.get(role, Typeface())


def svg_anchor(pieces: Sequence[tuple[str, Role]], x: float, em: float, anchor: str) -> tuple[float, str]:
    """The `x` and `text-anchor` of a line of SVG text.

    LibreOffice aligns a line by its first `tspan` alone, so one of several pieces is placed by its start.
    """
    if len(pieces) < 2:
        return x, anchor
    width = float_sum(face_of(role).likely_width(text) for text, role in pieces) * em
    return x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor], "start"


def label_of(node: TreeNode) -> str:
    return printable(primed(node.label, node.role))


def primed(label: str, role: Role) -> str:
    """The apostrophes that end a non-terminal are primes."""
    if role == "nonterminal" and (stem := label.rstrip("'")) and not stem.startswith("'"):
        return stem + "′" * (len(label) - len(stem))
    return label


UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """One visible line that XML can hold."""
    if len(text) > LONGEST_LABEL:
        text = text[: LONGEST_LABEL - 1] + "…"
    text = UNPRINTABLE.sub("\ufffd", text)
    return "␣" * len(text) if text.isspace() else text
