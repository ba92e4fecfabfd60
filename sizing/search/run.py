"""Sets a search going."""

from sizing.errors import InputError
from sizing.model.given import idle_limits
from sizing.problem import Problem
from sizing.search.outcome import Outcome
from sizing.search.pool import Progress, worker_pool
from sizing.search.subproblem import BrakeSubproblem

_WORTH_A_WORKER = 6  # layouts; a process takes about a second to start
_MOST_WORKERS = 2  # by default; each holds about 110 MB


def subproblems_of(problem: Problem) -> list[BrakeSubproblem]:
    if problem.layouts[0].pedal_variables and not any(case.load.makes_heat for case in problem.cases):
        raise InputError(
            f'{problem.origin}: to size these, add a [load] with kind = "vehicle". Or use `brakesize check`.'
        )
    subproblems = [BrakeSubproblem(problem, layout) for layout in problem.layouts]
    if idle := idle_limits(problem, {check.limit for subproblem in subproblems for check in subproblem.checks}):
        raise idle.within(problem.origin)
    for subproblem in subproblems:
        for objective in problem.search.objectives:
            if objective.name not in subproblem.available:
                raise InputError(
                    f"{problem.origin}: search: {subproblem.layout.type_name} has no result {objective.name} under "
                    "this load. Choose another objective, or name types that have it."
                )
    return subproblems


def _default_workers(problem: Problem) -> int:
    from loky import cpu_count

    effort = len(problem.layouts) * len(problem.layouts[0].brakes) ** 2 * max(problem.search.designs / 100, 1)
    return min(cpu_count(), _MOST_WORKERS) if effort >= _WORTH_A_WORKER else 1


def search(problem: Problem, workers: int | None = None, progress: Progress | None = None) -> Outcome:
    subproblems = subproblems_of(problem)
    with worker_pool(workers or _default_workers(problem), progress) as pool:
        from sizing.search.answer import answer  # only now, so that the workers import scipy meanwhile

        return answer(problem, subproblems, pool)
