"""A request and its answer, in a form that can be run again or sent to another process."""

from __future__ import annotations

import io
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple
from wsgiref.types import WSGIApplication, WSGIEnvironment

from werkzeug.wsgi import get_input_stream

OUT_OF_MEMORY = 12  # the exit status of a worker that met a `MemoryError`
CHUNK = 1 << 16  # bytes gathered before they are sent, unless that takes longer than …
PAUSE = 0.1  # … these seconds: a page may be showing its progress


class Request(NamedTuple):
    """A WSGI request, read whole."""

    variables: Mapping[str, str]
    body: bytes

    @classmethod
    def read(cls, environ: WSGIEnvironment, most: int) -> Request:
        """Raises werkzeug's `RequestEntityTooLarge` past `most` bytes."""
        body = get_input_stream(environ, max_content_length=most).read()
        variables = {name: value for name, value in environ.items() if isinstance(value, str)}
        variables.pop("HTTP_TRANSFER_ENCODING", None)
        return cls(variables | {"CONTENT_LENGTH": str(len(body))}, body)

    def environ(self) -> WSGIEnvironment:
        return {
            **self.variables,
            "wsgi.input": io.BytesIO(self.body),
            "wsgi.errors": sys.stderr,
            "wsgi.version": (1, 0),
        }


class ResponseHead(NamedTuple):
    """The status and the headers of a response."""

    status: str
    headers: list[tuple[str, str]]


def run(application: WSGIApplication, request: Request) -> tuple[ResponseHead, Iterator[bytes]]:
    """Run a request. Flask starts its response before it returns, so the head is known before the body is read."""
    heads: list[ResponseHead] = []

    def start(status: str, headers: list[tuple[str, str]], failure: Any = None, /) -> Callable[[bytes], object]:
        heads.append(ResponseHead(status, headers))
        return len

    body = application(request.environ(), start)

    def chunks() -> Iterator[bytes]:
        try:
            yield from body
        finally:
            if close := getattr(body, "close", None):
                close()

    return heads[-1], chunks()


def gathered(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Fewer and larger chunks, since each is a message to another process."""
    held, since = bytearray(), time.monotonic()
    for chunk in chunks:
        held += chunk
        if len(held) >= CHUNK or time.monotonic() - since > PAUSE:
            yield bytes(held)
            held, since = bytearray(), time.monotonic()
    yield bytes(held)
