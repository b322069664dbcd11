"""A teacher's own LaTeX file, the heading's fields, and characters that LaTeX may lack."""

import unicodedata
from dataclasses import replace

import pytest

from app.cli.commands import run
from app.core.problems import InputError
from app.document import Paragraph, Styled
from app.exercises import sheets
from app.exercises.model import Exercise, Question, Sheet
from app.exercises.sheets.characters import warnings_for_names
from app.exercises.sheets.solving import solve
from app.render import latex
from app.render.language import plain
from app.render.latex.characters import unsettable

from ..exports.support import compiled
from .support import one_question

HEAD = "version = 2\ntitle = 'Partiel & 100 %'\n[exam]\ncourse = 'Langages'\nname = 'Phương'\n"
SHEET = one_question("S → id := S | nb", "kind = 'table'\n[[exercise.question]]\nkind = 'tree'\nword = 'id := nb'")
SHEET = SHEET.replace("version = 1\n", HEAD)
BARE = "\\documentclass{article}\n\\begin{document}\n%s\n\\end{document}\n"

ARTICLE = r"""\documentclass[12pt]{article}
\usepackage[latin1]{inputenc}\usepackage[english,french]{babel}\usepackage[margin=3cm]{geometry}
\usepackage[dvipsnames,table]{xcolor}\usepackage[fleqn]{amsmath}\usepackage{tikz}
\title{Épreuve de \SyntagmeCourse}\author{\SyntagmeName}\date{\SyntagmeTitle}
% \begin{document} \SyntagmeBody
\begin{document}\maketitle \SyntagmeIfCorrection{Après}{Avant}
\SyntagmeBody
\textcolor{Maroon}{Bon été}
\end{document}"""
EXAM = r"""\documentclass{exam}\header{Épreuve de \SyntagmeCourse}{\SyntagmeTitle}{\SyntagmeName}
\begin{document}\SyntagmeIfCorrection{Après}{Avant} \SyntagmeBody
\begin{questions}\question Bon été\end{questions}\end{document}"""
KOMA = r"""\documentclass[DIV=12]{scrartcl}\usepackage[export]{adjustbox}
\begin{document}Épreuve de Langages. \SyntagmeIfCorrection{Après}{Avant}\SyntagmeBody Bon été\end{document}"""


@pytest.mark.parametrize(
    "template",
    [ARTICLE.replace("\n", "\r\n").encode("latin-1"), EXAM.encode("utf-8-sig"), KOMA],
    ids=["article", "exam", "scrartcl"],
)
def test_a_template_receives_each_copy(template, tmp_path):
    first = sheets.read_solved(SHEET).in_detail("brief")
    second = solve(replace(first.sheet, exam=replace(first.sheet.exam, name="Zoé")))
    pages = compiled(sheets.render([first, second], "latex", True, template), tmp_path)
    for page, name in zip(pages, ("Phương", "Zoé"), strict=True):
        text = " ".join(page.split())
        for part in ("Épreuve de Langages", "Partiel & 100 %", name, "Après", "Exercice 1", "id := S", "Bon été"):
            assert part in text


def test_a_template_is_read_in_the_encoding_that_it_declares():
    template = (
        "\\documentclass{article}\\usepackage[latin9]{inputenc}\\begin{document}Cœur\\SyntagmeBody\\end{document}"
    )
    written = sheets.render([sheets.read_solved(SHEET)], "latex", False, template.encode("iso8859-15"))
    assert "Cœur" in written
    assert "latin9" not in written


@pytest.mark.parametrize(
    ("template", "format", "code"),
    [
        (BARE % "", "latex", "template-no-body"),
        (BARE % "% \\SyntagmeBody", "latex", "template-no-body"),
        (BARE % "\\SyntagmeBody\\SyntagmeBody", "latex", "template-no-body"),
        (BARE % "" + "\\SyntagmeBody", "latex", "template-no-body"),
        (BARE % "\\SyntagmeBody\\SyntagmeTitre", "latex", "template-placeholder"),
        ("\\SyntagmeBody", "latex", "template-no-document"),
        (b"", "latex", "template-no-document"),
        (b"%PDF-1.5", "latex", "file-pdf"),
        (BARE % "\\SyntagmeBody", "html", "template-format"),
    ],
)
def test_an_unusable_template_is_refused(template, format, code):
    with pytest.raises(InputError) as refusal:
        sheets.render([sheets.read_solved(SHEET)], format, False, template)
    assert [(problem.code, problem.source) for problem in refusal.value.problems] == [(code, "template")]


