"""Second and third step of the model, for each case: the load's answer, and the heat, which fade feeds back."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from graphlib import TopologicalSorter
from typing import Any

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Parts
from sizing.heat.cycle import Start
from sizing.heat.rises import heatings
from sizing.heat.sink import HeatSink
from sizing.model.physics import corners, heating
from sizing.model.physics.answer import Answer, answer
from sizing.model.physics.application import Application
from sizing.model.physics.corners import mapped
from sizing.model.physics.fade import onset
from sizing.model.physics.forces import Built, Forces
from sizing.model.physics.heating import Episode
from sizing.model.physics.laps import LapEpisode
from sizing.model.physics.pedal import Pedal
from sizing.model.physics.wear import wear
from sizing.problem import Brake, Case, Problem
from sizing.quantities import AXLES, Step
from sizing.rotor.strength import stress_and_safety
from sizing.rules import Rule

_FADE_PASSES = 2
_FADE_SETTLED = 1.02  # the last pass may add this much to the rise that its friction was taken at
_FELT = ("torque", "friction", "friction_min")
_PRESSED = ("peak_pressure", "first_shoe_pressure", "second_shoe_pressure")
_PEAKS = ("surface_temperature", "bulk_temperature")


@dataclass(frozen=True)
class CaseRun:
    case: Case
    answer: Answer
    figures: dict[str, Array]  # all that the case's limits may name
    own: dict[str, Array]  # those that the load and the heat add
    felt: dict[str, Array]  # the brake's own figures where this case's effort or heat changes them
    eased: dict[str, Array]  # what limits judge where less than the force is used
    episodes: dict[str, Episode]

    @property
    def prescribed(self) -> dict[str, Array]:
        return dict(self.answer.response.prescribed)


class Cases:
    def __init__(self, problem: Problem, forces: Forces, steps: Collection[Step], rated_cases: set[str]) -> None:
        """`rated_cases` get a `heating_rate`, as the first case with heat always does."""
        self.rated_cases = rated_cases | {*[case.name for case in problem.cases if case.load.makes_heat][:1]}
        self.cases, self.forces, self.wear = problem.cases, forces, "wear" in steps
        self.brakes, self.fades = forces.brakes, forces.fades
        self.driver, by_name = "driver" in steps, {case.name: case for case in problem.cases}
        follows = {case.name: [case.duty.after] if case.duty.after else [] for case in problem.cases}
        self._in_order = [by_name[name] for name in TopologicalSorter(follows).static_order()]
        self.onsets = [onset(brake) for brake in self.brakes]

    def _for_fade(self, temperature: Array) -> Array:
        """The nominal corner fades by its own temperature, and the others by the highest of any."""
        if not any(self.fades):
            return 0.0
        is_nominal = self.forces.corners[0] == corners.NOMINAL
        return np.where(is_nominal, corners.nominal(temperature), corners.highest(temperature))

    def run(self, built: Sequence[Built], pedal: Pedal | None) -> list[CaseRun]:
        runs: dict[str, CaseRun] = {}
        forces, cold = [each.applied.results["actuation_force"] for each in built], dict[str, Application]()
        for case in self._in_order:
            load, efforts = pedal.in_case(case, forces, driver=self.driver) if pedal else (case.load, [case.effort])
            before = runs[case.duty.after] if case.duty.after else None
            runs[case.name] = self._run_case(replace(case, load=load), built, efforts, before, cold)
        return [runs[case.name] for case in self.cases]

    def _run_case(
        self,
        case: Case,
        built: Sequence[Built],
        efforts: list[Array],
        before: CaseRun | None,
        cold: dict[str, Application],
    ) -> CaseRun:
        """The case at the friction that its own heat leaves. `cold` keeps what cases with the same force share."""
        direction, ambient = self.forces.directions[case.name], case.duty.ambient
        full = [each.by_direction[direction] for each in built]
        starts = [_start(case, before, brake.prefix) for brake in self.brakes]
        hottest = [ambient + self._for_fade(start.rise) for start in starts]

        def applied(index: int) -> Application:
            force = full[index].results["actuation_force"] * efforts[index]
            apply = partial(self.forces.apply, index, built[index].size, direction, force, hottest[index])
            if np.any(hottest[index] > self.onsets[index]):
                return apply()
            if not (key := case.other_force):
                return full[index]
            if (key := f"{index} {direction} {key}") not in cold:
                cold[key] = apply()
            return cold[key]

        def respond() -> CaseRun:
            applications = list(map(applied, range(len(full))))
            run = self._respond(case, built, applications, starts)
            for index in np.flatnonzero(self.fades):
                kept = applications[index].results["torque"] / (full[index].results["torque"] * efforts[index])
                for figures in (run.figures, run.own):
                    figures[self.brakes[index].prefix + "torque_retained"] = kept
            if case.load.runs_away and not case.load.includes_rotor:  # a flywheel would lower speed and heat too
                bare = replace(case, load=replace(case.load, includes_rotor=True))
                variants = self._respond(bare, built, applications, starts).own, *run.answer.variants[1:]
                return replace(run, answer=replace(run.answer, variants=variants))
            return run

        run = respond()
        if not (any(self.fades) and run.episodes):
            return run
        for passes_left in reversed(range(_FADE_PASSES + 1)):
            surfaces = (self._for_fade(run.figures[brake.prefix + "surface_temperature"]) for brake in self.brakes)
            reached = [np.fmax(*pair) for pair in zip(hottest, surfaces, strict=True)]
            taken = [np.maximum(*pair) for pair in zip(hottest, self.onsets, strict=True)]
            if not (passes_left and any(np.any(now > then) for now, then in zip(reached, taken, strict=True))):
                break
            hottest = reached  # less friction can mean a longer, hotter stop, and so less friction again
            run = respond()
        fault = "fade runs away: the lower friction makes the stop hotter, which lowers the friction again"
        settled = (
            Rule(brake.prefix + "fade_settles", now - ambient, _FADE_SETTLED * (then - ambient), fault, quiet=True)
            for brake, fades, now, then in zip(self.brakes, self.fades, reached, taken, strict=True)
            if fades
        )
        return replace(run, answer=replace(run.answer, rules=(*run.answer.rules, *settled)))

    def _respond(
        self, case: Case, whole: Sequence[Built], applications: list[Application], starts: list[Start]
    ) -> CaseRun:
        """The load's answer, and then what that does to each brake."""
        parts = [each.parts for each in whole]
        reverse = applications[0].contact.reverse if applications else False
        torques = [applied.results["torque"] for applied in applications]
        answered = answer(case, torques, [each.rotor.inertia for each in parts], reverse)
        heeds_heat = case.heat or any(self.fades)
        own, used = dict(answered.response.results), answered.response.used
        mechanics, felt, eased, episodes = (dict[str, Any]() for _ in range(4))
        for index, brake in enumerate(self.brakes):
            applied, built, start = applications[index], parts[index], starts[index]
            sink = (
                heating.heat_sink(
                    brake, whole[index].size, built, applied.mechanics.flux_peak, answered.own_slips[index]
                )
                if answered.own_slips and heeds_heat
                else None
            )
            heated = _episodes(case, sink, answered, start, index) if sink else []
            figures = _speeds(case, answered, index, built) | _temperatures(case, heated, start) if heeds_heat else {}
            for episode in heated[:1]:
                episodes[brake.prefix] = episode
                if case.name in self.rated_cases and not (case.load.steady and math.isinf(episode.slip.time)):
                    figures["heating_rate"] = episode.heating_rate(answered.bare_slips[index])
                if isinstance(episode, LapEpisode):
                    figures["trace_energy"] = episode.share * episode.course.energy
                if self.wear and not case.of_a_rule:
                    hottest, by_springs = figures["surface_temperature"], self.forces.applied_by[index] == "spring"
                    figures |= wear(brake, case, applied, whole[index], episode, hottest, by_springs=by_springs)
            if heeds_heat:
                figures |= _strength(brake, built, applied, used[index] if used else 1.0, figures, heated, start)
            own |= brake.named(figures)
            mechanics |= brake.named(applied.results)
            eased |= brake.named({x: used[index] * p for x, p in applied.results.items() if used and x in _PRESSED})
            felt |= brake.named({x: applied.results[x] for x in _FELT if case.other_force or self.fades[index]})
        own |= _of_the_worse_wheel(own)
        return CaseRun(case, answered, mechanics | own, own, felt, eased, episodes)


