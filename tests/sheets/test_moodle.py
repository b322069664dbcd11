"""The quiz, read back by the rules of Moodle's documentation and of its importer."""

import html
import re
from xml.etree import ElementTree

import pytest

from app.render import moodle

from ..support.pages import visible
from .support import FILES, SAMPLE, one_question, render_file, text_of

GAP = re.compile(r"\{(\d+):(MULTICHOICE|MULTIRESPONSE_H):([^{}]+)\}")


def choices(gap):
    """Each choice as the student sees it, and whether it is right."""
    found = []
    for written in gap[3].split("~"):
        written = re.sub(r"^%-\d+%", "", written)
        assert not re.search(r'(?<!&)(?<!&amp;)#|["/\\%]', written)  # feedback, a share of the mark, or an escape
        markup = html.unescape(written.removeprefix("="))
        assert "<" not in markup
        found.append((html.unescape(markup), written.startswith("=")))
    return found


def questions(text):
    quiz = render_file(text, "moodle", False)
    assert quiz.startswith('<?xml version="1.0" encoding="UTF-8"?>\n<quiz>')
    return list(ElementTree.fromstring(quiz.encode()))


def rights(grammar, question):
    statement = questions(one_question(grammar, question))[1].findtext("questiontext/text")
    return [[text for text, is_right in choices(gap) if is_right] for gap in GAP.finditer(statement)]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_question_is_one_that_moodle_imports(path):
    category, *items = questions(text_of(path))
    assert category.findtext("category/text").startswith("$course$/")
    for item in items:
        statement = item.findtext("questiontext[@format='html']/text")
        gaps = list(GAP.finditer(statement))
        assert item.findtext("name/text")
        assert item.get("type") in (("cloze",) if gaps else ("essay", "description"))
        assert "{" not in GAP.sub("", statement)
        assert "Secret" not in statement
        for gap in gaps:
            texts, marks = zip(*choices(gap), strict=True)
            assert len(set(texts)) == len(texts) > 1
            assert sum(marks) == 1 or (sum(marks) and gap[2] != "MULTICHOICE")


def test_signs_come_out_as_text():
    signs = [*'_%#&${}\\~^*=/"<>', "\\}", "&lt;", "%50%", "é", "α"]
    written = moodle.gap([(sign, sign == "~") for sign in signs], True, 1)
    assert choices(GAP.fullmatch(written)) == [(sign, sign == "~") for sign in signs]
    assert "{1:SA:=x} <b>#2</b> ~ ^ \\ $" in visible(questions(text_of(SAMPLE))[1].findtext("questiontext/text"))


def test_the_right_choices_are_the_textbooks():
    grammar = "S → A b\nA → a | ε"
    assert rights(grammar, "kind = 'first'") == [["a", "b"], ["a", "ε"]]
    assert rights(grammar, "kind = 'follow'") == [["$"], ["b"]]
    assert rights(grammar, "kind = 'predict'") == [["a", "b"], ["a"], ["b"]]
    assert rights(grammar, "kind = 'verdict'") == [["oui"], ["aucun"]]
    assert rights(grammar, "kind = 'trace'\nword = 'bb'")[1:] == [["(3) A → ε"], ["lire le symbole"], ["erreur"]]
    assert rights(grammar, "kind = 'derivation'\nword = 'ab'") == [["(1) S → A b"], ["(2) A → a"]]
    assert rights("S → S S | a", "kind = 'derivation'\nword = 'aaa'") == []
    assert rights("S → a S b | ε", "kind = 'type'") == [["2"]]
