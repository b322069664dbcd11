"""Where a result goes: to standard output, named `-`, or to a file that is either whole or left as it was."""

from __future__ import annotations

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from typing import BinaryIO

from ..document import Text, _


class ReaderLeft(Exception):
    """The program that reads the output, such as `head`, has seen enough."""


class CannotWrite(Exception):
    """The output cannot be written."""

    def __init__(self, reason: Text) -> None:
        self.reason = reason


def write(parts: Iterable[str | bytes], name: str) -> None:
    """Text goes in UTF-8, and bytes as they are."""
    if name != "-":
        with _explaining(name), _replacing(name) as file:
            file.writelines(part.encode(errors="replace") if isinstance(part, str) else part for part in parts)
        return
    with printed_to(name):
        if not sys.stdout:
            raise ReaderLeft
        for part in parts:
            if isinstance(part, str):
                sys.stdout.write(part)
            else:
                sys.stdout.flush()
                sys.stdout.buffer.write(part)


@contextmanager
def printed_to(name: str) -> Iterator[None]:
    """What is printed goes there as it comes, as suits a server that runs for days."""
    with _explaining(name):
        if name != "-":
            with open(name, "w", encoding="utf-8") as file, redirect_stdout(file):
                yield
            return
        try:
            yield
        finally:
            _flush()


def _flush() -> None:
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:  # Python would try again as it ends, and print its failure
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


@contextmanager
def _explaining(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        is_windows_pipe = sys.platform == "win32" and name == "-" and error.errno == errno.EINVAL
        if isinstance(error, BrokenPipeError) or is_windows_pipe:
            raise ReaderLeft from None
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise CannotWrite(_("The disk is full, so the result could not be written.")) from None
        if name == "-":
            raise CannotWrite(_("The result could not be written: {reason}.", reason=str(error.strerror))) from None
        text = _("The file {name} cannot be written. Check its folder, and that no program holds it open.", name=name)
        raise CannotWrite(text) from None


@contextmanager
def _replacing(name: str) -> Iterator[BinaryIO]:
    """A draft beside the file, which takes its place once it is whole."""
    if os.path.exists(name) and not os.path.isfile(name):  # a device or a pipe
        with open(name, "wb") as file:
            yield file
        return
    target = os.path.realpath(name)  # a link stays one
    draft = os.path.join(os.path.dirname(target), f".syntagme-{os.urandom(6).hex()}.part")
    try:
        with open(draft, "xb") as file:
            if os.path.exists(target):
                if not os.access(target, os.W_OK):
                    raise PermissionError(target)
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            yield file
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.remove(draft)
