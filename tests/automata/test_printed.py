"""A random automaton reads back from each way of printing it, and from each of our own exports."""

import random

import pytest

from app.core.grammar import terminal
from app.core.reading.automaton import read_automaton
from app.core.regular.automaton import Automaton, Transition
from app.core.regular.writing import write_automaton, write_table

from ..reading.support import check_spans
from ..support.pages import table, view
from . import printers
from .support import parts

PRINTERS = {name: lambda chance, it, name=name: printers.table(chance, it, name) for name in printers.LAYOUTS} | {
    each.__name__: each for each in (printers.rules, printers.arrows, printers.rows_of_transitions, printers.five_tuple)
}
BUILT_NAMES = [*printers.NAMES[6], *printers.NAMES[7]]
BUILT_NAMES += str.split("∅ {2,1} 12 1 2 (A,∅) ({1},{2,3}) {(p,1)} {{1},{2}} {}")
NAMES = [
    *(name for own in printers.NAMES for name in own),
    *str.split("q0'' q_0 q₀ et le is a I T Q Σ δ ε final start état 1,2 a=b é 日本 ① 𝑥 ∗"),
    *str.split("""* → -> - # % // , ; | " ' "' \\ \\alpha $x$ **b** `c` <b> &lt; _a_ __a__ \\u{41}"""),
    *(" ", "two words", " a", "a\tb", "x" * 300, "e\u0301", "\u00a0", "\ue000"),
]
LETTERS = [*"abeE01ελΣ+-*#%,;|(){}[]\"'\\$&<>=:./_→∅é ", "id", "ab", "eps", "0-9", "a,b", "a/b", "->", "et"]


@pytest.mark.parametrize("form", PRINTERS)
def test_a_printed_automaton_reads_back(form):
    for seed in range(25):
        chance = random.Random(f"{form} {seed}")
        sample = printers.sample(chance)
        text = PRINTERS[form](chance, sample)
        reading = read_automaton(text)
        assert parts(reading.automaton) == (sample.initial, sample.final, sample.steps), text
        assert not any(note.is_doubt for note in reading.notes), text
        check_spans(text, reading.spans())


def any_automaton(chance):
    names = chance.sample(chance.choice([NAMES + BUILT_NAMES, BUILT_NAMES]), chance.randint(0, 4))
    names = tuple(dict.fromkeys(names))
    letters = tuple(map(terminal, chance.sample(LETTERS, chance.randint(0, 3))))
    states = range(len(names))
    steps = (
        Transition(chance.choice(states), chance.choice([*letters, None]), chance.choice(states))
        for _ in range(chance.randint(0, 5) if names else 0)
    )
    ends = (tuple(state for state in states if chance.random() < 0.4) for _ in range(2))
    return Automaton(names, letters, tuple(dict.fromkeys(steps)), *ends)


@pytest.mark.parametrize("seed", range(4))
def test_our_text_reads_back_whatever_the_names(seed):
    chance = random.Random(seed)
    for _ in range(75):
        automaton = any_automaton(chance)
        reading = read_automaton(write_automaton(automaton, keep_order=True))
        assert (reading.automaton, reading.notes) == (automaton, ())
        again = read_automaton(write_table(automaton)).automaton
        assert (again.names, again.alphabet, parts(again)) == (automaton.names, automaton.alphabet, parts(automaton))


BUILT = "initial: {0}\nfinal: {0,1}, ∅\n{0} a {0,1}\n{0} b ∅\n{0,1} a {0}\n∅ a ∅"
PAIRED = "initial: (p,q0')\nfinal: (A,∅)\n(p,q0') a (A,∅)"


@pytest.mark.parametrize("text", [BUILT, PAIRED])
def test_built_names_need_no_quotes(text):
    assert write_automaton(read_automaton(text).automaton) == text


@pytest.mark.parametrize("lang", ["fr", "en"])
@pytest.mark.parametrize(
    "text",
    [
        BUILT,
        PAIRED,
        'initial: p, r\nfinal: p\np a p,q_a\nq_a "+" r\np ε r\nr "," p\nr "*" "two words"\nr "|" p\nr "-" r\nr "#" r',
        "initial: 0\nfinal: 1\n0 a-z 1\n1 a-z 1\n1 0-9 1\n1 _ 0",
        "initial: 0\nfinal: 1\n0 a 0\n0 b,d,f,h,j,l,n,p,r,t,v,x,z,1,3,5,7,';','{' 1",
        "initial: 0\nfinal: 1\n1 a 0\n" + "".join(f'0 "{sign}" 1\n' for sign in " !#$%&';{}()*+,-./:<=>?@[]^_`|~éÀœ"),
        "initial: 0\nfinal: 1\n0 0 1\n1 1 0\n1 0 1",
    ],
)
def test_the_table_of_the_page_and_its_exports_read_back(client, text, lang):
    copied = "\n".join(map("\t".join, table(view(client, automaton=text, lang=lang), "transitions")))
    files = [view(client, f"/automaton.{each}", automaton=text, lang=lang) for each in ("csv", "md", "tex", "tab")]
    for each in (copied, *files):
        assert parts(read_automaton(each).automaton) == parts(read_automaton(text).automaton), each
