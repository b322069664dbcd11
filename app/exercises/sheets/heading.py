"""The heading of an exam paper, in words."""

from __future__ import annotations

import re
from datetime import datetime
from typing import NamedTuple

from ...document import Text, _
from ..model import ExamHeading
from ..prose import Prose

LABELS: dict[str, Text] = {
    "institution": _("Institution"),
    "course": _("Course"),
    "date": _("Date"),
    "duration": _("Duration"),
    "name": _("Name"),
}
_MONTHS = (
    *(_("January"), _("February"), _("March"), _("April"), _("May"), _("June")),
    *(_("July"), _("August"), _("September"), _("October"), _("November"), _("December")),
)
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?P<time>[T ](?!24)[0-9]{2}:[0-9]{2})?")  # 3.14 alone reads 24:00


class PaperHeading(NamedTuple):
    """What stands around the title. A field is blank if the sheet does not give it."""

    title: Text
    institution: Text
    course: Text
    date: Text
    duration: Text
    name: Text
    asks_name: bool  # the student writes it on a line

    @classmethod
    def of(cls, title: Text, exam: ExamHeading, prose: Prose, lang: str, solutions: bool) -> PaperHeading:
        def line(text: str) -> Text:
            return prose.line(text) if text else ""

        name = exam.name if isinstance(exam.name, str) else ""  # a name is never Markdown
        date = _in_words(exam.date, lang) or line(exam.date)
        fields = line(exam.institution), line(exam.course), date, line(exam.duration), name
        return cls(title, *fields, asks_name=exam.name is True and not solutions)

    @property
    def left(self) -> list[Text]:
        return [each for each in (self.institution, self.course) if each]

    @property
    def right(self) -> list[Text]:
        duration = _("Duration: {duration}", duration=self.duration) if self.duration else ""
        return [each for each in (self.date, duration) if each]

    @property
    def name_line(self) -> Text:
        return _("Name: {name}", name=self.name) if self.name or self.asks_name else ""


def _in_words(date: str, lang: str) -> Text:
    """2027-01-12 as people write it. Blank for any other text."""
    try:
        moment = datetime.fromisoformat(date)
    except ValueError:
        return ""
    if not (found := _ISO_DATE.fullmatch(date)):
        return ""
    day = ("1er" if moment.day == 1 and lang == "fr" else moment.day, " ", _MONTHS[moment.month - 1], " ", moment.year)
    if not found["time"]:
        return day
    return _("{day}, {hour}:{minute}", day=day, hour=moment.hour, minute=f"{moment.minute:02}")