def test_the_command_takes_a_template_and_a_detail_and_names_what_latex_cannot_set(tmp_path, capsys):
    sheet, template = tmp_path / "sheet.toml", tmp_path / "own.tex"
    sheet.write_text(SHEET.replace("Phương", "李").replace("'table'", "'table'\ntext = 'Bravo 😀'"), encoding="utf-8")
    template.write_text(BARE % "Mine \\SyntagmeBody", encoding="utf-8")
    assert run(["sheet", str(sheet), "--template", str(template), "--detail", "brief", "--lang", "en"]) == 0
    written, warned = capsys.readouterr()
    assert "Mine" in written
    assert "{forest}" in written
    assert "Question 1" not in written
    assert [line.partition(", and")[0] for line in warned.splitlines()] == [
        "Name: LaTeX cannot set 李 (U+674E)",
        "Exercise 1, question 1: LaTeX cannot set 😀 (U+1F600)",
    ]
    assert run(["sheet", str(sheet), "--format", "html"]) == 0
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    ("date", "lang", "printed"),
    [
        ("2027-01-12", "en", "12 January 2027"),
        ("2027-08-01T09:05:00", "fr", "1er août 2027, 9 h 05"),
        ("'2027-02-30'", "fr", "2027-02-30"),
        ("'Session de juin'", "fr", "Session de juin"),
    ],
)
def test_a_date_is_printed_in_words(date, lang, printed):
    text = SHEET.replace("[exam]", f"lang = '{lang}'\n[exam]\ndate = {date}")
    assert printed in sheets.render([sheets.read_solved(text)], "html", False)


@pytest.mark.parametrize("duration", ["2", "1.5", "02:00:00"])
def test_a_duration_needs_its_unit(duration):
    with pytest.raises(InputError) as refusal:
        sheets.read_solved(SHEET.replace("[exam]", f"[exam]\nduration = {duration}"))
    assert [(problem.code, problem.place.line) for problem in refusal.value.problems] == [("sheet-duration", 4)]


def test_every_vietnamese_letter_is_its_own_glyph(tmp_path):
    tones = ("", *"\u0300\u0301\u0303\u0309\u0323")
    typed = [unicodedata.normalize("NFD", vowel) + tone for vowel in "aăâeêioôơuưyAĂÂEÊIOÔƠUƯY" for tone in tones]
    others = "Ștefan Łódź İğdır L̄ ᾱ ǘ x⃗ Ọ̀ṣun Əliyev"
    blocks = [Paragraph(Styled(role, " ".join([*typed, others]))) for role in ("strong", "nonterminal", "terminal")]
    text = unicodedata.normalize("NFD", "".join(compiled(latex.document(latex.blocks(blocks, "fr"), "fr"), tmp_path)))
    assert "U+" not in text
    words = text.replace("ı", "i").split()
    assert [each for each in typed if words.count(unicodedata.normalize("NFD", each)) < 3] == []


def test_only_what_cannot_be_set_is_named():
    assert unsettable("Nguyễn Ștefan L̄ ε → ∅ Ж a\u0489 ع") == ["Ж", "\u0489", "ع"]
    for subject in ("grammar = 'S ⟶ Ж a | ε  // 李'", "automaton = 'initial: Ж; Ж a q; final: q  // 李'"):
        text = f"version = 2\n[[exercise]]\n{subject}\n[[exercise.question]]\nkind = 'text'\ntext = 'x'"
        solved = sheets.read_solved(text)
        assert [plain(each, "en").partition(", and")[0] for each in solved.doubts()] == [
            "Exercise 1: LaTeX cannot set Ж (U+0416)"
        ]
    warned = [plain(each, "en") for each in warnings_for_names(["Zoé", "Li 李", "Thị"])]
    assert [each.partition(", and")[0] for each in warned] == ["Li 李: LaTeX cannot set 李 (U+674E)"]


def test_a_long_table_gets_pages_of_its_own_in_two_columns(tmp_path):
    solved = solve(Sheet((Exercise("S → a S | ε", (Question("trace").with_values(word="a" * 20), Question("first"))),)))
    template = "\\documentclass[twocolumn]{article}\\begin{document}\\SyntagmeBody\\end{document}"
    text = " ".join(compiled(sheets.render([solved], "latex", True, template), tmp_path))
    assert (text.count("lire a"), "PREMIER" in text) == (20, True)


def test_two_students_of_one_name_bring_no_second_heading():
    first = sheets.read_solved(SHEET)
    assert "\\hrule" not in sheets.render([first, first], "latex", False, BARE % "\\SyntagmeName\\SyntagmeBody")
