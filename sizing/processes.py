"""The one way in which this package starts processes: a pool of loky's.

Its workers are forked where that is safe, and so start at once with all that is imported. Elsewhere they start afresh,
and unlike multiprocessing's need no `__main__` guard in the user's script.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

NO_FORK = "BRAKESIZE_NO_FORK"  # set it to start workers as Windows and macOS do
_SECONDS_BETWEEN_LOOKS = 0.5  # at whether the parent process is still there
# Threads only slow down matrices this small, and could change the last digit of a sum. With a safe path, no file in
# the user's folder can pass for a library.
_FRESH = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "PYTHONSAFEPATH"), "1")


def can_fork() -> bool:
    """That is safe only in a main process with no other thread, and of use only with a second core."""
    threads = Path("/proc/self/task")
    if sys.platform != "linux" or NO_FORK in os.environ or multiprocessing.parent_process():
        return False
    return threads.is_dir() and len(list(threads.iterdir())) == 1 and len(os.sched_getaffinity(0)) > 1


def _serve(parent: int, prepare: Callable[[], object]) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive one that was killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":  # elsewhere the number says nothing of whether the parent lives
        threading.Thread(target=watch, daemon=True).start()
    prepare()


@contextmanager
def _interrupts_held_back() -> Iterator[None]:
    """A process started in here inherits this, so Ctrl-C cannot catch it in its imports and print a traceback."""
    if sys.platform == "win32":
        yield
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def process_pool(workers: int, *, may_fork: bool = True, prepare: Callable[[], object] = int) -> Iterator[Any]:
    """An executor, whose processes are killed on leaving. Each calls `prepare` as it starts."""
    from loky import ProcessPoolExecutor

    start = {"context": multiprocessing.get_context("fork")} if may_fork and can_fork() else {"env": _FRESH}
    executor = ProcessPoolExecutor(workers, initializer=_serve, initargs=(os.getpid(), prepare), **start)
    try:
        with _interrupts_held_back():
            executor.submit(int)  # the first task starts every process
        yield executor
    finally:
        executor.shutdown(kill_workers=True)  # by psutil; without it loky needs pgrep, and hangs where that is missing
