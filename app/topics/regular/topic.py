"""`regular`: finite automata, regular grammars and the pumping lemma."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.grammar import Form, Grammar
from ...core.limits import Limit
from ...core.regular.conversion import Side, to_grammar
from ...core.regular.pumping import Split
from ...core.regular.reading import write_automaton
from ...core.writing import write_grammar
from ...document import Block, Paragraph, _
from ...job import Job
from ...options import refusal
from ...subjects.grammar.request import grammar_subject
from ...subjects.grammar.subject import GRAMMAR
from ...subjects.grammar.view import remarks as grammar_remarks
from ...subjects.request import WORD, has_word
from ..common.answers import about_grammar, grammar_json, labels, sentence
from ..model import Answer, Tab, Tool, Topic
from . import automaton, pumping, refuting, schemas
from .messages import PROBLEMS
from .refuting import BOUND, LANGUAGE
from .subject import AUTOMATON, Subject, is_typed, obstacle, remarks, subject, word, word_run


def _refutes(job: Job) -> bool:
    return bool(job[LANGUAGE]) or BOUND in job


def _has_automaton(job: Job) -> bool:
    """Only a refutation can do without one."""
    if job[LANGUAGE]:
        return False
    if not is_typed(job) and GRAMMAR not in job:
        raise refusal("missing-field", GRAMMAR.name)
    if _refutes(job) and WORD not in job:
        raise refusal("missing-field", WORD.name)
    return not (_refutes(job) and obstacle(job))


def answer(job: Job) -> Answer:
    found: Answer = dict.fromkeys(("empty", "finite", "accepted", "pumping", "refutation"))
    if _has_automaton(job):
        about = subject(job)
        found |= _about_typed(about) if is_typed(job) else about_grammar(grammar_subject(job))
        found |= _about_automaton(about) | (_about_word(job) if WORD in job else {})
    elif not job[LANGUAGE]:
        found |= about_grammar(grammar_subject(job)) | {"accepted": refuting.game(job).is_member}
    return found | ({"refutation": _refutation(job)} if _refutes(job) else {})


def _about_typed(about: Subject) -> Answer:
    notes: list[Answer] = [
        {"code": each.code, "message": sentence(each.text), "line": each.line, "offers": []} for each in remarks(about)
    ]
    return {"grammar": grammar_json(to_grammar(about.automaton)), "notes": notes}


def _about_automaton(about: Subject) -> Answer:
    machine, size, grammar = about.automaton, about.size, about.write.grammar
    names = machine.names

    def tokens(word: Form | None) -> list[str] | None:
        return None if word is None else labels(grammar, word)

    def written(side: Side) -> str | None:
        """Past the limit on rules, the text could not be read back."""
        return write_grammar(to_grammar(machine, side)) if len(machine.transitions) <= Limit.RULES.most else None

    return {
        "empty": size.is_empty,
        "finite": size.is_finite,
        "witnesses": {
            "shortest": tokens(size.shortest),
            "longest": tokens(size.longest),
            "long": tokens(size.long_word),
        },
        "automaton": {
            "states": list(names),
            "alphabet": tokens(machine.alphabet),
            "initial": [names[state] for state in machine.initial],
            "final": [names[state] for state in machine.final],
            "transitions": [
                [names[source], grammar.label(letter) if letter else None, names[target]]
                for source, letter, target in machine.transitions
            ],
            "deterministic": machine.is_deterministic,
            "text": write_automaton(machine),
        },
        "right_linear": written("right"),
        "left_linear": written("left"),
    }


def _about_word(job: Job) -> Answer:
    about, run, loop = subject(job), word_run(job), pumping.loop(job)
    states = [] if run.end is None else [*(step.source for step in run.path), run.end]
    return {
        "tokens": labels(about.write.grammar, word(job)),
        "accepted": run.accepted,
        "path": [about.automaton.names[state] for state in states] or None,
        "pumping": _split(about.write.grammar, loop.split) if loop else None,
    }


def _split(grammar: Grammar, split: Split) -> Answer:
    return {name: labels(grammar, part) for name, part in zip("uvw", split, strict=True)}


def _refutation(job: Job) -> Answer | None:
    played = refuting.game(job)
    grammar, refutation = played.write.grammar, played.refutation
    if refutation is None:
        return None
    return {
        "word": labels(grammar, played.word),
        "bound": played.bound,
        "verdict": "refuted" if refutation.succeeds else "unknown" if refutation.gave_up else "not_refuted",
        "splits": [
            {"u": labels(grammar, split.u), "v": labels(grammar, split.v), "exponent": exponent}
            for split, exponent in refutation.attempts
        ],
    }


def explain(job: Job) -> Iterator[Block]:
    if _has_automaton(job):
        about = subject(job)
        if not is_typed(job):
            yield from (Paragraph(each.text, each.tone) for each in grammar_remarks(grammar_subject(job)))
        yield from automaton.document(job, interactive=False)
        if has_word(job) and (loop := pumping.loop(job)):
            yield pumping.split_verdict(about, loop)
            yield from pumping.sections(about, loop)
    if _refutes(job):
        yield from refuting.document(job)


def _rejects(job: Job) -> bool:
    if job[LANGUAGE] or WORD not in job:
        return False
    return (word_run(job).accepted if _has_automaton(job) else refuting.game(job).is_member) is False


_TOOLS = (
    Tool(
        "regular",
        _("Turn a regular grammar into an automaton and back, run a word and pump it."),
        answer,
        explain,
        (WORD, AUTOMATON, LANGUAGE, BOUND),
        required=(),
        rejects=_rejects,
        schema=schemas.REGULAR,
        example={"grammar": "S → a S | b", "word": "aab"},
    ),
)
_TABS = (
    Tab("automaton", _("Automaton"), automaton.document, (AUTOMATON,)),
    Tab("pumping", _("Pumping lemma"), pumping.document, (LANGUAGE, BOUND)),
)


TOPIC = Topic(_TOOLS, _TABS, PROBLEMS)
