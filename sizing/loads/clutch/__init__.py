"""A clutch that joins two inertias, under constant torques."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError
from sizing.keys import key
from sizing.loads import motion
from sizing.loads.base import JUST_OVER, NO_OVERSPEED, TYPICAL_STOP_TIME, Load, Need, Response
from sizing.quantities import NOT_NEGATIVE, SIGNED
from sizing.rules import Rule

SERVICE_FACTOR = 1.3  # practice is 1.3 to 1.5 times the engine's peak torque


@dataclass(frozen=True, kw_only=True)
class Clutch(Load):
    """With no `driver_inertia` the driver keeps its speed. The clutch's own rotor counts on the driven side."""

    kind: ClassVar[str] = "clutch"
    suited_types: ClassVar[tuple[str, ...]] = ("plate", "cone")
    assumption: ClassVar[str] = (
        "The clutch's torque rises linearly over any build-up time. The driver's and the load's are constant."
    )
    device: ClassVar[str] = "clutch"
    driver_inertia: float = key("inertia", "inertia of the driving side", math.inf)
    driven_inertia: float = key("inertia", "inertia of the driven side")
    speed: float = key("shaft_speed", "speed of the driver when slip starts")
    driven_speed: float = key("shaft_speed", "speed of the driven side when slip starts", 0.0, NOT_NEGATIVE)
    driver_torque: float = key("torque", "torque of the engine or motor", 0.0, SIGNED)
    load_torque: float = key("torque", "torque that holds the driven side back", 0.0, SIGNED)
    top_speed: float = key("shaft_speed", "highest speed of the clutch", 0.0, NOT_NEGATIVE)

    def refuse_contradictions(self) -> None:
        if self.driven_speed >= self.speed:
            raise InputError("driven_speed is not below speed: give the faster side as the driver.")

    @property
    def _carried(self) -> float:
        return max(abs(self.driver_torque), abs(self.load_torque))

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return (("service_factor", "min", SERVICE_FACTOR),) if self._carried else ()

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        texts = {"load_torque": "Nothing is taken to hold the driven side back"}
        return texts | ({"top_speed": NO_OVERSPEED} if "rim_speed" in judged else {})

    def idle_keys(self) -> dict[str, str]:
        return {"top_speed": "it is below speed"} if self.top_speed < self.speed else {}

    def stop(self, torque: Array, rotor_inertia: Array) -> motion.Stop:
        """Of the one side against the other. The sides' own torques drive it, each weighted by the other's inertia."""
        driven = self.driven_inertia + rotor_inertia
        inertia = 1 / (1 / self.driver_inertia + 1 / driven)
        driving = inertia * (self.driver_torque / self.driver_inertia + self.load_torque / driven)
        return motion.stop(inertia, self.speed - self.driven_speed, 0.0, torque, driving, 0.0, self.build_up_time)

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        (torque,), (rotor_inertia,) = torques, rotor_inertias
        stop = self.stop(torque, rotor_inertia)
        slip, driven_inertia = stop.slip(), self.driven_inertia + rotor_inertia
        impulse = stop.torque * stop.rising.time / 2 + torque * stop.full.time
        sync_speed = self.driven_speed + (impulse - self.load_torque * stop.time) / driven_inertia
        # While the torque rises, the driver races until the clutch carries all of its torque.
        racing = max(self.driver_torque, 0) ** 2 * self.build_up_time / (2 * torque * self.driver_inertia)
        results = {"slip_time": stop.time, "slip_energy": slip.energy, "sync_speed": sync_speed}
        rules: tuple[Rule, ...] = ()
        if self._carried:
            results["service_factor"] = torque / self._carried
            fault = "the clutch slips for ever: its torque is too low for the engine's and the load's"
            least = np.maximum(stop.driving, self.load_torque) * JUST_OVER
            rules = (Rule.comparing("locks_up", "torque", least, torque, fault),)
        return Response(results, (slip,), np.fmax(np.maximum(self.speed + racing, self.top_speed), sync_speed), rules)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        reduced_inertia = 1 / (1 / self.driver_inertia + 1 / self.driven_inertia)
        speeding = reduced_inertia * (self.speed - self.driven_speed) / most.get("slip_time", TYPICAL_STOP_TIME)
        carrying = least.get("service_factor", SERVICE_FACTOR) * self._carried
        if carrying and "slip_time" not in most:
            return Need((carrying,), True)
        return Need((max(speeding + self._carried, carrying),), "slip_time" in most)
