"""First step of the model: the brakes of a layout under their full force, cold, and the parts that bear it."""

from collections.abc import Mapping
from dataclasses import dataclass

from sizing.arrays import Array
from sizing.brakes.base import Parts
from sizing.dimensions import Dimensions
from sizing.model.physics import application, corners
from sizing.model.physics.application import Application
from sizing.model.physics.fade import faded, fading_linings
from sizing.model.physics.pedal import Pedal
from sizing.problem import Brake, Layout, Problem
from sizing.quantities import AXLES


@dataclass(frozen=True)
class Built:
    """A brake at full force in each direction that a case asks for, its parts, and the highest loads on them."""

    size: Dimensions
    by_direction: dict[str, Application]
    parts: Parts
    loads: dict[str, Array]

    @property
    def applied(self) -> Application:
        return next(iter(self.by_direction.values()))


def applied_by(problem: Problem, brake: Brake) -> str:
    """The kind of actuator that is weighed: the stated one, or the usual one for the load. Empty for none."""
    loads, kind = [case.load for case in problem.cases], brake.actuator and brake.actuator.kind
    if any(load.joins for load in loads) and kind in (None, "spring"):
        return "diaphragm"  # a pedal releases it, not a magnet
    if kind or brake.type.self_acting:
        return kind or ""
    return "spring" if any(load.must_fail_safe for load in loads) else "air" if brake.mounting == "web" else "hydraulic"


class Forces:
    def __init__(self, problem: Problem, layout: Layout, *, sensitivity: bool) -> None:
        self.layout, self.brakes, self.sensitivity = layout, layout.brakes, sensitivity
        self.shaft_diameter = max(case.load.shaft_diameter or 0.0 for case in problem.cases) or None
        self.applied_by = [applied_by(problem, brake) for brake in self.brakes]
        self.cold = min(case.duty.ambient for case in problem.cases)
        usual = self.brakes[0].direction if self.brakes else "forward"
        self.directions = {case.name: case.load.own_direction or usual for case in problem.cases}
        self.contacts = {way: corners.contacts(layout, way) for way in dict.fromkeys(self.directions.values())}
        self.corners = corners.friction_corners(layout)
        self.lossless = corners.lossless_corners(layout) if layout.loss_assumed else None
        self.fades = [any(fading_linings(brake)) for brake in self.brakes]

    def apply(self, index: int, size: Dimensions, direction: str, force: Array, hottest: Array) -> Application:
        """A brake under `force` (None: as its drive says), with the friction that is left at its `hottest`."""
        brake, contact = self.brakes[index], self.contacts[direction][index]
        if self.fades[index]:
            contact = faded(brake, contact, self.corners[index], hottest)
        applied = application.apply(brake, size, contact, force)
        if self.sensitivity:
            applied.results["friction_sensitivity"] = application.friction_sensitivity(brake, size, contact)
        return applied

    def pedal(self, values: Mapping[str, Array]) -> Pedal | None:
        return Pedal(self.layout, values, self.lossless) if self.layout.pedal_variables else None

    def build(self, index: int, values: Mapping[str, Array], pedal: Pedal | None) -> Built:
        brake, force = self.brakes[index], None
        size = Dimensions(**{each.name: values[brake.prefix + each.name] for each in brake.variables})
        if pedal:  # a wheel's brake gets its pressure from there
            pressure = pedal.pressures[AXLES.index(brake.prefix)]
            size.line_pressure, size.actuator_ratio = corners.nominal(pressure), 1.0
            size.efficiency = size.get("efficiency", 1.0)
            if self.lossless is not None:
                force = pressure * application.gain(brake, size, "line_pressure")
        by_direction = {way: self.apply(index, size, way, force, self.cold) for way in self.contacts}
        loads = application.highest_loads(list(by_direction.values()))
        return Built(
            size,
            by_direction,
            application.build(brake, size, loads, self.shaft_diameter, self.applied_by[index]),
            loads,
        )
