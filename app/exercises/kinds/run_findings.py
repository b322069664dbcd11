"""Findings about a trace, a derivation, a word with two trees and a grammar."""

from __future__ import annotations

from typing import cast

from ...core import tree
from ...core.budget import Budget
from ...core.grammar import END, Form
from ...core.language.ambiguity import Ambiguity, find_ambiguity, first_trees
from ...core.language.words import first_words
from ...core.ll import predictive
from ...core.transform import pipeline
from ...document import Message, Text, _, joined, ngettext
from ...job import WORD, Job, once
from ...notation import listed, notation
from ...topics import problems
from ...topics.language import effort
from ...topics.ll1.trace import action
from ..marking.grammars import faults
from ..marking.marks import Finding, Mark
from ..marking.runs import leftmost
from . import statements
from .attempt import Attempt
from .set_findings import Advice, filled, member, named

WORDS_SHOWN = 8
RULES_SHOWN = 40

SLIPS: dict[str, Message] = {
    "unfinished": _("Right so far, but not finished."),
    "past-the-end": _("It was already finished: this step is one too many."),
    "not-a-move": _("{text} is neither a rule nor an action."),
    "not-a-rule": _("{text} is not a rule of the grammar."),
    "not-on-top": _("A rule only applies to the symbol on top of the stack."),
    "wrong-cell": _("The lookahead does not call for this rule."),
    "empty-cell": _("The lookahead calls for no rule of this non-terminal."),
    "chose-in-conflict": _("The lookahead calls for several rules, and the parser cannot choose."),
    "match-at-end": _("The end marker is not matched like a token."),
    "cannot-match": _("A token is only matched when the same terminal is on top of the stack."),
    "early-accept": _("The parser only accepts when both the stack and the input are used up."),
    "no-error": _("There is no error at this step."),
    "no-conflict-here": _("There is no conflict at this step."),
    "not-leftmost": _("A leftmost derivation always rewrites the leftmost non-terminal."),
    "not-one-step": _("No single rule gives this form from the one before."),
    "dead-end": _("This rule applies, but the word can no longer be derived after it."),
}
_GOAL_HINTS: dict[str, Text] = {
    "useless": _("Remove the unproductive symbols first, then the unreachable ones."),
    "epsilon": _("For each nullable symbol of a right side, add the alternative that leaves it out."),
    "unit": _("Replace A → B with the right sides of B."),
    "cycles": _("Replace A → B with the right sides of B."),
    "left-recursion": _("A → A α | β becomes A → β A' and A' → α A' | ε. Substitute first if it is indirect."),
    "factor": _("A → α β | α γ becomes A → α A' and A' → β | γ."),
    "chomsky": _("Give each terminal its own non-terminal, then cut long right sides in two."),
    "greibach": _("Remove left recursion, then substitute the non-terminal that starts each right side."),
    "ll1": _("Remove left recursion, then factor the common prefixes, substituting where they are hidden."),
}


def on_word(attempt: Attempt) -> Job:
    """The question's grammar and word, as the workspace would hold them."""
    job = Job({**attempt.job.given, WORD.name: attempt.question.word})
    job.reading = attempt.job.reading
    return job


def _at_step(attempt: Attempt, finding: Finding) -> Text:
    slip = filled(SLIPS[finding.code], notation(attempt.job), finding)
    return _("Step {number}: {mistake}", number=(finding.step or 0) + 1, mistake=slip)


def trace(attempt: Attempt, finding: Finding) -> Advice:
    job, top, ahead = on_word(attempt), finding.nonterminal, finding.symbol
    if top is None or ahead is None:
        return Advice(_at_step(attempt, finding))
    write = notation(job)
    where = _(
        "{top} is on top of the stack, and the lookahead is {ahead}.", top=write.symbol(top), ahead=member(write, ahead)
    )
    if top.is_terminal:
        look: Text = _(
            "A terminal on top of the stack must be the lookahead; on {end}, that is the end.", end=write.symbol(END)
        )
    else:
        look = _("Read the cell {cell} of the table.", cell=write.cell(top, ahead))
    step = predictive.parse(job.grammar, job.analysis.table, attempt.word).steps[finding.step or 0]
    answer = _("The next step is: {action}.", action=action(job, step, top).lines)
    return Advice(_at_step(attempt, finding), (where, look, answer))


def derivation(attempt: Attempt, finding: Finding) -> Advice:
    write, at = notation(attempt.job), leftmost(finding.form)
    if at is None or finding.because is None:
        return Advice(_at_step(attempt, finding))
    symbol, rest = write.symbol(finding.form[at]), write.window(attempt.word[at:], range(1))
    hints = (
        _("Rewrite the marked symbol of {form}.", form=write.window(finding.form, range(at, at + 1))),
        _("From {symbol} on, the form must give {rest}: which rule allows it?", symbol=symbol, rest=rest),
        _("The next step is: {action}.", action=write.numbered_rule(finding.because)),
    )
    return Advice(_at_step(attempt, finding), hints)


@once
def search(job: Job) -> Ambiguity:
    return find_ambiguity(job.analysis.grammar, Budget(effort.QUICK))


