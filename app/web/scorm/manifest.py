"""imsmanifest.xml, by the SCORM 1.2 Content Aggregation Model: one item, which is one SCO."""

from __future__ import annotations

from collections.abc import Iterable
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, indent, tostring

NAME = "imsmanifest.xml"
START = "index.html"
LONGEST_TITLE = 200  # the schema's bound

# Moodle knows the second by its prefix, not by its address.
_NAMESPACES = {
    "xmlns": "http://www.imsproject.org/xsd/imscp_rootv1p1p2",
    "xmlns:adlcp": "http://www.adlnet.org/xsd/adlcp_rootv1p2",
}


def manifest(title: str, files: Iterable[str]) -> bytes:
    """The identifiers never change: Moodle drops the students' work on an item that a new package no longer names.

    There is no mastery score, by which a platform would end the attempt as failed when the student first leaves.
    """
    title = " ".join("".join(char if char.isprintable() else " " for char in title).split())[:LONGEST_TITLE]
    root = Element("manifest", {"identifier": "syntagme", "version": "1", **_NAMESPACES})
    metadata = SubElement(root, "metadata")
    SubElement(metadata, "schema").text = "ADL SCORM"
    SubElement(metadata, "schemaversion").text = "1.2"
    organization = SubElement(SubElement(root, "organizations", default="course"), "organization", identifier="course")
    SubElement(organization, "title").text = title
    item = SubElement(organization, "item", identifier="sheet", identifierref="site", isvisible="true")
    SubElement(item, "title").text = title
    attributes = {"identifier": "site", "type": "webcontent", "adlcp:scormtype": "sco", "href": START}
    resource = SubElement(SubElement(root, "resources"), "resource", attributes)
    for name in files:
        SubElement(resource, "file", href=quote(name))
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"
