"""A link as a QR code, for a lecture hall."""

from __future__ import annotations

from typing import NamedTuple

import segno
from markupsafe import Markup

DENSE_FROM = 20  # the version of a code with 97 modules a side


class QRCode(NamedTuple):
    svg: Markup
    svg_file: str  # these two are `data:` addresses
    png_file: str
    is_dense: bool


def qr_code(link: str) -> QRCode | None:
    """Nothing if the link is too long for any code."""
    try:
        # A link is scrambled already, so one mask is as good as another, and comparing all eight is slow.
        code = segno.make_qr(link, error="L", mask=2)
    except segno.DataOverflowError:
        return None
    return QRCode(
        Markup(code.svg_inline(omitsize=True, light="#fff", svgclass=None, lineclass=None)),
        code.svg_data_uri(scale=8, light="#fff", xmldecl=True),
        code.png_data_uri(scale=8, compresslevel=3),
        int(code.version) >= DENSE_FROM,
    )
