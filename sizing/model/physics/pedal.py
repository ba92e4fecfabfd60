"""A vehicle's pedal in the model: the pressure at each brake, what the load must know of it, and its own results."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.brakes.hydraulics import Circuits
from sizing.dimensions import Dimensions
from sizing.loads.base import Load
from sizing.loads.vehicle import Vehicle
from sizing.loads.vehicle.fit import Control
from sizing.problem import Case, Layout
from sizing.quantities import AXLES


class Pedal:
    """For one population. `lossless` marks the corners that do without an efficiency that is only assumed."""

    def __init__(self, layout: Layout, values: Mapping[str, Array], lossless: Array) -> None:
        efficiency = values.get("efficiency", 1.0)
        pedal = Dimensions(**{each.name: values[each.name] for each in layout.pedal_variables})
        self.circuits = Circuits(pedal, efficiency if lossless is None else np.where(lossless, 1, efficiency))
        self._axles = [AXLES.index(brake.prefix) for brake in layout.brakes]
        self.pressures, self._parking = self.circuits.pressures(), layout.parking

    def _highest(self, pressures: Sequence[Array]) -> Array:
        return reduce(np.maximum, (pressures[axle] for axle in self._axles or range(len(AXLES))))

    def in_case(self, case: Case, built: Sequence[Array], *, driver: bool) -> tuple[Load, list[Array]]:
        """The load with this pedal as the case pushes it, and the share of each brake's `built` force that it gets.

        With `driver` the load also works out what the driver must do.
        """
        load, effort, circuits = case.load, case.effort, self.circuits
        if not isinstance(load, Vehicle):
            return load, [effort] * len(built)
        if load.parked:
            assert self._parking
            force = effort * self._parking.force(case.forces.get("hand_force"))
            return load, [force / each for each in built]
        if changes := {**case.forces, **({"boost_ratio": 1.0} if load.failed == "booster" else {})}:
            circuits = circuits.changed(**changes)
        knee, shares = circuits.knee(), [effort] * len(built)
        if changes or (knee is not None and effort != 1):
            shares = [circuits.pressures(effort)[axle] / self.pressures[axle] for axle in self._axles]
        control = Control(
            None if knee is None else knee / effort,
            circuits.pedal.get("valve_slope", 1.0),
            circuits.pedal.get("balance_bar"),
            (lambda push, axle: circuits.pedal_force(effort * push, axle)) if circuits.by_pedal and driver else None,
            (lambda push: self._highest(circuits.pressures(effort * push))) if driver else None,
        )
        return replace(load, control=control), shares

    def results(
        self, volumes: Sequence[Array], compliances: Sequence[Array], most: Sequence[float]
    ) -> dict[str, Array]:
        """`volumes` and any `compliances` are those of each axle, and `most` the forces of `most_forces`."""
        circuits, results = self.circuits, {"line_pressure": self._highest(self.pressures)}
        if not self._axles and (circuits.pedal.get("rear_master_diameter") is not None or circuits.knee() is not None):
            results |= {axle + "line_pressure": each for axle, each in zip(AXLES, self.pressures, strict=True)}
        if circuits.by_pedal:
            given = circuits.pedal.pedal_force, circuits.pedal.get("rear_pedal_force", 0.0)
            results["line_pressure_most"] = self._highest(circuits.pressures_under(*map(np.maximum, given, most)))
            results |= {"pedal_travel": circuits.pedal_travel(volumes)} if self._axles else {}
            if compliances:
                swollen = [v + c * p for v, c, p in zip(volumes, compliances, self.pressures, strict=True)]
                results["pedal_travel_applied"] = circuits.pedal_travel(swollen)
                results["master_stroke"] = circuits.master_stroke(swollen)
        return results
