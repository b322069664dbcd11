"""The engine of packages, on a server.

Its first build outlasts a worker's deadline, and Node.js needs more address space than a worker has. So a thread of
the server's own process builds it, one at a time, and leaves it in the cache, where every worker finds it.
"""

from __future__ import annotations

import shutil
import threading
import time
from logging import Logger
from pathlib import Path

from ...document import Text, _
from ...render.language import plain
from ..site import archive, cache
from ..site.bundle import EngineBundle, engine_bundle, sources_digest
from ..site.failure import CannotBuild

RESPITE = 30  # seconds after a failure before another build may start

_NO_NPM = _(
    "This server cannot make a SCORM package, because it lacks npm. Its administrator can install Node.js, which "
    "brings it, or name in SYNTAGME_RUNTIME a folder that holds Pyodide and Viz.js."
)
_NO_CACHE = _(
    "This server cannot make a SCORM package, because it cannot write to its cache. Its administrator can name "
    "another folder in SYNTAGME_CACHE."
)
_FAILED = _(
    "This server could not download or compile the engine of a SCORM package. Its log tells its administrator why. "
    "You can try again in a minute."
)


def _entry() -> str:
    return f"engine-{sources_digest()}"


def prepared() -> EngineBundle | None:
    if stored := cache.recalled(_entry()):
        parts = archive.unpack(stored)
        return EngineBundle(parts["runtime"], parts["python"], parts["licences"])
    return None


class Preparation:
    """The build of one server. `failure` says why the last one failed, if it did."""

    def __init__(self) -> None:
        self.failure: Text = ""
        self._lock, self._thread = threading.Lock(), threading.Thread()
        self._not_before = 0.0

    @property
    def is_running(self) -> bool:
        return self._thread.is_alive()

    def start(self, runtime: Path | None, log: Logger) -> None:
        with self._lock:
            if not self.is_running and time.monotonic() >= self._not_before:
                self._thread = threading.Thread(target=self._run, args=(runtime, log), daemon=True)
                self._thread.start()

    def _run(self, runtime: Path | None, log: Logger) -> None:
        failure: Text = _FAILED
        try:
            if not prepared():
                bundle = engine_bundle(runtime)
                parts = {"runtime": bundle.runtime, "python": bundle.python, "licences": bundle.licences}
                cache.cached(_entry(), lambda: archive.pack(parts))
            failure = "" if prepared() else _NO_CACHE
        except CannotBuild as error:
            log.error("No engine for SCORM packages. %s", plain(error.reason, "en"))
            failure = _FAILED if runtime or shutil.which("npm") else _NO_NPM
        finally:
            self.failure, self._not_before = failure, time.monotonic() + RESPITE if failure else 0
