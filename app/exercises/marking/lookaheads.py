"""Marking the lookaheads of k tokens that call for each rule, and the LL(k) verdict that is drawn from them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from ...core.grammar import END, Form, Rule, Symbol
from ...core.ll.llk import Level
from .marks import Finding, Mark, share

LookaheadSets = Mapping[Rule, Sequence[Form]]


def completed(word: Form, k: int) -> Form:
    """Courses write `a`, `a $` or `a $ $` for a lookahead that meets the end of the word. Here it is `a $`."""
    tokens = word
    while tokens[-1:] == (END,):
        tokens = tokens[:-1]
    return (*tokens, END) if len(tokens) < k else word


def true_sets(level: Level) -> dict[Rule, list[Form]]:
    return {rule: list(level.words(words)) for rule, words in level.lookaheads.items()}


def _overlapping(sets: LookaheadSets) -> set[Symbol]:
    """The non-terminals of which two rules share a lookahead."""
    pairs = combinations(sets, 2)
    return {one.head for one, two in pairs if one.head == two.head and not set(sets[one]).isdisjoint(sets[two])}


def _why_extra(k: int, true: LookaheadSets, rule: Rule, word: Form) -> str:
    if not all(symbol.is_terminal for symbol in word):
        return "lookahead-unfinished"
    if len(word) > k:
        return "lookahead-too-long"
    if word[-1] is END and any(each[: len(word) - 1] == word[:-1] for each in true[rule]) and len(word) > 1:
        return "lookahead-too-short"
    is_rivals = any(word in words for other, words in true.items() if other.head == rule.head)
    return "lookahead-of-rival" if is_rivals else "lookahead-too-many"


def _in_a_set(k: int, true: LookaheadSets, rule: Rule, given: Sequence[Form] | None) -> Iterator[Finding]:
    """A lookahead of the wrong length stands for those that it was meant for, which are not charged again."""
    extra = {word: _why_extra(k, true, rule, word) for word in given or () if word not in true[rule]}
    meant = [word[:k] for word, code in extra.items() if code == "lookahead-too-long"]
    meant += [word[:-1] for word, code in extra.items() if code == "lookahead-too-short"]
    for rank, (word, code) in enumerate(extra.items()):
        yield Finding(code, rule.head, rule, form=word, text=str(rank))
    for word in (each for each in true[rule] if each not in (given or ())):
        is_meant = any(word[: len(start)] == start for start in meant)
        code = "inherited" if is_meant else "lookahead-missing" if given is not None else "set-blank"
        yield Finding(code, rule.head, rule, missing=True, form=word, charged=not is_meant)


def mark_verdict(level: Level, says_yes: bool | None, given: LookaheadSets) -> Finding | None:
    """A blank set is no belief: it is taken to be right."""
    true = true_sets(level)
    own, real = _overlapping({**true, **given}), _overlapping(true)
    if says_yes is None:
        return Finding("verdict-missing")
    if says_yes == (level.clash is None):
        return None
    is_inherited = not own if says_yes else bool(own - real)
    if is_inherited:
        return Finding("inherited", charged=False)
    return Finding("clash-missed" if says_yes else "only-not-strong" if real else "no-clash")


def mark_lookaheads(level: Level, given: LookaheadSets, says_yes: bool | None) -> Mark:
    """Each lookahead counts for one, and so does the verdict."""
    true = true_sets(level)
    findings = [finding for rule in true for finding in _in_a_set(level.k, true, rule, given.get(rule))]
    right = sum(word in true[rule] for rule, words in given.items() for word in words)
    if verdict := mark_verdict(level, says_yes, given):
        findings.append(verdict)
    else:
        right += 1
    findings.sort(key=lambda finding: not finding.charged)
    return Mark(share(right, sum(finding.charged for finding in findings)), tuple(findings))
