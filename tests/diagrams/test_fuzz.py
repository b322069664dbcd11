import random
from contextlib import suppress

import pytest

from app.core.problems import InputError
from app.core.reading.diagrams import read_diagram

from .fuzzing import SEEDS, check_diagram


@pytest.mark.parametrize("reader", SEEDS)
def test_a_damaged_text_is_read_or_refused(reader):
    dice = random.Random(reader)
    for seed in SEEDS[reader]:
        assert read_diagram(seed)
        for _ in range(60):
            start, other = dice.randrange(len(seed)), dice.randrange(len(seed))
            patch = seed[other : other + dice.randrange(12)]
            with suppress(InputError):
                check_diagram(seed[:start] + patch + seed[start + dice.randrange(12) :])


@pytest.mark.parametrize(
    "text",
    [
        r"\def\a{\a\a\a\a\a\a\a\a\a\a} \node[state] (p) {\a};",
        r"\node[state] (p) {};" + "".join(rf"\foreach \{name} in {{1,...,900}} " for name in "ijk") + r"\node {};",
        "".join(rf"\tikzset{{s{n}/.style={{s{n + 1},s{n + 1}}}}}" for n in range(40)) + r"\node[s0] {};",
        "digraph {" + "{" * 5000,
        "digraph { {%s} -> {%s} [label=a] }" % ((" ".join(map(str, range(400))),) * 2),
    ],
    ids=["macro", "loops", "styles", "nesting", "product"],
)
def test_a_short_text_that_stands_for_a_huge_one_meets_a_limit(text):
    with pytest.raises(InputError) as caught:
        read_diagram(text)
    assert caught.value.problems[0].code == "limit"