def _speeds(case: Case, answered: Answer, index: int, parts: Parts) -> dict[str, Array]:
    response, rotor = answered.response, parts.rotor
    if (fastest := response.shaft_speed) is None:
        return {}
    speeds = {"shaft_speed": fastest, "rim_speed": fastest * rotor.outer_diameter / 2}
    if case.load.holds and not response.slips:
        return speeds
    rubbing = response.slips[index].speed if response.slips else fastest
    rubbing = np.maximum(answered.laps.course.top_speed, answered.own_slips[index].speed) if answered.laps else rubbing
    return {"rubbing_speed": rubbing * rotor.rubbing_radius, **speeds}


def _temperatures(case: Case, episodes: list[Episode], start: Start) -> dict[str, Array]:
    """The first episode's figures, with the peaks of any. With no heat, a rotor is as hot as it starts."""
    if not episodes:
        warm = case.duty.after or case.duty.start_temperature
        return dict.fromkeys(_PEAKS if warm else (), case.duty.ambient + start.rise)
    found = list(map(heating.temperatures, episodes))
    return found[0] | {name: reduce(np.maximum, (each[name] for each in found)) for name in _PEAKS}


def _strength(
    brake: Brake,
    parts: Parts,
    applied: Application,
    used: Array,
    speeds: Mapping[str, Array],
    heated: list[Episode],
    start: Start,
) -> dict[str, Array]:
    if not brake.rotor.has_strength:
        return {}
    loads = speeds.get("shaft_speed", 0.0), used * applied.results["torque"], used * applied.results["peak_pressure"]
    uneven = heatings(heated[0].modes) if heated else list(start.heatings)
    stress, safety = stress_and_safety(parts.rotor, brake.rotor, *loads, uneven, shoes=not brake.type.flat)
    return {"rotor_stress": stress, "rotor_safety_factor": safety}


