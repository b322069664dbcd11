"""Formulas as MathML Core, which browsers draw with no script.

latex2mathml gives the structure. It writes for the whole of MathML, of which Chromium ignores the alphabets, the
columns and the rules; and it neither escapes words nor knows a relation from a letter. So it is given a stand-in for
each sign, and its tree is mended. What needs a style has a class, since pages allow no inline one.
"""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Iterator
from xml.etree.ElementTree import Element, tostring

from ..core.cache import MB, cache_within
from ..document import Math, MathWords
from . import math_symbols as symbols
from .spans import visible

_FIRST_STAND_IN = 0xF0000  # a plane for private use
_LONGEST_UNBROKEN = 30  # characters; browsers never break a formula, so a longer one is several
_TYPED = {"-": "−", "*": "∗"}
_AROUND_AN_OPERATOR = (0.222, 0.222)
_BEFORE_A_PREFIX = (*symbols.RELATIONS, *"{=<>:([,;", r"\{", "\\\\")  # an operator has no left operand after these
_GAPS = {  # on the left and on the right of a sign, in ems, as TeX has them
    **dict.fromkeys((*symbols.RELATIONS, *"=<>:"), (0.278, 0.278)),
    **dict.fromkeys((*symbols.OPERATORS, *"+-*"), _AROUND_AN_OPERATOR),
    **dict.fromkeys((*symbols.BRACKETS, *"()[]"), (0, 0)),
    **dict.fromkeys(",;", (0, 0.167)),
}
_DECORATIONS = {r"\overline": "overlined", r"\underline": "underlined", r"\boxed": "boxed"}
_ACCENTS = {"^": "ˆ", "~": "˜"}
_ALPHABETS = {  # by `mathvariant`: the word in the names of its characters
    "bold": "BOLD",
    "italic": "ITALIC",
    "bold-italic": "BOLD ITALIC",
    "script": "SCRIPT",
    "double-struck": "DOUBLE-STRUCK",
    "fraktur": "FRAKTUR",
    "sans-serif": "SANS-SERIF",
    "monospace": "MONOSPACE",
}
_PUNCTUATED = re.compile(r"(?:\(|\b\w{1,6}(?:&#x27;|’))?<math>(?:(?!</math>).)*</math>(?:\s?[,.;:)!?»]|-\w{1,8})*")
_SCRIPTED = ("msub", "msup", "msubsup", "munder", "mover", "munderover")


@cache_within(4 * MB)
def mathml(math: Math) -> str:
    from latex2mathml.converter import convert_to_element

    leaves: list[Element] = []
    row = convert_to_element(" ".join(_source(iter(math.tokens), leaves)))[0]
    _mend(row, leaves, is_script=False)
    pieces = [Element("math", {"displaystyle": "true"} if math.is_display else {})]
    for child in row:
        pieces[-1].append(child)
        if len(math.plain) > _LONGEST_UNBROKEN and _rspace(child):
            pieces.append(Element("math", pieces[0].attrib))
    written = "<wbr>".join(tostring(piece, "unicode", short_empty_elements=False) for piece in pieces if len(piece))
    return f'<span class="displayed">{written}</span>' if math.is_display else written


def with_punctuation(written: str) -> str:
    """HTML in which no line breaks between a formula and the sign beside it: a browser takes it for an image."""
    return _PUNCTUATED.sub(r'<span class="unbroken">\g<0></span>', written) if "<math>" in written else written


def _rspace(element: Element) -> bool:
    return element.tag == "mo" and element.get("rspace", "0em") != "0em"


def _element(tag: str, text: str = "", style: str = "", **attributes: str) -> Element:
    element = Element(tag, {"class": style, **attributes} if style else attributes)
    element.text = text
    return element


