"""Every form in forms.txt reads as it says, and each doubt offers another language."""

import pytest

from app.conventions import Profile
from app.core.problems import InputError
from app.core.reading.automaton import read_automaton
from app.subjects.automaton.subject import AutomatonSubject

from ..reading.support import check_spans
from .support import FORMS, described, words


@pytest.mark.parametrize(("text", "expected"), FORMS, ids=[text[:50] for text, _expected in FORMS])
def test_form(text, expected):
    try:
        reading = read_automaton(text)
    except InputError as error:
        problem = error.problems[0]
        assert problem.code in AutomatonSubject.problems or problem.code == "other-subject"
        assert expected == "!" + problem.facts.get(
            "kind", f"{problem.code} {problem.place.line}:{problem.place.column}"
        )
        return
    notes = " ".join(note.code + "?" * note.is_doubt for note in reading.notes)
    assert f"{described(reading.automaton)} | {notes}".removesuffix(" | ") == expected
    check_spans(text, reading.spans())
    subject = AutomatonSubject.read(text, Profile())
    assert [bool(remark.condition) for remark in subject.remarks] == [note.is_doubt for note in reading.notes]
    for note in (note for note in reading.notes if note.is_doubt and note.code != "sign-letter"):
        other = AutomatonSubject.read(text, Profile(), note.offers[0].options)
        assert words(other.automaton) != words(reading.automaton)
        assert "chosen" in [remark.code for remark in other.remarks]