def _episodes(case: Case, sink: HeatSink, answered: Answer, start: Start, index: int) -> list[Episode]:
    """Of the brake of that `index`: one, or one for each event of a trace that may be the hottest."""
    if (laps := answered.laps) is None:
        return [Episode(sink, answered.own_slips[index], case.duty, case.load.steady, start)]
    own = enumerate(laps.slips[index])
    return [LapEpisode(sink, each, case.duty, False, start, peak, laps.shares[index]) for peak, each in own]


def _start(case: Case, before: CaseRun | None, prefix: str) -> Start:
    """After another case the rotor is as hot as that left it, in the worst of its states, until it cools in a pause."""
    duty = case.duty
    if before is None:
        return Start((duty.start_temperature or duty.ambient) - duty.ambient)
    left = before.episodes[prefix].left_for(duty)
    start = replace(left, rise=np.maximum(before.case.duty.ambient + left.rise - duty.ambient, 0))
    return mapped(start, lambda each: np.max(each, axis=1, keepdims=True) if each.ndim == 3 else each)


def _of_the_worse_wheel(figures: Mapping[str, Array]) -> dict[str, Array]:
    return {
        name: reduce(np.minimum if name == "service_life" else np.maximum, own)
        for name in ("heating_rate", *_PEAKS, "service_life")
        if (own := [figures[axle + name] for axle in AXLES if axle + name in figures])
    }
