"""The brakes of a layout put through each load case: forces, the load's answer, heat and fade."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes import hydraulics
from sizing.brakes.base import Dimensions, Parts, Rule
from sizing.heat import bulk
from sizing.problem import application, corners, heating
from sizing.problem.application import Application
from sizing.problem.definition import Case, Layout, Problem
from sizing.problem.fade import faded, fading_linings, onset
from sizing.problem.heating import Episode, HeatSink
from sizing.quantities import AXLES

_FADE_PASSES = 2
_FADE_SETTLED = 1.02  # the last pass may add this much to the rise that its friction was taken at
_FELT = ("torque", "friction", "friction_min")
_HOTTER_WHEEL = ("heating_rate", "surface_temperature", "bulk_temperature")


@dataclass(frozen=True)
class Built:
    """A brake when cold and at full force, its parts, and the highest loads on them."""

    applied: Application
    parts: Parts
    loads: dict[str, Array]


@dataclass
class CaseRun:
    """`figures` has all that a case's limits may name; `own` is what the load and the heat add."""

    case: Case
    figures: dict[str, Array]
    own: dict[str, Array]
    felt: dict[str, Array]  # the brake's own figures where this case's effort or heat changes them
    prescribed: dict[str, Array]
    rules: list[Rule]
    episodes: dict[str, Episode] = field(default_factory=dict)
    unaided: Mapping[str, Array] = field(default_factory=dict)  # figures without the rotors' inertia


def brake_sizes(layout: Layout, values: Mapping[str, Array]) -> list[Dimensions]:
    """Each brake's own variables. A wheel's brake also gets its pressure from the pedal."""
    sizes = [{each.name: values[brake.prefix + each.name] for each in brake.variables} for brake in layout.brakes]
    if layout.pedal_variables:
        for size, pressure in zip(sizes, hydraulics.line_pressures(Dimensions(**values)), strict=True):
            size.update(
                line_pressure=pressure, actuator_ratio=1.0, efficiency=1.0, pedal_efficiency=values["efficiency"]
            )
    return [Dimensions(**size) for size in sizes]


