"""TikZ's lists of options, with the styles that a text defines, and what they say of a node or of an arrow."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ...budget import Budget
from .tex import split, unbraced

_STYLE = re.compile(r"(?P<name>.*?) ?/\.(?P<append>append |prefix )?style")
_TIPS = re.compile(r"(?P<start>\{.*\}|[^-{}=]*+)-(?P<end>\{.*\}|[^-{}=]*+)")
_SIDE = r"(?:above|below|left|right)"
_INITIAL = re.compile(rf"initiale?(?: (?:{_SIDE}|by arrow|by diamond|state))?|start")
_FINAL = re.compile(rf"(?:accepting|finale?|accept|acceptant)(?: (?:{_SIDE}|by arrow|by double|state))?")
_LOOK = re.compile(
    rf"""{_SIDE}(?:[ ]{_SIDE})?|(?:very[ ]|ultra[ ]|semi)?(?:thick|thin)
      | (?:densely[ ]|loosely[ ])?(?:dashed|dotted)|solid
      | state(?:[ ]without[ ]output)?|circle|ellipse|(?:rounded[ ])?rectangle|diamond|coordinate|draw|fill|double|shade
      | (?:rounded|sharp)[ ]corners|(?:text[ ])?centered|on[ ](?:grid|chain)|auto|swap|sloped|midway|transform[ ]shape
      | (?:\w++[ ])?(?:drop[ ])?shadow|overlay|(?:initial|accepting)[ ]text|every[ ]\w++|.*!.*
      | (?i:(?:dark|light|my)?(?:red|green|blue|cyan|magenta|yellow|black|white|gr[ae]y|brown|lime|olive|orange|pink
          |purple|teal|violet))
    """,
    re.VERBOSE,
)


class TikzOption(NamedTuple):
    key: str
    value: str | None  # None without an equals sign


@dataclass
class TikzScope:
    """What holds in a picture, or in a part of it."""

    budget: Budget
    styles: dict[str, str] = field(default_factory=dict)
    options: list[TikzOption] = field(default_factory=list)

    def inner(self) -> TikzScope:
        self.budget.spend(len(self.styles) + len(self.options))
        return TikzScope(self.budget, dict(self.styles), list(self.options))

    def define(self, name: str, options: str, appends: bool) -> None:
        name = " ".join(name.split())
        self.styles[name] = f"{self.styles.get(name, '')},{options}" if appends else options

    def read(self, text: str) -> list[TikzOption]:
        """The options of a list, each style followed by those that it stands for. Its definitions are recorded."""
        found: list[TikzOption] = []
        pending: list[tuple[str, tuple[str, ...]]] = [(item, ()) for item in reversed(_items(text))]
        while pending:
            item, within = pending.pop()
            self.budget.spend(1 + len(item) // 20 + len(within))
            key, equals, value = (item, "", "") if item.startswith('"') else item.partition("=")
            if "{" in key and not _STYLE.match(key):  # the equals sign is within an arrow tip
                key, equals, value = item, "", ""
            key, value = " ".join(key.split()).removeprefix("/tikz/"), unbraced(value.strip())
            if style := _STYLE.fullmatch(key):
                self.define(style["name"], value, bool(style["append"]))
            elif key == "nodes":
                self.define("every node", value, appends=True)
            elif key:
                found.append(TikzOption(key, value if equals else None))
                body = value if key == "style" else self.styles.get(key, "").replace("#1", value[:100])
                if key not in within:
                    pending += ((each, (*within, key)) for each in reversed(_items(body)))
        return found

    def undefined(self, options: Iterable[TikzOption]) -> list[str]:
        """The styles of a node that are neither TikZ's nor defined here."""
        keys = (key for key, value in options if value is None and key not in self.styles)
        return [key for key in keys if not any(known.fullmatch(key) for known in (_LOOK, _INITIAL, _FINAL))]


def _items(text: str) -> list[str]:
    """A comma between quotes does not part options."""
    items: list[str] = []
    is_quoting = False
    for item in split(text) if text else ():
        items.append(f"{items.pop()}, {item}" if is_quoting else item)
        is_quoting = items[-1].startswith('"') and '"' not in items[-1][1:] and len(items[-1]) < 1000
    return items


def last(options: Iterable[TikzOption], key: str) -> str | None:
    """The value that holds; an empty one for a key that stands alone."""
    values = [option.value or "" for option in options if option.key == key]
    return values[-1] if values else None


def is_initial(options: Iterable[TikzOption]) -> bool:
    return any(_INITIAL.fullmatch(key) and value in (None, "", "true") for key, value in options)


def is_final(options: list[TikzOption]) -> bool:
    is_double = last(options, "double") not in (None, "none") or last(options, "double distance") is not None
    return is_double or any(_FINAL.fullmatch(key) and value in (None, "", "true") for key, value in options)


def is_drawn(options: Iterable[TikzOption], by_default: bool) -> bool:
    for key, value in options:
        if key in ("draw", "state"):
            by_default = value != "none"
        elif key in ("opacity", "draw opacity") and value in ("0", "0.0"):
            return False
    return by_default


def tips(options: Iterable[TikzOption]) -> tuple[bool, bool]:
    """Whether a line has an arrowhead at its start, and at its end."""
    found = False, False
    for key, value in options:
        if key in ("pre", "post", "loop") or key.startswith("loop "):
            found = key == "pre", key != "pre"
        elif match := _TIPS.fullmatch((value or "") if key == "arrows" else key if value is None else ""):
            ends = [end.strip("{} ") for end in match.groups()]
            is_name = all(re.fullmatch(r"[a-z]++", end) and end not in ("latex", "stealth", "to") for end in ends)
            if not is_name and not key.startswith('"'):
                found = ends[0] not in ("", "|", "*", "o"), ends[1] not in ("", "|", "*", "o")
    return found


def quoted_labels(options: Iterable[TikzOption]) -> list[str]:
    """The labels that an edge has among its options."""
    labels = []
    for key, value in options:
        if key.startswith('"'):
            labels.append(key[1:].rpartition('"')[0])
        elif key in ("edge label", "edge label'"):
            labels.append(value or "")
        elif key == "edge node":
            labels.append((value or "").partition("{")[2].rpartition("}")[0])
    return labels
