"""The least helpful of static hosts, on a loopback port."""

import threading
from contextlib import contextmanager
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import PurePath

from app.web.site.bundle import engine_bundle

from .needs import need

MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".svg": "image/svg+xml", ".js": "text/javascript"}
READY = "html[data-site=ready]"


class PlainHandler(SimpleHTTPRequestHandler):
    """No header of its own, no compression, and four media types."""

    def guess_type(self, path):
        return MEDIA_TYPES.get(PurePath(path).suffix, "application/octet-stream")

    def log_message(self, *_arguments):
        self.server.asked.append(self.path)


class PlainHost(ThreadingHTTPServer):
    """It has its `address`, with no final slash, and notes the paths that it was `asked`."""

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(PlainHandler, directory=folder))
        self.address, self.asked = f"http://127.0.0.1:{self.server_port}", []

    def handle_error(self, request, client_address):
        """A browser may leave in mid-download."""


@contextmanager
def hosted(folder):
    with PlainHost(folder) as host:
        threading.Thread(target=host.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()


@cache
def bundle():
    """The engine of this checkout. It is compiled when the sources have changed, and else comes from the cache."""
    need("npm")
    need("node")
    return engine_bundle()
