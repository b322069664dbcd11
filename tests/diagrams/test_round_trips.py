"""Every file that we write reads back as the same automaton."""

from xml.etree.ElementTree import fromstring

import pytest

from app.conventions import Profile
from app.core.problems import InputError
from app.core.writing.diagrams.dot import write_dot
from app.core.writing.diagrams.jflap import write_jflap7, write_jflap8
from app.core.writing.diagrams.tikz import write_tikz
from app.render import exports
from app.render.drawing import engine
from app.subjects.automaton.files import FILES
from app.subjects.automaton.subject import AutomatonSubject

from .support import facts, random_automaton

WRITERS = [write_dot, write_tikz, write_jflap7, write_jflap8]


def read(text, **choices):
    return AutomatonSubject.read(text, Profile(), choices)


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("is_odd", [False, True], ids=["plain", "odd"])
def test_random_automata(write, is_odd):
    written = 0
    for seed in range(40):
        automaton = random_automaton(seed, is_odd)
        try:
            text = write(automaton)
        except InputError as error:
            assert is_odd
            assert error.problems[0].code in ("jflap-letter", "jflap-two-cuts")
            continue
        written += 1
        assert facts(read(text).automaton) == facts(automaton), text
    assert written > 20


PLACED = "initial: p\nfinal: r\np a q\nq b p\nq 0-9 r\np ε r"
POSITIONS = "p:60,200;q:300,80;r:420,320"


def offsets(positions):
    return [
        round(value - origin) for position in positions for value, origin in zip(position, positions[0], strict=True)
    ]


@pytest.mark.parametrize("name", FILES)
def test_a_users_positions_are_kept(name):
    subject = read(PLACED, positions=POSITIONS)
    again = read(subject.files[name].write(subject))
    assert offsets(again.view.positions) == [0, 0, 240, -120, 360, 120]
    assert not again.remarks


@pytest.mark.parametrize("extension", ["tex", "dot", "jff", "jflap"])
@pytest.mark.parametrize("fragment", [False, True])
def test_the_files_of_a_figure(extension, fragment):
    for seed in range(6):
        subject = AutomatonSubject.of(random_automaton(seed, is_odd=extension in ("tex", "dot")), Profile())
        figure = subject.view.figure()
        chosen = next(each for each in exports.formats(figure) if each.extension == extension)
        text = b"".join(exports.export(figure, chosen, "fr", exports.ExportOptions(fragment=fragment))).decode()
        assert facts(read(text).automaton) == facts(subject.automaton)


@pytest.mark.parametrize("write", [write_dot, write_tikz])
def test_a_letter_added_to_our_file_by_hand_is_read(write):
    text = write(read("initial: p\nfinal: q\np x q").automaton).replace('"x"', '"x, y"').replace("$x$", "$x, y$")
    assert [step.letter.name for step in read(text).automaton.transitions] == ["x", "y"]


def test_graphviz_finds_the_same_states_and_labels():
    for seed in range(8):
        automaton = random_automaton(seed, is_odd=True)
        drawn = fromstring(engine.render(write_dot(automaton), "svg", placed=False))
        nodes, edges = (drawn.findall(f".//*[@class='{kind}']") for kind in ("node", "edge"))
        texts = [(node.findtext("{*}text") or "").strip() for node in nodes]
        assert sorted(texts) == sorted(name.replace("\t", "?").strip() for name in automaton.names)
        assert len(edges) == len({step[::2] for step in automaton.transitions}) + len(automaton.initial)


def test_a_table_whose_columns_are_merged():
    signs = ",".join(f'"{sign}"' for sign in "!#,;{}|'()")
    subject = read(f"initial: p\nfinal: q\np a-z,{signs} q\nq 0-9 q")
    again = read(b"".join(exports.export(subject.table(), exports.COMMAS, "fr")).decode()).automaton
    assert len(subject.table().header) == 3
    assert set(again.transitions) == set(subject.automaton.transitions)
