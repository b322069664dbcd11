"""A real `syntagme serve`, and a client light enough to share its cores."""

from __future__ import annotations

import asyncio
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def server() -> Iterator[tuple[int, int]]:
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


async def ask(port: int, path: str, body: bytes = b"") -> tuple[bool, float]:
    """Whether the answer was 200, and the milliseconds to its last byte. Bare, to leave the cores to the server."""
    start = time.perf_counter()
    try:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        head = f"{'POST' if body else 'GET'} {path} HTTP/1.0\r\n"
        head += f"Accept-Encoding: gzip\r\nContent-Length: {len(body)}\r\n\r\n"
        writer.write(head.encode() + body)
        answer = await reader.read()
        writer.close()
    except OSError:
        answer = b""
    return answer[9:12] == b"200", 1000 * (time.perf_counter() - start)
