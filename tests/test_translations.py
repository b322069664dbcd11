"""Every message has its French, with the same placeholders and French typography, and none is left over."""

import ast
import re
from collections import Counter

from jinja2 import Environment
from jinja2.ext import extract_from_ast

from app import resources
from app.render.language import CATALOGUES, catalogue
from app.render.po import read_po


def source_messages():
    found = set()
    for path in CATALOGUES.parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "ngettext"):
                found.add(node.args[0].value)
    for path in resources.TEMPLATES.rglob("*.html"):
        template = Environment().parse(path.read_text(encoding="utf-8"))
        found |= {strings[0] for _, _, strings in extract_from_ast(template, ("_",), babel_style=False)}
    return found


def placeholders(template):
    return set(re.findall(r"\{(\w+)\}", template)) - {"count"}


def test_the_catalogue_holds_the_messages_and_no_other():
    assert set(catalogue("fr")) == source_messages()


def test_no_message_is_translated_twice():
    counts = Counter()
    for path in (CATALOGUES / "fr").glob("*.po"):
        counts.update(entry.msgid for entry in read_po(path.read_text(encoding="utf-8"), path.name))
    assert [message for message, count in counts.items() if count > 1] == []


def test_placeholders_and_typography():
    for english, forms in catalogue("fr").items():
        for french in forms:
            assert french, english
            assert placeholders(french) == placeholders(english), english
            assert not re.search(r"\w [;?!](\s|$)|[a-zé] :(\s|$)|« | »|\b[ldnscj]'[a-zé]", french), french
