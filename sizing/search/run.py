"""Sets a search going."""

from sizing.errors import InputError
from sizing.problem.definition import Problem
from sizing.problem.given import idle_limits
from sizing.search.crew import Progress, hire
from sizing.search.landscape import BrakeLandscape
from sizing.search.outcome import Outcome

_WORTH_A_WORKER = 6  # layouts; a process takes about a second to start
_MOST_WORKERS = 2  # by default; each holds about 110 MB


def landscapes_of(problem: Problem) -> list[BrakeLandscape]:
    landscapes = [BrakeLandscape(problem, layout) for layout in problem.layouts]
    if idle := idle_limits(problem, {check.limit for landscape in landscapes for check in landscape.checks}):
        raise idle.within(problem.origin)
    for landscape in landscapes:
        for objective in problem.search.objectives:
            if objective.name not in landscape.available:
                raise InputError(
                    f"{problem.origin}: search: {landscape.layout.type_name} has no result {objective.name} under "
                    "this load. Choose another objective, or name types that have it."
                )
    return landscapes


def _default_workers(problem: Problem) -> int:
    from loky import cpu_count

    effort = len(problem.layouts) * len(problem.layouts[0].brakes) ** 2 * max(problem.search.designs / 100, 1)
    return min(cpu_count(), _MOST_WORKERS) if effort >= _WORTH_A_WORKER else 1


def search(problem: Problem, workers: int | None = None, progress: Progress | None = None) -> Outcome:
    landscapes = landscapes_of(problem)
    with hire(workers or _default_workers(problem), progress) as crew:
        from sizing.search.answer import answer  # only now, so that the workers import scipy meanwhile

        return answer(problem, landscapes, crew)
