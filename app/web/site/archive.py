"""Many files as one download, which `static/js/site/shell/archive.js` opens.

It is gzip, which browsers inflate by themselves, around a line of JSON with the size of each path, then the contents.
A host that compresses nothing, or refuses unknown media types, thus changes nothing.
"""

from __future__ import annotations

import gzip
import io
import json

from .files import Files


def joined(files: Files) -> bytes:
    paths = sorted(files)
    index = json.dumps([(path, len(files[path])) for path in paths], separators=(",", ":"))
    return b"".join([index.encode(), b"\n", *(files[path] for path in paths)])


def pack(files: Files) -> bytes:
    return gzip.compress(joined(files), mtime=0)


def unpack(archive: bytes) -> dict[str, bytes]:
    stream = io.BytesIO(gzip.decompress(archive))
    return {path: stream.read(size) for path, size in json.loads(stream.readline())}
