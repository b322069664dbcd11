"""Links from one view of the workspace to its neighbours and to its downloads."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from urllib.parse import quote_plus

from flask import url_for

from . import links
from .visitor import chosen_language

LONGEST_REPEATED = 1500  # a page holds hundreds of links: past this, they post the form and repeat nothing
LONGEST_LINK = 60_000
_WITHIN_A_VIEW = {"step", "why", "conceal", "project", "lang", "action"}


def _encoded(fields: Mapping[str, str]) -> str:
    """As `urlencode` does, in a third of its time: a page has hundreds of links."""
    return "&".join([f"{name}={quote_plus(value)}" for name, value in fields.items()])


class Addresses:
    """Builds the links of one page.

    `lasting` fields go into every link. `passing` ones only into those that leave the results as they are.
    """

    def __init__(self, lasting: Mapping[str, str], passing: Mapping[str, str], tab: str) -> None:
        self.passing = passing
        self.tab = tab
        self.root = url_for("workspace.show")
        self._escaped = {name: _encoded({name: value}) for name, value in links.shorten(lasting).items()}
        self._is_long = sum(map(len, self._escaped.values())) > LONGEST_REPEATED

    def _query(self, changes: Mapping[str, str]) -> str:
        kept = [escaped for name, escaped in self._escaped.items() if name not in changes]
        # An emptied field is spelt out only if it may have a packed value to overrule.
        changed = {name: value for name, value in changes.items() if value or links.PACKED in self._escaped}
        return "&".join(filter(None, [*kept, _encoded(changed)]))

    def permalink(self) -> str | None:
        """The address of this very view, unless no browser could hold it."""
        address = f"{self.root}?{self._query(self.passing)}"
        return address if len(address) <= LONGEST_LINK else None

    def change(self, content: str, changes: Mapping[str, str], attributes: str = "", posts: bool = False) -> str:
        """With `posts`, it is a button of the form, so that what was typed and not yet sent goes with it."""
        if changes.keys() <= _WITHIN_A_VIEW:
            changes = {**self.passing, **changes}
        attributes = f'data-changes="{escape(_encoded(changes))}" {attributes}'
        return self._control(content, self.root, changes, attributes, posts)

    def files(self, name: str) -> str:
        if name == "tree":
            return url_for("downloads.tree", extension="").removesuffix(".")
        if name == "grammar":
            return url_for("downloads.subject", name=name, extension="").removesuffix(".")
        return url_for("downloads.block", tab=self.tab, name=name, extension="").removesuffix(".")

    def download(self, content: str, name: str, extension: str) -> str:
        return self._control(content, f"{self.files(name)}.{extension}", self.passing, "")

    def elsewhere(self, content: str, endpoint: str) -> str:
        """A link to another page of the site, which starts from the same subject."""
        return self._control(content, url_for(endpoint), {}, "")

    def reminder(self, name: str) -> str:
        conventions = [self._escaped[field] for field in ("profile", "set_names") if field in self._escaped]
        query = "&".join(conventions + [f"lang={lang}" for lang in [chosen_language()] if lang])
        return f"{url_for('pages.reminders_page')}?{query}#{name}"

    def _control(
        self, content: str, path: str, changes: Mapping[str, str], attributes: str, posts: bool = False
    ) -> str:
        if posts or self._is_long:
            action = escape(f"{path}?{_encoded(changes)}")
            return f'<button class="link" form="workspace" formaction="{action}" {attributes}>{content}</button>'
        return f'<a href="{escape(path)}?{escape(self._query(changes))}" {attributes}>{content}</a>'