class Loading:
    def __init__(
        self, problem: Problem, layout: Layout, *, sensitivity: bool, wear: bool, rated_cases: set[str]
    ) -> None:
        """The options say which dear results are wanted; `heating_rate` always is, for the first case with heat."""
        self.rated_cases = rated_cases | {*[case.name for case in problem.cases if case.load.makes_heat][:1]}
        self.cases, self.brakes = problem.cases, layout.brakes
        self.sensitivity, self.wear = sensitivity, wear
        self.directions = {case.name: getattr(case.load, "direction", self.brakes[0].direction) for case in self.cases}
        self.contacts = {way: corners.contacts(layout, way) for way in dict.fromkeys(self.directions.values())}
        self.corners = corners.friction_corners(layout)
        self.lossless = corners.lossless_corners(layout) if layout.loss_assumed else None
        self.fades = [any(fading_linings(brake)) for brake in self.brakes]
        self.onsets = [onset(brake) for brake in self.brakes]

    def _apply(self, index: int, size: Dimensions, direction: str, force: Array, hottest: Array) -> Application:
        """A brake under `force` (None: as its drive says), with the friction that is left at its `hottest`."""
        brake, contact = self.brakes[index], self.contacts[direction][index]
        if self.fades[index]:
            contact = faded(brake, contact, self.corners[index], hottest)
        applied = application.apply(brake, size, contact, force)
        if self.sensitivity:
            applied.results["friction_sensitivity"] = application.friction_sensitivity(brake, size, contact)
        return applied

    def _for_fade(self, temperature: Array) -> Array:
        """The nominal corner fades by its own temperature, and the others by the highest of any."""
        if not any(self.fades):
            return 0.0
        return np.where(self.corners[0] == corners.NOMINAL, corners.nominal(temperature), corners.highest(temperature))

    def _full_force(self, index: int, size: Dimensions) -> Array:
        """None where the brake's drive says it all."""
        if self.lossless is None:
            return None
        pressure = size.line_pressure / np.where(self.lossless, size.pedal_efficiency, 1)
        return pressure * application.gain(self.brakes[index], size, "line_pressure")

    def run(self, sizes: Sequence[Dimensions]) -> tuple[list[Built], list[CaseRun]]:
        cold = min(case.duty.ambient for case in self.cases)
        full = {
            way: [self._apply(i, size, way, self._full_force(i, size), cold) for i, size in enumerate(sizes)]
            for way in self.contacts
        }
        loads = [application.highest_loads(each) for each in zip(*full.values(), strict=True)]
        parts = [application.build(*each) for each in zip(self.brakes, sizes, loads, strict=True)]
        runs: dict[str, CaseRun] = {}

        def run_of(case: Case) -> CaseRun:
            if case.name not in runs:
                before = next((run_of(each) for each in self.cases if each.name == case.duty.after), None)
                runs[case.name] = self._run_case(case, sizes, parts, full[self.directions[case.name]], before)
            return runs[case.name]

        built = [Built(*each) for each in zip(next(iter(full.values())), parts, loads, strict=True)]
        return built, [run_of(case) for case in self.cases]

    def _run_case(
        self,
        case: Case,
        sizes: Sequence[Dimensions],
        parts: list[Parts],
        full: list[Application],
        before: CaseRun | None,
    ) -> CaseRun:
        direction, ambient = self.directions[case.name], case.duty.ambient
        starts = [_start_rise(case, before, brake.prefix) for brake in self.brakes]
        hottest = [ambient + self._for_fade(start) for start in starts]

        def respond() -> CaseRun:
            applications = [
                self._apply(i, sizes[i], direction, applied.results["actuation_force"] * case.effort, hottest[i])
                if case.effort != 1 or np.any(hottest[i] > self.onsets[i])
                else applied
                for i, applied in enumerate(full)
            ]
            run = self._respond(case, parts, applications, starts)
            if case.load.runs_away and not case.load.includes_rotor:  # a flywheel would lower speed and heat too
                bare = replace(case, load=replace(case.load, includes_rotor=True))
                run.unaided = self._respond(bare, parts, applications, starts).own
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

    def _respond(self, case: Case, parts: list[Parts], applications: list[Application], starts: list[Array]) -> CaseRun:
        load, duty, reverse = case.load, case.duty, applications[0].contact.reverse
        torques = [applied.results["torque"] for applied in applications]
        inertias = [0.0 if load.includes_rotor else each.rotor.inertia for each in parts]
        bare = response = load.respond(torques, inertias, reverse)
        if load.makes_heat and not load.includes_rotor:
            bare = load.respond(torques, [0.0] * len(parts), reverse)
        run = CaseRun(case, {}, dict(response.results), {}, dict(response.prescribed), list(response.rules))
        run.unaided = bare.results
        for index, (brake, applied, built) in enumerate(zip(self.brakes, applications, parts, strict=True)):
            own: dict[str, Array] = {}
            if response.shaft_speed is not None:
                rubbing = response.slips[index].speed if response.slips else response.shaft_speed
                own["rubbing_speed"] = rubbing * built.rotor.rubbing_radius
                own["rim_speed"] = response.shaft_speed * built.rotor.outer_diameter / 2
            if response.slips:
                sink = HeatSink.of(brake, built, applied.mechanics.flux_peak)
                episode = Episode(sink, response.slips[index], duty, load.steady, starts[index])
                run.episodes[brake.prefix] = episode
                own |= heating.temperatures(episode, bare.slips[index])
                if case.name not in self.rated_cases:
                    own.pop("heating_rate", None)
                own |= heating.wear(brake, applied, built, episode) if self.wear else {}
            elif duty.after or duty.start_temperature:
                own |= dict.fromkeys(("surface_temperature", "bulk_temperature"), duty.ambient + starts[index])
            if case.effort != 1 or self.fades[index]:
                run.felt |= {brake.prefix + name: applied.results[name] for name in _FELT}
            run.figures |= {brake.prefix + name: figure for name, figure in applied.results.items()}
            run.own |= {brake.prefix + name: figure for name, figure in own.items()}
        if response.slips and duty.period is not None:
            fault = "a stop lasts longer than the time between stops"
            lasts = response.slips[0].delay + response.slips[0].time
            run.rules.append(Rule.comparing("stop_interval", "time", lasts, duty.period, fault))
        run.own |= _of_the_hotter_wheel(run.own)
        run.figures |= run.own
        return run


def _start_rise(case: Case, before: CaseRun | None, prefix: str) -> Array:
    """After another case the rotor is as hot as that left it, in the worst of its states, until it cools in a pause."""
    duty = case.duty
    if before is None:
        return (duty.start_temperature or duty.ambient) - duty.ambient
    left = before.figures[prefix + "bulk_temperature"]
    rise = (np.max(left, axis=1, keepdims=True) if np.ndim(left) == 3 else left) - duty.ambient
    if duty.pause:
        rise = bulk.cooled_rise(rise, duty.pause, replace(before.episodes[prefix], duty=duty).cooling_between())
    return rise


def _of_the_hotter_wheel(figures: Mapping[str, Array]) -> dict[str, Array]:
    return {
        name: np.maximum(*(figures[axle + name] for axle in AXLES))
        for name in _HOTTER_WHEEL
        if AXLES[0] + name in figures
    }
