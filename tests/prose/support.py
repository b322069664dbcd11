from app.document import Math
from app.exercises.model import Sheet
from app.exercises.prose import Prose
from app.render import language
from app.render.html import Html


def blocks(text, version=2):
    return list(Prose(version).blocks(text))


def html(text, version=2):
    return Html("en", None).blocks(blocks(text, version))


def marked(text):
    """A line with its formulas in ⟦ ⟧ and its styles in tags."""

    def wrap(part, content):
        return "\n" if part.role == "newline" else f"<{part.role}>{content}</>"

    def math(formula: Math):
        return f"⟦{formula.plain}⟧"

    return "¶".join(language.write(block.text, "en", str, wrap, math) for block in blocks(text))


def warnings(text, lang="en"):
    return [language.plain(each, lang) for each in Prose(2).warnings(Sheet((), header=text))]
