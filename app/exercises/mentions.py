"""Whether a title or a header speaks of a grammar's symbols. In doubt it does: the teacher can overrule that."""

from __future__ import annotations

import re
from collections.abc import Iterator, Set

from ..core.grammar import Grammar
from ..document import Math, Styled, Text
from ..render.language import plain

_NO_SYMBOLS = re.compile(
    r"""(?imx)
      \b(?:LL|LR|SLR|LALR)\ ?\(\w\)
    | \b(?:td|tp|ds|dm|cc|n°|exercice|exercise|question|partie|part|feuille|sheet|variante?|session|type)\ ?\d+
    | \b[cdjlmnst]['’](?=[^\W\d]) | (?<=\w)['’]s\b  # an elision, a genitive
    | \^\{?\w | [ⁿᵐᵏᵖⁱʲ⁰¹²³⁴-⁹]  # an exponent
    | \s-\s(?=(?-i:[A-ZÉ])\w|\d)  # a dash
    """
)
_SMALL_WORDS = {"de", "des", "le", "les", "la", "ce", "et", "du", "en", "un", "une", "au", "cas", "be", "if", "is"}
_WORD = re.compile(r"[^\W_]+(?:-[^\W_]+)*")
_OPERATOR = re.compile(r"[+*%@=<>&|]|(?<!\S)[^\w\s]+(?!\S)")  # other signs are punctuation, unless they stand apart
_QUOTED = re.compile(r"""[«“"'‘`]\s?(\S)\s?[»”"'’`]""")
_PUNCTUATION = ".,;:!?"
_BRACKETS = {"(": re.compile(r"(?i)\bparenth\w+"), "[": re.compile(r"(?i)\b(?:crochet|bracket)\w*")}


def mention(text: Text, grammar: Grammar) -> str:
    """The first piece of a text that is a formula, or that names a symbol which a variant may rename. Else blank."""
    terminals = {each.name for each in grammar.terminals if len(each.name) == 1 and not each.is_end}
    stems = (each.name.rstrip("'") for each in grammar.nonterminals)
    names = terminals | {stem for stem in stems if len(stem) == 1 and stem.isupper()}
    return next(_set_apart(text, names), "") or next(_in_words(plain(text, "en"), names), "")


def _set_apart(text: Text, names: Set[str]) -> Iterator[str]:
    if isinstance(text, tuple):
        for part in text:
            yield from _set_apart(part, names)
    elif isinstance(text, Math) and text.plain.strip() not in ("", "ε", "ϵ"):
        yield text.plain
    elif isinstance(text, Styled):
        if text.role == "code" and isinstance(text.content, str) and text.content in names:
            yield text.content
        yield from _set_apart(text.content, names)


def _in_words(text: str, names: Set[str]) -> Iterator[str]:
    yield from (sign for sign in _QUOTED.findall(text) if sign in names)
    text = _NO_SYMBOLS.sub(" ", text)
    for word in _WORD.findall(text):
        if set(word) <= names and word.lower() not in _SMALL_WORDS:
            yield word
    yield from (sign for sign in "".join(_OPERATOR.findall(text)) if sign in names and sign not in _PUNCTUATION)
    yield from (word for sign, name in _BRACKETS.items() if sign in names for word in name.findall(text))
