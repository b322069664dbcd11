"""Text travels in gzip when the client accepts it, and static files have the same types on every system."""

import gzip
import mimetypes
import zlib

import pytest
from flask import Response

from app import create_app, resources

from ..support.grammars import EXPRESSIONS

GZIP = {"Accept-Encoding": "gzip, deflate, br"}
FIELDS = {"grammar": EXPRESSIONS, "word": "1" + "+1" * 20}


@pytest.mark.parametrize(
    "path",
    [
        "/",
        "/nowhere",
        "/api/v1/openapi.json",
        "/tree.svg",
        "/tree.tex",
        "/export/trace/trace.csv",
        "/export/trace.md",
        "/static/js/live.js",
        "/static/css/base.css",
    ],
)
def test_text_is_compressed_and_reads_back_the_same(client, path):
    plain, packed = (client.get(path, query_string=FIELDS, headers=headers, buffered=True) for headers in ({}, GZIP))
    assert (plain.content_encoding, packed.content_encoding) == (None, "gzip")
    assert gzip.decompress(packed.data) == plain.data and len(packed.data) < len(plain.data)
    assert packed.content_length in (None, len(packed.data))
    assert "Accept-Encoding" in plain.vary and "Accept-Encoding" in packed.vary


@pytest.mark.parametrize(
    ("accepted", "encoding"), [("br", None), ("gzip;q=0", None), ("*, gzip;q=0", None), ("*", "gzip"), ("GZIP", "gzip")]
)
def test_the_client_decides(client, accepted, encoding):
    assert client.get("/help", headers={"Accept-Encoding": accepted}).content_encoding == encoding


@pytest.mark.parametrize("path", ["/tree.png", "/healthz"])
def test_what_would_not_shrink_is_left(client, path):
    answer = client.get(path, query_string=FIELDS, headers=GZIP)
    assert (answer.status_code, answer.content_encoding) == (200, None)


def test_a_static_file_is_still_revalidated_and_cut_in_ranges(client):
    def get(**headers):
        return client.get("/static/css/base.css", headers=GZIP | headers, buffered=True)

    tag = get().headers["ETag"]
    again = get(**{"If-None-Match": tag})
    assert tag.startswith("W/") and (again.status_code, again.data, again.headers["ETag"]) == (304, b"", tag)
    assert get(Range="bytes=0-999").data == (resources.STATIC / "css" / "base.css").read_bytes()[:1000]


@pytest.mark.parametrize("headers", [{}, {"Content-Disposition": "attachment"}], ids=["page", "download"])
def test_a_stream_stays_one_and_a_page_is_never_held_back(headers):
    app, made = create_app({"WORKERS": 0}), []

    def lines():
        try:
            while True:
                made.append(f"<p>{len(made)}</p>")
                yield made[-1]
        finally:
            made.append("closed")

    app.add_url_rule("/endless", "endless", lambda: Response(lines(), headers=headers))
    answer, inflater, received = app.test_client().get("/endless", headers=GZIP), zlib.decompressobj(31), b""
    while len(received) < 100:
        received += inflater.decompress(next(answer.response))
        assert headers or received.decode() == "".join(made)
    answer.close()
    assert "".join(made).startswith(received.decode()) and made[-1] == "closed"


def test_static_types_do_not_depend_on_the_system(client, monkeypatch):
    files = [path.relative_to(resources.STATIC) for path in resources.STATIC.rglob("*.*")]
    standard = mimetypes.MimeTypes().types_map[True] | {".js": "text/javascript"}  # Python's own table
    monkeypatch.setattr(mimetypes, "guess_type", lambda *arguments: ("text/plain", None))
    served = {file: client.get(f"/static/{file.as_posix()}", buffered=True).mimetype for file in files}
    assert len(files) > 20 and served == {file: standard[file.suffix] for file in files}
