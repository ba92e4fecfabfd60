"""Second and third step of the model, for each case: the load's answer, and the heat, which fade feeds back."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from graphlib import TopologicalSorter

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Parts
from sizing.heat.cycle import Start
from sizing.heat.sink import HeatSink
from sizing.loads.base import Slip
from sizing.model import corners, heating
from sizing.model.answer import answer
from sizing.model.application import Application
from sizing.model.fade import onset
from sizing.model.forces import Built, Forces
from sizing.model.heating import Episode
from sizing.model.laps import Following, LapEpisode, lap_results
from sizing.model.nominal import mapped
from sizing.model.pedal import Pedal
from sizing.model.verdicts import Reading
from sizing.problem import Case, Problem
from sizing.quantities import AXLES
from sizing.rotor.strength import stress_and_safety
from sizing.rules import Rule

_FADE_PASSES = 2
_FADE_SETTLED = 1.02  # the last pass may add this much to the rise that its friction was taken at
_FELT = ("torque", "friction", "friction_min")
_PRESSED = ("peak_pressure", "first_shoe_pressure", "second_shoe_pressure")
_HOTTER_WHEEL = ("heating_rate", "surface_temperature", "bulk_temperature")


@dataclass
class CaseRun:
    """`figures` has all that a case's limits may name; `own` is what the load and the heat add."""

    case: Case
    figures: dict[str, Array]
    own: dict[str, Array]
    felt: dict[str, Array]  # the brake's own figures where this case's effort or heat changes them
    prescribed: dict[str, Array]
    rules: list[Rule]
    slips: tuple[Slip, ...]  # of the load's own stop
    variants: list[Mapping[str, Array]]  # as in an Answer
    episodes: dict[str, Episode] = field(default_factory=dict)
    eased: dict[str, Array] = field(default_factory=dict)  # what limits judge where less than the force is used

    @property
    def reading(self) -> Reading:
        return Reading(self.case, self.figures | self.eased, self.variants, self.rules)


