"""Our reader of `.po` files agrees with Babel's, and refuses what it does not know."""

from io import BytesIO

import pytest
from babel.messages import pofile

from app.render.language import CATALOGUES, catalogue
from app.render.po import read_po

FILES = sorted(CATALOGUES.glob("*/*.po"))
ESCAPES = r"""
msgid ""
msgstr "Plural-Forms: nplurals=2; plural=(n > 1);\n"

# A comment, with "quotes"
#: a/place.py:1
msgid "a \"quoted\" word"
msgstr "un mot \"cité\""

msgid "not a line feed: \\n"
msgstr "tab\t, return\r, line\n, backslash\\"

msgid ""
"continued, "
"# and no comment"
msgstr "sur "
  "deux lignes"
msgid "{count} rule"
msgid_plural "{count} "
"rules"
msgstr[0] "{count} règle"
msgstr[1] ""
"{count} règles \\\""

msgid " untranslated "
msgstr ""
"""


def by_babel(content):
    return [
        (*entry.id, tuple(entry.string)) if entry.pluralizable else (entry.id, None, (entry.string,))
        for entry in pofile.read_po(BytesIO(content), locale="fr", abort_invalid=True)
        if entry.id
    ]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_shipped_file_reads_as_in_babel(path):
    entries = list(read_po(path.read_text(encoding="utf-8"), path.name))
    assert entries and entries == by_babel(path.read_bytes())


def test_the_catalogue_gathers_every_file():
    expected = {msgid: forms for path in FILES for msgid, _, forms in by_babel(path.read_bytes())}
    assert expected and catalogue("fr") == expected


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_escapes_comments_and_continued_strings_read_as_in_babel(line_end):
    text = ESCAPES.replace("\n", line_end)
    entries = list(read_po(text, "x.po"))
    assert entries == by_babel(text.encode())
    assert entries[1] == ("not a line feed: \\n", None, ("tab\t, return\r, line\n, backslash\\",))


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ('msgctxt "menu"\nmsgid "a"\nmsgstr "b"', 1),
        ('#, fuzzy\nmsgid "a"\nmsgstr "b"', 1),
        ('#~ msgid "a"\n#~ msgstr "b"', 1),
        ('"stray"', 1),
        ('msgstr "b"', 1),
        ('msgid "a"\nmsgstr "b', 2),
        ('msgid "a"\nmsgstr "b\\"', 2),
        ('msgid "a"\nmsgstr "a "b" c"', 2),
        ('msgid "a"\nmsgstr "\\x41"', 2),
        ('msgid "a"\nmsgstr "b"\n=======', 3),
        ('msgid "a"\nmsgstr "b"\n\nmsgid "c"', 4),
        ('msgid "a"\nmsgstr "b"\nmsgstr "c"', 1),
        ('msgid "a"\nmsgstr[0] "b"', 1),
        ('msgid "a"\nmsgid_plural "b"', 1),
        ('msgid "a"\nmsgid_plural "b"\nmsgstr "c"', 1),
        ('msgid "a"\nmsgid_plural "b"\nmsgstr[1] "c"\nmsgstr[0] "d"', 1),
    ],
)
def test_anything_else_is_refused_with_its_line(text, line):
    with pytest.raises(ValueError, match=rf"^x\.po:{line}: "):
        list(read_po(text, "x.po"))
