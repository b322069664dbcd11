"""The `syntagme` command: the server, and a subcommand for each tool."""

from __future__ import annotations

import io
import sys
from collections.abc import Sequence

INTERRUPTED = 130  # what shells give for Ctrl+C


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # ε and → must get through a Windows console and a C locale
                stream.reconfigure(encoding="utf-8", errors="replace")
        from .commands import run  # imported here, since Ctrl+C may come while it loads

        return run(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
    except RuntimeError as error:  # Python 3.11 wraps an interruption that comes while a class is made
        if isinstance(error.__cause__, KeyboardInterrupt):
            return INTERRUPTED
        raise
