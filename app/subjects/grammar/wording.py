"""The notes and offers of the reader of grammars, in words."""

from __future__ import annotations

from collections.abc import Mapping

from ...core.problems import Note, Offer
from ...document import Message, Styled, Text, Tone
from ..remarks import Facts, Remark, with_facts
from .choices import CHOICES, OFFERS
from .doubts import CONDITIONS
from .notes import HEURISTICS, NOTES

_WARNINGS = ("no-rule", "maybe-nonterminal", "undeclared")
_OPERATORS = {"()": "( )", "(|)": "( | )", "[]": "[ ]", "{}": "{ }"}


def guess(note: Note) -> Remark:
    offers = tuple((describe_offer(offer), offer.options) for offer in note.offers)
    tone: Tone = "warning" if note.is_doubt or note.code in _WARNINGS else "info"
    condition = _worded(CONDITIONS, note.code, note.facts) if note.is_doubt else None
    return Remark(note.code, describe_note(note), note.line, tone, offers, condition)


def describe_note(note: Note) -> Text:
    if note.code == "chosen":
        return _worded(CHOICES, str(note.facts["option"]), note.facts)
    return with_facts(NOTES.get(note.code) or HEURISTICS[note.code], _shown(note.code, note.facts))


def describe_offer(offer: Offer) -> Text:
    """The label of a button."""
    code = f"{offer.code} several" if offer.facts.get("count", 1) != 1 else offer.code
    entries = " ".join(offer.options.values()).split()
    return _worded(OFFERS, code, {"value": entries[-1] if entries else "", **offer.facts})


def describe_choice(option: str, entry: str) -> Text:
    """A choice that was made, in the words of the button that made it."""
    if option in OFFERS or f"{option} {entry}" in OFFERS:
        return _worded(OFFERS, option, {"value": entry, "text": entry})
    return "EBNF" if option == "ebnf" else Styled("code", entry)


def shown_operators(operators: str) -> str:
    return " ".join(_OPERATORS.get(sign, sign) for sign in operators.split())


def _shown(code: str, facts: Facts) -> Facts:
    return {**facts, "text": shown_operators(str(facts["text"]))} if "ebnf" in code and "text" in facts else facts


def _worded(messages: Mapping[str, Message], option: str, facts: Facts) -> Message:
    """The message for this value of the option if there is one, else that for a single sign, else the usual one."""
    single = messages.get(f"{option} one") if len(str(facts.get("text"))) == 1 else None
    message = messages.get(f"{option} {facts.get('value')}") or single or messages[option]
    return with_facts(message, _shown(option, facts))
