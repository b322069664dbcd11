"""Pumping to refute: the proof that a language is not regular, played for one bound."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby

from ... import options
from ...conventions import profile_of
from ...core.budget import Budget, Exhausted
from ...core.grammar import Form
from ...core.problems import InputError
from ...core.reading import read_word
from ...core.regular.classics import CLASSICS
from ...core.regular.pumping import Refutation, Split, refute
from ...core.regular.run import run
from ...document import (
    Actions,
    Block,
    Cell,
    Link,
    Paragraph,
    Section,
    Styled,
    Table,
    Text,
    Verdict,
    _,
    cell,
    joined,
    ngettext,
)
from ...job import Job
from ...memo import once
from ...notation import WIDTH, Notation, formula
from ...subjects.language import spelt_out
from ...subjects.request import WORD, has_word, subject_of, word_of
from .request import automaton_view, is_regular, obstacle

LANGUAGE = options.choice(
    "pump_language",
    _("Language"),
    {
        "": _("The one in the editor"),
        "anbn": "aⁿbⁿ",
        "anbncn": "aⁿbⁿcⁿ",
        "ww": _("ww, for w over a and b"),
        "palindromes": _("Palindromes over a and b"),
        "squares": _("aⁿ, for n a square"),
        "primes": _("aⁿ, for n a prime"),
    },
    owner="view",
)
BOUND = options.integer("pump_bound", _("Bound k to refute"), 3, 1, 20, owner="view")
STEPS = 3_000_000
EXPONENTS = (0, 2, 3, 4, 5, 6)

_PROOFS: dict[str, Text] = {
    "anbn": _("For any k, take x = aᵏ bᵏ. Then v holds only a’s, and u w has fewer a’s than b’s."),
    "anbncn": _("For any k, take x = aᵏ bᵏ cᵏ. Then v holds only a’s, and u w has fewer a’s than b’s."),
    "ww": _("For any k, take x = aᵏ b aᵏ b. Then v lies in the first block of a’s, and the two blocks of u w differ."),
    "palindromes": _("For any k, take x = aᵏ b aᵏ. Then v lies before the b, and in u w the b is off centre."),
    "squares": _("For any k, take the word of length k². The length of u v² w is strictly between k² and (k + 1)²."),
    "primes": _(
        "For any k, take a word of prime length p ≥ k. With i = p + 1, the length is p (1 + |v|): not a prime."
    ),
}


@dataclass(frozen=True)
class PumpingGame:
    """The pumping game for one bound.

    There is no refutation unless the word is long enough and known to be in the language.
    """

    write: Notation
    word: Form
    bound: int
    exponents: Sequence[int]
    is_member: bool | None
    refutation: Refutation | None


@once
def game(job: Job) -> PumpingGame:
    bound, exponents = job[BOUND], EXPONENTS
    if job[LANGUAGE]:
        return _classic(job)
    write, letters = subject_of(job).write, word_of(job).symbols
    contains = _membership(job, Budget(STEPS))
    try:
        is_member = contains(letters)
    except Exhausted:
        return PumpingGame(write, letters, bound, exponents, None, None)
    refutation = refute(letters, bound, contains, exponents) if is_member and len(letters) >= bound else None
    return PumpingGame(write, letters, bound, exponents, is_member, refutation)


def _classic(job: Job) -> PumpingGame:
    """The word typed, if it will do; else the one of the usual proof."""
    classic, bound = CLASSICS[job[LANGUAGE]], job[BOUND]
    write = Notation.of_alphabet(classic.alphabet, profile_of(job))
    letters, budget = classic.hard_word(bound), Budget(10 * STEPS)
    with suppress(InputError):
        typed = read_word(job[WORD], write.grammar).symbols
        letters = typed if len(typed) >= bound and classic.contains(typed) else letters

    def contains(word: Form) -> bool:
        budget.spend(len(word))
        return classic.contains(word)

    exponents = (0, *range(2, len(letters) + 2)) if job[LANGUAGE] == "primes" else EXPONENTS
    return PumpingGame(write, letters, bound, exponents, True, refute(letters, bound, contains, exponents))


def _membership(job: Job, budget: Budget) -> Callable[[Form], bool]:
    if obstacle(job):
        return lambda word: subject_of(job).recognise(spelt_out(word), budget).rejection is None
    automaton = automaton_view(job).automaton

    def accepts(word: Form) -> bool:
        accepted = run(automaton, word, budget).accepted
        if accepted is None:
            raise Exhausted
        return accepted

    return accepts


def document(job: Job) -> Iterator[Block]:
    if not job[LANGUAGE] and not has_word(job):
        yield Verdict(
            _("Type a word of the language, of length at least k = {k}, to pump it in every way.", k=job[BOUND]), "info"
        )
        return
    played = game(job)
    yield _verdict(played)
    if not (refutation := played.refutation):
        return
    blocks: list[Block] = []
    if job[LANGUAGE] and played.word == CLASSICS[job[LANGUAGE]].hard_word(played.bound):
        blocks.append(
            Paragraph(
                _(
                    "This is the word of the usual proof. You may type another word of the language, of length at "
                    "least k."
                )
            )
        )
    yield Section("splits", _("Every split with |u v| ≤ {k}", k=played.bound), (*blocks, _table(played, refutation)))
    if job[LANGUAGE]:
        proof = _PROOFS[job[LANGUAGE]], " ", _("So no bound will do, and the language is not regular.")
        yield Section("proof", _("For every k"), (Paragraph(proof),))
    elif refutation.succeeds and not is_regular(job):
        yield Paragraph(
            _("This settles one bound. To prove that the language is not regular, give such a word for every k.")
        )
    elif refutation.succeeds:
        yield Paragraph(_("The language is regular all the same: its automata have more than k states."))
    if job[LANGUAGE] and played.bound < 20:
        yield Actions((Link(_("Play it for k = {k}", k=played.bound + 1), {BOUND.name: str(played.bound + 1)}),))


def _verdict(played: PumpingGame) -> Verdict:
    shown, k, refutation = compact(played.write, played.word), played.bound, played.refutation
    if played.is_member is None or (refutation and refutation.gave_up):
        return Verdict(
            _("The search gave up before it had tried every split. Try a shorter word or a smaller k."), "warning"
        )
    if not played.is_member:
        return Verdict(
            _("The word {word} is not in the language: the lemma says nothing of it.", word=shown), "warning"
        )
    if not refutation:
        return Verdict(
            _("The word {word} is shorter than k = {k}: the lemma says nothing of it.", word=shown, k=k), "warning"
        )
    if refutation.succeeds:
        text = ngettext(
            "No split of {word} can be pumped: no automaton with {count} state accepts this language.",
            "No split of {word} can be pumped: no automaton with at most {count} states accepts this language.",
            k,
            word=shown,
        )
        return Verdict(text, "good")
    text = ngettext(
        "Nothing is refuted for k = {k}: {count} split of {word} stays in the language for every i up to {most}.",
        "Nothing is refuted for k = {k}: {count} splits of {word} stay in the language for every i up to {most}.",
        len(refutation.survivors),
        k=k,
        word=shown,
        most=played.exponents[-1],
    )
    return Verdict(text, "info")


def _table(played: PumpingGame, refutation: Refutation) -> Table:
    def rows() -> Iterator[list[Cell]]:
        for split, exponent in refutation.attempts:
            parts = [cell(compact(played.write, part)) for part in split]
            if exponent is None:
                yield [*parts, Cell(), cell(_("None found"), "warning")]
            else:
                yield [*parts, cell(str(exponent)), cell(pumped(played.write, split, exponent))]

    header = ("u", "v", "w", "i", _("u vⁱ w, outside the language"))
    return Table("splits", _("Splits"), header, rows, len(refutation.attempts), "lllcl", "row")


_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
SPELT_OUT = 4  # equal letters in a row; more are written as a power


def compact(write: Notation, word: Form) -> Text:
    """A word with its long repetitions as powers, since what matters here is how many letters there are."""
    parts: list[Text] = []
    for letter, same in groupby(word):
        count, shown = len(list(same)), write.symbol(letter)
        parts += [(shown, str(count).translate(_RAISED))] if count > SPELT_OUT else [shown] * count
        if len(parts) > WIDTH:
            return write.window(word)
    return formula(joined(parts, " ")) if parts else write.form(())


def pumped(write: Notation, split: Split, exponent: int) -> Text:
    """u vⁱ w, with the copies of v marked."""
    if not exponent:
        return compact(write, split.u + split.w)
    middle = Styled("marked", compact(write, split.v * exponent))
    u, w = ([compact(write, part)] if part else [] for part in (split.u, split.w))
    return formula(joined([*u, middle, *w], " "))
