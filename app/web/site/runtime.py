"""The npm packages that a site is made with. Each is pinned, by its version and by the digest of the files we take."""

from __future__ import annotations

import shutil
import subprocess
import tarfile
import tempfile
import zlib
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ...document import Text, _
from . import archive
from .cache import cached
from .failure import CannotBuild
from .files import Files, digest

PATIENCE = 600  # seconds for a download


class NpmPackage(NamedTuple):
    """A release on npm, and the files that we take from it."""

    name: str
    version: str
    paths: tuple[str, ...]
    digest: str

    @property
    def release(self) -> str:
        return f"{self.name}@{self.version}"

    @property
    def tarball(self) -> str:
        """As `npm pack` names it."""
        return f"{self.name.lstrip('@').replace('/', '-')}-{self.version}.tgz"


PYODIDE = NpmPackage(
    "pyodide",
    "314.0.8",
    ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip"),
    "df4261c9b99304ac5c17d40b88565492d1c8c7b24e521083a9be0ee6a9010277",
)
PYTHON = "3.14"  # the one in that Pyodide
VIZ = NpmPackage(
    "@viz-js/viz", "3.31.0", ("dist/viz.js",), "621b2ee182f60fcc84fb6533d6b7d259ad8674c4faaa1ceac20c2673302ce7dd"
)
# Neither package holds the text of its licence.
LICENCE_TEXTS = NpmPackage(
    "spdx-license-list",
    "6.12.0",
    tuple(f"licenses/{name}.json" for name in ("MPL-2.0", "Python-2.0.1", "EPL-2.0", "MIT")),
    "bc5c5371a57c603e7602017fd655272313fd9d33d8ef222999b51ae002121154",
)
_RELEASES = " ".join(package.release for package in (PYODIDE, VIZ, LICENCE_TEXTS))


class Runtime(NamedTuple):
    """The files of the three packages."""

    pyodide: Files
    viz: Files
    licence_texts: Files


def runtime(folder: Path | None = None) -> Runtime:
    """From npm, or else from a folder. One that lacks the texts of the licences will do: they are then linked to."""
    if folder is None:
        return Runtime(fetched(PYODIDE), fetched(VIZ), fetched(LICENCE_TEXTS))
    folder = folder.parent if folder.is_file() else folder  # one of its files was named
    pyodide, viz, texts = (_in_folder(package, folder) for package in (PYODIDE, VIZ, LICENCE_TEXTS))
    if not (pyodide and viz):
        raise CannotBuild(
            _(
                "The folder {folder} is missing, or does not hold {package}. On any computer that has npm, run "
                "“npm pack {releases}”, and put the three files in that folder.",
                folder=str(folder),
                package=(VIZ if pyodide else PYODIDE).release,
                releases=_RELEASES,
            )
        )
    return Runtime(pyodide, viz, texts or {})


def fetched(package: NpmPackage) -> Files:
    """Through the user's npm, which knows their registry and their proxy. No script of the package is run."""
    return archive.unpack(cached(f"npm-{package.digest}", lambda: archive.pack(_downloaded(package))))


def _downloaded(package: NpmPackage) -> Files:
    if not (npm := shutil.which("npm")):
        raise CannotBuild(
            _(
                "This needs npm, to download Pyodide and Viz.js once, and npm was not found. Install Node.js, which "
                "brings it. Or run “npm pack {releases}” on another computer, and name the folder of those files "
                "with --runtime.",
                releases=_RELEASES,
            )
        )
    with tempfile.TemporaryDirectory() as folder:
        command = [npm, "pack", package.release, "--ignore-scripts", "--loglevel=error"]
        try:
            said = subprocess.run(command, cwd=folder, capture_output=True, timeout=PATIENCE).stderr
        except (OSError, subprocess.TimeoutExpired) as error:
            said = str(error).encode()
        if files := _in_folder(package, Path(folder)):
            return files
    raise CannotBuild(
        _(
            "npm could not download {package}. Check the network and npm's proxy, then try again. It said: {said}",
            package=package.release,
            said=" ".join(said.decode(errors="replace").split())[:300],
        )
    )


def _in_folder(package: NpmPackage, folder: Path) -> Files | None:
    """As `npm pack` or `npm install` leaves it, or unpacked."""
    places = (folder / package.tarball, folder / "node_modules" / package.name, folder / package.name, folder)
    for place in places:
        if files := _read(package, place):
            if digest(files) != package.digest:
                raise CannotBuild(_altered(package))
            return files
    return None


def _read(package: NpmPackage, place: Path) -> Files | None:
    if place.is_file():
        try:
            with tarfile.open(place) as tarball:
                members = {path: tarball.extractfile(f"package/{path}") for path in package.paths}
                return {path: member.read() for path, member in members.items() if member}
        except (OSError, EOFError, KeyError, tarfile.TarError, zlib.error):
            raise CannotBuild(_altered(package)) from None
    try:
        flat = {path: place / PurePosixPath(path).name for path in package.paths}
        return {path: (file if file.is_file() else place / path).read_bytes() for path, file in flat.items()}
    except OSError:
        return None


def _altered(package: NpmPackage) -> Text:
    return _(
        "These files are not those of {package}: they are damaged, or of another version. Get them again with "
        "“npm pack {package}”.",
        package=package.release,
    )
