"""Practice: the graded path, exercises on any grammar, and a teacher's sheet."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields as dataclass_fields
from dataclasses import replace
from hashlib import sha256

from flask import Blueprint, abort, g, render_template, url_for

from ... import options
from ...conventions import profile_of
from ...core.limits import Limit
from ...core.reading import ReadingOptions
from ...document import _
from ...exercises.chains import lr_chain
from ...exercises.forms import check_size
from ...exercises.generator import request as generator
from ...exercises.model import Exercise, Sheet, read_subject
from ...exercises.practice import making, path
from ...exercises.sheets.file import CONVENTION_KEYS
from ...job import Job
from ...render.language import LANGUAGES, plain
from ...subjects.grammar.request import grammar_of, grammar_subject
from ...subjects.grammar.subject import GRAMMAR, GrammarSubject
from ...subjects.request import WORD, has_word, word_of
from .. import conventions
from ..links import shorten
from ..visitor import chosen_language, fields, language
from . import sealing
from .page import Setting, show

blueprint = Blueprint("practice", __name__)

SEED = generator.SEED.narrowed(default=0, bounds=(0, 10**9))  # 0 is the exercise as it is written
EXERCISE = options.integer("exercise", "", 0, 0, Limit.EXERCISES.most)
_ABOUT_GRAMMAR = (GRAMMAR.name, WORD.name, *(field.name for field in dataclass_fields(ReadingOptions)))


def sheet_path(sheet: Sheet) -> str:
    """The path and query that open a sheet for practice, from the root of any installation."""
    return f"/practice/sheet?{sealing.FIELD}={sealing.seal(sheet)}"


def _only(given: Mapping[str, str], names: tuple[str, ...]) -> dict[str, str]:
    return {name: given[name] for name in names if given.get(name)}


def _course(given: Mapping[str, str]) -> dict[str, str]:
    return conventions.recalled(given) | _only(given, CONVENTION_KEYS)


def _address(endpoint: str, given: Mapping[str, str], **values: str | int | None) -> str:
    """The language and the conventions that were asked for by name go on from link to link."""
    kept = _only(given, CONVENTION_KEYS) | {name: value for name, value in values.items() if value}
    return url_for(f"practice.{endpoint}", lang=chosen_language(), **kept)  # type: ignore[arg-type]


def _digest(*texts: str) -> str:
    return sha256("\0".join(texts).encode(errors="replace")).hexdigest()[:12]


def _grammar(exercise: Exercise, course: Mapping[str, str]) -> GrammarSubject:
    return GrammarSubject.read(exercise.grammar, profile_of(Job(course)))


def _show(exercise: Exercise, setting: Setting) -> str:
    return show(exercise, lambda: read_subject(exercise, profile_of(Job(setting.conventions))), setting)


@blueprint.get("/practice")
def home() -> str:
    given = fields()
    return render_template(
        "practice/home.html",
        stages=path.stages(),
        address=lambda name: _address("on_path", given, name=name),
        kept=_only(given, CONVENTION_KEYS) | ({"lang": language()} if chosen_language() else {}),
    )


@blueprint.route("/practice/path/<name>", methods=["GET", "POST"])
def on_path(name: str) -> str:
    given, entries = fields(), path.entries()
    entry, seed, course = entries.get(name) or abort(404), Job(given)[SEED], _course(given)
    exercise = entry.exercise(language(), seed)
    if seed and len(entry.versions) == 1:
        subject = _grammar(exercise, course)
        exercise = (
            making.generated(exercise, subject, entry.order, seed)
            if entry.order
            else making.varied(exercise, subject, seed)
        )
    after = list(entries)[list(entries).index(name) + 1 :]
    setting = Setting(
        f"path:{name}",
        _address("on_path", given, name=name, seed=seed),
        (_("All the exercises"), _address("home", given)),
        course,
        seed,
        _address("on_path", given, name=name, seed=seed + 1),
        _address("on_path", given, name=after[0]) if after else "",
    )
    return _show(exercise, setting)


@blueprint.route("/practice/exercise", methods=["GET", "POST"])
def exercise() -> str:
    given = fields()
    about, course, seed = _only(given, _ABOUT_GRAMMAR), _course(given), Job(given)[SEED]
    job = Job(course | about)
    check_size(grammar_subject(job))
    is_lr = given.get("parsing") == "lr" or given.get("tab", "").startswith("lr-")
    parsing = "lr" if is_lr else None
    questions = (
        lr_chain(grammar_subject(job), job[WORD])
        if is_lr
        else making.questions_on(grammar_of(job), word_of(job).symbols if has_word(job) else None)
    )
    if has_word(job) and not word_of(job).is_form:  # as it was typed: 3+4, not nb+nb
        questions = tuple(each.with_values(word=job[WORD]) if WORD in each else each for each in questions)
    made = Exercise(job[GRAMMAR], questions, plain(_("Practise on this grammar"), language()))
    if seed:
        made = making.varied(made, grammar_subject(job), seed)
    short = shorten(about)
    setting = Setting(
        f"own:{_digest(*about.values(), *filter(None, [parsing]))}",
        _address("exercise", given, seed=seed, parsing=parsing, **short),
        (_("Open in the workspace"), url_for("workspace.show", lang=chosen_language(), **short, **course)),  # type: ignore[arg-type]
        course,
        seed,
        _address("exercise", given, seed=seed + 1, parsing=parsing, **short),
    )
    return _show(made, setting) if seed else show(made, lambda: grammar_subject(job), setting)


@blueprint.route("/practice/sheet", methods=["GET", "POST"])
def sheet() -> str:
    given = fields()
    sealed = given.get(sealing.FIELD, "")
    found = sealing.unseal(sealed)
    if not chosen_language() and found.lang in LANGUAGES:
        g.lang = found.lang

    def address(number: int = 0, seed: int = 0) -> str:
        return _address("sheet", given, s=sealed, exercise=number, seed=seed)

    key, count = f"sheet:{_digest(sealed)}", len(found.exercises)
    number = Job(given)[EXERCISE.narrowed(bounds=(0, count))]
    if not number or not found.exercises[number - 1].questions:
        return render_template("practice/sheet.html", sheet=found, key=key, address=address)
    chosen, seed = found.exercises[number - 1], Job(given)[SEED]
    Limit.QUESTIONS.check(len(chosen.questions), sealing.FIELD)
    course = _only(found.conventions, CONVENTION_KEYS) or _course(given)
    can_vary = making.can_vary(chosen) and not chosen.text
    if seed and can_vary:
        chosen = making.varied(chosen, _grammar(chosen, course), seed)
    chosen = replace(chosen, title=chosen.title or plain(_("Exercise {number}", number=number), language()))
    setting = Setting(
        f"{key}:{number}",
        address(number, seed),
        (found.title or _("All the exercises"), address()),
        course,
        seed,
        address(number, seed + 1) if can_vary else "",
        address(number + 1) if number < count else "",
    )
    return _show(chosen, setting)
