"""Spreads independent tasks over processes. Tasks are cut the same way for any number of workers."""

import math
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from sizing.forking import can_fork, deaf_to_interrupts, forked_pool, serve
from sizing.search.lockstep import Evaluator, run_together
from sizing.search.subproblem import Subproblem

Outcome = TypeVar("Outcome")
Progress = Callable[[str, int, int], None]  # stage, tasks done, tasks in all

_JOBS_PER_TASK, _WORTH_SHARING = 64, 8000  # the second in jobs × their effort
_MOST_SHARE = 0.6  # of a round's jobs; a smaller group has others to keep the second worker busy
# Threads only slow down matrices this small, and could change the last digit of a sum.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@dataclass(frozen=True)
class WorkerPool:
    executor: Any = None
    progress: Progress | None = None
    chores: list[Callable[[], object]] = field(default_factory=list)  # for this process, while a core would be idle

    def run(self, stage: str, tasks: Sequence[Callable[[], Outcome]]) -> list[Outcome]:
        if self.executor and (len(tasks) > 1 or self.chores):
            tasks = [self.executor.submit(task).result for task in tasks]
            if len(tasks) == 1:
                self.chores.pop(0)()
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
        batches = [batch for group in groups.values() for batch in _cut(group, jobs[group[0]][0].effort, len(jobs))]
        batches.sort(key=len, reverse=True)  # so that no worker is left with a long one at the end
        tasks = [partial(run_together, jobs[batch[0]][0], [jobs[index][1] for index in batch]) for batch in batches]
        outcomes = {
            index: outcome
            for batch, done in zip(batches, self.run(stage, tasks), strict=True)
            for index, outcome in zip(batch, done, strict=True)
        }
        return [outcomes[index] for index in range(len(jobs))]


def _cut(jobs: list[int], effort: int, in_all: int) -> list[list[int]]:
    """Into tasks: as few as may be, as each call of the model has its fixed cost, but two if that is worth sharing."""
    if len(jobs) * effort < _WORTH_SHARING or len(jobs) < min(_JOBS_PER_TASK, _MOST_SHARE * in_all):
        return [jobs]
    count = min(2 * math.ceil(len(jobs) / _JOBS_PER_TASK / 2), len(jobs))
    return [jobs[start::count] for start in range(count)]


@contextmanager
def process_pool(workers: int) -> Iterator[Any]:
    """loky's processes, unlike multiprocessing's, need no `__main__` guard in the user's script."""
    from loky import ProcessPoolExecutor

    executor = ProcessPoolExecutor(workers, env=_ONE_THREAD, initializer=serve, initargs=(os.getpid(),))
    try:
        with deaf_to_interrupts():
            executor.submit(int)  # the first task starts every process
        yield executor
    finally:
        executor.shutdown(kill_workers=True)  # by psutil; without it loky needs pgrep, and hangs where that is missing


def _load_solvers() -> None:
    import_module("sizing.search.population")


@contextmanager
def worker_pool(workers: int, progress: Progress | None = None) -> Iterator[WorkerPool]:
    with ExitStack() as stack:
        executor = None
        if workers > 1 and not can_fork():
            executor = stack.enter_context(process_pool(workers))
            for _ in range(workers):
                executor.submit(_load_solvers)
        _load_solvers()  # only the libraries that are loaded can be held to one thread
        stack.enter_context(threadpool_limits(1))
        if workers > 1 and not executor:
            executor = stack.enter_context(forked_pool(workers) if can_fork() else process_pool(workers))
        yield WorkerPool(executor, progress)
