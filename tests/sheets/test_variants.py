"""A variant never contradicts a title or the header unsaid."""

from dataclasses import replace

import pytest

from app.exercises.kinds import KINDS
from app.exercises.model import Exercise, Sheet
from app.exercises.sheets.copies import copies
from app.exercises.sheets.form import SheetForm
from app.exercises.sheets.solving import solve
from app.exercises.varying import can_vary, named_above

from ..support.pages import visible

MANY_SYMBOLS = "S → L + A | L - d | A * e | 0 | 1\nL → ( L , a ) | L ; b | ε\nA → id | id / id"
FIRST = (KINDS["first"].ask(),)
NAMING = Exercise("S → a S b | ε", FIRST, "Le langage $a^n b^n$")
NEUTRAL = Exercise("L → x L | y", FIRST, "Des listes")


@pytest.mark.parametrize(
    ("title", "piece"),
    [
        ("Priorité de + et *", "+"),
        ("Associativité de -", "-"),
        ("Un nombre pair de $x$", "x"),
        ("Un nombre pair de **a**.", "a"),
        ("Le langage aⁿbⁿ", "a"),
        ("Le langage a^nb^n", "a"),
        ("Le mot aabb", "aabb"),
        ("Le mot id+id", "+"),
        ("Des 0 et des 1", "0"),
        ("Calcul de FIRST(L)", "L"),
        ("Les règles d’A", "A"),
        ("Le séparateur `;`", ";"),
        ("Le séparateur « , »", ","),
        ("Des parenthèses imbriquées", "parenthèses"),
        ("Des listes", ""),
        ("L’analyse LL(1), puis SLR(1) ; table de sous-arbres (facultatif)", ""),
        ("TD 1 - Analyse descendante – variante 1", ""),
        ("Le terminal `id`", ""),
        (r"Sans $\varepsilon$", ""),
    ],
)
def test_a_title_or_the_header_may_name_a_symbol(title, piece):
    bare = Exercise(MANY_SYMBOLS, FIRST)
    titled = replace(bare, title=title)
    header = f"- Lisez tout\n- Sujet\n\n{title}"
    for sheet in (Sheet((titled,)), Sheet((bare,), title=title), Sheet((bare,), header=header)):
        (exercise,) = sheet.exercises
        assert named_above(exercise, sheet) == piece
        assert can_vary(exercise, sheet) == (not piece)
        assert can_vary(exercise, sheet, despite_text=True)


@pytest.mark.parametrize("version", [1, 2])
def test_such_an_exercise_stays_and_the_builder_says_why(client, version):
    sheet = Sheet((NAMING, NEUTRAL), version=version)
    named, other = zip(*(each.exercises for each in copies(solve(sheet), 5, 1)), strict=True)
    assert (set(named), len(set(other))) == ({NAMING}, 5)
    panel = visible(client.post("/teach?panel=variants", data=SheetForm.of(sheet).fields()).text)
    assert panel.count("un titre ou l’en-tête contient") == 1


@pytest.mark.parametrize(("version", "ticked"), [(1, ""), (2, "1")])
def test_it_varies_with_a_warning_on_request_or_rather_than_refuse_version_1(client, version, ticked):
    form = SheetForm.of(Sheet((NAMING,), version=version)).fields() | {"count": "3", "despite_text": ticked}
    page = client.post("/teach/variants", data=form).text
    assert page.count("<pre>") == 3
    assert "L’exercice 1 varie, mais" in visible(page)
