"""Every failure is answered in words: as JSON under /api, as a page elsewhere."""

from __future__ import annotations

from flask import Flask, Response, current_app, render_template, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from ..core.problems import InputError, Problem
from ..topics import problems
from ..topics.problems import failure
from .api import respond
from .limits import ServerLimit
from .load.dispatcher import REFUSAL

RETRY_AFTER = 3  # seconds
_BAD_REQUESTS = ("bad-body", "bad-type", "missing-field")
_CODES = {404: "not-found", 405: "bad-method", 500: "internal"}
_ENDINGS = {"stopped": "stopped", "crashed": "internal", "canvas": "no-canvas"}  # of a worker, or of a site's PNG


def install(app: Flask) -> None:
    app.register_error_handler(InputError, _refused)
    app.register_error_handler(HTTPException, _failed)
    app.register_error_handler(MemoryError, lambda error: _refused(ServerLimit.MEMORY.exceeded()))
    app.before_request(_honour_refusal)
    app.after_request(_blame_the_server)


def overload() -> InputError | None:
    """Why this request got no answer from a worker, if it did not."""
    if not (reason := request.environ.get(REFUSAL)):
        return None
    deadline = ServerLimit.SITE_TIME if current_app.config["IS_SITE"] else ServerLimit.TIME
    limit = {"time": deadline, "memory": ServerLimit.MEMORY}.get(reason)
    return limit.exceeded() if limit else InputError(Problem(_ENDINGS.get(reason, "busy")))


def _honour_refusal() -> None:
    if (refusal := overload()) and request.endpoint != "workspace.show":  # the workspace says it beside the text
        raise refusal


def _blame_the_server(response: Response) -> Response:
    """The status of a refusal for which the request is not at fault."""
    code = refusal.problems[0].code if (refusal := overload()) else ""
    if code in ("busy", "stopped"):
        response.status_code = 503
        response.headers["Retry-After"] = str(RETRY_AFTER)
    elif code == "internal":
        response.status_code = 500
    return response


def _refused(error: InputError) -> Response:
    return _answer(error, 400 if error.problems[0].code in _BAD_REQUESTS else 422)


def _failed(error: HTTPException) -> Response:
    status = error.code or 500
    refusal = (
        ServerLimit.BODY.exceeded("body") if status == 413 else InputError(Problem(_CODES.get(status, "bad-body")))
    )
    if status == 405 and request.method == "GET" and not request.path.startswith("/api/"):
        refusal = InputError(Problem("made-by-form"))
    response = _answer(refusal, status)
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    return response


def _answer(error: InputError, status: int) -> Response:
    if request.path.startswith("/api/"):
        return respond(failure(error), status)
    messages = [(problems.place(problem), problems.describe(problem)) for problem in error.problems]
    return Response(render_template("error.html", messages=messages), status)
