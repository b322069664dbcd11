"""Where TikZ puts a node. A point is a complex number of centimetres, y upwards; None where it cannot be worked out.

A place changes no word of the language, so nothing here is ever refused.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from ...floats import float_sum, unit_vector
from .model import PIXELS_PER_CM, Position
from .tex import split, unbraced
from .tikz_options import TikzOption, last

_STATE_WIDTH = 0.9
_UNITS = {"cm": 1, "mm": 0.1, "pt": 0.03515, "bp": 0.03528, "in": 2.54, "em": 0.36, "ex": 0.16}
_NUMBER = r"[-+]? ?(?:[0-9]{1,9}+\.?[0-9]{0,20}+|\.[0-9]{1,20}+)"
_TERM = re.compile(rf" ?(?P<operator>[*/]?) ?(?P<number>{_NUMBER}) ?(?P<unit>{'|'.join(_UNITS)})? ?")
_DIRECTIONS = {"right": 1, "left": -1, "above": 1j, "below": -1j}
_RELATIVE = re.compile(r"((?:above|below|left|right)(?: left| right)?)( of)?")
_CALCULATION = re.compile(rf" ?(?:(?P<sign>[-+]?)|! ?(?P<share>{_NUMBER}) ?!) ?\((?P<point>[^()]++)\) ?")
_LONGEST = 200  # characters of a coordinate

NamedPoints = Mapping[str, complex | None]


def in_pixels(point: complex | None) -> Position | None:
    return None if point is None else (point.real * PIXELS_PER_CM, -point.imag * PIXELS_PER_CM)


def length(text: str, unit: float = 1) -> float | None:
    """A sum of products, such as `2*3+1` or `15mm`. Without a unit, it counts in `unit`."""
    text, at, terms = unbraced(text.strip()), 0, list[float]()
    while len(text) <= _LONGEST and (term := _TERM.match(text, at)):
        value, at = float(term["number"].replace(" ", "")) * _UNITS.get(term["unit"], 1), term.end()
        if term["operator"] and (not terms or (term["operator"] == "/" and not value)):
            return None
        terms.append(terms.pop() * (value if term["operator"] == "*" else 1 / value) if term["operator"] else value)
    return float_sum(terms) * (1 if re.search("[a-z]", text) else unit) if terms and at == len(text) else None


def node_named(text: str, names: Mapping[str, object]) -> str | None:
    """The node that a coordinate such as `q0`, `q0.north` or `[yshift=1mm]q0.30` lies on."""
    text = " ".join(text.rpartition("]")[2].split())
    return next((name for name in (text, text.rpartition(".")[0].strip()) if name in names), None)


def point(text: str, named: NamedPoints, scope: list[TikzOption], is_relative: bool = False) -> complex | None:
    """The point that a coordinate stands for, without its parentheses."""
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        return None
    if (name := node_named(text, named)) is not None:
        return named[name]
    if text.startswith("$"):
        return _calculated(text.strip("$"), named, scope)
    for crossing in ("|-", "-|"):
        if text.count(crossing) == 1:
            ends = [named.get(node_named(each, named) or "") for each in text.split(crossing)]
            across, up = ends if crossing == "|-" else ends[::-1]
            return None if across is None or up is None else complex(across.real, up.imag)
    found = _literal(text, scope)
    return None if found is None else found + (0 if is_relative else shift(scope))


def _literal(text: str, scope: list[TikzOption]) -> complex | None:
    polar, parts = ":" in text, text.split(":") if ":" in text else split(text)
    if len(parts) != 2:
        return None
    units = [length(last(scope, axis) or "1") or 1 for axis in "xy"]
    first, second = length(parts[0], 1 if polar else units[0]), length(parts[1], units[1])
    if first is None or second is None:
        return None
    found = second * unit_vector(first % 360) if polar and abs(first) < 1e9 else complex(first, second)
    # `scale` is left out: it is there to fit a page, and states keep their size here.
    return complex(*(part * (length(last(scope, f"{axis}scale") or "1") or 1) for axis, part in _axes(found)))


def _axes(found: complex) -> tuple[tuple[str, float], ...]:
    return ("x", found.real), ("y", found.imag)


def _calculated(text: str, named: NamedPoints, scope: list[TikzOption]) -> complex | None:
    total, at = 0j, 0
    while term := _CALCULATION.match(text, at):
        if "$" in term["point"] or (found := point(term["point"], named, scope, is_relative=at > 0)) is None:
            return None
        share = float(term["share"].replace(" ", "")) if term["share"] else None
        total += (found - total) * share if share is not None else -found if term["sign"] == "-" else found
        at = term.end()
    return total if at == len(text) else None


def shift(options: list[TikzOption]) -> complex:
    total = 0j
    for key, value in options:
        if key in ("xshift", "yshift"):
            total += (length(value or "", _UNITS["pt"]) or 0) * (1 if key == "xshift" else 1j)
        elif key == "shift":
            total += _literal((value or "").strip("() "), []) or 0
    return total


def placed(at: complex | None, own: list[TikzOption], named: NamedPoints, scope: list[TikzOption]) -> complex | None:
    """The centre of a node, from the point that its path has reached and from its options."""
    usual, grid = (last([*scope, *own], key) for key in ("node distance", "on grid"))
    for key, value in dict(own).items():
        if key == "at":
            at = point((value or "").strip().removeprefix("(").removesuffix(")"), named, scope)
        elif key == "on chain":
            return None
        elif (relative := _RELATIVE.fullmatch(key)) and value and (relative[2] or re.search(r"(?<![a-z])of\b", value)):
            direction = complex(float_sum(_DIRECTIONS[word] for word in relative[1].split()))
            distance, _of, other = ("", "", value) if relative[2] else value.partition("of")
            steps = [length(each) for each in (distance.strip() or usual or "1").split("and")]
            origin, up, across = named.get(node_named(other, named) or ""), steps[0], steps[-1]
            if origin is None or up is None or across is None:
                return None
            if relative[2]:  # the older syntax goes from centre to centre
                at = origin + direction / abs(direction) * across
            else:
                gap = 0 if grid in ("", "true") else _STATE_WIDTH / abs(direction)
                at = origin + complex(direction.real * (across + gap), direction.imag * (up + gap))
    return None if at is None else at + shift(own)
