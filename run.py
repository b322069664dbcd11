#!/usr/bin/env python3
"""Start Syntagme on a machine that has only Python.

    python run.py                    serve on this machine and open the browser
    python run.py ARGUMENTS          run `syntagme ARGUMENTS`
    python run.py test [ARGUMENTS]   run the tests; the arguments go to pytest
    python run.py bench [FILE ...]   run the benchmarks

The first run installs what it needs in `.venv`, beside this file; later runs need no network. This file uses the
standard library alone, and syntax old enough for an outdated Python to reach the message that says so.
"""

from __future__ import annotations

import importlib.util
import locale
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
WINDOWS = os.name == "nt"
OLDEST_PYTHON = (3, 11)
# Some systems have no wheel for these, and no marker can name them all (Alpine, for one). We can do without.
DISPENSABLE = ("pygraphviz", "playwright")
IN_ENVIRONMENT = "import sys; sys.exit(sys.prefix == sys.base_prefix)"

MESSAGES = {
    "old-python": (
        "Syntagme demande Python 3.11 ou plus récent, et celui-ci est le {0}. Voir https://www.python.org/downloads/",
        "Syntagme needs Python 3.11 or later, and this is {0}. See https://www.python.org/downloads/",
    ),
    "no-venv": (
        "Il manque le module venv à ce Python. Sous Debian ou Ubuntu : sudo apt install python{0}-venv",
        "This Python lacks the venv module. On Debian or Ubuntu: sudo apt install python{0}-venv",
    ),
    "creating": ("Création d’un environnement Python dans {0}…", "Creating a Python environment in {0}…"),
    "cannot-create": (
        "Impossible de créer {0}. Copiez Syntagme dans un dossier où vous pouvez écrire, puis relancez.",
        "Could not create {0}. Copy Syntagme to a folder that you can write to, then try again.",
    ),
    "installing": (
        "Installation de {0} (une seule fois, avec le réseau)…",
        "Installing {0} (only once; this needs the network)…",
    ),
    "cannot-install": (
        "L’installation a échoué. Vérifiez la connexion (derrière un proxy, définissez HTTPS_PROXY) et la place sur "
        "le disque, puis relancez.",
        "The installation failed. Check the connection (behind a proxy, set HTTPS_PROXY) and the room on the disk, "
        "then try again.",
    ),
    "interrupted": (
        "Installation interrompue. Relancez pour la reprendre.",
        "The installation was interrupted. Start again to resume it.",
    ),
    "doing-without": (
        "{0} ne s’installe pas sur ce système ; Syntagme fonctionne sans lui.",
        "{0} cannot be installed on this system; Syntagme works without it.",
    ),
}


class LaunchError(Exception):
    """Its text says what went wrong and how to mend it."""


def message(key: str, value: object = "") -> str:
    """In French, unless the system is in English."""
    settings = [os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG")]
    language = next(filter(None, settings), None) or locale.setlocale(locale.LC_CTYPE)
    french, english = MESSAGES[key]
    return (english if language.lower().startswith("en") else french).format(value)


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)  # standard output is for results


def program(name: str) -> str:
    return str(VENV / "Scripts" / f"{name}.exe" if WINDOWS else VENV / "bin" / name)


def succeeds(*command: str, silent: bool = False) -> bool:
    """What the command prints is shown only if it fails: on Ctrl+C, that would be its traceback."""
    try:
        ended = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    except OSError:
        return False
    if ended.returncode and not silent:
        say(ended.stdout.decode(locale.getpreferredencoding(), "replace").rstrip())
    return ended.returncode == 0


def records(package: str = "*") -> list[Path]:
    """The folders in which pip notes what is installed."""
    folder = "Lib" if WINDOWS else "lib/*"
    return list(VENV.glob(f"{folder}/site-packages/{package}-*.dist-info"))


def is_finished(record: Path) -> bool:
    """No wheel holds INSTALLER: it is written once all the package's files are there."""
    return all((record / name).is_file() for name in ("INSTALLER", "RECORD"))