def _source(tokens: Iterator[str | MathWords], leaves: list[Element]) -> Iterator[str]:
    """TeX for latex2mathml. The elements that its stand-ins are for go to `leaves`."""

    def stand_in(leaf: Element) -> str:
        leaves.append(leaf)
        return chr(_FIRST_STAND_IN + len(leaves) - 1)

    token: str | MathWords = "{"
    for following in tokens:
        previous, token = token, following
        if isinstance(token, MathWords):
            yield stand_in(_element("mtext", visible(token.text).replace(" ", "\N{NO-BREAK SPACE}"), token.font))
        elif token in (r"\left", r"\middle", r"\right", *symbols.SIZES):
            fence = stand_in(_fence(str(next(tokens)), symbols.SIZES.get(token)))
            yield {r"\left": f"{{ {fence}", r"\right": f"{fence} }}"}.get(token, fence)
        elif token.startswith(r"\begin{"):
            name, _, given = token.removeprefix(r"\begin{").removesuffix("}").partition("}{")
            columns, opening, _closing = symbols.ENVIRONMENTS[name]
            layout = stand_in(_element("layout", given or columns, name))
            yield rf"{{ {stand_in(_fence(opening))} \begin{{matrix}} {layout}"
        elif token.startswith(r"\end{"):  # an empty cell would make it drop the last row
            yield rf"{{ }} \end{{matrix}} {stand_in(_fence(symbols.ENVIRONMENTS[token[5:-1]][2]))} }}"
        elif token == r"\limits":
            leaves[-1].set("movablelimits", "false")
        elif token in _DECORATIONS:
            yield f"\\overset {{ {stand_in(_element('decoration', _DECORATIONS[token]))} }}"
        elif token in (r"\sqrt[", r"\xrightarrow[", r"\xleftarrow[", "}]"):
            yield "} ]" if token == "}]" else f"{token[:-1]} ["
        elif (leaf := _leaf(token)) is None:
            yield token
        else:
            if _GAPS.get(token) == _AROUND_AN_OPERATOR and previous in _BEFORE_A_PREFIX:
                leaf.attrib.update(lspace="0em", rspace="0em")
            yield stand_in(leaf)


def _fence(token: str, ems: float | None = None) -> Element:
    if token == ".":
        return _element("mspace")
    size = {"minsize": f"{ems}em", "maxsize": f"{ems}em"} if ems else {}
    sign = symbols.SYMBOLS.get(token, token)
    return _element("mo", sign, stretchy="true", symmetric="true", lspace="0em", rspace="0em", **size)


def _leaf(token: str) -> Element | None:
    """Nothing for a Latin letter, a digit, or what builds a structure."""
    bare = token.removeprefix(r"\not ")
    sign = symbols.SYMBOLS.get(bare) or _TYPED.get(bare, bare)
    if bare != token:
        sign = unicodedata.normalize("NFC", sign + "\N{COMBINING LONG SOLIDUS OVERLAY}")
    if bare in _GAPS:
        left, right = _GAPS[bare]
        return _element("mo", sign, stretchy="false", lspace=f"{left}em", rspace=f"{right}em")
    if token in (*symbols.LARGE, *symbols.FUNCTIONS, r"\bmod"):
        name = sign if token in symbols.LARGE else "mod" if token == r"\bmod" else token[1:]
        return _element("mo", name, lspace="0.167em", rspace="0.167em", movablelimits="true")
    if token in symbols.SPACES:
        return _element("mspace", width=f"{symbols.SPACES[token]}em")
    if token in symbols.LETTERS:
        return _element("mi", sign)
    if token in symbols.ORDINARY or token in tuple("|/.!?@") or token.startswith("'"):
        return _element("mi", sign.replace("''", "″").replace("'", "′"), mathvariant="normal")
    return _element("rule") if token == r"\hline" else None


