"""Read sentences in French or in English, with the tuples, the sets and the transitions that stand in them.

A sentence is cut into tokens, each known by one letter; its clauses are then patterns over those letters.

    v  a name or a set       T  a transition         U  a tuple           m  a mark, in a legend
    I  initial   F  final    Q  state   S  alphabet  e  is    E  are      n  not   *  every   0  none
    w  a word of no effect   !  a word that may have one, or a stray sign
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from ..source import Span
from .labels import split_label
from .marks import read_marks
from .names import DOTS, typed_name
from .sketch import Heading, ListStatement, Names, Statement, TransitionStatement, TupleStatement, TypedName
from .statements import StatementParser
from .vocabulary import (
    ARROW,
    HIDDEN,
    MACHINE_NOUNS,
    NUMBERED_NOUNS,
    SHAFT,
    STATE,
    WORD_CLASS,
    folded,
    is_prose,
)

LONGEST_PROSE = 1_000  # tokens
_SET = r"\{[^{}()]{0,20000}+\}|∅"
_LABEL = r"[^\n()→>]{1,200}?"
_CALL = rf"\w{{0,10}}+['’]?[ ]?\(\s*+(?P<source>{STATE})\s*+[,;](?P<letters>{_LABEL})\)"
_STEP = rf"\s*+{SHAFT}{{1,4}}+(?P<letters>[^\n→>]{{1,200}}?)(?={ARROW}){ARROW}\s*+(?P<target>{STATE})"
_OTHER_TARGETS = rf"(?:[ ]?,[ ]*+{STATE}(?=[ ]*+(?:[,;.\n]|$)))*+"
_CALLS = re.compile(_CALL)
_STEPS = re.compile(_STEP)
_UNNAMED = re.compile(r"\?P<\w++>")
_TOKEN = re.compile(
    rf"""(?P<rule>(?:{_UNNAMED.sub("?:", _CALL)}\s*+(?:{ARROW}|:?=|∋)\s*+)++(?P<targets>{_SET}|[-–—](?!\S)|{STATE}))
      | (?P<member>{STATE})\s*+∈\s*+{_UNNAMED.sub("?:", _CALL)}
      | (?P<chain>(?P<first>{STATE})(?:{_UNNAMED.sub("?:", _STEP)})++)(?P<others>{_OTHER_TARGETS})
      | [(<⟨]\s*+(?P<one>{STATE}|[^\s\w()])\s*+[,;](?P<two>[^\n(),;]{{1,200}}+)[,;]
            \s*+(?P<three>{STATE}|[^\s\w()])\s*+[)>⟩]
      | (?i:de|from)\s++(?i:l'état\s++|state\s++)?(?P<from>{STATE})\s++(?i:vers|à|to)\s++(?i:l'état\s++|state\s++)?
            (?P<to>{STATE})\s++(?i:par|sur|on|avec|with|en\ lisant|reading)\s++(?P<on>\w(?:,[ ]?\w)*+)(?!\w)
      | (?P<aside>\b(?:[0-9]++|deux|trois|quatre|cinq|six|two|three|four|five)\s++(?i:[ée]tats|states)\b
                (?!\s++(?i:ini|fin|acc|ter))
            | [ελ]-\w++ | \bci-\w++ | (?<=\w\w)\((?:s|e|x|aux)\) | (?<=\w)-(?=[^\W\d]{{3}})
            | (?<![\w'’])(?i:[dlnsc]|qu)['’](?=\w)
            | (?<![^\n])[ ]*+\(?(?:[0-9]{{1,2}}|[a-z])[.)][ ](?=[^\W\d]) | (?i:[0-9]|quin)-?(?i:[tu]{{1,2}}ple)t?)
      | (?P<value>{_SET}|[^\W\d_]{{2,}}+(?![\w'’′])|{STATE}|∑)
      | (?P<sign>{ARROW}|:=|\.\.\.|\S|\n)""",
    re.VERBOSE,
)
_STATE_LIKE = re.compile(rf"[{{…{HIDDEN}]|\.\.|\w_?\d++$")
_DETERMINISTIC = re.compile(".d[ée]t")
_BRACKET = re.compile(r"[(){}⟨⟩,;]|<(?![-=])|(?<![-=])>")
_SIGN_CLASS = {
    **dict.fromkeys(("=", ":", ":="), "="),
    **dict.fromkeys(".;?!", "."),
    **dict.fromkeys("-–—•◦▪«»'’\"{}", ""),
    **dict.fromkeys(DOTS, "v"),
    **{sign: sign for sign in ",()\n"},
    "/": "&",
}

_ROLE = r"Q?(?:IQ?+(?:[&,]Q?FQ?+(?![=eE]*v))?|FQ?+(?:[&,]Q?IQ?+(?![=eE]*v))?)"
_BOTH = r"Q?(?:I&F|F&I)Q?+"
_SETS = r"(?:Q|I?SI?)"
_LIST = r"v(?:(?:[,&]{1,2}\n?|\n&|_)v(?!=))*"
_SUBJECT = rf"Q?(?P<name>v=)?(?P<list>{_LIST})"
_CLAUSES = [
    (re.compile(pattern), kind)
    for pattern, kind in (
        (r"m?Tm(?![QIFwT])|mT", "marked"),
        (r"(?:v=?)?U|(?:v[=e]{1,2}\n?)?(?:T(?!m)[,&\n]*+)++|T", "piece"),
        (r"(?P<list>m)w*+[=eE]?(?P<role>Q?[IF]Q?)(?![=eE]?v)|(?P<first>Q?[IF]Q?)[eE=]?w*+(?P<mark>m)", "legend"),
        (rf"\*Q?[eE=]?(?P<role>{_ROLE})|(?P<first>{_ROLE})[eE=]\*Q?", "all"),
        (rf"(?:0Q?e?|n)(?P<role>{_ROLE})|(?P<first>{_ROLE})[eE=]0", "none"),
        (rf"Q?{_LIST}[=eE(]?n{_ROLE}\)?", "negation"),
        (rf"{_SUBJECT}(?:[eE(]\n?|=(?!Q?[IF]Q?=))(?P<role>{_ROLE}|{_SETS})\)?", "list"),
        (rf"{_SUBJECT}(?P<role>{_ROLE}|{_SETS})(?![=eEIF]|Q?v(?![IF]))", "list"),
        (rf"(?P<role>{_BOTH}|{_ROLE})e(?P<list>v)(?=[,&]{{1,2}}Q?{_LIST}E)", "list"),
        (
            rf"(?P<role>{_BOTH}|{_ROLE}|{_SETS})(?:[=eE,]{{0,2}}\n?|\n[eE])Q?(?P<name>v[=eE]{{1,2}}(?=v))?"
            r"(?P<list>v(?:(?:[,&]{1,2}\n?|\n&|_)v(?![=eE(]))*+)(?![,&]{1,2}vE)",
            "list",
        ),
        (rf"(?P<name>v[=e])\n?(?P<list>{_LIST})(?![=eE])", "list"),
    )
]
_HEADINGS: dict[str, Heading] = {"I": "initial", "F": "final"}


class SentenceToken(NamedTuple):
    code: str
    span: Span
    said: tuple[Statement, ...] = ()  # by a transition or a tuple


class Sentences(NamedTuple):
    """What some lines say. `strays` are the names that belong to no clause."""

    statements: list[Statement]
    all_states: list[Heading]
    strays: list[TypedName]
    clauses: list[Span]
    skipped: list[Span]


class UnreadSentence(Exception):
    def __init__(self, span: Span) -> None:
        self.span = span


class SentenceParser:
    """`states` are the names that are known to be states, and so are no words."""

    def __init__(self, parser: StatementParser, states: Collection[str]) -> None:
        self.parser = parser
        self.text = parser.text
        self.masked = parser.masked
        self.states = states

    def transitions(self, block: Span) -> Iterator[TransitionStatement]:
        said = (each for token in self._tokens(block) for each in token.said)
        return (each for each in said if isinstance(each, TransitionStatement))

    def read(self, block: Span) -> Sentences:
        """Raises `UnreadSentence` at anything that might change the automaton, and that no clause covers."""
        found = Sentences([], [], [], [], [])
        tokens = list(self._tokens(block))
        stops = [index for index, token in enumerate(tokens) if token.code == "."]
        for start, end in pairwise([-1, *stops, len(tokens)]):
            if sentence := tokens[start + 1 : end]:
                self._sentence(sentence, found)
        return found

    # Tokens

    def _tokens(self, block: Span) -> Iterator[SentenceToken]:
        tuples = self._tuples(block)
        at, before, last = block.start, "", ""
        run = 0  # of tokens since the last transition
        while match := _TOKEN.search(self.masked, at, block.end):
            span, at = Span(*match.span()), match.end()
            if span.start in tuples and not (match["rule"] or match["member"]):
                entries = tuples[span.start]
                at = entries[-1].end + 1
                token = SentenceToken("U", Span(span.start, at), tuple(self._tuple(entries)))
            elif match["value"] or match["sign"] or match["aside"]:
                token = SentenceToken(self._code(match, before), span)
            else:
                token = SentenceToken("T", span, tuple(self._transitions(match)))
            if token.code == "v" == last and not is_prose(before):
                yield SentenceToken("_", Span(span.start, span.start))
            before, last = match[0], token.code or last
            run = 0 if token.code == "T" else run + 1
            if run > LONGEST_PROSE:
                raise UnreadSentence(span)
            if token.code:
                yield token

    def _code(self, match: re.Match[str], before: str) -> str:
        text, word = match[0], folded(match[0])
        if match["aside"]:
            return ""
        if match["sign"] in ("?", "!") and len(before) < 3 and self.masked[match.start() - 1] != " ":
            return "!"
        if match["sign"]:
            is_mark = text not in _SIGN_CLASS and read_marks(self.text, Span(*match.span()))
            return "m" if is_mark else _SIGN_CLASS.get(text, "!")
        noun = folded(before)
        follows_noun = noun in MACHINE_NOUNS or (noun in ("fini", "deterministe") and text.isupper())
        names_machine = follows_noun and len(text) < 4 and text[0].isalpha() and not is_prose(text)
        if names_machine or word in ("afd", "afn", "dfa", "nfa") or (noun in NUMBERED_NOUNS and text.isdigit()):
            return "v" if re.compile(r"\s*+=").match(self.masked, match.end()) else "w"
        if len(text) == 1 and text.isalpha():
            is_word = text in "aàyA" and re.compile(r"[ ]++(?!(?:et|and|ou|or|est|is|sont|are)\b)[^\W\d]{2}").match(
                self.masked, match.end()
            )
            return "" if is_word and (text not in self.states or before in ("is", "be", "as")) else "v"
        if word in WORD_CLASS and not (text in self.states and not self._is_heading(match)):
            return WORD_CLASS[word]
        return "w" if text.isalpha() and len(text) > 2 and text not in self.states else "v"

    def _is_heading(self, match: re.Match[str]) -> bool:
        """A state may be named `final`; before a colon, that is still the heading."""
        return re.compile(r"[ ]*+(?:[:=]|states?\b)").match(self.masked, match.end()) is not None

    def _transitions(self, match: re.Match[str]) -> Iterator[TransitionStatement]:
        text = self.text

        def name(found: re.Match[str], group: str) -> TypedName:
            return typed_name(text, *found.span(group))

        if match["rule"] or match["member"]:
            ends = "targets" if match["rule"] else "member"
            targets = () if match[ends] in "∅-–—" else self.parser.names(*match.span(ends))
            for call in _CALLS.finditer(
                self.masked, match.end("member") if match["member"] else match.start(), match.end()
            ):
                yield TransitionStatement(name(call, "source"), self._label(call, "letters"), targets)
        elif match["chain"]:
            source = name(match, "first")
            for step in _STEPS.finditer(self.masked, match.end("first"), match.end("chain")):
                others = self.parser.names(*match.span("others")) if step.end() == match.end("chain") else ()
                yield TransitionStatement(source, self._label(step, "letters"), (name(step, "target"), *others))
                source = name(step, "target")
        elif match["one"]:
            letters, group = self._label(match, "two"), self.parser.group(*match.span("two"))
            yield TransitionStatement(name(match, "one"), letters, (name(match, "three"),), "triple", group)
        else:
            yield TransitionStatement(name(match, "from"), self._label(match, "on"), (name(match, "to"),))

    def _label(self, match: re.Match[str], group: str) -> Names:
        if not (letters := split_label(self.text, *match.span(group))):
            raise UnreadSentence(Span(*match.span()))
        return letters

    def _tuples(self, block: Span) -> dict[int, list[Span]]:
        """The entries of each bracket that holds four or five, by where it opens."""
        found: dict[int, list[Span]] = {}
        open_: list[list[int]] = []  # a bracket, then its commas
        for sign in _BRACKET.finditer(self.masked, *block):
            if sign[0] in "({⟨<":
                open_.append([sign.start()])
            elif open_ and sign[0] in ",;":
                open_[-1].append(sign.start())
            elif open_ and len(cuts := open_.pop()) in (4, 5) and self.masked[cuts[0]] != "{" and not open_:
                found[cuts[0]] = [Span(left + 1, right) for left, right in pairwise([*cuts, sign.start()])]
        return found

    def _tuple(self, entries: list[Span]) -> Iterator[Statement]:
        names: list[TypedName | None] = []
        for entry in entries:
            tokens = [token for token in self._tokens(entry) if token.code != "\n"]
            codes = "".join(token.code for token in tokens)
            word = re.compile(rf"\s*+({STATE})\s*+").fullmatch(self.masked, *entry)
            if word or codes == "v":
                names.append(typed_name(self.text, *(word.span(1) if word else tokens[0].span)))
            elif codes == "v=v":
                names.append(typed_name(self.text, *tokens[0].span))
                yield ListStatement(None, self._values(tokens[2:]), names[-1])
            elif re.fullmatch("(?:v=)?T[T,.]*", codes):
                names.append(None)
                yield from (each for token in tokens for each in token.said)
            else:
                raise UnreadSentence(entry)
        yield TupleStatement(tuple(names))

    # Clauses

    def _sentence(self, tokens: list[SentenceToken], found: Sentences) -> None:
        """A line break ends a list, unless a comma or a word leads on."""
        codes = "".join(token.code for token in tokens)
        for colon in re.finditer(r"(?<=v)=(?=\n?T)", codes):  # after a state, a colon only leads on to transitions
            state, sign = (self.text[slice(*tokens[colon.start() + at].span)] for at in (-1, 0))
            if sign == ":" and state in self.states:
                codes = f"{codes[: colon.start()]},{codes[colon.end() :]}"
        rest: list[SentenceToken] = []
        at, count = 0, len(found.clauses)
        while at < len(codes):
            matches = ((pattern.match(codes, at), kind) for pattern, kind in _CLAUSES if codes[at] not in "w,&\n")
            match, kind = next(((match, kind) for match, kind in matches if match), (None, ""))
            if match:
                self._clause(kind, match, tokens, found)
                found.clauses.append(Span(tokens[at].span.start, tokens[match.end() - 1].span.end))
            else:
                rest.append(tokens[at])
            at = match.end() if match else at + 1
        whole = Span(tokens[0].span.start, tokens[-1].span.end)
        self._check(rest, whole, says_something=len(found.clauses) > count, codes=codes)
        found.strays.extend(item for item in self._values(rest) if item.text not in DOTS)
        if len(found.clauses) == count and codes.strip("\n"):
            found.skipped.append(whole)

    def _check(self, rest: list[SentenceToken], whole: Span, says_something: bool, codes: str) -> None:
        """What no clause covers may be passed over only if it is plainly prose, and about no state."""
        before = self.masked[max(0, whole.start - 200) : whole.start].rpartition("\n")[2]
        is_wordy = any(map(is_prose, re.findall(r"[^\W\d_]{2,}", self.masked[slice(*whole)])))
        is_wordy = is_wordy or (set(codes) == {"w"} and any(map(is_prose, before.split())))
        marks_states = "I" in codes or "F" in codes
        for token in rest:
            text = self.masked[slice(*token.span)]
            is_name = token.code == "v" and text not in "δΔ∆" and (not is_wordy or _STATE_LIKE.match(text))
            is_negation = token.code in "n0" and marks_states and not _DETERMINISTIC.match(self.masked, token.span.end)
            is_general = token.code == "*" and re.search("[QTv]", codes)
            if token.code in "IF!m" or text == "=" or is_name or is_negation or is_general:
                raise UnreadSentence(token.span)
        if not (says_something or is_wordy) and codes.strip("\n"):
            raise UnreadSentence(whole)

    def _clause(self, kind: str, match: re.Match[str], tokens: list[SentenceToken], found: Sentences) -> None:
        groups = match.groupdict()
        role = groups.get("role") or groups.get("first") or ""
        headings = [_HEADINGS[code] for code in role if code in _HEADINGS and "S" not in role]
        if kind == "marked":
            found.statements.extend(self._marked_path(tokens[slice(*match.span())]))
        elif kind == "piece":
            if match[0][0] == "v" and match[0][-1] != "U" and self.text[slice(*tokens[match.start()].span)].isdigit():
                raise UnreadSentence(tokens[match.start()].span)
            found.statements.extend(each for token in tokens[slice(*match.span())] for each in token.said)
        elif kind == "legend":
            self._check_legend(tokens[match.start("list" if match["list"] else "mark")].span, headings[0])
        elif kind == "all":
            found.all_states.extend(headings)
        elif kind == "none":
            found.statements.extend(ListStatement(heading, ()) for heading in headings)
        elif kind == "negation" and ("*" in match.string or found.all_states):
            raise UnreadSentence(tokens[match.start()].span)
        elif kind == "list":
            name = typed_name(self.text, *tokens[match.start("name")].span) if groups.get("name") else None
            items = self._values(tokens[slice(*match.span("list"))])
            roles: list[Heading | None] = [*headings] or ["alphabet" if "S" in role else "states" if role else None]
            found.statements.extend(ListStatement(each, items, name, in_sentence=bool(each)) for each in roles)

    def _marked_path(self, tokens: list[SentenceToken]) -> Iterator[Statement]:
        """→ p -a-> q -b-> r →"""
        steps = [each for token in tokens for each in token.said if isinstance(each, TransitionStatement)]
        yield from steps
        for token, is_last in ((tokens[0], False), (tokens[-1], True)):
            for mark in read_marks(self.text, token.span) or () if token.code == "m" else ():
                if is_last and mark.kind in ("right", "final"):
                    yield ListStatement("final", steps[-1].targets[-1:])
                elif is_last:
                    raise UnreadSentence(token.span)
                else:
                    yield ListStatement("initial" if mark.kind in ("right", "initial") else "final", (steps[0].source,))

    def _check_legend(self, sign: Span, heading: Heading) -> None:
        """A legend may only say what its mark is taken to mean."""
        marks = read_marks(self.text, sign) or ()
        if (heading == "initial") != any(mark.kind in ("right", "initial") for mark in marks):
            raise UnreadSentence(sign)

    def _values(self, tokens: list[SentenceToken]) -> Names:
        return tuple(typed_name(self.text, *token.span) for token in tokens if token.code == "v")
