"""The one model behind `size` and `check`: brakes + loads + heat -> results and checks, for a whole population."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.brakes import fasteners, hydraulics
from sizing.brakes.base import Dimensions, Parts, Rule
from sizing.loads.vehicle import WHEELS_PER_AXLE
from sizing.problem import application, corners
from sizing.problem.checks import Check, judge_limit, judge_rule
from sizing.problem.definition import Brake, Layout, Limit, Problem
from sizing.problem.heating import Episode
from sizing.problem.limits import proportion_rules, standing_limits
from sizing.problem.loading import CaseRun, Loading, brake_sizes
from sizing.quantities import AXLES, quantity
from sizing.standards import RATING_FRICTION, ratings

_OF_THE_WHOLE_VEHICLE = ("torque", "mass", "line_pressure")  # a limit on any other name is for each wheel's brake


@dataclass(frozen=True)
class Evaluation:
    figures: dict[str, Array]  # variables and results, over the corners
    checks: list[Check]
    episodes: dict[tuple[str, str], Episode]  # by the case's name and the brake's prefix

    def nominal(self, name: str) -> Array:
        return corners.nominal(self.figures[name])


class Model:
    """One layout of a problem, ready to evaluate.

    `wanted` names the results that will be read, so that the dear ones can be skipped; None asks for all.
    """

    def __init__(self, problem: Problem, layout: Layout, wanted: Collection[str] | None = None) -> None:
        self.problem, self.layout = problem, layout
        standing = standing_limits(problem, layout)
        self._limits = {case.name: [*problem.limits_in(case), *standing] for case in problem.cases}
        names = [*(wanted or ()), *(limit.name for limits in self._limits.values() for limit in limits)]

        def wants(*words: str) -> bool:
            return wanted is None or any(word in name for word in words for name in names)

        def limits_rate(case: str) -> bool:
            return any(limit.name.endswith("heating_rate") for limit in self._limits[case])

        self._fasteners = wants("pin_", "bolt_")
        self._loading = Loading(
            problem,
            layout,
            sensitivity=wants("friction_sensitivity"),
            wear=wants("pv", "lining_"),
            rated_cases={case.name for case in problem.cases if wants(f"{case.name}.") or limits_rate(case.name)},
        )
        self._variables = [brake.variables for brake in layout.brakes]

    def __call__(self, values: Mapping[str, Array]) -> Evaluation:
        """`values` holds a 1-D array for each variable, all of one length."""
        with np.errstate(all="ignore"):  # a brake that locks or never stops has NaN or infinite figures
            return self._evaluate(values)

    def _evaluate(self, values: Mapping[str, Array]) -> Evaluation:
        sizes = brake_sizes(self.layout, values)
        built, runs = self._loading.run(sizes)
        common: dict[str, Array] = {}
        mechanics: dict[str, Array] = {}
        rules = [judge_rule(rule) for rule in proportion_rules(self.layout.pedal_variables, values)]
        for index, brake in enumerate(self.layout.brakes):
            results, own_rules = self._hardware(built[index].parts, built[index].loads)
            applied = built[index].applied.results
            if brake.standard in ratings():
                torque, friction = (corners.nominal(applied[name]) for name in ("torque", "friction"))
                results["rating_torque"] = torque * np.maximum(RATING_FRICTION / friction, 1)
            # What is put in is judged at full effort alone.
            effort = ("actuation_force", brake.actuator.effort if brake.actuator else "actuation_force")
            common |= _prefixed(brake, results | {name: applied[name] for name in effort})
            mechanics |= _prefixed(brake, applied)
            proportions = proportion_rules(self._variables[index], vars(sizes[index]))
            rules += [judge_rule(rule, brake.prefix) for rule in (*own_rules, *proportions)]
        if self.layout.pedal_variables:
            common["mass"] = WHEELS_PER_AXLE * sum(common[axle + "mass"] for axle in AXLES)
            common["line_pressure"] = np.maximum(*(common[axle + "line_pressure"] for axle in AXLES))
            volumes = [WHEELS_PER_AXLE * common[axle + "fluid_volume"] for axle in AXLES]
            common["pedal_travel"] = hydraulics.pedal_travel(Dimensions(**values), volumes)

        # A given torque or pressure is only the nominal one: its limits are judged over the corners.
        common = {name: value for name, value in values.items() if name not in mechanics} | common
        figures = mechanics | common
        for run in reversed(runs):  # so that a plain name is that of the first case that has it
            figures |= run.own | run.prescribed
            if len(runs) > 1:
                by_case = run.felt | run.own | run.prescribed
                figures |= {f"{run.case.name}.{name}": figure for name, figure in by_case.items()}
        for name in (brake.prefix + "friction_min" for brake in self.layout.brakes):
            figures[name] = reduce(np.minimum, (run.figures[name] for run in runs))
        episodes = {(run.case.name, prefix): each for run in runs for prefix, each in run.episodes.items()}
        return Evaluation(figures, [*self._judge(common, runs), *rules], episodes)

    def _hardware(self, parts: Parts, loads: Mapping[str, Array]) -> tuple[dict[str, Array], list[Rule]]:
        results, rules = dict(application.part_results(parts)), list(parts.rules)
        if "pivot_reaction" in loads:
            settings = vars(self.problem.fastening)
            fault = "no standard pin or bolt holds the pivot's reaction"
            most = fasteners.most_reaction(**settings)
            rules.append(Rule.comparing("fastener_size", "force", loads["pivot_reaction"], most, fault, breaks=True))
            if self._fasteners:
                results |= fasteners.select(loads["pivot_reaction"], **settings)
        return results, rules

    def _judge(self, common: Mapping[str, Array], runs: list[CaseRun]) -> Iterator[Check]:
        """Each limit once, over all the cases that it holds in."""
        judged: dict[tuple[Limit, str], dict[str, Array]] = {}
        for run in runs:
            figures, label = {**run.figures, **common}, run.case.name if len(runs) > 1 else ""
            for limit in self._limits[run.case.name]:
                for name in _limited_names(limit, figures):
                    figure = figures[name]
                    if name in run.unaided:  # or the search would meet a least stop time with a flywheel
                        figure = (np.maximum if limit.side == "max" else np.minimum)(figure, run.unaided[name])
                    judged.setdefault((limit, name), {})["" if name in common else label] = figure
            yield from (judge_rule(rule, role="demand", case=label) for rule in run.rules)
        ambient = min(case.duty.ambient for case in self.problem.cases)
        for (limit, name), by_case in judged.items():
            yield judge_limit(limit, name, by_case, ambient if quantity(name).kind == "temperature" else 0.0)


def _limited_names(limit: Limit, figures: Mapping[str, Array]) -> list[str]:
    wheels = [] if limit.name in _OF_THE_WHOLE_VEHICLE else [axle + limit.name for axle in AXLES]
    wheels = [name for name in wheels if name in figures and name != "rear_master_diameter"]
    return wheels or [limit.name] * (limit.name in figures)


def _prefixed(brake: Brake, results: Mapping[str, Array]) -> dict[str, Array]:
    return {brake.prefix + name: figure for name, figure in results.items()}
