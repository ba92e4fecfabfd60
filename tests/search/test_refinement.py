"""The refinement on small problems whose optimum is known in closed form."""

from functools import partial

import numpy as np
import pytest
from scipy.optimize import linprog

from sizing.search.formulation.ranges import Range
from sizing.search.formulation.space import DesignSpace
from sizing.search.formulation.subproblem import Subproblem
from sizing.search.local.branch_and_bound import THOROUGH, solve
from sizing.search.local.lockstep import run_together
from sizing.search.local.refinement import refine
from sizing.search.local.scalarisation import Goal

LEAST = Goal.best_in(0, np.array([np.inf]))


class Toy(Subproblem):
    """The least `cost` for which each of `demands` is at most 1."""

    objectives = 1

    def __init__(self, cost, demands, **ranges):
        self.cost, self.demands, self.calls = cost, demands, 0
        self.space = DesignSpace(ranges or {"x": Range(0.01, 100), "y": Range(0.01, 100)}, lambda *_: 0.01)
        self.implied = np.zeros(len(demands(1.0, 1.0)), bool)

    def raw_scores(self, values):
        self.calls += 1
        cost = np.log(self.cost(**values))
        return np.column_stack([cost, 0 * cost, 0 * cost]), np.column_stack(self.demands(**values)) - 1


def solved(toy, start, method=refine, goal=LEAST, **more):
    start = np.log(start) if isinstance(start, list) else start
    return run_together(toy, [partial(method, goal=goal, start=start, **more)])[0]


@pytest.mark.parametrize("start", [[0.02, 0.02], [90.0, 0.1], [50.0, 50.0]])
def test_a_can_of_least_area_is_as_tall_as_it_is_wide(start):
    can = Toy(lambda x, y: 2 * np.pi * x * (x + y), lambda x, y: [16 * np.pi / (np.pi * x * x * y)])
    best = solved(can, start)
    assert best.converged
    assert np.exp(best.objectives[0]) == pytest.approx(24 * np.pi, rel=5e-4)
    assert np.exp(best.point) == pytest.approx([2, 4], rel=0.05)


def test_an_optimum_on_a_kink_is_reached_in_a_few_steps():
    ridge = Toy(lambda x, y: np.maximum(x, 4 * y), lambda x, y: [1 / (x * y)])
    assert np.exp(solved(ridge, [30.0, 0.5]).point) == pytest.approx([2, 0.5], rel=1e-3)
    assert ridge.calls <= 10


@pytest.mark.parametrize("seed", range(20))
def test_power_laws_agree_with_a_linear_programme(seed):
    rng = np.random.default_rng(seed)
    aim, powers, room = rng.normal(size=2), rng.normal(size=(4, 2)), rng.uniform(-1, 3, 4)
    laws = Toy(
        lambda x, y: x ** aim[0] * y ** aim[1],
        lambda x, y: [x**a * y**b / np.exp(most) for (a, b), most in zip(powers, room, strict=True)],
    )
    best, exact = solved(laws, [1.0, 1.0]), linprog(aim, powers, room, bounds=np.log([0.01, 100]))
    assert best.found == exact.success
    assert not best.found or best.objectives[0] == pytest.approx(exact.fun, abs=1e-3)


def test_a_solved_design_is_not_evaluated_again():
    can = Toy(lambda x, y: x * (x + y), lambda x, y: [16 / (x * x * y)])
    first, calls = solved(can, [1.0, 1.0]), can.calls
    assert solved(can, first).point.tolist() == first.point.tolist()
    assert can.calls == calls


def test_a_hopeless_try_is_given_up_early():
    can = Toy(lambda x, y: x * (x + y), lambda x, y: [16 / (x * x * y)])
    given_up, calls = solved(can, [1.0, 20.0], refine, to_beat=-5.0), can.calls
    assert not given_up.converged
    assert solved(can, [1.0, 20.0], refine).converged
    assert calls < can.calls - calls


def test_listed_values_agree_with_trying_them_all():
    listed = tuple(np.geomspace(0.7, 9, 17))
    ranges = dict.fromkeys("xy", Range(listed[0], listed[-1], choices=listed))
    can = Toy(lambda x, y: x * (x + y), lambda x, y: [16 / (x * x * y)], **ranges)
    least = min(x * (x + y) for x in listed for y in listed if x * x * y >= 16)
    assert np.exp(solved(can, [1.0, 1.0], solve, nodes=THOROUGH).objectives[0]) == pytest.approx(least, rel=1e-3)
