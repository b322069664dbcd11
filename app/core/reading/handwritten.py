"""Read a grammar as people write it, by running the stages in their order."""

from __future__ import annotations

from ..grammar import Symbol, nonterminal
from ..problems import InputError, Problem
from .arrows import mark_arrows
from .assembly import Sketch, default_axiom
from .attributes import attach, lift
from .cleaning import clean
from .declarations import PLACEHOLDERS, Declarations
from .drafts import WrittenRule, draft_rules
from .guesses import Guesses, excerpt, listing, setting
from .layout import lay_out
from .operators import mark_operators
from .punctuation import punctuate
from .quotes import with_lost_quotes
from .ranges import expand_ranges
from .symbols import Symbols, name_of
from .tokens import NAMES, TokenKind, scan, span


def sketch_handwritten(guesses: Guesses) -> Sketch:
    latex = clean(guesses)
    lifted = lift(guesses)
    lines = mark_arrows(scan(guesses, latex), guesses)
    productions, declarations = lay_out(lines, guesses)
    if not productions:
        guesses.check()
        if declarations.axiom and declarations.axiom.kind is TokenKind.NAME:  # how a grammar with no rule is written
            return Sketch([], nonterminal(declarations.axiom.text))
        raise InputError(Problem("no-grammar", guesses.source.place(*span(lines[0].tokens)) if lines else None))
    punctuate(productions, guesses)
    heads = {name_of(rule.left[0]) for rule in productions if len(rule.left) == 1}
    for production in productions:
        production.body = list(with_lost_quotes(production.body, heads, guesses))
    expand_ranges(productions, heads, guesses)
    mark_operators(productions, heads, guesses)
    symbols = Symbols(productions, declarations, guesses)
    drafts = draft_rules(productions, symbols, guesses)
    symbols.report()
    axiom = _declared_axiom(declarations, drafts, guesses)
    annotations = attach(lifted, drafts, guesses) if lifted and drafts else {}
    guesses.check()
    return Sketch(drafts, axiom, declarations.end, symbols.seen, symbols.bare, annotations)


def _declared_axiom(declarations: Declarations, drafts: list[WrittenRule], guesses: Guesses) -> Symbol | None:
    """A line such as `Axiome : S` decides. A sentence or the tuple counts if it names one non-terminal."""
    heads = dict.fromkeys(symbol.name for draft in drafts for symbol in draft.left if not symbol.is_terminal)
    if token := declarations.axiom:
        if name_of(token) not in heads and token.kind is not TokenKind.NAME and not guesses.options.start.strip():
            guesses.problem("unknown-axiom", token, known=listing(heads))
        return nonterminal(name_of(token)) if name_of(token) in heads or token.kind is TokenKind.NAME else None
    components = [token for token in declarations.components if name_of(token) in heads]
    if len(components) > 1 or len(declarations.components) > 1:
        components = [token for token in components if name_of(token) not in PLACEHOLDERS]
    for token in declarations.mentioned + components:
        if token.kind in NAMES and name_of(token) in heads:
            usual = default_axiom([draft.left for draft in drafts])
            if usual and usual.name != name_of(token) and not guesses.options.start.strip():
                guesses.note("named-axiom", token, setting("start", usual.name), text=excerpt(name_of(token)))
            return nonterminal(name_of(token))
    return None
