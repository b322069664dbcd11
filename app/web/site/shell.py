"""The one page of a site, and the files that it loads.

Every file but `index.html` is named after its content, so no cache can serve an old one to a new page.
"""

from __future__ import annotations

import base64
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256

from flask import g, render_template
from markupsafe import Markup

from ... import resources
from ...render.language import LANGUAGES
from ..factory import Application, build_app
from ..limits import ServerLimit
from ..load.exchange import run
from . import archive
from .bundle import LICENCES, EngineBundle
from .engine import ROOT, SETTINGS, request_of
from .files import Files, digest, files_under

INDEX = "index.html"
MADE_STYLES = ("/teach/parameters.css",)  # the style sheets that are no static files
# As on a server, but the pages' modules and the worker come from memory, and no form ever leaves.
CONTENT_POLICY = (
    "default-src 'self'; script-src 'self' blob: 'wasm-unsafe-eval' 'sha256-{boot}'; worker-src 'self' blob:; "
    "img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'none'"
)
_SCRIPT = re.compile(r'\s*<link rel="modulepreload"[^>]*>|(<script [^>]*)\bsrc=')
_LOADED = re.compile(rf'(<(?:link|img) [^>]*(?:href|src)="){ROOT}/([^"]*)"')


@dataclass(frozen=True)
class SitePlan:
    """What one site has of its own."""

    config: Mapping[str, object] = field(default_factory=dict)  # of the application, as JSON can hold it
    start: str = "/"  # the address of the first page
    is_hosted: bool = True  # it has a service worker, and looks for newer builds


def shell_files(bundle: EngineBundle, plan: SitePlan) -> tuple[str, dict[str, bytes]]:
    """The name of the build, and its files."""
    app = build_app({**plan.config, **SETTINGS})
    pages = {lang: _answer(app, plan.start, lang) for lang in LANGUAGES}
    own = files_under(resources.STATIC, "static/")
    own |= {address[1:]: _answer(app, address, LANGUAGES[0]) for address in MADE_STYLES}
    own |= {f"first/{lang}.html": page for lang, page in pages.items()} | {LICENCES: bundle.licences}
    archives = {"pages": archive.pack(own), "runtime": bundle.runtime, "python": bundle.python}
    paths = {name: f"engine/{name}-{sha256(content).hexdigest()[:12]}.bin" for name, content in archives.items()}
    build = digest({**archives, "plan": repr(plan).encode()})[:12]
    settings = {
        "build": build,
        "archives": {name: {"path": paths[name], "size": len(archives[name])} for name in archives},
        "config": plan.config,
        "start": plan.start,
        "isHosted": plan.is_hosted,
        "deadline": ServerLimit.SITE_TIME.most,
    }
    index, loaded = _index(app, pages[LANGUAGES[0]].decode(), own, f"build-{build}/", settings)
    files = {paths[name]: content for name, content in archives.items()}
    return build, {**files, **loaded, INDEX: index.encode(), LICENCES: bundle.licences}


def _answer(app: Application, address: str, lang: str) -> bytes:
    head, chunks = run(app, request_of("GET", address, {"accept-language": lang}))
    assert head.status.startswith("200"), address
    return b"".join(chunks)


def _index(app: Application, page: str, own: Files, folder: str, settings: object) -> tuple[str, Files]:
    """The first page with the shell in it, and the files that it loads. The shell will run the page's own scripts."""
    shell = sorted(path for path in own if path.startswith("static/js/site/shell/"))
    boot = own["static/js/site/boot.js"].replace(b"\r\n", b"\n")  # as a browser reads it, for its digest
    with app.request_context(request_of("GET", "/", {}).environ()):  # Flask's test tools do not run in a browser
        notices = "".join(_notices(lang) for lang in LANGUAGES)
        head = render_template(
            "site/head.html",
            policy=CONTENT_POLICY.format(boot=base64.b64encode(sha256(boot).digest()).decode()),
            boot=Markup(boot.decode()),
            settings=Markup(json.dumps(settings).replace("<", "\\u003c")),
            folder=folder,
            modules=shell,
        )
    loaded = [*shell, "static/js/png.js", "static/css/site.css", *(path for _tag, path in _LOADED.findall(page))]
    page = _SCRIPT.sub(lambda found: f"{found[1]}data-src=" if found[1] else "", page)
    page = _LOADED.sub(rf'\1{folder}\2"', page)
    page = page.replace("</title>", f"</title>\n{head}", 1)
    page = page.replace("<body>", f'<body>\n<div id="site-notices">{notices}</div>', 1)
    return page, {folder + path: own[path] for path in loaded}


def _notices(lang: str) -> str:
    g.lang = lang
    return render_template("site/notices.html")
