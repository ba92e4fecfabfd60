"""What the margin and the preferred sizes cost in mass."""

from dataclasses import replace
from functools import partial

import numpy as np

from sizing.model.design import Design
from sizing.problem import Problem
from sizing.reader.margin import with_margin
from sizing.search.formulation.subproblem import BrakeSubproblem
from sizing.search.local.branch_and_bound import THOROUGH
from sizing.search.local.rounding import solve_and_round
from sizing.search.local.scalarisation import Goal
from sizing.search.pool import Stage, WorkerPool


def without_each(problem: Problem) -> dict[str, Problem]:
    """The problem without its "margin", and without its "sizes", as far as it has them."""
    settings = problem.search
    plainer = {"margin": with_margin(problem, 0.0)} if settings.margin else {}
    return plainer | ({"sizes": replace(problem, search=replace(settings, sizes="any"))} if settings.preferred else {})


def mass_costs(
    subproblem: BrakeSubproblem, design: Design, pool: WorkerPool, *, hold_objectives: bool
) -> dict[str, float]:
    """Drop each in turn and size this layout again. With `hold_objectives`, no objective may get worse meanwhile."""
    caps = subproblem.scores(subproblem.point_of(design)[None])[0, : subproblem.objectives]
    goal = Goal.lightest(caps if hold_objectives else caps + np.inf)
    costs = {}
    for key, problem in without_each(replace(design.problem, layouts=(design.layout,))).items():
        plain = BrakeSubproblem(problem, problem.layouts[0])
        job = partial(solve_and_round, goal=goal, start=plain.point_of(design), nodes=THOROUGH)
        if rounded := pool.run_jobs(Stage.EXPLANATION, [(plain, job)])[0]:
            costs[key] = max(design["mass"] - rounded.mass, 0.0)
    return costs
