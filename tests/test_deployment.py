"""The nginx file that we ship, before two real copies under a prefix, one of which stops."""

import gzip
import html
import os
import re
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import Request

import pytest

from .support.grammars import EXPRESSIONS
from .support.needs import need
from .support.pages import links, visible
from .support.servers import SYNTAGME, fetch, free_port, served

ROOT = Path(__file__).resolve().parents[1]


def start_nginx(stack, ports):
    folder, port = Path(stack.enter_context(tempfile.TemporaryDirectory())), free_port()
    site = (ROOT / "deploy" / "nginx.conf").read_text(encoding="utf-8")
    for old, new in {
        ":8001": f":{ports[0]}",
        ":8002": f":{ports[1]}",
        "listen 80": f"listen 127.0.0.1:{port}",
        "/var/log/nginx": str(folder),
    }.items():
        assert old in site
        site = site.replace(old, new)
    temporary = "".join(
        f"{kind}_temp_path {folder}/{kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    usual = f"access_log {folder}/access.log; error_log {folder}/error.log; gzip on; gzip_types *;"
    whole = f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{ {usual} {temporary}\n{site} }}"
    (folder / "nginx.conf").write_text(whole, encoding="utf-8")
    process = stack.enter_context(subprocess.Popen([need("nginx"), "-e", "stderr", "-c", str(folder / "nginx.conf")]))
    stack.callback(process.terminate)
    for _ in range(200):
        with socket.socket() as probe:
            if not probe.connect_ex(("127.0.0.1", port)):
                return f"http://127.0.0.1:{port}", folder
        time.sleep(0.05)
    raise AssertionError("nginx did not start")


def test_two_copies_behind_nginx_and_one_stops():
    need("nginx")
    with ExitStack() as stack:
        settings = {"cwd": ROOT, "env": os.environ | {"SYNTAGME_WORKERS": "1"}}
        copies = [stack.enter_context(served(SYNTAGME, "--prefix", "/syntagme", **settings)) for _ in range(2)]
        site, logs = start_nginx(stack, [copy.port for copy in copies])
        home = fetch(f"{site}/syntagme").decode()
        assert b"Secret" in fetch(f"{site}/syntagme?grammar=Secret-%3Ea")
        with pytest.raises(HTTPError, match="404"):
            fetch(f"{site}/syntagm?grammar=Secret-%3Ea")
        packed = fetch(Request(f"{site}/syntagme/", headers={"Accept-Encoding": "gzip"}))
        assert gzip.decompress(packed).decode() == home  # once, not twice
        teacher = fetch(f"{site}/syntagme/teach", grammar="Secret → a Secret | b", word="ab", panel="share").decode()
        exercise = html.unescape(re.search(r'http://[^"<\s]+/practice/sheet\?[^"<\s]+', teacher)[0])
        assert exercise.startswith(f"{site}/syntagme/practice/")

        copies[0].terminate()
        copies[0].wait()

        pages = [
            home,
            *(fetch(f"{site}/syntagme/{name}").decode() for name in ("examples", "practice", "teach", "help")),
        ]
        addresses = {
            html.unescape(each) for page in pages for each in re.findall(r'(?:href|src|action)="(/[^"]*)"', page)
        }
        assert all(address.startswith("/syntagme/") for address in addresses)
        assets = [address for address in addresses if "/static/" in address]
        assert len(assets) > 5 and all(fetch(site + address) for address in assets)
        assert b"<svg" in fetch(site + links(home)["SVG"])
        assert fetch(f"{site}/syntagme/tree.pdf", grammar=EXPRESSIONS, word="1+2").startswith(b"%PDF")
        assert "est accepté" in visible(fetch(f"{site}/syntagme/?grammar=Secret-%3Ea+Secret|b&word=a^500b").decode())
        assert "/syntagme/practice/sheet?" in fetch(exercise).decode()
        written = "".join(log.read_text() for log in logs.glob("*.log"))
        assert "/syntagme/tree.pdf" in written and "Secret" not in written
