"""Tell a plain statement from a line that only has the shape of one, such as `q1 est final`."""

from __future__ import annotations

import re
from itertools import pairwise

from .labels import is_label
from .names import DOTS, is_empty_set, is_set, is_state_name
from .sketch import ENDS, ListStatement, Statement, TransitionStatement, TypedName
from .vocabulary import (
    FINAL_WORDS,
    INITIAL_WORDS,
    MACHINE_NOUNS,
    NUMBERED_NOUNS,
    STATE_WORDS,
    WORD_CLASS,
    folded,
    is_prose,
)

TITLES = MACHINE_NOUNS | NUMBERED_NOUNS | STATE_WORDS
_PART = re.compile(r"[qse]_?[0₀if]|i|[A-ZΑ-Ω]\w?")  # as a part of an automaton is named
_EQUALS = re.compile(r"\s*+=")


def is_plain(statement: Statement, masked: str) -> bool:
    if isinstance(statement, ListStatement):
        return _is_plain_list(statement, masked)
    assert isinstance(statement, TransitionStatement)
    source, letters = statement.source, statement.letters
    words = [item.text for item in letters if not item.quoted]
    if len(letters) == 1 and len(letters[0].text) == 1 and letters[0].text.isalnum() and not is_word(source):
        return True
    if words in (["="], [":"]):
        is_definition = not statement.targets or statement.targets[0].text[0] == "{" or _PART.fullmatch(source.text)
        return not is_definition and not any(map(is_word, (source, *statement.targets)))
    if words in (["lettre"], ["letter"]):
        return not is_word(source) or folded(source.text) in INITIAL_WORDS | FINAL_WORDS
    if any(map(is_prose, words)) or not all(map(is_label, letters)):
        return False
    if statement.form in ("signs", "triple"):  # `soit Q = {1}` looks like `p a = q`
        return not (is_word(source) and _EQUALS.match(masked, letters[-1].span.end))
    if len(letters) > 1:
        ends = (source, *statement.targets) if statement.form == "loose" else (source,)
        return "," in masked[source.span.end : letters[0].span.start] or not any(map(is_word, ends))
    marks_state = any(len(word) > 2 for word in words) and any(map(is_word, statement.targets))
    is_title = is_word(source) and folded(source.text) in TITLES
    return not is_title and not marks_state


def _is_plain_list(statement: ListStatement, masked: str) -> bool:
    """Between commas, any word is a name."""
    items, rival = statement.items, statement.rival
    if rival and statement.heading in ENDS and not any(map(is_word, rival.letters)):
        return all(map(is_label, rival.letters)) or all(map(is_state_name, items))
    inside = masked[max(0, items[0].span.start - 1) : items[-1].span.end + 1] if items else ""
    for left, right in pairwise(items if not re.fullmatch(r"\{[^{}]*+\}", inside) else ()):
        is_spaced = masked[left.span.end : right.span.start].isspace()
        if is_spaced and (is_word(left) or is_word(right) or (left.text == "=" and right.text[0] in "{(")):
            return False
    if len(items) == 1 and is_word(items[0]):
        is_bare = masked[max(0, items[0].span.start - 9) : items[0].span.start].rstrip(" \t")[-1:].isalpha()
        return not is_bare and WORD_CLASS[folded(items[0].text)] not in ("0", "*")
    words = (item.text for item in (items[-1:] if statement.heading == "alphabet" else items) if is_word(item))
    if any(WORD_CLASS[folded(word)] not in ("I", "F", "S", "!") for word in words):
        return False
    if statement.heading == "alphabet":
        return all(is_label(item) or is_set(item) for item in items)
    return all(is_state_name(item) or is_set(item) or is_empty_set(item) or item.text in DOTS for item in items)


def is_word(item: TypedName) -> bool:
    return not item.quoted and is_prose(item.text)
