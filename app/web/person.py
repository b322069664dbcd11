"""The person's settings: the language and the course's conventions.

They live in a cookie until the person changes one. A link shows its sender's, which are then *borrowed*: they go on
from click to click, and are never stored. So that a posted form tells a change from a loan, it has two hidden fields.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import urlencode

from flask import Flask, redirect, request
from werkzeug import Response

from ..conventions import CONVENTIONS, PRESET
from ..render.language import LANGUAGES
from . import cookie
from .visitor import own_language

SHOWN = "shown"  # the conventions that the page was made with
BORROWED = "borrowed"  # the names of those among them that are not the person's
SWITCH = "switch_lang"  # beside `lang`, it says that the person pressed the switch, and did not follow a link
LONGEST = 300  # characters of a stored value

_NAMES = tuple(option.name for option in CONVENTIONS)


def _conventions(fields: Mapping[str, str]) -> dict[str, str]:
    """A value for each convention: blank where it is missing or unusable."""
    values = ((option, fields.get(option.name, "")) for option in CONVENTIONS)
    return {
        option.name: value if (value in option.choices if option.choices else len(value) < LONGEST) else ""
        for option, value in values
    }


def recalled(given: Mapping[str, str]) -> dict[str, str]:
    """The person's conventions, unless the request names its own."""
    if any(name in given for name in _NAMES):
        return {}
    return {name: value for name, value in _conventions(cookie.stored() or {}).items() if value}


class PersonalSettings(NamedTuple):
    """The settings that a page is shown with, and the person's own conventions."""

    conventions: dict[str, str]
    lang: str
    own: dict[str, str]

    @property
    def borrowed(self) -> list[str]:
        return [name for name, value in self.conventions.items() if value != self.own[name]]

    def hidden_fields(self) -> dict[str, str]:
        fields = {SHOWN: cookie.encoded(_conventions(self.conventions)), BORROWED: " ".join(self.borrowed)}
        return fields | ({"lang": self.lang} if self.lang != own_language() else {})


def settings_of(given: Mapping[str, str]) -> PersonalSettings:
    """What the person has just changed goes into the cookie."""
    stored, action = cookie.stored(), given.get("action")
    shown = cookie.decoded(given.get(SHOWN, ""))
    sent = {name: given.get(name, "") for name in _NAMES}
    own = _conventions(stored or {})
    if action == "own-conventions":
        conventions, changes = own, {}
    elif PRESET.name in request.form and (shown is None or action == "keep-conventions"):
        conventions, changes = sent, _conventions(sent)
    elif shown is None:
        conventions, changes = sent | recalled(given), {}
    else:
        changes = {name: value for name, value in _conventions(sent).items() if value != shown.get(name, "")}
        # The page may be older than the cookie: an earlier step of the history, or another tab.
        lent = _NAMES if stored is None else given.get(BORROWED, "").split()
        conventions = own | {name: value for name, value in sent.items() if name in lent} | changes
    lang = given["lang"] if given.get("lang") in LANGUAGES else own_language()
    cookie.change(changes)
    return PersonalSettings(conventions, lang, own | changes)


def _switch_language() -> Response | None:
    if request.blueprint == "api" or SWITCH not in request.values:
        return None
    if (lang := request.values.get("lang", "")) not in LANGUAGES:
        return None
    cookie.change({"lang": lang})
    if request.method == "POST":
        return None
    # The address may be passed on, and must then change nothing.
    return redirect("?" + urlencode([pair for pair in request.args.items(multi=True) if pair[0] != SWITCH]), 303)


def install(app: Flask) -> None:
    app.before_request(_switch_language)
    app.after_request(cookie.send_changes)
