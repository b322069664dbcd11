"""A whole kind of question, with a parameter of its own: has the grammar more than so many rules?"""

from app import options
from app.document import Document, Paragraph, _
from app.exercises.context import GrammarContext
from app.exercises.forms import choice_form
from app.exercises.gaps import GapTable, yes_or_no
from app.exercises.kind import Advice, Kind, Marker, Parameter
from app.exercises.marking.marks import Finding, Mark, failed
from app.subjects.grammar.subject import GrammarSubject

BAR = options.integer("threshold", _("The number of rules to pass"), 0, 0, 100)


def is_so(context: GrammarContext) -> bool:
    return len(context.subject.grammar.rules) > context.question[BAR]


def mark(context: GrammarContext) -> Mark:
    return Mark(1) if context.answer == ("yes" if is_so(context) else "no") else failed([Finding("miscounted")])


def correction(context: GrammarContext) -> Document:
    yield Paragraph(_("Its rules number {count}.", count=len(context.subject.grammar.rules)))


MANY_RULES = Kind[GrammarSubject](
    name="many-rules",
    title=_("Many rules"),
    required=(Parameter(BAR, _("Threshold")),),
    statement=lambda context: _("Are there over {bar} rules?", bar=context.question[BAR]),
    form=choice_form("many", {"yes": _("yes"), "no": _("no")}),
    marker=Marker(mark, lambda context, finding: Advice(_("Count again."), (_("A bar parts two rules."),))),
    gaps=lambda context: GapTable((), [(_("Many rules"), [yes_or_no(is_so(context))])]),
    brief=correction,
    full=correction,
)
