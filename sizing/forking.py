"""Sharing work with copies of this process, which start at once with all that it has imported and worked out."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
_SECONDS_BETWEEN_LOOKS = 0.5  # at whether the parent process is still there
_WORTH_A_COPY = 24  # items
_inherited: list[Callable[[], Any]] = []


def can_fork() -> bool:
    """That is safe only in a process with one thread, and of use only with a second core."""
    threads = Path("/proc/self/task")
    if sys.platform != "linux" or not threads.is_dir() or multiprocessing.parent_process():
        return False
    return len(list(threads.iterdir())) == 1 and len(os.sched_getaffinity(0)) > 1


def serve(parent: int) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive one that was killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":  # elsewhere the number says nothing of whether the parent lives
        threading.Thread(target=watch, daemon=True).start()


@contextmanager
def deaf_to_interrupts() -> Iterator[None]:
    """A process started in here inherits this, so Ctrl-C cannot catch it in its imports and print a traceback."""
    handler = signal.getsignal(signal.SIGINT)
    if handler is None or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


@contextmanager
def forked_pool(workers: int) -> Iterator[Any]:
    from concurrent.futures import ProcessPoolExecutor

    before = set(multiprocessing.active_children())
    executor = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), serve, (os.getpid(),))
    try:
        with deaf_to_interrupts():
            executor.submit(int)  # the first task starts every process
        yield executor
    finally:
        for process in set(multiprocessing.active_children()) - before:
            process.kill()
        executor.shutdown(cancel_futures=True)


def _run_inherited() -> Any:
    return _inherited[-1]()


def in_halves(work: Callable[[Sequence[Item]], list[Outcome]], items: Sequence[Item], *, share: bool) -> list[Outcome]:
    """`work` on each half of the items. With `share`, a copy of this process does the second, if that pays."""
    if len(items) < _WORTH_A_COPY:
        return work(items)
    first, second = items[: len(items) // 2], items[len(items) // 2 :]
    if not (share and can_fork()):
        return work(first) + work(second)
    _inherited.append(lambda: work(second))
    try:
        with forked_pool(1) as copy:
            later = copy.submit(_run_inherited)
            return work(first) + list(later.result())
    finally:
        _inherited.pop()
