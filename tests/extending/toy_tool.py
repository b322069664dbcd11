"""A whole tool, as docs/architecture.md tells how to write one: it counts the rules of a grammar."""

from app import options
from app.document import Document, Table, Verdict, _, cell
from app.job import Job
from app.subjects.grammar.request import grammar_of, grammar_subject
from app.topics.common.answers import about_subject
from app.topics.common.schema import AS_READ, INTEGER, record, told
from app.topics.model import Answer, Tab, Tool, Topic

SHORTEST = options.integer("shortest", _("Only the rules at least this long"), 0, 0, 100)


def count(job: Job) -> int:
    return sum(len(rule.right) >= job[SHORTEST] for rule in grammar_of(job).rules)


def answer(job: Job) -> Answer:
    return about_subject(grammar_subject(job)) | {"tally": count(job)}


def explain(job: Job) -> Document:
    yield Verdict(_("Rules counted: {count}.", count=count(job)), "info")
    yield Table("tally", _("Tally"), (_("Rules"),), lambda: [[cell(count(job))]], 1, "r")


TOOL = Tool(
    "tally",
    _("Count the rules."),
    answer,
    explain,
    (SHORTEST,),
    schema=record(**AS_READ, tally=told(INTEGER, _("How many rules there are."))),
    example={"grammar": "S → a | b"},
)
TOPIC = Topic((TOOL,), (Tab("tally", _("Tally"), explain, (SHORTEST,)),))
