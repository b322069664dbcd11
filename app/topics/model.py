"""What a topic declares: tools, tabs, messages and reminders."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from .. import options
from ..conventions import CONVENTIONS
from ..document import Document, Message, Section, Text, _
from ..job import Job
from ..notation import Notation
from ..options import Option, refusal
from ..subjects.grammar.subject import READING_OPTIONS

Answer = dict[str, object]
"""JSON, in which a `Message` stands for its translation."""
PAGE_LANG = options.text("page_lang", "")  # for what is not translated on its way out, such as a generated program


@dataclass(frozen=True)
class Tool:
    """A route of the API and a command. `source` is the field that the command's FILE fills."""

    name: str
    summary: Text
    answer: Callable[[Job], Answer]
    explain: Callable[[Job], Document]
    options: tuple[Option[object], ...] = ()
    required: tuple[str, ...] = ("grammar",)
    rejects: Callable[[Job], bool] = lambda job: False
    source: str = "grammar"
    schema: Schema = field(kw_only=True)  # of its answer
    example: Mapping[str, object] = field(kw_only=True)  # of a request


@dataclass(frozen=True)
class Tab:
    """A view of the workspace, computed when it is opened. `controls` are shown as a form above it."""

    name: str
    title: Message | Callable[[Job], Text]
    explain: Callable[[Job], Document]
    controls: tuple[Option[object], ...] = ()
    options: tuple[Option[object], ...] = ()  # set by its links alone
    offers: Callable[[Job], Container[Option[object]]] | None = None  # the controls that apply, if not all

    def titled(self, job: Job) -> Text:
        return self.title if isinstance(self.title, Message) else self.title(job)


WHY = options.text("why", _("Explain one fact: nullable A, first A a, follow A a, or cell A a"), passing=True)

Schema = dict[str, Any]


@dataclass(frozen=True)
class Topic:
    """`problems` words the codes that it raises. `why` answers a click on one of its facts, from any tab."""

    tools: tuple[Tool, ...] = ()
    tabs: tuple[Tab, ...] = ()
    problems: Mapping[str, Message] = field(default_factory=dict)
    reminders: Callable[[Notation], Iterable[Section]] = lambda write: ()
    why: Callable[[Job], Section | None] = lambda job: None

    @cached_property
    def options(self) -> dict[str, Option[object]]:
        groups = (*(tool.options for tool in self.tools), *(tab.controls + tab.options for tab in self.tabs))
        return {option.name: option for group in groups for option in group}


COMMON_OPTIONS: tuple[Option[object], ...] = (*READING_OPTIONS, *CONVENTIONS)


def prepare(tool: Tool, given: dict[str, object]) -> Job:
    """A job for a tool, once its fields are known to be there and well formed."""
    job = Job(given)
    for name in tool.required:
        if given.get(name) is None:
            raise refusal("missing-field", name)
    for option in (*tool.options, *COMMON_OPTIONS):
        job[option]
    return job
