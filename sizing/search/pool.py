"""Spreads independent tasks over processes. Tasks are cut the same way for any number of workers."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from sizing.search.lockstep import Evaluator, run_together
from sizing.search.subproblem import Subproblem

Outcome = TypeVar("Outcome")
Progress = Callable[[str, int, int], None]  # stage, tasks done, tasks in all

_JOBS_PER_TASK = 64
_SECONDS_BETWEEN_LOOKS = 0.5  # at whether the parent process is still there
# Threads only slow down matrices this small, and could change the last digit of a sum.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@dataclass(frozen=True)
class WorkerPool:
    executor: Any = None
    progress: Progress | None = None

    def run(self, stage: str, tasks: Sequence[Callable[[], Outcome]]) -> list[Outcome]:
        if self.executor and len(tasks) > 1:
            tasks = [self.executor.submit(task).result for task in tasks]
        outcomes = []
        for task in tasks:
            outcomes.append(task())
            if self.progress:
                self.progress(stage, len(outcomes), len(tasks))
        return outcomes

    def run_jobs(self, stage: str, jobs: Sequence[tuple[Subproblem, Callable[[Evaluator], Outcome]]]) -> list[Outcome]:
        """The outcome of each job, in order. Jobs on one subproblem run in step."""
        groups: dict[int, list[int]] = {}
        for index, (subproblem, _) in enumerate(jobs):
            groups.setdefault(id(subproblem), []).append(index)
        batches = [
            group[start : start + _JOBS_PER_TASK]
            for group in groups.values()
            for start in range(0, len(group), _JOBS_PER_TASK)
        ]
        batches.sort(key=len, reverse=True)  # so that no worker is left with a long one at the end
        tasks = [partial(run_together, jobs[batch[0]][0], [jobs[index][1] for index in batch]) for batch in batches]
        outcomes = {
            index: outcome
            for batch, done in zip(batches, self.run(stage, tasks), strict=True)
            for index, outcome in zip(batch, done, strict=True)
        }
        return [outcomes[index] for index in range(len(jobs))]


def _serve(parent: int) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive one that was killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":  # elsewhere the number says nothing of whether the parent lives
        threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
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
def process_pool(workers: int) -> Iterator[Any]:
    """loky's processes, unlike multiprocessing's, need no `__main__` guard in the user's script."""
    from loky import ProcessPoolExecutor

    executor = ProcessPoolExecutor(workers, env=_ONE_THREAD, initializer=_serve, initargs=(os.getpid(),))
    try:
        with _deaf_to_interrupts():
            executor.submit(int)  # the first task starts every process
        yield executor
    finally:
        executor.shutdown(kill_workers=True)  # by psutil; without it loky needs pgrep, and hangs where that is missing


def _load_solvers() -> None:
    import_module("sizing.search.population")


@contextmanager
def worker_pool(workers: int, progress: Progress | None = None) -> Iterator[WorkerPool]:
    with process_pool(workers) if workers > 1 else nullcontext() as executor:
        if executor:
            for _ in range(workers):
                executor.submit(_load_solvers)
        _load_solvers()  # only the libraries that are loaded can be held to one thread
        with threadpool_limits(1):
            yield WorkerPool(executor, progress)
