"""The pages around the workspace."""

from __future__ import annotations

from flask import Blueprint, render_template
from markupsafe import Markup

from ..conventions import profile_of
from ..document import _
from ..examples import examples
from ..job import Job
from ..notation import Notation
from ..render.html import Html
from ..subjects.registry import SUBJECTS
from ..topics import registry
from . import person
from .addresses import Addresses
from .links import shorten
from .visitor import fields, language

blueprint = Blueprint("pages", __name__)

TOPICS = {
    "basics": _("First grammars"),
    "ll1": _("LL(1) parsing"),
    "conflicts": _("Conflicts"),
    "lr": _("Bottom-up parsing"),
    "ambiguity": _("Ambiguity and associativity"),
    "hierarchy": _("Regular languages and the Chomsky hierarchy"),
    "programs": _("Parsers, abstract trees and diagrams"),
    "attributes": _("Attribute grammars"),
    "transform": _("Grammars to transform"),
}


@blueprint.get("/examples")
def gallery() -> str:
    shelves = [(title, [each for each in examples().values() if each.topic == name]) for name, title in TOPICS.items()]
    return render_template("examples.html", shelves=shelves, shorten=shorten)


@blueprint.get("/help")
def help_page() -> str:
    return render_template("help.html", subjects=SUBJECTS)


@blueprint.get("/reminders")
def reminders_page() -> str:
    given = fields()
    profile = profile_of(Job(person.recalled(given) | given))
    html = Html(language(), Addresses({}, {}, ""))
    sections = (section for topic in registry.topics() for section in topic.reminders(Notation.of_names(profile)))
    return render_template("reminders.html", document=Markup(html.blocks(sections)))
