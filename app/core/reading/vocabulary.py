"""Cut a word into symbols: `aSb` is three, `nb` is one, and `TE'` is two, even in one grammar."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from .names import atoms, is_capital, plain_name
from .signs import TOKEN_NAMES

COURSE_LETTERS = frozenset("abcdefghxyz012")
LONGEST_GLUED_NAME = 24  # keeps cutting linear
CAPITALISED = re.compile(r"[A-ZÀ-Ý][a-zà-ÿ]++'*+")


class Cut(NamedTuple):
    names: tuple[str, ...]
    is_guess: bool = False


class Segment:
    """A known name, a capital that has no rule, or a run of other characters."""

    __slots__ = ("atoms", "is_known", "is_run")

    def __init__(self, atoms: list[str], is_known: bool = False) -> None:
        self.atoms = atoms
        self.is_known = is_known
        self.is_run = not is_known and not atoms[0][0].isupper()

    @property
    def text(self) -> str:
        return "".join(self.atoms)


class Vocabulary:
    """The names and letters that a grammar uses, and how a word is cut into symbols given them."""

    def __init__(
        self, heads: Collection[str], words: Collection[str], spaced: bool, terminals: Collection[str] = ()
    ) -> None:
        self.heads = frozenset(heads)
        self.terminals = frozenset(terminals)  # the declared ones
        self.spaced = spaced  # some alternative has a blank between two symbols
        self.lettered = any(map(is_capital, heads))  # non-terminals are named by letters
        self.lone = {word for word in words if len(word) == 1 and word not in self.heads and not word.isupper()}
        self.letters = COURSE_LETTERS | self.lone
        self._known = self.heads | self.terminals
        self._segmented: dict[tuple[str, bool], list[Segment]] = {}
        self._glued = self._glued_letters(words)
        self.letters |= self._glued

    def cut(self, word: str) -> Cut:
        name = plain_name(word)
        if name in self._known or len(name) == 1:
            return Cut((name,))
        if "-" in word:
            return self._cut_at_hyphens(word)
        if word.startswith("λ") and word[1:].isascii():  # it binds the variable that follows
            return Cut(("λ", *self.cut(word[1:]).names), True)
        if self.spaced and not (self.lettered or self.terminals or "'" in word):
            return Cut((name,))
        segments = self._segments(word)
        if all(segment.is_known for segment in segments) and self.terminals:
            return Cut(tuple(segment.text for segment in segments))
        if not self._is_glued(name, segments):
            if name != name.lower() or "_" in name:
                holds_head = any(segment.is_known and is_capital(segment.text) for segment in segments)
                is_doubtful = holds_head or (not self.spaced and len(name) <= 4)
                return Cut((name,), is_doubtful and name.lower() not in TOKEN_NAMES and "_" not in name)
            return self._cut_run(atoms(word), alone=True)
        names: list[str] = []
        for segment in segments:
            is_long_run = segment.is_run and len(segment.atoms) > 1
            names += self._cut_run(segment.atoms, alone=False).names if is_long_run else (segment.text,)
        return Cut(tuple(names), len(names) > 1)

    def may_be_name(self, word: str, names: tuple[str, ...]) -> bool:
        """Whether a word that was cut could well be one symbol: `ok`, `SET` or `E1`, but not `aSb` or `TE'`."""
        if word.lower() in TOKEN_NAMES:
            return True
        if self.heads.isdisjoint(names) and word == word.lower():
            return not (self._glued and (self._glued | self.lone).issuperset(names))
        if any(name[0].isupper() and name not in self._known for name in set(names)):
            return True
        if CAPITALISED.fullmatch(word):
            return not COURSE_LETTERS.issuperset(word[1:].rstrip("'"))
        return is_capital(word) and self.spaced

    def shatter(self, word: str) -> tuple[str, ...]:
        """The finest cut: known names, and one symbol for each other character."""
        segments = self._segments(word)
        return tuple(name for s in segments for name in (s.atoms if s.is_run else (s.text,)))

    def _glued_letters(self, words: Iterable[str]) -> set[str]:
        """The letters and digits that stand against a non-terminal, as in `aSb` or `0B`."""
        letters: set[str] = set()
        for word in words if self.lettered or not self.spaced else ():
            if len(word) > 1 and "-" not in word and (name := plain_name(word)) not in self._known:
                segments = self._segments(word)
                if self._is_glued(name, segments):
                    runs = (s for s in segments if s.is_run and not self._is_token(s.atoms))
                    letters.update(atom for run in runs for atom in run.atoms)
        return letters

    @cached_property
    def _prefixes(self) -> set[str]:
        names = (name for name in self._known if len(name) <= LONGEST_GLUED_NAME)
        return {name[:size] for name in names for size in range(1, len(name) + 1)}

    @cached_property
    def _has_subscripts(self) -> bool:
        return any(is_capital(head) and head[1:2].isdigit() for head in self.heads)

    @cached_property
    def _has_acronyms(self) -> bool:
        return any(len(head) > 1 and head.isalpha() and head.isupper() for head in self.heads)

    def _segments(self, word: str) -> list[Segment]:
        pieces = atoms(word)
        # A small letter that has rules is not looked for in a word with capitals or with unusual letters.
        small_names = all(piece in self.letters or piece in self._known for piece in set(pieces))
        if (word, small_names) not in self._segmented:
            self._segmented[word, small_names] = self._longest_matches(pieces, small_names)
        return self._segmented[word, small_names]

    def _longest_matches(self, pieces: list[str], small_names: bool) -> list[Segment]:
        segments: list[Segment] = []
        start, prefixes = 0, self._prefixes
        while start < len(pieces):
            text, end, after = pieces[start], start, start + 1
            while text in prefixes:
                if text in self._known and (small_names or len(text) > 1 or not text.islower()):
                    end = after
                if after == len(pieces):
                    break
                text, after = text + pieces[after], after + 1
            last = segments[-1] if segments else None
            if end > start:
                segments.append(Segment(pieces[start:end], is_known=True))
            elif last and not last.is_known and self._extends(last, pieces[start]):
                last.atoms.append(pieces[start])
            else:
                segments.append(Segment([pieces[start]]))
            start = end if end > start else start + 1
        return segments

    def _extends(self, segment: Segment, atom: str) -> bool:
        if segment.is_run:
            return not atom[0].isupper()
        return atom[0].isdigit() and self._has_subscripts and not segment.atoms[-1].endswith("'")

    def _is_glued(self, name: str, segments: list[Segment]) -> bool:
        """Whether this word holds non-terminals, rather than being a name that happens to hold their letters."""
        known = sum(len(segment.atoms) for segment in segments if segment.is_known)
        size = sum(len(segment.atoms) for segment in segments)
        runs = {tuple(segment.atoms) for segment in segments if segment.is_run}
        familiar = all(self._is_familiar(run) or self._is_token(run) for run in runs)
        usual = name.lower() in TOKEN_NAMES
        if any("_" in run for run in runs):
            return False
        if name == name.lower():
            return known > 0 and familiar and not usual and (not self.spaced or (known == size and "'" in name))
        if not self.lettered:
            return known > 0 and not self.spaced and all(s.is_known or (s.is_run and familiar) for s in segments)
        if known == size:
            return not usual or len(name) == 2 or not self.spaced
        if usual:
            return len(name) == 2 and known > 0 and not self.spaced and not name.isupper()
        if CAPITALISED.fullmatch(name):  # Sab and Tb, but not Terme
            pronounceable = size > 2 and any(vowel in name[1:] for vowel in "aeiouyéè")
            return familiar or (not pronounceable and (known > 0 or not self.spaced))
        if not runs and self.spaced and self._has_acronyms and name.isalpha():  # VBD beside VB and NP
            return False
        if not runs:  # ABC, but not NUM
            return 2 * known >= size or "'" in name or (not self.spaced and size <= 3 + known)
        return familiar or all(len(run) <= 2 for run in runs) or (known > 0 and not self.spaced)

    def _is_familiar(self, run: Sequence[str]) -> bool:
        return all(atom in self.letters or atom[0] in self.letters for atom in run)

    def _is_token(self, run: Sequence[str]) -> bool:
        return len(run) > 1 and "".join(run) in TOKEN_NAMES

    def _cut_run(self, run: list[str], alone: bool) -> Cut:
        """Small letters and digits: one terminal, or one each."""
        whole = ("".join(run),)
        if len(run) == 1:
            return Cut(whole)
        if self._is_token(run):
            return Cut(whole, all(atom in self._glued for atom in run))
        familiar = self._is_familiar(run)
        if self.spaced and alone:
            if self._glued and familiar:
                return Cut(tuple(run), True)
            half_known = len(run) == 2 and any(atom in self.lone for atom in run)
            return Cut(whole, self.lettered and (familiar or half_known or bool(self._glued)))
        if self._glued or familiar:
            return Cut(tuple(run), True)
        return Cut(whole, self.lettered and len(run) <= 4)

    def _cut_at_hyphens(self, word: str) -> Cut:
        """`liste-instr` and `peut-être` are names; in `E-T` and `id-id` the hyphen is a minus."""
        parts = word.split("-")
        cuts = [self.cut(part) for part in parts]
        symbols = [
            len(part) <= 1 or len(cut.names) > 1 or cut.names[0] in self._known or is_capital(cut.names[0])
            for part, cut in zip(parts, cuts, strict=True)
        ]
        operands = [symbol or part in TOKEN_NAMES for symbol, part in zip(symbols, parts, strict=True)]
        if all(operands) or (any(symbols) and self.lettered) or "" in parts:  # `ε-T` has lost its ε
            names = tuple(name for cut in cuts for name in ("-", *cut.names) if name)[1:]
            return Cut(names, any(cut.is_guess for cut in cuts) or any(len(name) > 2 for name in names))
        return Cut((plain_name(word),), any(symbols))
