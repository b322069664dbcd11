"""Answers in gzip, for the clients that accept it. It is a step of the application, so a worker compresses its own."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Iterator

from flask import Response, request
from werkzeug.wsgi import ClosingIterator

LEVEL = 6  # a page of 1 MB takes 7 ms
SMALLEST = 500  # bytes; a shorter answer fits in one packet as it is
_GZIP = 16 + zlib.MAX_WBITS
_TEXT_ENDINGS = ("json", "xml", "toml", "x-tex")  # of the media types that are text without saying `text/`


def compress(response: Response) -> Response:
    media_type = response.mimetype or ""
    if not (media_type.startswith("text/") or media_type.endswith(_TEXT_ENDINGS)) or response.content_encoding:
        return response
    response.vary.add("Accept-Encoding")
    if not request.accept_encodings["gzip"] or response.status_code == 206:  # a range counts the bytes of the file
        return response
    if tag := response.get_etag()[0]:  # a strong tag promises the very same bytes
        response.set_etag(tag, weak=True)
    size = response.content_length
    if response.status_code == 304 or (size is not None and size < SMALLEST):
        return response
    response.direct_passthrough = False  # a static file is read, not handed to the server
    if size is None:
        is_watched = "Content-Disposition" not in response.headers
        parts = _streamed(response.iter_encoded(), is_watched)
        response.response = ClosingIterator(parts, getattr(response.response, "close", None))
    else:
        response.set_data(zlib.compress(response.get_data(), LEVEL, _GZIP))
    response.content_encoding = "gzip"
    response.headers.remove("Accept-Ranges")
    return response


def _streamed(chunks: Iterable[bytes], is_watched: bool) -> Iterator[bytes]:
    """One part for each chunk, if only an empty one: it tells whoever waits that the work goes on.

    A page may be showing its progress, so none of it is held back. A download is smaller without that care.
    """
    compressor = zlib.compressobj(LEVEL, wbits=_GZIP)
    for chunk in chunks:
        yield compressor.compress(chunk) + (compressor.flush(zlib.Z_SYNC_FLUSH) if is_watched else b"")
    yield compressor.flush()
