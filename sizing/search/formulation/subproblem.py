"""What the optimiser sees of a problem: coordinates in, a row of scaled scores out."""

import copy
import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.model.evaluation import Evaluation, Model
from sizing.model.judging.verdicts import TOLERANCE, Check
from sizing.model.physics.application import effort_for_torque
from sizing.problem import Layout, Limit, Objective, Problem, Span
from sizing.quantities import quantity
from sizing.search.formulation.preferred import preferred_ranges
from sizing.search.formulation.ranges import automatic_limits, search_ranges
from sizing.search.formulation.space import DesignSpace, drawing_step

TIES = 2  # scores after the objectives that settle ties: mass, then actuation force
FAR = 30.0  # the logarithm of a figure that does not exist, as for a brake that locks
_NEAR_ZERO = 0.05  # a score is linear below this, where its quantity can be zero or negative
_SAMPLES = 64


class Subproblem:
    """A row of scores holds the objectives, the ties and the constraints, all as logarithms to be made small."""

    space: DesignSpace
    objectives: int
    implied: Array  # marks the constraints that the bounds already enforce
    preferred = False  # nearly every variable is listed
    most_mass: float | None = None  # one more constraint, the last
    evaluated = 0  # designs, by this copy

    def capped(self, mass: float) -> "Subproblem":
        """A copy in which no design may be heavier than `mass`."""
        capped = copy.copy(self)
        capped.most_mass, capped.implied = mass, np.append(self.implied, False)
        return capped if math.isfinite(mass) else self

    @property
    def uncapped(self) -> Array:
        """Caps on the objectives that leave each free."""
        return np.full(self.objectives, np.inf)

    def violation(self, scores: Array) -> Array:
        return np.maximum(scores[:, self.first_constraint :], 0).sum(axis=1)

    @property
    def effort(self) -> int:
        """Roughly in proportion to the time that one step of a refinement takes."""
        return (len(self.space.names) + 1) * len(self.implied)

    def raw_scores(self, values: dict[str, Array]) -> tuple[Array, Array]:
        """Objectives and ties as one column each, and the constraints as demand ÷ limit − 1."""
        raise NotImplementedError

    def drawn(self, values: dict[str, Array]) -> tuple[dict[str, Array], Array]:
        """Designs as they would be written down, and their points, from rounded values of the free variables."""
        columns = [values[name] for name in self.space.names]
        return values, self.space.points(np.column_stack(columns) if columns else np.zeros((1, 0)))

    def scores(self, points: Array) -> Array:
        self.evaluated += len(points)
        with np.errstate(all="ignore"):
            costs, excess = self.raw_scores(self.space.values(points))
            # log(1 + excess) straightens a power law. Far inside the limit its tangent takes over, to stay finite.
            constraints = np.log1p(np.maximum(excess, -0.5)) + 2 * np.minimum(excess + 0.5, 0)
        if self.most_mass:
            constraints = np.column_stack([constraints, costs[:, -TIES] - math.log(self.most_mass)])
        rows = np.hstack([costs, constraints])
        missing = ~np.isfinite(rows)
        if missing.any():  # tie the gaps to the worst known violation, whose slope leads back to sound ground
            worst = np.where(missing[:, costs.shape[1] :], 0, constraints).max(axis=1, keepdims=True, initial=0)
            rows = np.where(missing, FAR + worst, rows)
        return rows

    @property
    def first_constraint(self) -> int:
        return self.objectives + TIES


def _by_torque(layout: Layout) -> tuple[Layout, list[Limit]]:
    """The layout with torque in place of a free actuation force, whose range becomes limits.

    Heat and stopping then do not depend on the levers, and a refinement needs a fraction of the steps.
    """
    brake = layout.brakes[0]
    force = brake.spans.get(brake.drive, Span())
    if layout.pedal_variables or brake.drive in ("torque", "peak_pressure") or force.choices:
        return layout, []
    spans = {name: span for name, span in brake.spans.items() if name != brake.drive}
    return replace(layout, brakes=(replace(brake, spans=spans, drive="torque"),)), force.as_limits(brake.drive)


