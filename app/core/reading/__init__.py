"""Read a grammar or a word however it was written, and state every guess.

A handwritten grammar goes through these stages, which `handwritten` runs in turn:

    cleaning, latex      characters and markup      a text that remembers its places (source)
    attributes           blocks between braces      the same text, with blanks in their place
    tokens               words, signs, quotes       lines of tokens
    arrows, layout       rules or prose             productions and declarations
    punctuation          line ends, bars, numbers
    quotes               `'(S)'`
    ranges, operators    `0 | … | 9`, EBNF
    symbols, drafts      glued words (vocabulary)   alternatives, with the place of each symbol

`yacc` and `jflap` make the same drafts from other tools' files. `assembly` makes the grammar from them.
"""

from __future__ import annotations

from .assembly import Reading, assemble
from .canonical import read_canonical
from .ebnf import Alternation, Ebnf, EbnfExpression, OptionalGroup, Repetition
from .encoding import decode
from .guesses import Guesses
from .handwritten import sketch_handwritten
from .jflap import is_jflap, sketch_jflap
from .options import ReadingOptions
from .source import validate_text
from .words import read_word
from .yacc import is_yacc, sketch_yacc

__all__ = [
    "Alternation",
    "Ebnf",
    "EbnfExpression",
    "OptionalGroup",
    "Reading",
    "ReadingOptions",
    "Repetition",
    "decode",
    "read_grammar",
    "read_word",
]

NO_CHOICE = ReadingOptions()


def read_grammar(text: str, options: ReadingOptions = NO_CHOICE) -> Reading:
    """Parse the text of a grammar. Raises `InputError` with every problem found, each at its place in `text`."""
    source = validate_text(text, "grammar")
    if reading := read_canonical(source.text, options):
        return reading
    guesses = Guesses(source, options)
    sketch = sketch_jflap if is_jflap(text) else sketch_yacc if is_yacc(text) else sketch_handwritten
    return assemble(sketch(guesses), guesses)
