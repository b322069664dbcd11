"""A lecture hall: a real `syntagme serve`, many students at once, runaway requests, and memory over time."""

from __future__ import annotations

import asyncio
import json
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from urllib.parse import urlencode

from app.core.reading import read_grammar, read_word
from app.core.writing import write_grammar, write_word
from app.exercises.generator.variants import variants

from .page import GRAMMAR
from .report import Report, Row, at_most
from .samples import Sample

STUDENTS, RUNAWAYS, REQUESTS = 200, 8, 20_000
RUNAWAY = json.dumps({"grammar": "S → " + "A " * 100_000 + "\nA → a | ε", "word": "aa", "method": "earley"}).encode()


@contextmanager
def _server() -> Iterator[tuple[int, int]]:
    """Its port and its process id."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, "-c", "from app.cli import main; main()", "serve", "--port", str(port), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout and process.stdout.readline()
            time.sleep(4)  # its workers start
            yield port, process.pid
        finally:
            process.terminate()


async def _ask(port: int, path: str, body: bytes = b"") -> tuple[bool, float]:
    """Whether the answer was 200, and the milliseconds to its last byte. Bare, to leave the cores to the server."""
    start = time.perf_counter()
    try:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        head = f"{'POST' if body else 'GET'} {path} HTTP/1.0\r\nContent-Length: {len(body)}\r\n\r\n"
        writer.write(head.encode() + body)
        answer = await reader.read()
        writer.close()
    except OSError:
        answer = b""
    return answer[9:12] == b"200", 1000 * (time.perf_counter() - start)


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
        return median([(await _ask(port, page))[1] for page in pages[:40]])

    quiet = await one_by_one()
    answers = await asyncio.gather(*(_ask(port, page) for page in pages))
    failures, p95 = sum(not ok for ok, _ in answers), sorted(ms for _, ms in answers)[STUDENTS * 95 // 100]
    rows: list[Row] = [
        (f"{STUDENTS} students at once: failures", failures, at_most(0, failures)),
        (f"{STUDENTS} students at once: 95th percentile", p95, at_most(2000, p95)),
    ]
    runaways = [asyncio.create_task(_ask(port, "/api/v1/parse", RUNAWAY)) for _ in range(RUNAWAYS)]
    await asyncio.sleep(1)
    slowdown = await one_by_one() / quiet
    rows.append((f"a page beside {RUNAWAYS} runaway requests: times slower", slowdown, at_most(4, slowdown)))
    await asyncio.gather(*runaways)
    if sys.platform == "linux":
        sizes = []
        for done in range(0, REQUESTS, 20):
            await asyncio.gather(*(_ask(port, pages[(done + each) % STUDENTS]) for each in range(20)))
            sizes += [_resident(pid)] if done in (REQUESTS // 10, REQUESTS - 20) else []
        rows.append((f"memory after {REQUESTS // 10:,} pages, in MB", sizes[0], ""))
        rows.append((f"after {REQUESTS:,}: times that", sizes[1] / sizes[0], at_most(1.1, sizes[1] / sizes[0])))
    return rows


def measure(files: Sequence[Sample]) -> Report:
    with _server() as (port, pid):
        return Report("A lecture hall", ("what", "figure", "target"), tuple(asyncio.run(_rows(port, pid))))
