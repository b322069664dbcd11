"""The workspace: the editor on one side, the results on the other."""

from __future__ import annotations

from collections.abc import Mapping

from flask import Blueprint, Response, render_template
from markupsafe import Markup

from ..conventions import CONVENTIONS, profile_of
from ..core.problems import InputError, Problem
from ..document import Text, _
from ..examples import first_example
from ..job import Job
from ..render.html import Html
from ..subjects.registry import DEFAULT, SUBJECT, SUBJECTS
from ..topics import problems, registry
from ..topics.common.doubts import SHOWN, proviso
from ..topics.model import Tab
from . import conventions
from .addresses import Addresses
from .editing import edits, no_choices
from .errors import overload
from .view import WorkspaceView
from .visitor import fields, language, subject_shown

blueprint = Blueprint("workspace", __name__)

PROBLEMS_SHOWN = 20
LONG_LINE = 36  # characters, past which the editor gets more room
# The page's own fields. The others are the options of the topics.
_LASTING = (*SUBJECTS, "word", "lang", "tab", "project", "conceal")
_PASSING = ("before",)
_SPENT = ("action", "to", "page_lang", SUBJECT.name)


@blueprint.route("/", methods=["GET", "POST"])
def show() -> Response:
    given = fields()
    is_example = not any(name in given for name in SUBJECTS)
    refused: list[Problem] = []
    try:
        Job(given)[SUBJECT]
    except InputError as error:
        refused += error.problems
    asked = registry.tab(given.get("tab", ""))
    given[SUBJECT.name] = subject_shown(given, asked.subjects if asked else ())
    given = (first_example(given[SUBJECT.name]).fields() if is_example else {}) | conventions.recalled(given) | given
    if refusal := overload():
        return Response(_page(WorkspaceView(Job(given), _tab(given), list(refusal.problems)), given, is_example))
    try:
        given |= edits(given)
    except InputError as error:
        refused += error.problems
    view = WorkspaceView(Job(given), _tab(given), refused)
    view.work_out()
    response = Response(_page(view, given, is_example))
    conventions.remember(response, given)
    return response


def _tab(given: Mapping[str, str]) -> Tab:
    """A subject that lacks the tab shows its first. The field stays, for the way back."""
    subject, name = given[SUBJECT.name], given.get("tab", "")
    tab = registry.tab(name) if registry.group_of(subject, name) else None
    return tab or registry.tabs(registry.GROUPS[subject][0])[0]


def _lasting_and_passing(given: Mapping[str, str]) -> tuple[dict[str, str], dict[str, str]]:
    """The fields that go into every link, and those that only last while the results stay as they are."""
    subject = given[SUBJECT.name]
    is_implied = subject == DEFAULT and not any(given.get(name) for name in SUBJECTS if name != subject)
    lasting, passing = {} if is_implied else {SUBJECT.name: subject}, {}
    for name, value in given.items():
        if name in _SPENT or not (value or name == subject):
            continue
        if name in _LASTING:
            lasting[name] = value
        elif name in _PASSING:
            passing[name] = value
        elif option := registry.option(name):
            (passing if option.passing else lasting)[name] = value
    return lasting, passing


def _page(view: WorkspaceView, given: dict[str, str], is_example: bool) -> str:
    lasting, passing = _lasting_and_passing(given)
    subject = given[SUBJECT.name]
    group = registry.group_of(subject, view.tab.name)
    assert group
    addresses = Addresses(lasting, passing, view.tab.name)
    html = Html(language(), addresses)
    shown = {*SUBJECTS, "word", *(option.name for option in (*CONVENTIONS, *view.controls))}
    return render_template(
        "workspace.html",
        view=view,
        subject=SUBJECTS[subject],
        subjects=SUBJECTS,
        is_example=is_example,
        has_long_lines=any(len(line) > LONG_LINE for line in given.get(subject, "").splitlines()[:50]),
        fields=lasting | passing,
        kept={name: value for name, value in lasting.items() if name not in shown},
        groups=registry.GROUPS[subject],
        group=group,
        tabs=registry.tabs(group),
        conventions=CONVENTIONS,
        faults=[_fault(problem, given) for problem in view.problems[:PROBLEMS_SHOWN]],
        forget_choices=no_choices(subject) if any(map(given.get, no_choices(subject))) else None,
        permalink=addresses.permalink(),
        proviso=proviso,
        doubts_shown=SHOWN,
        text=lambda text: Markup(html.text(text)),
        blocks=lambda blocks: Markup(html.blocks(blocks)),
        plain_blocks=lambda blocks: Markup(Html(language(), None).blocks(blocks, 3)),
        link=lambda text, *where, **how: Markup(addresses.change(html.text(text), *where, **how)),
        elsewhere=lambda text, endpoint: Markup(addresses.elsewhere(html.text(text), endpoint)),
        download=lambda *what: Markup(addresses.download(*what)),
    )


def _moved(problem: Problem, given: dict[str, str]) -> tuple[Text, dict[str, str]] | None:
    """The way to take a text to the editor of its own subject, or else why there is none."""
    subject = SUBJECTS.get(str(problem.facts.get("kind"))) if problem.source == given[SUBJECT.name] else None
    if not subject:
        return None
    try:
        subject.read(given.get(problem.source, ""), profile_of(Job(given)))
    except InputError:
        return _("It is written in a form that Syntagme does not read yet."), {}
    return _("Open it in the editor “{subject}”", subject=subject.field.label), {
        "action": "move",
        "to": subject.field.name,
    }


def _fault(problem: Problem, given: dict[str, str]) -> dict[str, object]:
    return {
        "problem": problem,
        "text": (problems.place(problem), problems.describe(problem)),
        "move": _moved(problem, given),
        "excerpt": problems.excerpt(problem, given.get(problem.source, "")),
    }
