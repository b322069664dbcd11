"""Every failure is answered in words: as JSON under /api, as a page elsewhere."""

from __future__ import annotations

from flask import Flask, Response, render_template, request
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


def install(app: Flask) -> None:
    app.register_error_handler(InputError, _refused)
    app.register_error_handler(HTTPException, _failed)
    app.register_error_handler(MemoryError, lambda error: _refused(ServerLimit.MEMORY.exceeded()))
    app.before_request(_honour_refusal)
    app.after_request(_ask_to_retry)


def overload() -> InputError | None:
    """Why this request got no answer from a worker, if it did not."""
    if not (reason := request.environ.get(REFUSAL)):
        return None
    limit = {"time": ServerLimit.TIME, "memory": ServerLimit.MEMORY}.get(reason)
    return limit.exceeded() if limit else InputError(Problem("busy"))


def _honour_refusal() -> None:
    if (refusal := overload()) and request.endpoint != "workspace.show":  # the workspace says it beside the text
        raise refusal


def _ask_to_retry(response: Response) -> Response:
    if (refusal := overload()) and refusal.problems[0].code == "busy":
        response.status_code = 503
        response.headers["Retry-After"] = str(RETRY_AFTER)
    return response


def _refused(error: InputError) -> Response:
    return _answer(error, 400 if error.problems[0].code in _BAD_REQUESTS else 422)


def _failed(error: HTTPException) -> Response:
    status = error.code or 500
    refusal = (
        ServerLimit.BODY.exceeded("body") if status == 413 else InputError(Problem(_CODES.get(status, "bad-body")))
    )
    response = _answer(refusal, status)
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    return response


def _answer(error: InputError, status: int) -> Response:
    if request.path.startswith("/api/"):
        return respond(failure(error), status)
    messages = [(problems.place(problem), problems.describe(problem)) for problem in error.problems]
    return Response(render_template("error.html", messages=messages), status)
