"""Whatever the reader lets through must compile in pdflatex and be drawn by a browser."""

import random
import re
import unicodedata
from contextlib import suppress

import pytest
from latex2mathml.symbols_parser import convert_symbol

from app.document import Paragraph
from app.exercises.prose import tex
from app.exercises.prose.faults import Unreadable
from app.exercises.prose.formulas import read_formula
from app.render import latex, mathjax
from app.render import math_symbols as symbols
from app.render.mathml import mathml

from ..exports.support import compiled

EVERY_COMMAND = [
    *(f"{name}_i^n a" for name in (*symbols.SYMBOLS, *symbols.FUNCTIONS, *tex.COMPOUNDS)),
    *(f"a {name} b" for name in (*symbols.SPACES, *tex.STYLES, r"\bmod", r"\mod", r"\pmod")),
    *(f"a {name} B" for name in tex.SYNONYMS),
    *(rf"a \not{name} b" for name in (*symbols.RELATIONS, "=")),
    *(f"{name}{'{AB}' * count}^2" for name, count in tex.ARGUMENTS.items()),
    *(f"{name}[b]{{a}}" for name in tex.OPTIONAL),
    *(f"{{{name} AB}}" for name in tex.DECLARATIONS),
    *(rf"{name}{{été <b> & 5\% \{{\$\}} ε}}" for name in tex.WORDS),
    *(rf"\text{{a{name} b}}" for name in tex.IN_WORDS if name not in "{}"),
    *(rf"\left{name} a \middle{name} b \right{name}" for name in tex.DELIMITERS),
    *(rf"{name}\{{ a" for name in symbols.SIZES),
    *(
        rf"\begin{{{name}}} [a] \\[2pt] * b \\ \end{{{name}}}"
        for name in (*symbols.ENVIRONMENTS, *tex.ENVIRONMENT_SYNONYMS)
        if name != "array"
    ),
    r"\begin{array}{|l|cr|} \hline a & b & c \\ \hline d \\ \hline \end{array}",
    *(sign for sign in symbols.SYMBOLS.values() if sign not in "\\${}%&_"),
    "é ℕ 𝒜 ⟦a⟧ aⁿ q₀ L̄ E’ E''^2 \\sum\\limits_a \" ` #",
    r"{\hat a^2}^3",
]
COMMANDS = r"""
    \\ \hat \frac \sqrt \left( \right. \middle| \text{a} \text{ \sum \limits \, \not \in \rm \hline \big \underbrace
    \overline \xrightarrow \displaystyle \mathbf \stackrel \pmod \vec \bmod \dots \boxed \binom
"""
PIECES = [*"{}{}^_^_'&[]a1é*~|.($²", *COMMANDS.split()]
FRAMES = [
    "%s",
    r"\begin{array}{c|l}%s\end{array}",
    r"\begin{aligned}%s\end{aligned}",
    r"\left(%s\right)",
    r"\sqrt[%s]a",
]


def random_formulas(count, seed=0):
    chance, found = random.Random(seed), {}
    while len(found) < count:
        source = chance.choice(FRAMES) % " ".join(chance.choices(PIECES, k=chance.randint(2, 8)))
        with suppress(Unreadable):
            found[source] = read_formula(source, chance.random() < 0.3)
    return list(found.values())


def test_all_that_passes_compiles(tmp_path):
    formulas = [*map(read_formula, EVERY_COMMAND), *random_formulas(600)]
    assert compiled(latex.document(latex.blocks(map(Paragraph, formulas), "fr"), "fr"), tmp_path)


