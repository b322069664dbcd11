"""Decode the bytes of a file: detect its encoding, and refuse what is not text."""

from __future__ import annotations

import codecs

from ..limits import Limit
from ..problems import InputError, Problem

SIGNATURES = (
    (b"%PDF-", "pdf"),
    (b"\xd0\xcf\x11\xe0", "word"),
    (b"{\\rtf", "word"),
    (b"\x89PNG", "image"),
    (b"\xff\xd8\xff", "image"),
    (b"GIF87a", "image"),
    (b"GIF89a", "image"),
    (b"II*\x00", "image"),
    (b"MM\x00*", "image"),
    (b"\x1f\x8b", "archive"),
    (b"7z\xbc\xaf", "archive"),
    (b"Rar!\x1a", "archive"),
)
# UTF-32 comes first: its little-endian mark starts like that of UTF-16.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode(data: bytes) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, its lines ended by line feeds."""
    if kind := _other_kind(data):
        raise InputError(Problem(f"file-{kind}"))
    Limit.TEXT.check(len(data) // 4)
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\x00" not in text:
            # Old DOS editors close a file with Ctrl-Z.
            return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    raise InputError(Problem("file-binary"))


def _other_kind(data: bytes) -> str | None:
    if data.startswith(b"PK\x03\x04"):
        return "word" if b"word/" in data or b"opendocument.text" in data else "archive"
    if data[8:12] == b"WEBP" or data[4:8] == b"ftyp" or (data[:2] == b"BM" and data[6:10] == bytes(4)):
        return "image"
    return next((kind for signature, kind in SIGNATURES if data.startswith(signature)), None)


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return (encoding,)
    if b"\x00" in data:  # UTF-16 with no mark: ASCII characters leave every other byte empty
        even, odd = data[::2].count(0), data[1::2].count(0)
        return ("utf-16-be" if even > odd else "utf-16-le",) if max(even, odd) * 8 > len(data) else ()
    return ("utf-8", "cp1252")
