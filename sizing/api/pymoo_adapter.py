"""One layout as a plain pymoo problem, for people who bring their own algorithm."""

from typing import TYPE_CHECKING, Any

import numpy as np
from pymoo.core.problem import Problem as PymooProblem

from sizing.arrays import Array
from sizing.model.design import describe
from sizing.problem import Problem
from sizing.search.formulation.subproblem import BrakeSubproblem

if TYPE_CHECKING:
    import pandas as pd

_NO_SUCH_OBJECTIVE = 1e15  # pymoo lets one NaN row knock out a whole front
_NO_SUCH_CONSTRAINT = 1e3


class BrakeProblem(PymooProblem):
    """X lies in the unit cube, a column per name in `variable_names`; `designs(X)` gives the brakes it stands for.

    F holds the objectives in SI, maximised ones first and negated. G is demand ÷ limit − 1: feasible at or below 0.
    """

    def __init__(self, problem: Problem, subproblem: BrakeSubproblem) -> None:
        self._problem, self._subproblem = problem, subproblem
        self.variable_names = list(subproblem.space.names)
        self.objective_names = [objective.name for objective in subproblem.aims]
        self.constraint_names = [check.name for check in subproblem.checks]
        counts = {"n_var": len(self.variable_names), "n_obj": subproblem.objectives}
        super().__init__(**counts, n_ieq_constr=len(self.constraint_names), xl=0.0, xu=1.0)

    def _values(self, x: Array) -> dict[str, Array]:
        space = self._subproblem.space
        return space.values(space.snapped(space.from_unit_cube(np.atleast_2d(x))))

    def _evaluate(self, x: Array, out: dict[str, Array], *args: Any, **kwargs: Any) -> None:
        evaluation, excess = self._subproblem.evaluate(self._values(x))
        objectives = np.empty((len(x), self.n_obj))
        for column, goal in enumerate(self._subproblem.aims):
            objectives[:, column] = evaluation.nominal(goal.name) * (-1 if goal.maximize else 1)
        out["F"] = np.where(np.isfinite(objectives), objectives, _NO_SUCH_OBJECTIVE)
        out["G"] = np.where(np.isfinite(excess), excess, _NO_SUCH_CONSTRAINT)

    def designs(self, x: Array) -> "pd.DataFrame":
        """The brakes at rows of X, unrounded, with the columns of `size(...).designs` and `feasible`."""
        from sizing.report.table import data_frame

        designs = describe(self._problem, self._subproblem.searched, self._values(x))
        return data_frame(designs, None).assign(feasible=[design["feasible"] for design in designs])