def _mend(element: Element, leaves: list[Element], is_script: bool) -> None:
    for at, child in enumerate(element):
        is_inner = is_script or (element.tag in _SCRIPTED and at > 0)
        text = child.text = html.unescape(child.text or "")
        variant = child.attrib.pop("mathvariant", "")
        if len(text) == 1 and ord(text) >= _FIRST_STAND_IN:
            child = element[at] = leaves[ord(text) - _FIRST_STAND_IN]
            if is_inner and child.tag == "mo":
                child.attrib.update(lspace="0em", rspace="0em")
        else:
            _mend(child, leaves, is_inner)
        if variant and child.tag in ("mi", "mn"):
            child.text = "".join(_lettered(each, variant) for each in child.text or "")
            child.set("mathvariant", "normal")
    if element.tag == "mtable":
        _lay_out(element)
    elif element.tag == "mpadded":  # the label of an arrow
        element.attrib = {"class": "label"}
        element.tag = "mrow"
    elif element.tag in _SCRIPTED:
        _mend_scripts(element)


def _mend_scripts(element: Element) -> None:
    base, last = element[0], element[-1]
    if (decoration := last.find("decoration")) is not None:
        element.tag, element.attrib = "mrow", {"class": decoration.text or ""}
        element.remove(last)
    elif element.tag == "mover" and last.tag == "mo" and last.text != "⏞":
        element.set("accent", "true")
        last.text = _ACCENTS.get(last.text or "", last.text)
    elif element.tag.startswith("msu") and _takes_limits(base):
        element.tag = {"msub": "munder", "msup": "mover", "msubsup": "munderover"}[element.tag]
    elif base.tag == "mstyle" and len(base) == 1:  # an arrow stretches only if it is the base itself
        element[0] = base[0]
        base[0].attrib.update(lspace="0.278em", rspace="0.278em")
    elif element.tag == "msub" and base.text in ("|", ")"):  # or the index would hang below the whole sign
        element[0] = _element("mpadded", depth="0em")
        element[0].append(base)
    elif element.tag == "msup" and base.text in tuple("bdhkl"):  # or those of `a^n b^n` would not be level
        element[0] = _element("mpadded", height="0.45em")
        element[0].append(base)


def _takes_limits(base: Element) -> bool:
    if base.get("movablelimits") != "true":
        return "movablelimits" in base.attrib
    return f"\\{base.text}" in symbols.LIMITS or (base.text in symbols.LARGE.values() and base.text != "∫")


def _lettered(character: str, variant: str) -> str:
    """The character in a mathematical alphabet. A few were in Unicode before the others, under shorter names."""
    alphabet = _ALPHABETS.get(variant, "")
    name = unicodedata.name(character, "").removeprefix("LATIN ").removeprefix("GREEK ").replace("LETTER ", "")
    older = "PLANCK CONSTANT" if (character, variant) == ("h", "italic") else f"{alphabet} {name}"
    for candidate in (f"MATHEMATICAL {alphabet} {name}", older.replace("FRAKTUR", "BLACK-LETTER")):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    return character


def _lay_out(table: Element) -> None:
    """Give each cell its alignment and its rules, as classes."""
    layout = table[0][0][0]
    table[0][0].remove(layout)
    table.attrib = {"class": layout.get("class", "")}
    columns: list[list[str]] = []
    spec = layout.text or ""
    for at, letter in enumerate(spec):
        if letter != "|":
            sides = (("ruled-left", spec[at - 1 : at]), ("ruled-right", spec[at + 1 : at + 2]))
            columns.append([letter, *(side for side, beside in sides if beside == "|")])
    rows = list(table)
    ruled = [row[0].find("rule") is not None for row in rows]
    for row in rows:
        row[0][:] = [child for child in row[0] if child.tag != "rule"]
    is_closed = len(rows) > 1 and ruled[-1] and len(rows[-1]) == 1 and not "".join(rows[-1].itertext())
    if is_closed:
        table.remove(rows.pop())
    width = max(map(len, rows))
    for row, is_ruled in zip(rows, ruled, strict=False):
        row.extend([Element("mtd") for _missing in range(width - len(row))])
        lines = [*(["ruled-above"] if is_ruled else []), *(["ruled-below"] if is_closed and row is rows[-1] else [])]
        for cell, classes in zip(row, columns, strict=False):
            cell.attrib = {"class": " ".join([*classes, *lines])}
