"""A student at a package's page, who keeps what a platform would keep."""

import json
from functools import cache
from html.parser import HTMLParser

from app import create_app
from app.exercises.homework.assignment import assign
from app.exercises.sheets import read_solved
from app.web.scorm import pages

from ..support.pages import visible

STATE, SCORE, STATUS = "cmi.suspend_data", "cmi.core.score.raw", "cmi.core.lesson_status"
PLACE = "cmi.core.lesson_location"
SHEET = """
version = 2
title = "TD 3"

[[exercise]]
title = "Ensembles"
grammar = "S -> A b\\nA -> a A | eps"
question = [{kind = "first", points = 2}, {kind = "verdict"}, {kind = "text", text = "Pourquoi ?", points = 5}]

[[exercise]]
title = "Récursivité"
grammar = "E -> E + n | n"
question = [{kind = "transform", apply = ["left-recursion"], points = 4}, {kind = "first"}]
"""
FIRST = {"q0.S": "a, b", "q0.A": "a, ε"}
TRANSFORMED = {"q0.text": "E -> n R\nR -> + n R | ε"}


def sheet_of(text):
    return read_solved(text).sheet


@cache
def _application():
    return create_app({"WORKERS": 0, **pages.configuration(assign(sheet_of(SHEET)))})


class _Page(HTMLParser):
    """What a browser would post, the buttons, and the report."""

    def __init__(self, markup):
        super().__init__()
        self.fields, self.buttons, self.report, self._open = {}, [], None, None
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        own = dict(attributes)
        if "data-report" in own:
            self.report = json.loads(own["data-report"])
        elif tag == "button" and own.get("name") == "do" and "disabled" not in own:
            self.buttons.append(own["value"])
        elif tag in ("select", "textarea"):
            self._open = own.get("name")
        elif tag == "option" and "selected" in own:
            self.fields[self._open] = own["value"]
        elif tag == "input" and "name" in own and (own.get("type") not in ("checkbox", "radio") or "checked" in own):
            self.fields[own["name"]] = own.get("value", "")

    def handle_data(self, data):
        if self._open and self.lasttag == "textarea":
            self.fields[self._open] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        self._open = None if tag in ("select", "textarea") else self._open


class Pupil:
    def __init__(self, sheet=None, name="ada", cmi=(), varies=False, **opening):
        self.sheet, self.name, self.cmi, self.varies = sheet or sheet_of(SHEET), name, dict(cmi), varies
        self._setting = pages.configuration(assign(self.sheet, varies))
        held = {"student": name, "record": self.cmi.get(STATE, ""), "recorded": self.cmi.get(SCORE, "")}
        self._show(held | opening)

    def _post(self, path, fields):
        _application().config.update(self._setting)
        response = _application().test_client().post(path, data=fields)
        assert response.status_code == 200, visible(response.text)
        return response

    def _show(self, fields):
        self.page = self._post("/homework", fields).text
        read = _Page(self.page)
        self.fields, self.buttons, self.report = read.fields, read.buttons, read.report
        self._save()

    def _save(self):
        """A visit opens on the list, unless it is given `place`."""
        self.cmi |= self.report["values"]
        self.place = self.cmi.pop(PLACE)

    def press(self, *actions, typed=None):
        """What is typed goes with the last of them."""
        for rank, action in enumerate(actions, 1):
            assert action in self.buttons, visible(self.page)
            self._show(self.fields | (typed if typed and rank == len(actions) else {}) | {"do": action})
        return self

    def type(self, typed):
        self.fields |= typed
        self.report = self._post("/homework/keep", self.fields).json
        self._save()
        return self

    def comes_back(self, sheet=None, **opening):
        return Pupil(sheet or self.sheet, self.name, self.cmi, self.varies, **opening)

    @property
    def score(self):
        return float(self.cmi[SCORE])

    @property
    def sees(self):
        return visible(self.page[self.page.index("<form") :])
