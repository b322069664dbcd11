"""The pages around the workspace: the examples, the help, the reminders and the search."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import groupby

from flask import Blueprint, abort, current_app, render_template
from markupsafe import Markup

from ..conventions import Profile, profile_of
from ..job import Job
from ..render.html import Html
from . import contents, person
from .links import shorten
from .manual import articles
from .visitor import fields, language

blueprint = Blueprint("pages", __name__)


def _profile(given: Mapping[str, str]) -> Profile:
    return profile_of(Job({**person.recalled(given), **given}))


@blueprint.get("/examples")
def gallery() -> str:
    """The titles of all the examples, or the cards of one chapter."""
    given = fields()
    chapter = next((each for each in contents.CHAPTERS if each.name == given.get("chapter")), None)
    if given.get("chapter") and not chapter:
        abort(404)
    return render_template(
        "examples/chapter.html" if chapter else "examples/index.html",
        chapters=contents.CHAPTERS,
        chapter=chapter,
        tabs=contents.listed_tabs(_profile(given).set_names),
        tab_of=contents.tab_of,
        shorten=shorten,
    )


@blueprint.get("/help")
def help_page() -> str:
    tabs = contents.listed_tabs(_profile(fields()).set_names).values()
    groups = [list(own) for _group, own in groupby(tabs, lambda tab: id(tab.group))]
    return render_template(
        "help.html",
        groups=[(own[0].under_subject(own[0].group.title), own) for own in groups],
        articles=articles(current_app.config["IS_SITE"]),
        notations=contents.notations(),
        example_of=contents.example_of,
        shorten=shorten,
    )


@blueprint.get("/reminders")
def reminders_page() -> str:
    chapters = contents.reminders(_profile(fields()))
    return render_template(
        "reminders.html", chapters=chapters, document=Markup(Html(language(), None).blocks(chapters))
    )


@blueprint.get("/search")
def search_page() -> str:
    from .search.views import results_page

    given = fields()
    return results_page(given, _profile(given))


@blueprint.post("/search/suggestions")
def search_suggestions() -> str:
    """Posted, since the workspace sends its address along, and that holds a text."""
    from .search.views import suggestions

    given = fields()
    return suggestions(given, _profile(given))