def ambiguity(attempt: Attempt, finding: Finding) -> Advice:
    job, write = attempt.job, notation(attempt.job)
    word = write.window(finding.form)
    message = {
        "one-tree": _("{word} has only one tree.", word=word),
        "not-generated": _("The grammar does not generate {word}.", word=word),
        "not-a-word": _("{word} is not a word: it holds a non-terminal.", word=word),
    }.get(finding.code) or _common(attempt, finding)
    found = search(job).word
    trees = () if found is None else first_trees(job.grammar, found, 2, Budget(effort.TREES))
    if found is None or len(trees) < 2:
        return Advice(message)
    at = tree.first_difference(job.grammar.start, *trees)
    rules = [rule for each in trees if (rule := tree.unfold(job.grammar.start, each)[at].rule)]
    hints = (
        ngettext("A word of {count} token is enough.", "A word of {count} tokens is enough.", len(found)),
        _("Its trees part on these rules: {rules}.", rules=listed([write.numbered_rule(rule) for rule in rules])),
        _("{word} has two trees.", word=write.window(found)),
    )
    return Advice(message, hints)


def _common(attempt: Attempt, finding: Finding) -> Text:
    if problem := finding.problem:
        return problems.place(problem), problems.describe(problem)
    return named(notation(attempt.job), finding)


def _about_grammar(attempt: Attempt, finding: Finding) -> Text:
    write, form = notation(attempt.job), finding.form
    match finding.code:
        case "word-missing":
            return _("Your grammar does not generate {word}, which is in the language.", word=write.window(form))
        case "word-too-many":
            return _("Your grammar generates {word}, which is not in the language.", word=write.window(form))
        case "foreign-terminals":
            return _("These terminals are not in the alphabet: {symbols}.", symbols=write.symbols(form))
        case "undecided":
            return _("The words of your grammar could not be listed. Try a simpler one.")
        case "not-context-free" if finding.rule:
            return _("This grammar is not context-free, because of the rule {rule}.", rule=write.rule(finding.rule))
        case "goal-missed":
            goal = statements.GOALS[finding.text]
            return _("You were asked for a grammar that {goal}: see {symbols}.", goal=goal, symbols=write.symbols(form))
    return _common(attempt, finding)


@once
def _first_words(job: Job) -> tuple[Form, ...]:
    words = first_words(job.grammar, 30, WORDS_SHOWN, Budget(effort.QUICK // 4)).words
    return words[:3] + tuple(word for word in words[3:] if len(word) <= 6)


def grammar(attempt: Attempt, finding: Finding) -> Advice:
    """No hint shows a rule of the reference."""
    write, words = notation(attempt.job), _first_words(attempt.job)
    hints: list[Text] = []
    if finding.code == "goal-missed":
        hints.append(_GOAL_HINTS[finding.text])
    elif words:
        hints.append(
            _("The first words of the language: {words}.", words=listed([write.window(each) for each in words]))
        )
        hints.append(_("Write rules for the shortest words, then say how a word is built from shorter ones."))
    return Advice(_about_grammar(attempt, finding), tuple(hints))


def transform(attempt: Attempt, finding: Finding) -> Advice:
    job, write = attempt.job, notation(attempt.job)
    goals = [goal for goal in ([finding.text] if finding.text else attempt.question.apply) if goal in _GOAL_HINTS]
    at_fault = next((symbols for goal in goals if (symbols := faults(job.grammar, goal))), ())
    symbols = finding.form if finding.code == "goal-missed" else at_fault
    hints: list[Text] = [_("Look at the rules of {symbol}.", symbol=write.symbols(symbols))] if symbols else []
    if goals:
        hints.append(joined((_GOAL_HINTS[goal] for goal in goals), " "))
    result = notation(transformed(attempt))
    rules = [result.rule(rule) for rule in result.grammar.rules[:RULES_SHOWN]]
    if rules and len(result.grammar.rules) <= RULES_SHOWN and is_reached(attempt):
        hints.append(_("One answer: {rules}.", rules=joined(rules, " ; ")))
    return Advice(_about_grammar(attempt, finding), tuple(hints))


def transformed(attempt: Attempt) -> Job:
    job, names = attempt.job, attempt.question.apply
    if (transformed, names) not in job.results:
        job.results[transformed, names] = job.about(pipeline.transform(job.grammar, names, pipeline.Settings()).grammar)
    return cast(Job, job.results[transformed, names])


def is_reached(attempt: Attempt) -> bool:
    """Whether the engine's own result has the form asked for. A student may succeed where it fails."""
    return not any(faults(transformed(attempt).grammar, goal) for goal in attempt.question.apply[-1:])


def how_far(mark: Mark) -> Text:
    """What is known of a grammar whose words are right."""
    found = mark.comparison
    if found is None or found.word is not None or (found.checked_up_to < 1 and not found.proof):
        return ""
    if found.proof:
        return _("Your grammar generates exactly the language.")
    return _("Its words were checked up to length {length}; longer ones were not.", length=found.checked_up_to)
