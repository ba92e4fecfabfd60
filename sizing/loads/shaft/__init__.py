"""A rotating inertia and all that it moves, perhaps still driven, slowed by its brakes."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np

from sizing.arrays import Array
from sizing.drafting.working import Figure
from sizing.errors import InputError, Remark, suggest
from sizing.keys import canonical, key
from sizing.loads import base, motion
from sizing.loads.base import BRAKES, DELAY, JUST_OVER, MUST_HOLD, OF_INERTIA, Load, Need, Response
from sizing.loads.shaft.parts import Part
from sizing.quantities import NOT_NEGATIVE, SHARE, SIGNED
from sizing.rules import Rule
from sizing.units import format_value

NO_DELAY = "The brake is taken to bite at once, though a real one needs 0.02 to 0.5 s"
_OTHER_WAY = "If it runs that way too, add a case with the opposite grade."
_LEAST_BRAKING_SHARE = 0.1  # of the stop time, for scaling the search when the delay takes nearly all of it
_TIMED = {"stop_time", "stop_turns", "stop_angle", "stop_distance"}
_BALANCED = 1e-9  # of the weights' torques: what rounding leaves where they cancel
_AGREE = 0.02  # between two ways to give one speed, as data sheets round them


@dataclass(frozen=True, kw_only=True)
class Shaft(Load):
    """`brakes` equal brakes share it. For `delay` they give no torque, which then rises over `build_up_time`."""

    kind: ClassVar[str] = "shaft"
    assumption: ClassVar[str] = (
        "After any delay the torque rises linearly over any build-up time, and then stays constant. Equal brakes "
        "share the load equally. The drive train is rigid, no wheel or belt slips, and losses help the brake."
    )
    trace_kind: ClassVar[str] = "shaft_speed"
    inertia: float | None = key(
        "inertia", "inertia of all that moves, seen at the brake's shaft", None, also=OF_INERTIA
    )
    speed: float | None = key("shaft_speed", "speed of the brake's shaft", None)
    final_speed: float = key("shaft_speed", "speed to slow down to", 0.0, NOT_NEGATIVE)
    driving_torque: float = key("torque", "torque that keeps driving during the stop", 0.0, SIGNED)
    brakes: int = key(*BRAKES)
    delay: float = key(*DELAY)
    efficiency: float = key("fraction", "highest efficiency of the gears between the brake and the parts", 1.0, SHARE)
    measured_at: str = key("text", "name of the part whose stop distance, deceleration or angle is given", "")
    parts_speed: float | None = key("shaft_speed", "speed of the brake at which the parts' speeds are given", None)
    parts: tuple[Part, ...] = key(
        "tables", "a motor, drum, wheel or moving mass, whose inertia is worked out for you", (), options=Part
    )
    added_parts: tuple[Part, ...] = key(
        "tables", "a further part in this case, beside those that all cases have", (), options=Part
    )

    def completed(self) -> Self:
        """The added parts join the others, and one with a wheel and a linear speed may give the speed."""
        listed = (
            (f"{name}[{n}]", x) for name in ("parts", "added_parts") for n, x in enumerate(getattr(self, name), 1)
        )
        told = {place: part.brake_speed for place, part in listed if part.brake_speed}
        speed = self.speed or next(iter(told.values()), None)
        whole = replace(self, parts=self.parts + self.added_parts, added_parts=(), speed=speed)
        for place, own in told.items():
            if not math.isclose(own, whole.geared_at, rel_tol=_AGREE):
                mine, other = (format_value(each, "shaft_speed") for each in (own, whole.geared_at))
                raise InputError(
                    f"{place}: its linear_speed, wheel and gear_ratio turn the brake at {mine}, but the rest of the "
                    f"load turns it at {other}. Correct one of them, or remove linear_speed."
                )
        return whole

    def refuse_contradictions(self) -> None:
        if self.speed is None and self.makes_heat:
            raise InputError(
                Remark.that(("speed",), 'is missing: add the speed from which to stop, as in speed = "980 rpm".')
            )
        base.refuse_speeding_up(self.speed, self.final_speed)
        if self.measured_at and len(self._named) != 1:
            names = [part.name for part in self.parts if part.name]
            remedy = suggest(self.measured_at, names) if names else "Give one of the [[load.parts]] this name."
            fault = "several parts have this name. Rename one." if self._named else f"no part has this name. {remedy}"
            raise InputError(Remark.at(("measured_at",), fault, self.measured_at))

    @property
    def _named(self) -> list[Part]:
        return [part for part in self.parts if canonical(part.name) == canonical(self.measured_at)]

    @cached_property
    def measured(self) -> Part:
        """The part whose travel is given. One with no keys stands for the brake's own shaft."""
        return self._named[0] if self.measured_at else next((part for part in self.parts if part.travels), Part())

    @property
    def geared_at(self) -> float:
        return self.parts_speed or self.speed or 0.0

    @cached_property
    def _inertias(self) -> tuple[float, float]:
        """On the brake's shaft, and behind the gears."""
        direct, geared = (
            sum(part.at_brake(self.geared_at) for part in self.parts if part.geared == which) for which in (False, True)
        )
        return (self.inertia or 0.0) + direct, geared

    @property
    def whole_inertia(self) -> float:
        return sum(self._inertias)

    def _net_pull(self, *, rolling: bool) -> float:
        pulls = [part.pull(self.geared_at, rolling=rolling) for part in self.parts]
        return sum(pulls) if abs(sum(pulls)) > _BALANCED * sum(map(abs, pulls)) else 0.0

    @cached_property
    def _pull(self) -> float:
        """Of the parts' weights while they move, less their rolling."""
        return self._net_pull(rolling=True)

    @cached_property
    def weight(self) -> float:
        """The torque of the parts' weights alone; negative if they pull backwards."""
        return self._net_pull(rolling=False)

    @property
    def driving(self) -> float:
        """All that drives it, with the gears' losses taken as if the parts drove the brake."""
        return self.driving_torque + self.efficiency * self._pull

    @property
    def held_torque(self) -> float:
        """What the brakes must hold at rest, either way, if weights pull. No rolling or drag is trusted to help."""
        weight = self.efficiency * self.weight
        return max(weight + max(self.driving_torque, 0.0), -weight) if weight else 0.0

    @property
    def figures(self) -> dict[str, Figure]:
        unused = () if self._inertias[1] else ("efficiency",)
        return {name: each for name, each in super().figures.items() if name not in ("parts_speed", *unused)}

    @property
    def makes_heat(self) -> bool:
        return self.inertia is not None or bool(self.parts)

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return MUST_HOLD if self.held_torque else ()

    @property
    def must_fail_safe(self) -> bool:
        return self.driving > 0 or self.held_torque > 0

    @property
    def runs_away(self) -> bool:
        return self.driving > 0 and self.delay + self.build_up_time > 0

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        timed = self.driving > 0 or any(name in judged for name in _TIMED)
        return {"delay": NO_DELAY} if self.makes_heat and timed and not self.build_up_time else {}

    def unchecked(self, loads: Sequence[Load], limited: Collection[str]) -> list[str]:
        notes = []
        reversed_too = any(isinstance(each, Shaft) and each.weight * self.weight < 0 for each in loads)
        if self.weight < 0 and not reversed_too:
            notes.append(f"A stop on the way down was not checked. {_OTHER_WAY}")
        if self.weight > 0 and "deceleration" in limited and not reversed_too:
            notes.append(f"The sharper stop on the way up was not checked. {_OTHER_WAY}")
        if any(part.drum_radius or part.linear_speed for part in self.parts):
            notes.append("Whether wheels, belts or ropes slip at this deceleration was not checked.")
        return notes

    def idle_keys(self) -> dict[str, str]:
        if self.makes_heat:
            idle = {} if self._inertias[1] else {"efficiency": "no part lies behind gears, a drum or a screw"}
            return idle | ({} if self.parts else {"parts_speed": "there are no parts"})
        undriven = ("brakes", "driving_torque") if self.driving_torque <= 0 else ()
        of_a_stop = ("final_speed", "delay", "build_up_time", "includes_rotor", "parts_speed", "efficiency")
        return dict.fromkeys((*of_a_stop, *undriven), "there is no inertia to stop")

    def gear_factor(self, torque: Array, rotor_inertia: Array) -> Array:
        """What the gears make of the parts' inertia and pull: η while those drive the brake, else 1/η."""
        (direct, geared), pull = self._inertias, self._pull
        if pull >= 0 or self.efficiency == 1:
            return self.efficiency
        inertia = direct + self.efficiency * geared + self.brakes * rotor_inertia
        driving = pull + geared * (self.brakes * torque - self.driving) / inertia > 0
        return np.where(driving, self.efficiency, 1 / self.efficiency)

    def stop(self, torque: Array, rotor_inertia: Array, *, coasts: bool = False) -> motion.Stop:
        (direct, geared), factor = self._inertias, self.gear_factor(torque, rotor_inertia)
        inertia = direct + factor * geared + self.brakes * rotor_inertia
        driving, times = self.driving_torque + factor * self._pull, (self.delay, self.build_up_time)
        return motion.stop(inertia, self.speed, self.final_speed, self.brakes * torque, driving, *times, coasts=coasts)

    def travel(self, stop: motion.Stop) -> dict[str, Array]:
        part, results = self.measured, {"stop_time": stop.time, "stop_turns": stop.travel / (2 * np.pi)}
        if part.turns:
            results["stop_angle"] = stop.travel / part.ratio(self.geared_at)
        if arm := part.arm(self.geared_at):
            results |= {"stop_distance": stop.travel * arm, "deceleration": stop.deceleration * arm}
        return results

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        (torque,), (rotor_inertia,) = torques, rotor_inertias
        rules: tuple[Rule, ...] = ()
        if self.driving > 0:
            fault = "the brake cannot stop this load: its torque does not exceed the torque that drives it"
            rules = (Rule.comparing("stops_load", "torque", self.driving * JUST_OVER, self.brakes * torque, fault),)
        if not self.makes_heat or self.speed is None:
            return Response({}, shaft_speed=self.speed, rules=rules)
        stop = self.stop(torque, rotor_inertia)
        slip = stop.slip(self.brakes)
        results = self.travel(stop) | {"stop_energy": slip.energy}
        if self.held_torque:
            results["holding_factor"] = self.brakes * torque / self.held_torque
        return Response(results, (slip,), slip.speed, rules)

    @property
    def shaft_inertia(self) -> float:
        return self._inertias[0] + self.efficiency * self._inertias[1]

    def along(self, speed: Array, slowing: Array, grade: Array) -> tuple[Array, Array, Array]:
        """While the speed does not fall, the motor is taken to hold the load."""
        if grade is not None and np.any(grade):
            raise InputError("a shaft follows no column of grade. Remove it, and give the grade in [[load.parts]].")
        inertial = self.shaft_inertia * slowing
        return speed, np.where(slowing > 0, inertial + self.driving, 0), inertial

    def share_out(self, total: float, shaft_speed: float, torques: Sequence[Array]) -> list[Array]:
        return [total / self.brakes]

    def of_all(self, figures: Sequence[Array]) -> Array:
        return self.brakes * figures[0]

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need | None:
        driving = max(self.driving, 0)
        if not self.makes_heat or self.speed is None:
            return Need((driving / self.brakes,), True) if driving else None
        arm, lost = self.measured.arm(self.geared_at), self.delay + self.build_up_time / 2
        radians = {"stop_turns": 2 * np.pi, "stop_angle": self.measured.ratio(self.geared_at)}
        radians |= {"stop_distance": 1 / arm} if arm else {}
        times = [
            2 * most[name] * each / (self.speed + self.final_speed) for name, each in radians.items() if name in most
        ]
        times += [most["stop_time"]] if "stop_time" in most else []
        if arm and least.get("deceleration"):
            times.append(lost + (self.speed - self.final_speed) * arm / least["deceleration"])
        time = min(times, default=base.TYPICAL_STOP_TIME + lost)
        momentum = self.whole_inertia * (self.speed - self.final_speed)
        stopping = momentum / max(time - lost, _LEAST_BRAKING_SHARE * time) + driving
        holding = least.get("holding_factor", 0) * self.held_torque
        # On a gentle slope it takes little to hold the load, which says nothing of the brake that stops it.
        return Need((max(stopping, holding) / self.brakes,), bool(times) or holding >= stopping)
