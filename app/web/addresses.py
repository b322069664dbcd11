"""Links from one view of the workspace to its neighbours and to its downloads."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from html import escape
from urllib.parse import quote_plus

from flask import current_app, url_for

from . import links
from .visitor import chosen_language

# Past these sizes of its address, a link posts the form and repeats nothing.
LONGEST_REPEATED = 1500
LONGEST_IN_A_CELL = 400  # a page holds thousands of these
LONGEST_LINK = 60_000
WITHIN_A_VIEW = ("step", "why", "conceal", "project", "lang")  # changes that leave the results as they are
_UNSHARED = ("before",)
_IN_REMINDERS = ("profile", "set_names", "set_epsilon", "end_marker")
_PLAIN = re.compile(r"[\w ]*", re.ASCII)


def _encoded(fields: Mapping[str, str]) -> str:
    """As `urlencode` does, in a third of its time: a page has hundreds of links."""
    return "&".join([f"{name}={_quoted(value)}" for name, value in fields.items()])


def _quoted(value: str) -> str:
    return value.replace(" ", "+") if _PLAIN.fullmatch(value) else quote_plus(value)


class Addresses:
    """Builds the links of one page.

    `lasting` fields go into every link. `passing` ones only into those that leave the results as they are. A change
    of a field among `posted` needs the form's hidden fields.
    """

    def __init__(
        self, lasting: Mapping[str, str], passing: Mapping[str, str], tab: str, posted: Iterable[str] = ()
    ) -> None:
        self.passing = passing
        self.tab = tab
        self.root = url_for("workspace.show")
        self.has_pdf = not current_app.config["IS_SITE"]
        self.shared = {name: value for name, value in lasting.items() if name not in _UNSHARED}
        self._posted = frozenset(posted)
        self._escaped = {name: _encoded({name: value}) for name, value in links.shorten(lasting).items()}
        self._is_placed = not passing.keys() <= {"why"}  # at a step or on a page, which a cell's link must keep
        self._length = sum(map(len, self._escaped.values()))

    def _query(self, changes: Mapping[str, str]) -> str:
        kept = [escaped for name, escaped in self._escaped.items() if name not in changes]
        # An emptied field is spelt out only if it may have a packed value to overrule.
        changed = {name: value for name, value in changes.items() if value or links.PACKED in self._escaped}
        return "&".join(filter(None, [*kept, _encoded(changed)]))

    def permalink(self) -> str | None:
        """The address of this very view, unless no browser could hold it."""
        address = f"{self.root}?{_encoded(links.shorten(self.shared) | dict(self.passing))}"
        return address if len(address) <= LONGEST_LINK else None

    def change(
        self,
        content: str,
        changes: Mapping[str, str],
        attributes: str = "",
        posts: bool = False,
        keeps_place: bool = False,
        is_cell: bool = False,
    ) -> str:
        """With `posts`, it is a button of the form, so that what was typed and not yet sent goes with it."""
        is_repeated = is_cell and self._length > LONGEST_IN_A_CELL
        if is_repeated and len(changes) == 1 and not self._is_placed:  # the shortest markup: a field of the form
            ((name, value),) = changes.items()
            field = f'name="{name}" value="{escape(value)}" data-changes'
            return f'<button class="link" form="workspace" {field}{attributes}>{content}</button>'
        attributes = f'data-changes="{escape(_encoded(changes))}" {attributes}'
        if keeps_place:
            attributes += " data-keeps-place"
        if self.passing and (keeps_place or all(name in WITHIN_A_VIEW for name in changes)):
            changes = {**self.passing, **changes}
        posts = posts or is_repeated or not self._posted.isdisjoint(changes)
        return self._control(content, self.root, changes, attributes, posts)

    def field(self, name: str) -> str:
        return self.passing.get(name, "")

    def files(self, name: str) -> str:
        if name == "tree":
            return url_for("downloads.tree", extension="").removesuffix(".")
        if name == "grammar":
            return url_for("downloads.subject", name=name, extension="").removesuffix(".")
        return url_for("downloads.block", tab=self.tab, name=name, extension="").removesuffix(".")

    def download(self, content: str, name: str, extension: str) -> str:
        return self._control(content, f"{self.files(name)}.{extension}", self.passing, "")

    def elsewhere(self, content: str, endpoint: str, changes: Mapping[str, str]) -> str:
        """A link to another page of the site, which starts from the same subject."""
        return self._control(content, url_for(endpoint), changes, "")

    def reminder(self, name: str) -> str:
        conventions = [self._escaped[field] for field in _IN_REMINDERS if field in self._escaped]
        query = "&".join(conventions + [f"lang={lang}" for lang in [chosen_language()] if lang])
        return f"{url_for('pages.reminders_page')}?{query}#{name}"

    def _control(
        self, content: str, path: str, changes: Mapping[str, str], attributes: str, posts: bool = False
    ) -> str:
        if posts or self._length > LONGEST_REPEATED:
            action = escape(f"{path}?{_encoded(changes)}")
            return f'<button class="link" form="workspace" formaction="{action}" {attributes}>{content}</button>'
        return f'<a href="{escape(path)}?{escape(self._query(changes))}" {attributes}>{content}</a>'
