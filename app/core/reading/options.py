"""The choices that overrule the reader's guesses."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadingOptions:
    """The user's reading options.

    Every field is text, so that it travels in a link. Lists are parted by blanks; "" leaves the guess on."""

    start: str = ""  # the axiom
    end: str = ""  # a terminal to take for the end marker where it closes the axiom's rules
    epsilon: str = ""  # symbols that stand for the empty word
    whole: str = ""  # words that are one symbol; * for all
    split: str = ""  # words that are several symbols; * for all
    terminals: str = ""
    nonterminals: str = ""
    bar: str = ""  # a symbol that parts alternatives, or "none"
    ebnf: str = ""  # "yes" or "no"
    indent: str = ""  # what an indented line is: "alternative" or "sequence"
    literal: str = ""  # heuristics to turn off, by the codes of their notes
