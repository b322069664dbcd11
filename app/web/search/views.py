"""The page of results, and the shorter list that shows under the box as one types."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

from flask import current_app, render_template, url_for

from ...conventions import Profile
from ...document import Text, _
from ...topics import registry
from .. import links
from ..visitor import chosen_language, language, subject_shown
from .entries import index_for
from .index import EntryKind, SearchEntry
from .words import stem, terms

LONGEST_QUERY = 100
SUGGESTED = 3  # of each kind
KINDS: dict[EntryKind, Text] = {
    "tab": _("Tabs"),
    "reminder": _("Reminders"),
    "example": _("Examples"),
    "help": _("Help"),
}


class SearchHit(NamedTuple):
    """An entry as it is shown. With `changes`, the workspace's script follows it in place."""

    title: str
    detail: str
    address: str
    changes: str


def _workspace(given: Mapping[str, str]) -> dict[str, str] | None:
    """The fields of the view that the search was made from, if any."""
    if "from" not in given:
        return None
    fields = dict(parse_qsl(given["from"].partition("?")[2], keep_blank_values=True))
    packed = fields.pop(links.PACKED, "")
    return links.unpack(packed) | fields if packed else fields


def _detail(entry: SearchEntry, query: str) -> str:
    """Of a reminder, the passage that has most of the query, unless its title has as much."""
    if entry.kind != "reminder" or not entry.body:
        return entry.summary[language()]
    asked = set(map(stem, terms(query)))

    def shared(wording: Mapping[str, str]) -> int:
        return len(asked.intersection(map(stem, terms(" ".join(wording.values())))))

    best = max(entry.body, key=shared)
    return (best if shared(best) > shared(entry.title) else entry.body[0])[language()]


def _hit(entry: SearchEntry, query: str, workspace: Mapping[str, str] | None) -> SearchHit:
    fields, changes = entry.fields, ""
    if entry.changes and workspace is not None and registry.group_of(subject_shown(workspace), entry.changes["tab"]):
        fields, changes = {**workspace, **entry.changes}, urlencode(entry.changes)
    lang = chosen_language()
    fields = {**links.shorten(fields), **({"lang": lang} if lang else {})}
    # The workspace's fields are the user's: as arguments of url_for, some names would mean something to it.
    address = (
        url_for(entry.endpoint)
        + (f"?{urlencode(fields)}" if fields else "")
        + (f"#{entry.anchor}" if entry.anchor else "")
    )
    return SearchHit(entry.title[language()], _detail(entry, query), address, changes)


def _render(template: str, given: Mapping[str, str], profile: Profile, most: int | None = None) -> str:
    query, workspace = given.get("q", "")[:LONGEST_QUERY].strip(), _workspace(given)
    found = index_for(profile, current_app.config["IS_SITE"]).search(query)
    by_kind: dict[EntryKind, list[SearchEntry]] = {}  # the kind of the best result comes first
    for entry in found.entries:
        by_kind.setdefault(entry.kind, []).append(entry)
    groups = [(KINDS[kind], [_hit(each, query, workspace) for each in own[:most]]) for kind, own in by_kind.items()]
    return render_template(template, query=query, groups=groups, found=found, origin=given.get("from"))


def results_page(given: Mapping[str, str], profile: Profile) -> str:
    return _render("search/results.html", given, profile)


def suggestions(given: Mapping[str, str], profile: Profile) -> str:
    return _render("search/suggestions.html", given, profile, SUGGESTED)