class Cases:
    def __init__(self, problem: Problem, forces: Forces, *, wear: bool, rated_cases: set[str], driver: bool) -> None:
        """The options say which dear results are wanted; `heating_rate` always is, for the first case with heat."""
        self.rated_cases = rated_cases | {*[case.name for case in problem.cases if case.load.makes_heat][:1]}
        self.cases, self.forces, self.wear = problem.cases, forces, wear
        self.brakes, self.fades = forces.brakes, forces.fades
        self.driver, by_name = driver, {case.name: case for case in problem.cases}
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
        for case in self._in_order:
            worked = replace(case, load=pedal.working(case.load, case.effort, driver=self.driver)) if pedal else case
            efforts = pedal.shares(case.effort) if pedal else [case.effort]
            before = runs[case.duty.after] if case.duty.after else None
            runs[case.name] = self._run_case(worked, built, efforts, before)
        return [runs[case.name] for case in self.cases]

    def _run_case(self, case: Case, built: Sequence[Built], efforts: list[Array], before: CaseRun | None) -> CaseRun:
        """The case at the friction that its own heat leaves."""
        direction, ambient = self.forces.directions[case.name], case.duty.ambient
        parts, full = [each.parts for each in built], [each.by_direction[direction] for each in built]
        starts = [_start(case, before, brake.prefix) for brake in self.brakes]
        hottest = [ambient + self._for_fade(start.rise) for start in starts]

        def respond() -> CaseRun:
            applications = [
                self.forces.apply(
                    i, built[i].size, direction, applied.results["actuation_force"] * efforts[i], hottest[i]
                )
                if case.effort != 1 or np.any(hottest[i] > self.onsets[i])
                else applied
                for i, applied in enumerate(full)
            ]
            run = self._respond(case, parts, applications, starts)
            if case.load.runs_away and not case.load.includes_rotor:  # a flywheel would lower speed and heat too
                bare = replace(case, load=replace(case.load, includes_rotor=True))
                run.variants[0] = self._respond(bare, parts, applications, starts).own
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
        for brake, fades, now, then in zip(self.brakes, self.fades, reached, taken, strict=True):
            if fades:
                room = _FADE_SETTLED * (then - ambient)
                run.rules.append(Rule(brake.prefix + "fade_settles", now - ambient, room, fault, quiet=True))
        return run

    def _respond(self, case: Case, parts: list[Parts], applications: list[Application], starts: list[Start]) -> CaseRun:
        load, duty = case.load, case.duty
        reverse = applications[0].contact.reverse if applications else False
        torques = [applied.results["torque"] for applied in applications]
        answered = answer(case, torques, [each.rotor.inertia for each in parts], reverse)
        response, laps, stop = answered.response, answered.laps, answered.own_slips
        own_figures, prescribed = dict(response.results), dict(response.prescribed)
        run = CaseRun(case, {}, own_figures, {}, prescribed, list(answered.rules), stop, list(answered.variants))
        # What that does to each brake: speeds, heat, wear and stress.
        for index, (brake, applied, built) in enumerate(zip(self.brakes, applications, parts, strict=True)):
            own: dict[str, Array] = {}
            heatings = list(starts[index].heatings)
            if response.shaft_speed is not None:
                if response.slips or not load.holds:
                    rubbing = response.slips[index].speed if response.slips else response.shaft_speed
                    rubbing = np.maximum(laps.course.top_speed, stop[index].speed) if laps else rubbing
                    own["rubbing_speed"] = rubbing * built.rotor.rubbing_radius
                own["shaft_speed"] = response.shaft_speed
                own["rim_speed"] = response.shaft_speed * built.rotor.outer_diameter / 2
            if response.slips:
                sink = heating.heat_sink(brake, built, applied.mechanics.flux_peak)
                episode, *others = _episodes(case, sink, response.slips[index], starts[index], laps, index)
                run.episodes[brake.prefix], heatings = episode, episode.rises.heatings
                own |= heating.temperatures(episode)
                for other in map(heating.temperatures, others):
                    own |= {name: np.maximum(own[name], other[name]) for name in _HOTTER_WHEEL[1:]}
                if case.name in self.rated_cases and not (load.steady and math.isinf(episode.slip.time)):
                    own["heating_rate"] = episode.heating_rate(answered.bare_slips[index])
                wear = heating.wear(brake, applied, built, episode) if self.wear else {}
                own |= lap_results(episode, wear) if isinstance(episode, LapEpisode) else wear
            elif duty.after or duty.start_temperature:
                own |= dict.fromkeys(("surface_temperature", "bulk_temperature"), duty.ambient + starts[index].rise)
            if brake.rotor.has_strength:
                torque, pressure = applied.results["torque"], applied.results["peak_pressure"]
                speed = 0.0 if response.shaft_speed is None else response.shaft_speed
                own["rotor_stress"], own["rotor_safety_factor"] = stress_and_safety(
                    built.rotor, brake.rotor, speed, torque, pressure, heatings, shoes=not brake.type.flat
                )
            for name in _PRESSED if response.used else ():
                if name in applied.results:
                    run.eased[brake.prefix + name] = response.used[index] * applied.results[name]
            if case.effort != 1 or self.fades[index]:
                run.felt |= {brake.prefix + name: applied.results[name] for name in _FELT}
            run.figures |= {brake.prefix + name: figure for name, figure in applied.results.items()}
            run.own |= {brake.prefix + name: figure for name, figure in own.items()}
        run.own |= _of_the_hotter_wheel(run.own)
        run.figures |= run.own
        return run


def _episodes(
    case: Case, sink: HeatSink, slip: Slip, start: Start, laps: Following | None, index: int
) -> list[Episode]:
    """Of the brake of that `index`: one, or one for each event of a trace that may be the hottest."""
    if laps is None:
        return [Episode(sink, slip, case.duty, case.load.steady, start)]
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


def _of_the_hotter_wheel(figures: Mapping[str, Array]) -> dict[str, Array]:
    return {
        name: reduce(np.maximum, own)
        for name in _HOTTER_WHEEL
        if (own := [figures[axle + name] for axle in AXLES if axle + name in figures])
    }
