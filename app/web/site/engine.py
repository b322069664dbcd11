"""The application inside the browser's worker, which `static/js/site/worker.js` calls."""

from __future__ import annotations

import gc
import json
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from jinja2 import FileSystemBytecodeCache

from ..factory import Application, build_app
from ..load.collector import YOUNG_OBJECTS
from ..load.dispatcher import REFUSAL
from ..load.exchange import Request, gathered, run

HOME = Path(__file__).resolve().parents[3]
ROOT = "#"  # where the application is mounted: every address is in the fragment of the site's one page
SETTINGS = {"WORKERS": 0, "IS_SITE": True}


def application(config: Mapping[str, object]) -> Application:
    app = build_app({**config, **SETTINGS})
    (compiled := HOME / "compiled-templates").mkdir(exist_ok=True)
    app.jinja_env.bytecode_cache = FileSystemBytecodeCache(str(compiled))
    return app


def start(config: str) -> Callable[[str, Any], Iterator[str | bytes]]:
    """Gives the function that answers. All that is not a body crosses to JavaScript as JSON."""
    app = application(json.loads(config))
    gc.freeze()  # the modules are here to stay
    gc.set_threshold(YOUNG_OBJECTS)

    def answer(asked: str, body: Any) -> Iterator[str | bytes]:
        """`body` is a JavaScript buffer. Gives the status and the headers, then the chunks."""
        head, chunks = run(app, request_of(body=body.to_bytes(), **json.loads(asked)))
        yield json.dumps({"status": int(head.status[:3]), "headers": head.headers})
        yield from gathered(chunks)

    return answer


def request_of(method: str, address: str, headers: Mapping[str, str], body: bytes = b"", refusal: str = "") -> Request:
    """With a `refusal`, the request has ended the last worker, and the application is only to say why."""
    path, _, query = address.partition("#")[0].partition("?")
    variables = {f"HTTP_{name.upper().replace('-', '_')}": value for name, value in headers.items()} | {
        "REQUEST_METHOD": method,
        "SCRIPT_NAME": ROOT,
        "PATH_INFO": unquote(path, "latin-1"),
        "QUERY_STRING": query.encode().decode("latin-1"),
        "CONTENT_TYPE": headers.get("content-type", ""),
        "CONTENT_LENGTH": str(len(body)),
        "SERVER_NAME": "localhost",
        "SERVER_PORT": "80",
        "wsgi.url_scheme": "http",
        REFUSAL: refusal,
    }
    return Request(variables, body)
