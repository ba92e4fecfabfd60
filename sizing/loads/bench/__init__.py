"""A vehicle's pedal and brakes without the vehicle: enough for pressures, torques and the balance."""

from collections.abc import Sequence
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

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        front, rear = self.fit.by_axle(torques)
        return Response({"front_brake_share": front / (front + rear)} if all(self.fit.counts) else {})
