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
from sizing.problem import Layout
from sizing.quantities import AXLES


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
