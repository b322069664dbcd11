"""Railroad diagrams: their words are the grammar's, their boxes are clear of the rails, and they export."""

from itertools import combinations
from xml.etree.ElementTree import fromstring

import pytest

from app.core.grammar import Symbol
from app.core.writing import write_grammar
from app.core.writing.railroad import Fork, Series
from app.document import RailFigure, walk
from app.examples import examples
from app.job import Job
from app.render.railroad.layout import BOX_HEIGHT, lay_out
from app.subjects.grammar.request import grammar_of
from app.topics.terms.railroad import railroad_document

from ..exports.support import AWKWARD, compiled, get
from ..support import naive
from ..support.grammars import random_grammars
from ..support.pages import links, view, visible

JAVA = examples()["java-railroad"].text
LONGEST = 5
EBNF = [
    "S → 'a' ( ',' 'a' )* 'b'?",
    "S → 'a' 'b' ( ( ',' | ';' )? 'a' 'b' )*",
    "S → ( 'a' | 'b' S )+ { 'c' } | S 'c'",
    "S → 'a' { 'a' } [ 'b' | 'c' ] | ( 'a'? )*",
    "S → 'a' { 'b' 'a' | 'c' 'b' }",
]


def figures(job):
    return [block for block in walk(railroad_document(job)) if isinstance(block, RailFigure)]


def words_along(track, known):
    def joined(left, right):
        return {one + other for one in left for other in right if len(one + other) <= LONGEST}

    if isinstance(track, Symbol):
        return {(track,)} if track.is_terminal else known.get(track, set())
    if isinstance(track, Fork):
        return set().union(*(words_along(branch, known) for branch in track.branches))
    if isinstance(track, Series):
        words = {()}
        for part in track.parts:
            words = joined(words, words_along(part, known))
        return words
    words = words_along(track.body, known)
    turn = joined(words_along(track.back, known), words)
    while (more := words | joined(words, turn)) != words:
        words = more
    return words


def jobs():
    return [Job({"grammar": text}) for text in (*map(write_grammar, random_grammars(250, letters="ab")), *EBNF)]


def test_the_tracks_spell_the_words_of_the_grammar():
    for job in jobs():
        drawn, known = figures(job), {}
        while (found := {each.head: words_along(each.track, known) for each in drawn}) != known:
            known = found
        assert known.get(grammar_of(job).start, set()) == set(naive.language(grammar_of(job), LONGEST)), grammar_of(job)


def test_nothing_overlaps_or_sticks_out():
    long = "S → " + " ".join(f"( 'word{rank}' | S 'x' )+" for rank in range(20))
    for job in [*jobs(), Job({"grammar": JAVA}), Job({"grammar": long}), Job(AWKWARD)]:
        for diagram in map(lay_out, figures(job)):
            for one, other in combinations(diagram.boxes, 2):
                assert abs(one.x - other.x) > (one.width + other.width) / 2 or abs(one.y - other.y) > BOX_HEIGHT
            for curve in diagram.curves:
                for (x, y), (next_x, next_y) in zip(curve[::3], curve[3::3], strict=False):
                    assert 0 <= x <= diagram.width and 0 <= y <= diagram.height
                    for box in diagram.boxes:
                        across = abs((x + next_x) / 2 - box.x) - (abs(x - next_x) + box.width) / 2
                        down = abs((y + next_y) / 2 - box.y) - (abs(y - next_y) + BOX_HEIGHT) / 2
                        assert max(across, down) > -1e-6


def test_a_list_is_a_loop_unless_asked(client):
    grammar = "L → L , x | x"
    assert "L → x ( , x )*" in get(client, "/export/railroad.md", grammar=grammar).text
    assert "L → L , x | x" in get(client, "/export/railroad.md", grammar=grammar, keep_recursion=1).text


def test_the_svg_stands_alone(client):
    root = fromstring(get(client, "/export/railroad/railroad-1.svg", grammar=JAVA).data)
    texts = [each.text for each in root.iter() if each.tag.endswith("text")]
    assert " ".join(texts) == "ForStatement for ( ForInit ; Expression ; ForUpdate ) Statement"
    assert not any("style" in each.attrib or each.tag.endswith("style") for each in root.iter())
    assert "<b>" in fromstring(get(client, "/export/railroad/railroad-1.svg", **AWKWARD).data).itertext()


@pytest.mark.parametrize(("extension", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("tex", b"\\doc")])
def test_other_formats(client, extension, start):
    assert get(client, f"/export/railroad/railroad-1.{extension}", **AWKWARD, palette="mono").data.startswith(start)


def test_latex_compiles(client, tmp_path):
    grammar = AWKWARD["grammar"]
    assert ":=" in "".join(compiled(get(client, "/export/railroad.tex", grammar=grammar).text, tmp_path))


def test_a_large_grammar_is_paged_and_a_large_rule_cut(client):
    grammar = "\n".join(f"N{rank} → 'a' N{rank + 1} | 'b'" for rank in range(45)) + "\nN45 → 'c'"
    page = view(client, grammar=grammar, tab="railroad")
    assert page.count('<figure class="railroad">') == 20
    assert "Diagrammes 21 à 40" in visible(client.get(links(page)["Diagrammes suivants →"]).text)
    assert view(client, grammar=grammar, tab="railroad", diagrams="N3, N44").count('<figure class="railroad">') == 2
    wide = "S → " + " | ".join(f"'k{rank}'" for rank in range(300))
    assert "Seules ses premières alternatives" in visible(view(client, grammar=wide, tab="railroad"))
