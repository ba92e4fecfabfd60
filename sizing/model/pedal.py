"""A vehicle's pedal in the model: the pressure at each brake, what the load must know of it, and its own results."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.brakes.hydraulics import Circuits
from sizing.dimensions import Dimensions
from sizing.loads.base import Load
from sizing.loads.bench import Bench
from sizing.loads.vehicle import Vehicle
from sizing.loads.vehicle.fit import Control
from sizing.problem import Layout, Limit, Problem, Span
from sizing.quantities import AXLES

_FOOT = Limit("pedal_force", "max", 500.0, "default, as in FMVSS 135")
_HAND = Limit("pedal_force", "max", 200.0, "default for a hand lever")
_OTHERS = (
    Limit("rear_pedal_force", "max", 350.0, "default for a rider's foot"),
    Limit("line_pressure", "max", 100e5, "default"),
    Limit("pedal_travel", "max", 0.075, "default"),  # half a pedal's stroke: flexing takes the rest
)
_MOST_PRESSURE = Limit("line_pressure_most", "max", 160e5, "default, assumed for hoses and seals")


def _usual_limits(problem: Problem) -> tuple[Limit, ...]:
    """A hand cannot burst a line, as a foot on a boosted pedal can."""
    ridden = any(isinstance(case.load, Vehicle | Bench) and case.load.two_wheeler for case in problem.cases)
    return (_HAND, *_OTHERS) if ridden else (_FOOT, *_OTHERS, _MOST_PRESSURE)


def pedal_limits(problem: Problem, layout: Layout) -> list[Limit]:
    """The defaults that the user has not replaced."""
    if not layout.pedal_variables:
        return []
    stated = {limit.name for limit in problem.limits if limit.side == "max" and not limit.case}
    stated |= {name for name, span in layout.pedal_spans.items() if span.high}
    return [limit for limit in _usual_limits(problem) if limit.name not in stated]


def most_forces(problem: Problem, layout: Layout) -> list[float]:
    """The most that may push on the pedal, and on a rear one: its limit, or the end of its range."""
    usual = {limit.name: limit.bound for limit in _usual_limits(problem)}
    limited, forces = problem.bounds("max"), []
    for name in ("pedal_force", "rear_pedal_force"):
        span = layout.pedal_spans.get(name, Span())
        forces.append(limited.get(name) or (not span.fixed and span.high) or usual[name])
    return forces


class Pedal:
    """For one population. `lossless` marks the corners that do without an efficiency that is only assumed."""

    def __init__(self, layout: Layout, values: Mapping[str, Array], lossless: Array) -> None:
        efficiency = values.get("efficiency", 1.0)
        pedal = Dimensions(**{each.name: values[each.name] for each in layout.pedal_variables})
        self.circuits = Circuits(pedal, efficiency if lossless is None else np.where(lossless, 1, efficiency))
        self._axles = [AXLES.index(brake.prefix) for brake in layout.brakes]
        self.pressures = self.circuits.pressures()

    def _highest(self, pressures: Sequence[Array]) -> Array:
        return reduce(np.maximum, (pressures[axle] for axle in self._axles or range(len(AXLES))))

    def shares(self, effort: float) -> list[Array]:
        """Of each brake's full force, at this share of the pressure in the master cylinders."""
        if self.circuits.knee() is None:
            return [effort] * len(self._axles)
        eased = self.circuits.pressures(effort)
        return [eased[axle] / self.pressures[axle] for axle in self._axles]

    def working(self, load: Load, effort: float, *, driver: bool) -> Load:
        """The load, with this pedal pushed at `effort`. With `driver` it also works out what the driver must do."""
        if not isinstance(load, Vehicle):
            return load
        circuits, knee = self.circuits, self.circuits.knee()
        control = Control(
            None if knee is None else knee / effort,
            circuits.pedal.get("valve_slope", 1.0),
            circuits.pedal.get("balance_bar"),
            (lambda push, axle: circuits.pedal_force(effort * push, axle)) if circuits.by_pedal and driver else None,
            (lambda push: self._highest(circuits.pressures(effort * push))) if driver else None,
        )
        return replace(load, control=control)

    def results(self, volumes: Sequence[Array], most: Sequence[float]) -> dict[str, Array]:
        """`volumes` are those of each axle, and `most` the forces of `most_forces`."""
        circuits, results = self.circuits, {"line_pressure": self._highest(self.pressures)}
        if not self._axles and (circuits.pedal.get("rear_master_diameter") is not None or circuits.knee() is not None):
            results |= {axle + "line_pressure": each for axle, each in zip(AXLES, self.pressures, strict=True)}
        if circuits.by_pedal:
            given = circuits.pedal.pedal_force, circuits.pedal.get("rear_pedal_force", 0.0)
            results["line_pressure_most"] = self._highest(circuits.pressures_under(*map(np.maximum, given, most)))
            results |= {"pedal_travel": circuits.pedal_travel(volumes)} if self._axles else {}
        return results
