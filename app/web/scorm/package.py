"""The zip that a teacher gives to the course."""

from __future__ import annotations

import io
import zipfile

from ...exercises.homework.assignment import AssignedSheet
from ...exercises.sheets.copies import copy_name
from ..site.bundle import EngineBundle
from ..site.shell import SitePlan, shell_files
from . import manifest, pages


def package(assignment: AssignedSheet, bundle: EngineBundle) -> bytes:
    """The same sheet and the same engine give the same bytes."""
    _build, files = shell_files(bundle, SitePlan(pages.configuration(assignment), pages.ADDRESS, is_hosted=False))
    files = {manifest.NAME: manifest.manifest(copy_name(assignment.sheet), sorted(files)), **files}
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16  # a file that a web server may read
            archive.writestr(entry, content, zipfile.ZIP_STORED if path.endswith(".bin") else zipfile.ZIP_DEFLATED)
    return data.getvalue()
