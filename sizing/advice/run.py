"""Sets a search going."""

from collections.abc import Callable, Sequence

from sizing.advice.outcome import Outcome
from sizing.errors import InputError, Remark
from sizing.model.design import Design
from sizing.model.given import idle_limits
from sizing.model.judging.advice import advised
from sizing.problem import Problem
from sizing.processes import can_fork
from sizing.search.formulation.subproblem import BrakeSubproblem
from sizing.search.pool import Progress, worker_pool

_WORTH_A_WORKER = 6  # layouts; a fresh process takes about a second to start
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
    effort = len(problem.layouts) * len(problem.layouts[0].brakes) ** 2 * max(problem.search.designs / 100, 1)
    if can_fork():
        return _MOST_WORKERS
    if effort < _WORTH_A_WORKER:
        return 1
    from loky import cpu_count

    return min(int(cpu_count()), _MOST_WORKERS)


def search(
    problem: Problem,
    workers: int | None = None,
    progress: Progress | None = None,
    announce: Callable[[Design], None] | None = None,
    chores: Sequence[Callable[[], object]] = (),
) -> Outcome:
    """`announce` is given the lightest brake as soon as that is known, if it is the one to recommend.

    `chores` may be done while a core is idle, or not at all.
    """
    for clause in (each for each in problem.clauses if each.verdict == "fails"):
        said = f"{clause.rule}, {clause.id} asks: {clause.asks}. "
        said += "No size mends that: change the machine, or remove the set."
        raise InputError(Remark.at(("requirements",), said)).within(problem.origin)
    subproblems = subproblems_of(problem := advised(problem))
    with worker_pool(workers or _default_workers(problem), progress) as pool:
        from sizing.advice.answer import answer  # only now, so that the workers do their imports meanwhile

        return answer(problem, subproblems, pool, announce, chores)