def test_all_that_passes_is_drawn_by_a_browser(page, server):
    written = [mathml(read_formula(source)) for source in EVERY_COMMAND] + list(map(mathml, random_formulas(300)))
    core = "math mrow mi mn mo mtext mspace msub msup msubsup msqrt mstyle mover munder munderover mfrac mroot"
    tags = {tag for each in written for tag in re.findall(r"<(\w+)", each)}
    assert tags <= {*core.split(), "mphantom", "mpadded", "mtable", "mtr", "mtd", "span", "wbr"}
    assert [each for each in written if re.search(r" style=|\\[a-z]|[\U000f0000-\U000fffff]|&amp;#", each)] == []
    page.goto(f"{server}/teach/open")
    faulty = page.evaluate(
        """formulas => {
            document.body.innerHTML = formulas.map(each => `<p>${each}</p>`).join("");
            const arity = { msub: 2, msup: 2, mover: 2, munder: 2, mfrac: 2, mroot: 2, msubsup: 3, munderover: 3 };
            const isBad = each => !(each instanceof MathMLElement)
                || (arity[each.localName] ?? each.children.length) !== each.children.length
                || (/^m[ino]$/.test(each.localName) && !each.getBoundingClientRect().width);
            return [...document.querySelectorAll("math *")].filter(isBad).map(each => each.closest("p").innerHTML);
        }""",
        written,
    )
    assert faulty == []


def test_mathml_keeps_every_letter_and_every_cell():
    for formula in random_formulas(300, seed=1):
        written = mathml(formula)
        shown = unicodedata.normalize("NFKC", re.sub("<[^>]*>", "", written))
        assert [shown.count(each) for each in "1é"] == [formula.plain.count(each) for each in "1é"]
        assert written.count("<mtd") >= formula.tokens.count("&") + formula.tokens.count("\\\\")


def test_the_characters_of_commands_are_those_of_unicode_math():
    """Against the table of latex2mathml, but for characters that look alike."""
    theirs = {name: chr(int(code, 16)) for name in symbols.SYMBOLS if (code := convert_symbol(name))}
    differing = {symbols.SYMBOLS[name] + sign for name, sign in theirs.items() if sign != symbols.SYMBOLS[name]}
    assert len(theirs) > 200
    assert differing <= {"□◻", "■∎", "∖⧵", "⋅·", "∙•", "∗*", "⇝⤳", "∼~", "⊨⊧"}


def test_alphabets_are_characters_since_chromium_ignores_mathvariant():
    shown = re.sub("<[^>]*>", "", mathml(read_formula(r"\mathcal{LA} \mathbb{N} \mathbf{a1} \mathit{h} \mathfrak{S}")))
    assert shown == "ℒ𝒜ℕ𝐚𝟏ℎ𝔖"
    assert unicodedata.normalize("NFKC", shown) == "LANa1hS"


def test_words_are_escaped_for_each_medium():
    formula = read_formula(r"a < \text{<b> 5\% \}}")
    assert "&lt;b&gt;" in mathml(formula)
    assert latex.text(formula, "fr") == r"$a < { \text{\textless{}b\textgreater{} 5\% \}} }$"
    assert r"\(a &lt; { {\text{&lt;b&gt; 5} \% \text{ } \}} }\)" in mathjax.tex(formula)


@pytest.mark.parametrize(
    ("source", "offset"),
    [
        (r"a \input{/etc/hostname}", 2),
        (r"\def\a{b}", 0),
        (r"\text{\input{x}}", 6),
        (r"\href{https://example.org}{a}", 0),
        (r"\begin{document}", 0),
        (r"\begin{array}{@{\input x}c}a\end{array}", 13),
        ("^^5cinput", 1),
        ("a % b", 2),
        ("a {b", 2),
        ("a } b", 2),
        ("a^b^c", 3),
        ("a^b'", 3),
        ("a_", 2),
        ("a & b", 2),
        (r"a \\ b", 2),
        ("a \\", 2),
        (r"\left( a", 0),
        (r"\begin{cases} a & b & c \end{cases}", 20),
        (r"\begin{cases} {a & b} \end{cases}", 17),
        (r"\begin{cases} a \end{array}", 0),
        (r"a \limits", 2),
        (r"\mathcal{Reg}", 0),
        (r"\mathbb{1}", 0),
        ("{" * 1000, 12),
        ("a" * 2001, 0),
    ],
    ids=lambda value: str(value)[:20],
)
def test_nothing_else_passes(source, offset):
    with pytest.raises(Unreadable) as caught:
        read_formula(source)
    assert caught.value.offset == offset