def forget_unfinished() -> None:
    """pip takes a half-installed package for one that is there. Without its record, it installs it again."""
    for record in records():
        if not is_finished(record):
            shutil.rmtree(record)


def ensure_environment() -> None:
    """Create the environment, or mend it if its creation was cut short or its Python has been upgraded."""
    has_pip = any(map(is_finished, records("pip")))
    if has_pip and succeeds(program("python"), "-P", "-c", f"import pip; {IN_ENVIRONMENT}", silent=True):
        return
    if not all(importlib.util.find_spec(module) for module in ("venv", "ensurepip")):
        raise LaunchError(message("no-venv", f"{sys.version_info[0]}.{sys.version_info[1]}"))
    say(message("creating", VENV))
    for receipt in VENV.glob("installed-*.txt"):
        receipt.unlink()
    forget_unfinished()
    # One that runs and only lacks pip may be the user's own: complete it rather than empty it.
    runs = succeeds(program("python"), "-P", "-c", IN_ENVIRONMENT, silent=True)
    if not succeeds(sys.executable, "-P", "-m", "venv", *([] if runs else ["--clear"]), str(VENV)):
        raise LaunchError(message("cannot-create", VENV))


def pip_install(*arguments: str, silent: bool = False) -> bool:
    pip = [program("python"), "-P", "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    return succeeds(*pip, *arguments, silent=silent)


def install_if_available(requirement: str) -> None:
    if pip_install("--only-binary=:all:", requirement, silent=True):
        return
    if pip_install("--only-binary=:all:", "--dry-run", requirement, silent=True):  # it exists: something else failed
        raise LaunchError(message("cannot-install"))
    say(message("doing-without", requirement.partition(">")[0]))


def ensure_installed(extra: str | None) -> None:
    """Install Syntagme, or one of its extras, unless a receipt shows that just this has been done here."""
    import tomllib  # late: it came with Python 3.11

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements = project["optional-dependencies"][extra] if extra else project["dependencies"]
    receipt = VENV / f"installed-{extra or 'syntagme'}.txt"
    wanted = "\n".join([str(ROOT), project["version"], *requirements]).encode("utf-8", "replace")
    if receipt.is_file() and receipt.read_bytes() == wanted:
        return
    say(message("installing", f"Syntagme[{extra}]" if extra else "Syntagme"))
    receipt.unlink(missing_ok=True)
    forget_unfinished()
    if not pip_install(*(each for each in requirements if not each.startswith(DISPENSABLE))):
        raise LaunchError(message("cannot-install"))
    for requirement in requirements:
        if requirement.startswith(DISPENSABLE):
            install_if_available(requirement)
    if not extra and not pip_install("--no-deps", "--editable", str(ROOT)):
        raise LaunchError(message("cannot-install"))
    receipt.write_bytes(wanted)


def hand_over(command: list[str]) -> int:
    """Give way to the command, so that Ctrl+C and the exit status are its own."""
    if not WINDOWS:
        os.execv(command[0], command)
    # On Windows, exec would give the prompt back while the command still runs.
    with subprocess.Popen(command) as process:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        return process.wait()


def main(arguments: list[str]) -> int:
    extra = arguments[0] if arguments[:1] in (["test"], ["bench"]) else None
    try:
        if sys.version_info < OLDEST_PYTHON:
            raise LaunchError(message("old-python", sys.version.split()[0]))
        ensure_environment()
        ensure_installed(None)
        if extra:
            ensure_installed(extra)
    except LaunchError as error:
        say(str(error))
        return 2  # 1 would mean a rejected word
    except OSError:  # a full disk, or a folder that is not ours
        say(message("cannot-create", VENV))
        return 2
    except KeyboardInterrupt:
        say(message("interrupted"))
        return 130
    if extra == "test":
        os.chdir(ROOT)
        return hand_over([program("python"), "-m", "pytest", *arguments[1:]])
    if extra == "bench":
        # -P keeps the current folder off the path, where a student's own app.py would hide our package.
        return hand_over([program("python"), "-P", "-m", "benchmarks", *arguments[1:]])
    return hand_over([program("syntagme"), *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
