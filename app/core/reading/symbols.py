"""Sixth stage: turn tokens into terminals and non-terminals, and state each guess made on the way."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator
from itertools import pairwise
from string import digits

from ..grammar import Form, Symbol, nonterminal, terminal
from .declarations import Declarations
from .guesses import ALL, Guesses, excerpt, listing
from .layout import Production
from .lefts import Uses, several_symbols
from .names import atoms, is_capital, plain_name
from .signs import DOUBTFUL_OPERATORS, EPSILONS, LAMBDAS, LEXEME_NAMES, LIKELY_EPSILONS, OPERATORS, TOKEN_NAMES
from .tokens import GLUED, NAMES, SYMBOLS, GrammarToken, TokenKind, span
from .vocabulary import CAPITALISED, Vocabulary

MOST_OFFERS = 6
POWER = re.compile("([a-zA-Z])([²³⁴⁵⁶⁷⁸⁹])")
TEXTS = (*SYMBOLS, TokenKind.SIGN)
WRITTEN = (*TEXTS, TokenKind.OPEN, TokenKind.CLOSE, TokenKind.POSTFIX)


def name_of(token: GrammarToken) -> str:
    return plain_name(token.text) if token.kind is TokenKind.WORD else token.text


def _shape(name: str) -> str:
    if len(name) > 1 and name[0].isupper():
        return "capitals" if name.isupper() else "capitalised"
    return ""


def _folded(name: str) -> str:
    return name.lower() if name.isascii() else re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", name.lower()))


class Resemblance:
    """Tells the terminals that look like a non-terminal whose rule was forgotten, or whose name was mistyped."""

    def __init__(self, heads: Collection[str]) -> None:
        shapes = {_shape(head) for head in heads if not is_capital(head)}
        self._shape = shapes.pop() if len(shapes) == 1 else ""
        self._folded = {_folded(head) for head in heads if len(head) > 2}
        numbered = {head.rstrip(digits) for head in heads if head[-1:].isdigit()}
        self._stems = {head for head in heads if not is_capital(head)} - numbered

    def indexed(self, name: str) -> str:
        """The non-terminal of which `expr1` is an occurrence, or "". `S1` is rather S and then 1."""
        return name[:-1] if name[-1] in digits and name[:-1] in self._stems else ""

    def __call__(self, name: str) -> bool:
        if name.isupper() and name.lower() in LEXEME_NAMES:
            return False
        if self._shape and _shape(name) == self._shape:
            return True
        return not name.isupper() and name not in TOKEN_NAMES and _folded(name) in self._folded


class Symbols:
    """Resolves each token to the terminals and non-terminals that it stands for."""

    def __init__(self, productions: list[Production], declarations: Declarations, guesses: Guesses) -> None:
        self.guesses = guesses
        self.seen: dict[Symbol, GrammarToken] = {}  # where each symbol is first written
        self.bare: set[Symbol] = set()  # those whose kind was guessed
        self._forms: dict[tuple[TokenKind, str, bool, bool], Form] = {}
        self._cuts: dict[str, tuple[GrammarToken, tuple[str, ...]]] = {}
        self._rights = {t.text: t for rule in productions for t in rule.body if t.kind in TEXTS}
        self._words = list(dict.fromkeys(t.text for rule in productions for t in rule.body if t.kind is TokenKind.WORD))
        lefts = [rule.left[0] for rule in productions if len(rule.left) == 1 and rule.left[0].kind in NAMES]
        self._angled = {token.text for token in lefts if token.kind is not TokenKind.WORD}
        self._tags = any(t.kind is TokenKind.ANGLED and t.text[0] == "/" for t in self._rights.values())
        self.terminals, self.nonterminals = _alphabets(declarations, {name_of(token) for token in lefts})
        self._contexts = self._find_contexts(lefts, productions)
        self.heads = {name_of(token) for token in lefts if not self._is_context(token)}
        self._names = self.heads | self.nonterminals
        self._resembles = Resemblance(self.heads)
        in_contexts = {atom for word in self._contexts for atom in atoms(word) if is_capital(atom)}
        settled = EPSILONS | set(guesses.listed("whole"))
        self._vocabulary = Vocabulary(
            self._names | in_contexts | set(guesses.listed("nonterminals")),
            [word for word in (*self._words, *self._contexts) if word not in settled],
            any(map(_is_spaced, productions)),
            self.terminals,
        )

    def _find_contexts(self, lefts: list[GrammarToken], productions: list[Production]) -> set[str]:
        words = {token.text: token for token in reversed(lefts) if token.kind is TokenKind.WORD}
        declared = self.terminals | self.nonterminals | self._angled
        in_doubt = any(len(word) > 1 and word != word.lower() for word in words)
        guessed = set(several_symbols(list(reversed(words)), _uses(productions), declared) if in_doubt else ())
        contexts = set()
        for word, token in reversed(words.items()):
            if word in guessed and not self.guesses.chose("whole", word, token):
                self.guesses.note("several-on-left", token, self.guesses.adding("whole", word), text=word)
                contexts.add(word)
            elif len(atoms(word)) > 1 and word != word.lower() and self.guesses.chose("split", word, token):
                contexts.add(word)
        return contexts

    def _is_context(self, token: GrammarToken) -> bool:
        return token.kind is TokenKind.WORD and token.text in self._contexts

    def left(self, tokens: list[GrammarToken]) -> Form:
        if len(tokens) == 1 and tokens[0].kind in NAMES and not self._is_context(tokens[0]):
            if tokens[0].kind is TokenKind.WORD and tokens[0].text == "ε":
                self.guesses.problem("left-side", tokens[0])
            return self._record((nonterminal(name_of(tokens[0])),), tokens[0])
        symbols: list[Symbol] = []
        strange = False
        for token in tokens:
            if self._is_context(token):
                symbols += self._record(tuple(self._named(name, token) for name in atoms(token.text)), token)
                continue
            own = self.of(token, alone=False)
            symbols += own
            unused = token.text not in self._rights and token.kind in (TokenKind.WORD, TokenKind.SIGN)
            strange |= unused and any(s.is_terminal and (len(s.name) > 1 or not s.name.isalnum()) for s in own)
        exact = all(token.kind is TokenKind.EXACT for token in tokens)
        if strange or (all(symbol.is_terminal for symbol in symbols) and not exact):
            self.guesses.problem("left-side", span(tokens))
        return tuple(symbols)

    def of(self, token: GrammarToken, alone: bool) -> Form:
        """The symbols that a token stands for: none for ε. `alone` tells that it is a whole alternative."""
        key = (token.kind, token.text, alone, token.gap == GLUED)
        if key not in self._forms:
            self._forms[key] = self._record(self._resolve(token, alone), token)
        return self._forms[key]

    def _record(self, form: Form, token: GrammarToken) -> Form:
        for symbol in form:
            self.seen.setdefault(symbol, token)
        return form

    def _resolve(self, token: GrammarToken, alone: bool) -> Form:
        if token.kind is TokenKind.WORD:
            return self._word(token, alone)
        if token.kind is TokenKind.SIGN:
            return self._sign(token, alone)
        if token.kind is TokenKind.ANGLED:
            return self._angled_name(token, alone)
        if token.kind is TokenKind.NAME:
            chosen = token.text not in self.heads and self.guesses.chose("terminals", token.text, token)
            return (Symbol(token.text, chosen),)
        if token.text == "ε" and self.guesses.source.text[token.start] in '"“«':  # the canonical form has 'ε'
            if self.guesses.chose("epsilon", "ε", token):
                return ()
            self.guesses.doubt("maybe-epsilon", token, "ε", "epsilon")
        return (terminal(token.text),) if token.text else ()

    def _sign(self, token: GrammarToken, alone: bool) -> Form:
        text = token.text
        if self._is_epsilon(token, alone):
            return ()
        if text.startswith("%") and text[1:].isalpha():
            return (terminal("%"), *self.of(token.taken_as(TokenKind.WORD, text[1:]), alone=False))
        if len(text) > 1 and text not in self.terminals:
            if self.guesses.chose("split", text, token):
                return tuple(map(terminal, text))
            if text not in OPERATORS or (text in DOUBTFUL_OPERATORS and (token.gap == GLUED or alone)):
                self.guesses.doubt("whole-word", token, text, "split")
        elif text == "∈":
            self.guesses.doubt("odd-sign", token, text, "epsilon")
        self.bare.add(terminal(text))
        return (terminal(text),)

    def _is_epsilon(self, token: GrammarToken, alone: bool) -> bool:
        text = name_of(token)
        if text in self._names and (text != "ε" or token.kind is TokenKind.ANGLED):
            return False
        if self.guesses.chose("epsilon", text, token):
            return True
        if text in self.terminals and text != "ε":
            return False
        if text in EPSILONS or (alone and (text in LAMBDAS or text in LIKELY_EPSILONS)):
            if self.guesses.chose("terminals", text, token):
                return False
            if text in LIKELY_EPSILONS:
                self.guesses.doubt("taken-for-epsilon", token, text, "terminals")
            elif not alone:
                self.guesses.note("epsilon-inside", token, self.guesses.adding("terminals", text), text=text)
            return True
        return False

    def _angled_name(self, token: GrammarToken, alone: bool) -> Form:
        """`<x>` is a name where left sides are written so; elsewhere, with no rule, it is a tag."""
        name, tag = token.text, f"<{token.text}>"
        if name in self._names:
            if self._angled or self.guesses.heuristic("angles", token):
                return (nonterminal(name),)
            return (terminal("<"), nonterminal(name), terminal(">"))
        if self._is_epsilon(token, alone):
            return ()
        if tag in self.terminals or (self._tags and (name[0] == "/" or f"/{name}" in self._rights)):
            return (terminal(tag),)
        if name in self.terminals or self.guesses.chose("terminals", name, token):
            return (terminal(name),)
        if not (self._angled or self.guesses.chose("nonterminals", name, token)):
            self.guesses.note("tag", token, self.guesses.adding("nonterminals", name), key=tag, text=excerpt(tag))
            return (terminal(tag),)
        self.bare.add(nonterminal(name))
        return (nonterminal(name),)

    def _word(self, token: GrammarToken, alone: bool) -> Form:
        if self._is_epsilon(token, alone):
            return ()
        word = token.text
        if "ε" in word and word not in self._names and (rest := word.replace("ε", "")) and rest.isascii():
            word = rest
        if word not in self._names and POWER.search(word) and self.guesses.heuristic("powers", token):
            word = POWER.sub(lambda match: match[1] * unicodedata.digit(match[2]), word)
        names = self._cut(word, token)
        symbols = {
            name: self._named(name, token)
            for name in dict.fromkeys(names)
            if name in self._names or not self.guesses.chose("epsilon", name, token)
        }
        return tuple(symbols[name] for name in names if name in symbols)

    def _cut(self, word: str, token: GrammarToken) -> tuple[str, ...]:
        guesses, whole = self.guesses, (plain_name(word),)
        if whole[0] in self._names:
            return whole
        if word in self._contexts:
            return tuple(atoms(word))
        if guesses.chose("whole", word, token):
            return whole
        if guesses.chose("split", word, token) or (len(word) > 1 and guesses.chose("split", ALL, token)):
            return self._vocabulary.shatter(word)
        names, is_guess = self._vocabulary.cut(word)
        if len(names) > 1 and guesses.chose("whole", ALL, token):
            return whole
        stem = self._resembles.indexed(whole[0]) if len(names) == 1 and whole[0] not in self.terminals else ""
        if stem and guesses.heuristic("indexes", token):
            return (stem,)
        if is_guess and len(names) > 1:
            self._cuts.setdefault(word, (token, names))
        elif is_guess and len(word) == 2 and word[0] == "l" and "I" in self.heads:
            guesses.doubt("small-l", token, word, "split")
        elif is_guess and not self._resembles(word):
            guesses.doubt("whole-word", token, word, "split")
        elif is_guess:
            guesses.doubt("maybe-nonterminal", token, word, "nonterminals", "split")
        return names

    def _named(self, name: str, token: GrammarToken) -> Symbol:
        if name in self.heads:
            return nonterminal(name)
        if self.guesses.chose("terminals", name, token) or name in self.terminals:
            return terminal(name)
        if self.guesses.chose("nonterminals", name, token):
            return nonterminal(name)
        lacks_rule = name in self.nonterminals or is_capital(name) or name.rstrip("'") in self.heads
        if not lacks_rule and self._resembles(name):
            self.guesses.doubt("maybe-nonterminal", token, name, "nonterminals")
        symbol = Symbol(name, not lacks_rule)
        self.bare.add(symbol)
        return symbol

    def report(self) -> None:
        """One note for all the words that were cut, those with no non-terminal first; one for each alphabet."""
        if self._cuts:
            words = sorted(self._cuts, key=lambda word: word != word.lower())
            doubtful = [word for word in words if self._vocabulary.may_be_name(word, self._cuts[word][1])]
            offers = [self.guesses.adding("whole", word) for word in doubtful[:MOST_OFFERS]]
            if len(doubtful) > MOST_OFFERS:
                offers.append(self.guesses.adding("whole", ALL))
            cut = excerpt(" ".join(self._cuts[words[0]][1]))
            first = next(iter(self._cuts.values()))[0]
            self.guesses.note("glued-symbols", first, *offers, text=excerpt(words[0]), cut=cut, count=len(words))
        for is_terminal, declared in ((True, self.terminals), (False, self.nonterminals)):
            strays = [
                symbol
                for symbol in self.seen
                if symbol.is_terminal == is_terminal and symbol.name not in declared and symbol.name != "$"
            ]
            if declared and strays:
                text = listing(symbol.name for symbol in strays)
                self.guesses.note("undeclared", self.seen[strays[0]], key=text, text=text, count=len(strays))


def _is_spaced(production: Production) -> bool:
    """Whether a blank stands between two symbols."""
    return production.is_block or any(_parted(production.body))


def _parted(body: list[GrammarToken]) -> Iterator[tuple[GrammarToken, GrammarToken]]:
    return ((a, b) for a, b in pairwise(body) if b.gap != GLUED and a.kind in WRITTEN and b.kind in WRITTEN)


def _uses(productions: list[Production]) -> Uses:
    uses = Uses({}, set())
    for rule in productions:
        for word in dict.fromkeys(token.text for token in rule.body if token.kind is TokenKind.WORD):
            uses.owners.setdefault(word, set()).add(rule.left[0].text)
        uses.apart.update(token.text for pair in _parted(rule.body) for token in pair if token.kind is TokenKind.WORD)
    return uses


def _alphabets(declarations: Declarations, heads: set[str]) -> tuple[set[str], set[str]]:
    """The declared terminals and non-terminals. A name that has rules is never a terminal."""
    terminals = {name_of(token) for token in declarations.terminals if token.kind is not TokenKind.DOTS}
    nonterminals = {name_of(token) for token in declarations.nonterminals}
    for members in declarations.mixed:
        names = {name_of(token) for token in members if token.kind is not TokenKind.DOTS}
        if names & heads:
            own = {name for name in names if name in heads or is_capital(name) or CAPITALISED.fullmatch(name)}
            nonterminals |= own - terminals
            names -= own
        terminals |= names
    return terminals - heads - nonterminals, nonterminals
