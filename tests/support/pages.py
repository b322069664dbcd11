"""Reading pages as a user would."""

import html
import re
from html.parser import HTMLParser


def visible(markup):
    """The text of some HTML, with plain spaces."""
    text = html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"<br>|</(td|th|p|li|div)>", " ", markup)))
    return " ".join(text.split())


def view(client, path="/", **fields):
    response = client.get(path, query_string=fields)
    assert response.status_code == 200, visible(response.text)
    return response.text


def table(page, name):
    """The rows of a named table, its header first."""
    markup = re.search(rf'data-name="{name}".*?</table>', page, re.DOTALL)[0]
    rows = re.findall(r"<tr[^>]*>(.*?)</tr>", markup, re.DOTALL)
    return [[visible(cell) for cell in re.findall(r"<t[hd][^>]*>(.*?)</t[hd]>", row, re.DOTALL)] for row in rows]


def links(page):
    """The address of each link, by its text."""
    found = re.findall(r'<a [^>]*?href="([^"]*)"[^>]*>(.*?)</a>', page, re.DOTALL)
    return {visible(text): html.unescape(address) for address, text in found}


class _Form(HTMLParser):
    def __init__(self):
        super().__init__()
        self.fields, self._inside, self._open = {}, None, None

    def handle_starttag(self, tag, attributes):
        own = dict(attributes)
        if tag == "form":
            self._inside = own.get("id")
        elif tag == "option" and self._open and ("selected" in own or self._open not in self.fields):
            self.fields[self._open] = own["value"]
        elif "name" in own and own.get("form", self._inside) == "workspace":
            if tag in ("select", "textarea"):
                self._open = own["name"]
            elif tag == "input" and own.get("type") != "file" and (own.get("type") != "checkbox" or "checked" in own):
                self.fields[own["name"]] = own.get("value", "")

    def handle_data(self, data):
        if self._open and self.lasttag == "textarea":
            self.fields[self._open] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        self._inside = None if tag == "form" else self._inside
        self._open = None if tag in ("select", "textarea") else self._open


def form(page):
    """The fields that a browser with no script would post from the workspace."""
    parser = _Form()
    parser.feed(page)
    return parser.fields


def submit(client, page, action="/", **typed):
    return client.post(action, data=form(page) | typed).text


def press(client, page, label, **typed):
    """The page behind a link or a button of the form, with no script."""
    buttons = re.findall(r'<button [^>]*?formaction="([^"]*)"[^>]*>(.*?)</button>', page, re.DOTALL)
    if action := next((address for address, text in buttons if visible(text) == label), None):
        return submit(client, page, html.unescape(action), **typed)
    return client.get(links(page)[label]).text
