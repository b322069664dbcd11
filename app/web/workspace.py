"""The workspace: the editor on one side, the results on the other."""

from __future__ import annotations

from collections.abc import Mapping

from flask import Blueprint, Response, render_template
from markupsafe import Markup

from ..conventions import CONVENTIONS
from ..core.problems import InputError, Problem
from ..examples import FIRST_VISIT, examples
from ..job import Job
from ..render.html import Html
from ..topics import problems, registry
from . import conventions
from .addresses import Addresses
from .editing import NO_CHOICES, edits
from .errors import overload
from .view import View
from .visitor import fields, language

blueprint = Blueprint("workspace", __name__)

PROBLEMS_SHOWN = 20
LONG_LINE = 36  # characters, past which the editor gets more room
# The page's own fields. The others are the options of the topics.
_LASTING = ("grammar", "word", "lang", "tab", "project")
_PASSING = ("conceal", "before")
_SPENT = ("action", "page_lang")


@blueprint.route("/", methods=["GET", "POST"])
def show() -> Response:
    given = fields()
    is_example = "grammar" not in given
    given = (examples()[FIRST_VISIT].fields() if is_example else {}) | conventions.recalled(given) | given
    tab = registry.tab(given.get("tab", "")) or registry.tabs(registry.GROUPS[0])[0]
    if refusal := overload():
        return Response(_page(View(Job(given), tab, list(refusal.problems)), given, is_example))
    refused: list[Problem] = []
    try:
        given |= edits(given)
    except InputError as error:
        refused += error.problems
    view = View(Job(given), tab, refused)
    view.work_out()
    response = Response(_page(view, given, is_example))
    conventions.remember(response, given)
    return response


def _lasting_and_passing(given: Mapping[str, str]) -> tuple[dict[str, str], dict[str, str]]:
    """The fields that go into every link, and those that only last while the results stay as they are."""
    lasting, passing = {}, {}
    for name, value in given.items():
        if name in _SPENT or not (value or name == "grammar"):
            continue
        if name in _LASTING:
            lasting[name] = value
        elif name in _PASSING:
            passing[name] = value
        elif option := registry.option(name):
            (passing if option.passing else lasting)[name] = value
    return lasting, passing


def _page(view: View, given: dict[str, str], is_example: bool) -> str:
    lasting, passing = _lasting_and_passing(given)
    group = registry.group_of(view.tab.name)
    assert group
    addresses = Addresses(lasting, passing, view.tab.name)
    html = Html(language(), addresses)
    shown = {"grammar", "word", *(option.name for option in (*CONVENTIONS, *view.controls))}
    return render_template(
        "workspace.html",
        view=view,
        is_example=is_example,
        has_long_lines=any(len(line) > LONG_LINE for line in given["grammar"].splitlines()[:50]),
        fields=lasting | passing,
        kept={name: value for name, value in lasting.items() if name not in shown},
        groups=registry.GROUPS,
        group=group,
        tabs=registry.tabs(group),
        conventions=CONVENTIONS,
        faults=[_fault(problem, given) for problem in view.problems[:PROBLEMS_SHOWN]],
        forget_choices=NO_CHOICES if any(given.get(name) for name in NO_CHOICES) else None,
        permalink=addresses.permalink(),
        text=lambda text: Markup(html.text(text)),
        blocks=lambda blocks: Markup(html.blocks(blocks)),
        link=lambda text, changes, attributes="": Markup(addresses.change(html.text(text), changes, attributes)),
        elsewhere=lambda text, endpoint: Markup(addresses.elsewhere(html.text(text), endpoint)),
        download=lambda *what: Markup(addresses.download(*what)),
    )


def _fault(problem: Problem, given: dict[str, str]) -> dict[str, object]:
    return {
        "problem": problem,
        "text": (problems.place(problem), problems.describe(problem)),
        "excerpt": problems.excerpt(problem, given.get(problem.source, "")),
    }
