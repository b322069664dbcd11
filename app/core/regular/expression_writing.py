"""Write a regular expression as a text that reads back as the same expression, over the same alphabet."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator

from ..grammar import Form
from ..problems import InputError
from ..reading.names import escape
from .expression import Expression, letters_of, one_of, postorder
from .glyphs import ALL_CHARACTERS, Glyph, Speller, members

OPERATORS = "\\|+*?.,()[]{}^$'\"_=<>εΣ∅∪·⁺…␣"
IN_CLASS = "\\[]^-␣"
CONTROLS = {"\t": "\\t", "\\n": "\\n", "\\r": "\\r"}
LONGEST_LIST = 12  # letters in the declaration of an alphabet, before it is written as a class
PLAINEST = re.compile("[01]*|[a-dx-z]*")  # no word of these letters means anything else


def write_expression(expression: Expression, alphabet: Form = (), union: str = "|") -> str:
    """The plainest text that the reader takes with no doubt. Its alphabet is declared if need be."""
    own = letters_of([expression])
    alphabet = tuple(dict.fromkeys(alphabet + own))
    nodes = set(postorder(expression))
    # Beside ? or a class, a plus would pass for an iteration.
    is_programmed = any(node.operator == "option" or len(node.letters) > 1 for node in nodes)
    sign = " + " if union == "+" and not is_programmed else "|"
    names = "".join(letter.name for letter in alphabet)
    if len(names) == len(own) == len(alphabet) and PLAINEST.fullmatch(names) and not is_programmed:
        return _text(Speller().glyphs(expression), sign, spelling)
    plainer = _candidates(
        expression, alphabet, sign, may_omit=len(own) == len(alphabet) or len(alphabet) > ALL_CHARACTERS
    )
    found = next((text for text in plainer if _reads_back(text, expression, alphabet)), None)
    return found or _declared(expression, alphabet, sign, _exact)


def _candidates(expression: Expression, alphabet: Form, sign: str, may_omit: bool) -> Iterator[str]:
    body = _text(Speller(alphabet).glyphs(expression), sign, spelling)
    if may_omit:
        yield (
            _text(Speller().glyphs(expression), sign, spelling)
            if len(alphabet) <= ALL_CHARACTERS
            else body.replace("Σ", ".")
        )
    if len(alphabet) > LONGEST_LIST and alphabet == one_of(*alphabet).letters:
        yield f"Σ = [{_text(members(alphabet), sign, spelling)}]\n{body}"
    yield _declared(expression, alphabet, sign, spelling)


def _declared(expression: Expression, alphabet: Form, sign: str, spell: Callable[[Glyph], str]) -> str:
    listed = ", ".join(spell(Glyph("letter", letter.name)) for letter in alphabet)
    return f"Σ = {{{listed}}}\n{_text(Speller(alphabet).glyphs(expression), sign, spell)}"


def _text(glyphs: Iterable[Glyph], union: str, spell: Callable[[Glyph], str]) -> str:
    return "".join(
        spell(glyph) if glyph.kind in ("letter", "member") else union if glyph.kind == "union" else glyph.text
        for glyph in glyphs
    )


def spelling(glyph: Glyph) -> str:
    """A letter, protected if it would pass for something else."""
    name = glyph.text
    if name == " ":
        return "␣"
    if glyph.kind == "letter" and (name == "," or re.fullmatch(r"[^\W\d_]'{1,3}", name)):
        return "','" if name == "," else name
    if name in CONTROLS:
        return CONTROLS[name]
    if len(name) == 1 and name.isprintable():
        return f"\\{name}" if name in (IN_CLASS if glyph.kind == "member" else OPERATORS) else name
    return f"'{name}'" if glyph.kind == "letter" and re.fullmatch(r"\w++|[^\w\s']++", name) else _exact(glyph)


def _exact(glyph: Glyph) -> str:
    return f"⟦{escape(glyph.text)}⟧"


def _reads_back(text: str, expression: Expression, alphabet: Form) -> bool:
    from ..reading.regex.reader import read_regex  # slow to load, and seldom needed

    try:
        reading = read_regex(text)
    except InputError:
        return False
    if reading.expression is not expression or set(reading.alphabet) != set(alphabet):
        return False
    return not any(
        [guess.is_doubt for guess in reading.log.guesses.values()] + [note.is_doubt for note in reading.notes]
    )
