"""What a request says: its language, its fields and its subject."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from flask import g, request

from ..render.language import LANGUAGES
from ..subjects.registry import DEFAULT, SUBJECT, SUBJECTS
from ..subjects.subject import Subject
from . import cookie, links


def chosen_language() -> str | None:
    """The language asked for by name, which links then carry on."""
    asked = g.lang if "lang" in g else request.args.get("lang")
    return asked if asked in LANGUAGES else None


def own_language() -> str:
    """The one that the person chose. Else French, unless the browser prefers English."""
    if "own_language" not in g:
        preferred = (tag[:2].lower() for tag, quality in request.accept_languages if quality)
        wishes = ((cookie.stored() or {}).get("lang"), *preferred)
        g.own_language = next((tag for tag in wishes if tag in LANGUAGES), "fr")
    return str(g.own_language)


def language() -> str:
    return chosen_language() or own_language()


def fields() -> dict[str, str]:
    """A packed link's fields, then the form's, then the address's: a button's address overrules its form.

    `page_lang` is added. It is not `lang`, which links would carry on as if the visitor had chosen it.
    """
    given = request.form.to_dict() | request.args.to_dict()
    if given.get("lang") in LANGUAGES:
        g.lang = given["lang"]
    if packed := given.pop(links.PACKED, ""):
        given = links.unpack(packed) | given
    return {name: value.replace("\r\n", "\n") for name, value in given.items()} | {"page_lang": language()}


def subject_shown(given: Mapping[str, str], first: Iterable[type[Subject]] = ()) -> str:
    """The subject that a page's fields name, else the first that is typed: among `first`, then among all."""
    if given.get(SUBJECT.name) in SUBJECTS:
        return given[SUBJECT.name]
    names = [*(each.field.name for each in first), *SUBJECTS]
    blank = next((name for name in SUBJECTS if name in given), DEFAULT)
    return next((name for name in names if given.get(name, "").strip()), blank)
