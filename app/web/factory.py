"""Assembles the Flask application."""

from __future__ import annotations

import traceback
import weakref
from collections.abc import Mapping
from pathlib import PurePosixPath
from types import TracebackType

from flask import Flask, Response, current_app, request, send_from_directory

from .. import resources
from . import api, downloads, drawing, errors, exercise_routes, openapi, pages, person, templating, workspace
from .compression import compress
from .limits import ServerLimit
from .load.dispatcher import Dispatcher
from .load.pool import Pool
from .settings import settings

CONTENT_POLICY = (
    "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'self'"
)
FORM_FIELDS = 5_000  # the builder posts up to thirty for each of a hundred questions
# Python would ask the system, and some Windows registries say text/plain: browsers then refuse scripts and styles.
STATIC_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class Application(Flask):
    """The Flask application, with its pool of workers."""

    pool: Pool | None = None

    def send_static_file(self, filename: str) -> Response:
        media_type = STATIC_TYPES.get(PurePosixPath(filename).suffix, "application/octet-stream")
        return send_from_directory(resources.STATIC, filename, mimetype=media_type)

    def log_exception(self, exc_info: tuple[type, BaseException, TracebackType] | tuple[None, None, None]) -> None:
        """Where it happened, but not the exception's message, which could quote a grammar or a word."""
        kind, _, frames = exc_info
        name = kind.__name__ if kind else ""
        self.logger.error("%s in %s\n%s", name, request.endpoint, "".join(traceback.format_tb(frames)))


def build_app(config: Mapping[str, object]) -> Application:
    app = Application(
        "app", template_folder=resources.TEMPLATES, static_folder=resources.STATIC, static_url_path="/static"
    )
    app.config.update(MAX_CONTENT_LENGTH=ServerLimit.BODY.most, MAX_FORM_MEMORY_SIZE=ServerLimit.BODY.most, DEBUG=False)
    app.config.update(MAX_FORM_PARTS=FORM_FIELDS, IS_SITE=False)
    app.config.update(chosen := settings(config))
    for module in (workspace, drawing, pages, downloads, api, openapi):
        app.register_blueprint(module.blueprint)
    for blueprint in exercise_routes.BLUEPRINTS:
        app.register_blueprint(blueprint)
    if app.config.get("HOMEWORK"):  # the application of a SCORM package
        from .scorm import pages as homework

        homework.install(app)
    app.after_request(compress)  # these run in reverse order, so this one is last
    templating.install(app)
    errors.install(app)
    person.install(app)
    app.after_request(_protect)
    if app.config["WORKERS"]:
        shared = {name: value for name, value in chosen.items() if isinstance(value, str | int)}
        app.pool = Pool(
            shared, app.config["WORKERS"], app.config["QUEUE"], app.config["DEADLINE"], ServerLimit.STREAMING.most
        )
        app.wsgi_app = Dispatcher(app.wsgi_app, app.pool, ServerLimit.BODY.most)  # type: ignore[method-assign]
        weakref.finalize(app, app.pool.close).atexit = False  # at exit, workers end with their pipes
    return app


def _protect(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = f"{CONTENT_POLICY} {current_app.config['FRAME_ANCESTORS']}".strip()
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "no-referrer"  # an address holds a grammar
    return response
