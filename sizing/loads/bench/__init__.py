"""A vehicle's pedal and brakes without the vehicle: enough for pressures, torques and the balance."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from sizing.arrays import Array
from sizing.loads.base import Load, Response
from sizing.loads.vehicle.fit import Fit


@dataclass(frozen=True, kw_only=True)
class Bench(Load):
    kind: ClassVar[str] = "balance"
    suited_types: ClassVar[tuple[str, ...]] = ("disc", "drum_simplex")
    assumption: ClassVar[str] = "Front and rear tyres are of one size."
    on_wheels: ClassVar[bool] = True
    fit: Fit = field(default_factory=Fit)

    @property
    def makes_heat(self) -> bool:
        return False

    @property
    def two_wheeler(self) -> bool:
        return self.fit.own_levers

    def unchecked(self, loads: Sequence[Load], limited: Collection[str]) -> list[str]:
        notes = ["The stop, which axle locks first and the room in the wheels were not checked: add a [load]."]
        if not (self.two_wheeler or "pedal_force" in limited):
            notes.append("A hand lever's limit was not checked: with no [load], the pedal is taken as a car's.")
        return notes

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        front, rear = self.fit.by_axle(torques)
        return Response({"front_brake_share": front / (front + rear)} if all(self.fit.counts) else {})