class BrakeSubproblem(Subproblem):
    """One layout of a problem."""

    def __init__(self, problem: Problem, layout: Layout) -> None:
        self.layout = layout
        searched, force_limits = _by_torque(layout)
        self.searched = searched
        self.preferred = problem.search.preferred
        ranges = search_ranges(problem, searched)
        offered = preferred_ranges(ranges, problem.units) if self.preferred else ranges
        self.space = DesignSpace(offered, partial(drawing_step, system=problem.units))
        self.aims = problem.search.objectives
        self.objectives = len(self.aims)
        self._ambient = problem.cases[0].duty.ambient
        limits = (*problem.limits, *force_limits, *automatic_limits(problem, layout))
        # A worker gets a copy of this object, so it carries its own layout alone.
        bounded = replace(problem, layouts=(searched,), limits=limits, linings={}, rotors={})
        self._model = Model(bounded, searched, [aim.name for aim in self.aims])

        shares = np.random.default_rng(0).random((_SAMPLES, len(self.space.names)))
        sample = self._model(self.space.values(self.space.from_unit_cube(shares)))
        self.available = set(sample.figures)
        self._kept = [index for index, check in enumerate(sample.checks) if self._binds(check)]
        self._rows = [np.atleast_2d(sample.checks[index].excess).shape[0] for index in self._kept]
        self.checks = [
            replace(sample.checks[index], excess=None, value=None, comparison=None)
            for index, rows in zip(self._kept, self._rows, strict=True)
            for _ in range(rows)
        ]
        bounded_alike = (name for name in self.space.names if offered[name].of == ranges[name].of)
        within_bounds = {f"{name}_proportion" for name in bounded_alike if name not in layout.spans}
        self.implied = np.array([check.name in within_bounds for check in self.checks])

    def _binds(self, check: Check) -> bool:
        """The user's own dimensions overrule a proportion that no free variable can mend."""
        if check.role != "proportion":
            return True
        if check.about in self.layout.spans:
            return False
        excess = np.ravel(check.excess)
        return not np.allclose(excess[np.isfinite(excess)], excess[np.isfinite(excess)][:1])

    def drawn(self, values: dict[str, Array]) -> tuple[dict[str, Array], Array]:
        """A design is written with its force, not its torque: each is offered with the round force either side."""
        if self.searched is self.layout:
            return super().drawn(values)
        (brake,), torque = self.layout.brakes, values["torque"]
        force = effort_for_torque(brake, values)
        step = self.space.step(brake.drive, float(np.nanmax(np.abs(force))))
        round_force = np.concatenate([np.floor(force / step), np.ceil(force / step)]) * step
        doubled = {name: np.tile(column, 2) for name, column in values.items() if name != "torque"}
        _, points = super().drawn({**doubled, "torque": round_force * np.tile(torque / force, 2)})
        return {**doubled, brake.drive: round_force}, points

    def point_of(self, figures: Mapping[str, float]) -> Array:
        """The nearest point to a design of this type, with the middle of the range for any figure that it lacks."""
        space = self.space
        point = space.points(np.array([[figures.get(name, np.nan) for name in space.names]]))[0]
        return np.clip(np.where(np.isnan(point), (space.lower + space.upper) / 2, point), space.lower, space.upper)

    def evaluate(self, values: dict[str, Array]) -> tuple[Evaluation, Array]:
        """The model's evaluation, and its constraints as a column each."""
        evaluation = self._model(values)
        excess = np.empty((len(self.checks), len(next(iter(values.values())))))
        row = 0
        for index, rows in zip(self._kept, self._rows, strict=True):
            excess[row : row + rows] = evaluation.checks[index].excess_over_reserve
            row += rows
        return evaluation, excess.T - TOLERANCE / 2

    def raw_scores(self, values: dict[str, Array]) -> tuple[Array, Array]:
        evaluation, excess = self.evaluate(values)
        costs = np.empty((self.first_constraint, len(excess)))
        for row, aim in enumerate(self.aims):
            costs[row] = score(aim, evaluation.nominal(aim.name), self._ambient)
        costs[-2] = np.log(evaluation.nominal("mass"))
        applied = (brake.prefix for brake in self.layout.brakes if not brake.type.self_acting)
        forces = [each.name for each in self.layout.pedal_variables[:1]] or [x + "actuation_force" for x in applied]
        costs[-1] = sum(np.log(np.abs(evaluation.nominal(name))) for name in forces)
        return costs.T, excess


def score(objective: Objective, figure: Array, ambient: float) -> Array:
    """An objective on a scale where equal steps are equal percentages, and less is better."""
    of = quantity(objective.name)
    if of.kind == "temperature":
        scaled = np.log(figure - ambient)
    else:
        scaled = np.arcsinh(figure / _NEAR_ZERO) if 0 in of.domain else np.log(figure)
    return -scaled if objective.maximize else scaled


def figure_of(objective: Objective, scores: Array, ambient: float) -> Array:
    """The inverse of `score`."""
    of, scaled = quantity(objective.name), -scores if objective.maximize else scores
    if of.kind == "temperature":
        return ambient + np.exp(scaled)
    return _NEAR_ZERO * np.sinh(scaled) if 0 in of.domain else np.exp(scaled)
