"""A lecture hall: a real `syntagme serve`, many students at once, runaway requests, and memory over time."""

from __future__ import annotations

import asyncio
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from urllib.parse import urlencode

from app.core.reading import read_grammar, read_word
from app.core.writing import write_grammar, write_word
from app.exercises.generator.variants import variants

from .page import GRAMMAR
from .report import Report, Row, at_most
from .samples import Sample
from .serving import ask, server

STUDENTS, RUNAWAYS, REQUESTS = 200, 8, 20_000
RUNAWAY = json.dumps({"grammar": "S → " + "A " * 100_000 + "\nA → a | ε", "word": "aa", "method": "earley"}).encode()


def _pages() -> list[str]:
    grammar = read_grammar(GRAMMAR).grammar
    word = read_word("3+4*5", grammar).symbols
    return [
        "/?" + urlencode({"grammar": write_grammar(each.grammar), "word": write_word(each.word(word), each.grammar)})
        for each in variants(grammar, STUDENTS, seed=1)
    ]


def _resident(pid: int) -> float:
    """Megabytes of the server and its workers, where Linux tells."""
    children = [child for task in Path(f"/proc/{pid}/task").glob("*/children") for child in task.read_text().split()]
    return sum(int(Path(f"/proc/{each}/statm").read_text().split()[1]) for each in (pid, *children)) * 4096 / 1e6


async def _rows(port: int, pid: int) -> list[Row]:
    pages = _pages()

    async def one_by_one() -> float:
        return median([(await ask(port, page))[1] for page in pages[:40]])

    quiet = await one_by_one()
    answers = await asyncio.gather(*(ask(port, page) for page in pages))
    failures, p95 = sum(not ok for ok, _ in answers), sorted(ms for _, ms in answers)[STUDENTS * 95 // 100]
    rows: list[Row] = [
        (f"{STUDENTS} students at once: failures", failures, at_most(0, failures)),
        (f"{STUDENTS} students at once: 95th percentile", p95, at_most(2000, p95)),
    ]
    runaways = [asyncio.create_task(ask(port, "/api/v1/parse", RUNAWAY)) for _ in range(RUNAWAYS)]
    await asyncio.sleep(1)
    slowdown = await one_by_one() / quiet
    rows.append((f"a page beside {RUNAWAYS} runaway requests: times slower", slowdown, at_most(4, slowdown)))
    await asyncio.gather(*runaways)
    if sys.platform == "linux":
        sizes = []
        for done in range(0, REQUESTS, 20):
            await asyncio.gather(*(ask(port, pages[(done + each) % STUDENTS]) for each in range(20)))
            sizes += [_resident(pid)] if done in (REQUESTS // 10, REQUESTS - 20) else []
        rows.append((f"memory after {REQUESTS // 10:,} pages, in MB", sizes[0], ""))
        rows.append((f"after {REQUESTS:,}: times that", sizes[1] / sizes[0], at_most(1.1, sizes[1] / sizes[0])))
    return rows


def measure(files: Sequence[Sample]) -> Report:
    with server() as (port, pid):
        return Report("A lecture hall", ("what", "figure", "target"), tuple(asyncio.run(_rows(port, pid))))
