"""Formulas as MathML."""

from __future__ import annotations

from html import escape

from ..document import Math


def mathml(math: Math) -> str:
    return f"<math><mtext>{escape(math.plain)}</mtext></math>"
