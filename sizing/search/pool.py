"""Spreads a stage's tasks over processes. Tasks are cut the same way for any number of workers."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from enum import Enum
from functools import partial
from importlib import import_module
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from sizing.processes import can_fork, process_pool
from sizing.search.formulation.subproblem import Subproblem
from sizing.search.local.lockstep import Evaluator, run_together

Outcome = TypeVar("Outcome")
Progress = Callable[[str, int, int], None]  # stage, tasks done, tasks in all

_JOBS_PER_TASK, _WORTH_SHARING = 64, 8000  # the second in jobs × their effort


class Stage(Enum):
    SCREENING = "Screening the layouts"
    EVOLUTION = "Evolving the fronts"
    REFINEMENT = "Refining"
    ROUNDING = "Rounding"
    EXPLANATION = "Explaining"


def _counted(subproblem: Subproblem, task: Callable[[Subproblem], Outcome]) -> tuple[Outcome, int]:
    before = subproblem.evaluated
    return task(subproblem), subproblem.evaluated - before


@dataclass(frozen=True)
class WorkerPool:
    executor: Any = None
    progress: Progress | None = None
    chores: list[Callable[[], object]] = field(default_factory=list)  # for this process, while a core would be idle
    evaluations: dict[str, int] = field(default_factory=lambda: {stage.name.lower(): 0 for stage in Stage})

    def run(self, stage: Stage, tasks: Sequence[tuple[Subproblem, Callable[[Subproblem], Outcome]]]) -> list[Outcome]:
        calls = [partial(_counted, *task) for task in tasks]
        if self.executor and (len(calls) > 1 or self.chores):
            calls = [self.executor.submit(call).result for call in calls]
            while len(calls) == 1 and self.chores:
                self.chores.pop(0)()
        outcomes = []
        for outcome, count in (call() for call in calls):
            outcomes.append(outcome)
            self.evaluations[stage.name.lower()] += count
            if self.progress:
                self.progress(stage.value, len(outcomes), len(calls))
        return outcomes

    def run_jobs(
        self, stage: Stage, jobs: Sequence[tuple[Subproblem, Callable[[Evaluator], Outcome]]]
    ) -> list[Outcome]:
        """The outcome of each job, in order. Jobs on one subproblem run in step."""
        groups: dict[int, list[int]] = {}
        for index, (subproblem, _) in enumerate(jobs):
            groups.setdefault(id(subproblem), []).append(index)
        batches = [batch for group in groups.values() for batch in _cut(group, jobs[group[0]][0].effort, len(jobs))]
        batches.sort(key=len, reverse=True)  # so that no worker is left with a long one at the end
        tasks = [(jobs[batch[0]][0], partial(run_together, jobs=[jobs[i][1] for i in batch])) for batch in batches]
        done = zip(batches, self.run(stage, tasks), strict=True)
        outcomes = {index: outcome for batch, own in done for index, outcome in zip(batch, own, strict=True)}
        return [outcomes[index] for index in range(len(jobs))]


def _cut(jobs: list[int], effort: int, in_all: int) -> list[list[int]]:
    """Into few tasks, as each call of the model has its fixed cost; in two if no others would fill a core."""
    if len(jobs) * effort < _WORTH_SHARING or len(jobs) < min(_JOBS_PER_TASK, in_all / 2):
        return [jobs]
    count = min(2 * math.ceil(len(jobs) / _JOBS_PER_TASK / 2), len(jobs))
    return [jobs[start::count] for start in range(count)]


def _load_solvers() -> None:
    import_module("sizing.search.screening")


@contextmanager
def worker_pool(workers: int, progress: Progress | None = None) -> Iterator[WorkerPool]:
    """Fresh workers do their imports while this process does its own. Forked ones inherit them."""
    with ExitStack() as stack:
        fresh = workers > 1 and not can_fork()
        executor = stack.enter_context(process_pool(workers, prepare=_load_solvers)) if fresh else None
        _load_solvers()  # only the libraries that are loaded can be held to one thread
        stack.enter_context(threadpool_limits(1))
        if workers > 1 and not executor:
            executor = stack.enter_context(process_pool(workers))
        yield WorkerPool(executor, progress)
