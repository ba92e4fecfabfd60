"""A clutch that joins two inertias, under constant torques."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import numpy as np

from sizing.arrays import Array
from sizing.drafting.working import Figure
from sizing.errors import InputError, Remark
from sizing.keys import key
from sizing.loads import motion
from sizing.loads.base import JUST_OVER, NO_OVERSPEED, TYPICAL_STOP_TIME, Load, Need, Response
from sizing.quantities import NOT_NEGATIVE, SIGNED
from sizing.rules import Rule

SERVICE_FACTOR = 1.3  # practice is 1.3 to 1.5 times the engine's peak torque
_OF_THE_SLIP = ("driver_inertia", "driven_speed")


@dataclass(frozen=True, kw_only=True)
class Clutch(Load):
    """With no `driver_inertia` the driver keeps its speed. The clutch's own rotor counts on the driven side."""

    kind: ClassVar[str] = "clutch"
    suited_types: ClassVar[tuple[str, ...]] = ("plate", "cone")
    assumption: ClassVar[str] = (
        "The clutch's torque rises linearly over any build-up time. The driver's and the load's are constant."
    )
    device: ClassVar[str] = "clutch"
    joins: ClassVar[bool] = True
    driver_inertia: float = key("inertia", "inertia of the driving side", math.inf)
    driven_inertia: float | None = key(
        "inertia",
        "inertia of the driven side, from which slip and heat follow",
        None,
        unless=("power", "driver_torque"),
    )
    speed: float = key("shaft_speed", "speed of the driver when slip starts")
    driven_speed: float = key("shaft_speed", "speed of the driven side when slip starts", 0.0, NOT_NEGATIVE)
    driver_torque: float = key("torque", "torque of the engine or motor", 0.0, SIGNED)
    power: float | None = key("power", "power of the engine or motor at that speed, in place of its torque", None)
    load_torque: float = key("torque", "torque that holds the driven side back", 0.0, SIGNED)
    top_speed: float = key("shaft_speed", "highest speed of the clutch", 0.0, NOT_NEGATIVE)

    def completed(self) -> Self:
        return replace(self, driver_torque=self.power / self.speed) if self.power else self

    def refuse_contradictions(self) -> None:
        if self.stated >= {"power", "driver_torque"}:
            raise InputError("power and driver_torque say the same thing twice: keep one.")
        if not (self.makes_heat or self._carried):
            raise InputError(
                'driven_inertia is missing: add it, as in "0.5 kg*m^2". To size for the torque alone, give power or '
                "driver_torque."
            )
        if self.driven_speed >= self.speed:
            raise InputError(Remark.that(("driven_speed",), "is not below speed: give the faster side as the driver."))

    @property
    def _carried(self) -> float:
        return max(abs(self.driver_torque), abs(self.load_torque))

    @property
    def makes_heat(self) -> bool:
        return self.driven_inertia is not None

    @property
    def figures(self) -> dict[str, Figure]:
        unused = (() if self.makes_heat else _OF_THE_SLIP) + ("driver_torque",) * bool(self.power)
        return {name: each for name, each in super().figures.items() if name not in unused}

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return (("service_factor", "min", SERVICE_FACTOR),) if self._carried else ()

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        texts = {"load_torque": "Nothing is taken to hold the driven side back"} if self.makes_heat else {}
        return texts | ({"top_speed": NO_OVERSPEED} if "rim_speed" in judged else {})

    def unchecked(self, loads: Sequence[Load], limited: Collection[str]) -> list[str]:
        note = "The time and the heat of engaging were not checked, and may need a larger clutch: give driven_inertia."
        return [] if self.makes_heat else [note]

    def idle_keys(self) -> dict[str, str]:
        keys = () if self.makes_heat else (*_OF_THE_SLIP, "build_up_time", "includes_rotor")
        idle = dict.fromkeys(keys, "with no driven_inertia there is no slip to work out")
        return idle | ({"top_speed": "it is below speed"} if self.top_speed < self.speed else {})

    def _locks_up(self, least: Array, torque: Array) -> Rule:
        fault = "the clutch slips for ever: its torque is too low for the engine's and the load's"
        return Rule.comparing("locks_up", "torque", least * JUST_OVER, torque, fault)

    def stop(self, torque: Array, rotor_inertia: Array) -> motion.Stop:
        """Of the one side against the other. The sides' own torques drive it, each weighted by the other's inertia."""
        driven = self.driven_inertia + rotor_inertia
        inertia = 1 / (1 / self.driver_inertia + 1 / driven)
        driving = inertia * (self.driver_torque / self.driver_inertia + self.load_torque / driven)
        return motion.stop(inertia, self.speed - self.driven_speed, 0.0, torque, driving, 0.0, self.build_up_time)

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        (torque,), (rotor_inertia,) = torques, rotor_inertias
        if not self.makes_heat:
            carrying, fastest = {"service_factor": torque / self._carried}, max(self.speed, self.top_speed)
            return Response(carrying, shaft_speed=fastest, rules=(self._locks_up(self._carried, torque),))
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
            rules = (self._locks_up(np.maximum(stop.driving, self.load_torque), torque),)
        return Response(results, (slip,), np.fmax(np.maximum(self.speed + racing, self.top_speed), sync_speed), rules)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        carrying = least.get("service_factor", SERVICE_FACTOR) * self._carried
        if self.driven_inertia is None or (carrying and "slip_time" not in most):
            return Need((carrying,), True)
        reduced_inertia = 1 / (1 / self.driver_inertia + 1 / self.driven_inertia)
        speeding = reduced_inertia * (self.speed - self.driven_speed) / most.get("slip_time", TYPICAL_STOP_TIME)
        return Need((max(speeding + self._carried, carrying),), "slip_time" in most)
