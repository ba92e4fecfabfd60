"""A hanging load: stopped on its way down or up, and held."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from sizing.arrays import GRAVITY, Array
from sizing.errors import InputError, Remark
from sizing.keys import key
from sizing.loads.base import BRAKES, DELAY, Load, Need, Response, refuse_unless_one
from sizing.loads.hold import Hold
from sizing.loads.shaft import NO_DELAY, Shaft
from sizing.loads.shaft.parts import Part
from sizing.quantities import NOT_NEGATIVE, SHARE
from sizing.units import format_value


@dataclass(frozen=True, kw_only=True)
class Hoist(Load):
    """The brake's shaft turns `gear_ratio` times as fast as the rope drum. The gears' losses help the brake."""

    kind: ClassVar[str] = "hoist"
    assumption: ClassVar[str] = (
        "The rope is rigid, has no weight and does not slip, and the gears' losses help the brake. The figures are "
        "for the way that gravity drives; limits are judged in both."
    )
    holds = True
    mass: float = key("mass", "mass of all that hangs on the rope: load, hook block or car")
    drum_radius: float = key("length", "radius of the rope drum")
    lowering_speed: float | None = key("speed", "speed of the load, down or up", None, NOT_NEGATIVE, unless=("speed",))
    speed: float | None = key("shaft_speed", "speed of the brake's shaft, in place of the load's", None, NOT_NEGATIVE)
    rated_load: float | None = key("mass", "payload that is part of the mass, for a set of requirements", None)
    gear_ratio: float = key("ratio", "speed of the brake ÷ speed of the rope drum", 1.0)
    reeving: float = key("ratio", "speed of the rope at the drum ÷ speed of the load", 1.0)
    counterweight: float = key("mass", "mass of the counterweight, reeved as the load is", 0.0, NOT_NEGATIVE)
    efficiency: float = key("fraction", "highest efficiency of the gears", 1.0, SHARE)
    inertia: float = key("inertia", "inertia of motor, gears and drum, at the brake's shaft", 0.0, NOT_NEGATIVE)
    brakes: int = key(*BRAKES)
    delay: float = key(*DELAY)

    def refuse_contradictions(self) -> None:
        refuse_unless_one(self, "lowering_speed", ("lowering_speed",), ("speed",))
        if self.rated_load and self.rated_load > self.mass and not math.isclose(self.rated_load, self.mass):
            rated, whole = (format_value(each, "mass") for each in (self.rated_load, self.mass))
            said = f"is above the mass of {whole}. Give as mass all that hangs on the rope, the payload included."
            raise InputError(Remark.that(("rated_load",), f"of {rated} {said}"))

    @property
    def shaft_speed(self) -> float:
        return self.speed or (self.lowering_speed or 0.0) / self.arm

    @property
    def arm(self) -> float:
        """The load's travel per radian of the brake's shaft."""
        return self.drum_radius / (self.gear_ratio * self.reeving)

    @cached_property
    def held(self) -> Hold | None:
        """None for a load that its counterweight just balances."""
        torque = self.efficiency * abs(self.mass - self.counterweight) * GRAVITY * self.arm
        return None if math.isclose(self.mass, self.counterweight) else Hold(torque=torque, brakes=self.brakes)

    def _moving(self, way: int) -> Shaft:
        """With the heavier side going up for a `way` of 1, and down for −1."""
        sides = zip(sorted((self.mass, self.counterweight)), (-way, way), strict=True)
        return Shaft(
            inertia=self.inertia,
            parts=tuple(Part(mass=mass, drum_radius=self.arm, grade=up * math.pi / 2) for mass, up in sides),
            speed=self.shaft_speed,
            efficiency=self.efficiency,
            brakes=self.brakes,
            delay=self.delay,
            build_up_time=self.build_up_time,
        )

    @cached_property
    def lowered(self) -> Shaft:
        return self._moving(-1)

    @cached_property
    def raised(self) -> Shaft:
        return self._moving(1)

    @property
    def makes_heat(self) -> bool:
        return self.shaft_speed > 0

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return self.held.default_limits if self.held else ()

    @property
    def runs_away(self) -> bool:
        return self.makes_heat and self.lowered.runs_away

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        bare = "Motor, gears and drum are taken to have no inertia, though they mostly have far more than the load"
        late = {} if self.build_up_time else {"delay": f"{NO_DELAY}, in which the load drops"}
        return {"inertia": bare} | late if self.makes_heat else {}

    def unchecked(self, loads: Sequence[Load], limited: Collection[str]) -> list[str]:
        if not self.counterweight:
            return []
        notes = ["The ropes' grip on a traction sheave was not checked."]
        if not any(isinstance(each, Hoist) and each.mass < each.counterweight for each in loads):
            notes.append("An empty car that the counterweight pulls up was not checked: add a case with its mass.")
        if not any(isinstance(each, Hoist) and each.mass > each.counterweight for each in loads):
            notes.append("A full car that outweighs the counterweight was not checked: add a case with its mass.")
        return notes

    def idle_keys(self) -> dict[str, str]:
        keys = () if self.makes_heat else ("inertia", "delay", "build_up_time", "includes_rotor")
        idle = dict.fromkeys(keys, "at a speed of 0 the load is only held")
        return idle | {
            "rated_load": "only a set of requirements uses it. What is stopped and held is mass, which must include it"
        }

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        held = self.held.respond(torques, rotor_inertias) if self.held else Response({})
        if not self.makes_heat:
            return held
        down = self.lowered.respond(torques, rotor_inertias)
        up = self.raised.travel(self.raised.stop(torques[0], rotor_inertias[0], coasts=True))
        results = {name: figure for name, figure in down.results.items() if name != "stop_angle"}
        return replace(down, results={**results, **held.results}, rules=held.rules, elsewhere=up)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need | None:
        holding = self.held.need(least, most) if self.held else None
        stopping = self.lowered.need(least, most) if self.makes_heat else None
        if holding and stopping and stopping.stated:
            return Need(max(holding.torques, stopping.torques), True)
        return holding or stopping
