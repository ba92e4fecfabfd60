"""The one model behind `size` and `check`: brake + load + heat -> results and checks, for a whole population."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.brakes import fasteners
from sizing.brakes.base import Dimensions, Parts, Rule
from sizing.problem import application, corners, heating
from sizing.problem.checks import Check, judge_limit, judge_rule
from sizing.problem.definition import Brake, Case, Layout, Problem
from sizing.problem.limits import proportion_rules, standing_limits
from sizing.quantities import quantity


@dataclass(frozen=True)
class Evaluation:
    figures: dict[str, Array]  # variables and results, over the corners
    checks: list[Check]

    def nominal(self, name: str) -> Array:
        return corners.nominal(self.figures[name])


class Model:
    """One layout of a problem, ready to evaluate.

    `wanted` names the results that will be read, so that the dear ones can be skipped; None asks for all.
    """

    def __init__(self, problem: Problem, layout: Layout, wanted: Collection[str] | None = None) -> None:
        self.problem, self.layout = problem, layout
        standing = (limit for brake in layout.brakes for limit in standing_limits(problem, brake))
        self.limits = [*problem.limits, *standing]
        self._wanted = None if wanted is None else {*wanted, *(limit.name for limit in self.limits)}
        self._origins = {
            limit.name: problem.cases[0].duty.ambient for limit in self.limits
            if quantity(limit.name).kind == "temperature"
        }  # fmt: skip
        self._contacts = corners.contacts(layout)

    def __call__(self, values: Mapping[str, Array]) -> Evaluation:
        """`values` holds a 1-D array for each variable, all of one length."""
        with np.errstate(all="ignore"):  # a brake that locks or never stops has NaN or infinite figures
            return self._evaluate(values)

    def _evaluate(self, values: Mapping[str, Array]) -> Evaluation:
        (brake,), (contact,), (case,) = self.layout.brakes, self._contacts, self.problem.cases
        size = Dimensions(**values)
        applied = application.apply(brake, size, contact)
        loads = application.highest_loads([applied])
        parts = application.build(brake, size, loads)
        figures = {**values, **applied.results, **application.part_results(parts)}
        if self._wanted is None or "friction_sensitivity" in self._wanted:
            figures["friction_sensitivity"] = application.friction_sensitivity(brake, size, contact)
        rules = [*parts.rules, *proportion_rules(brake, values)]
        if "pivot_reaction" in loads:
            settings = vars(self.problem.fastening)
            fault = "no standard pin or bolt holds the pivot's reaction"
            rules.append(Rule("fastener_size", loads["pivot_reaction"], fasteners.most_reaction(**settings), fault))
            if self._wanted is None or any(name.startswith(("pin_", "bolt_")) for name in self._wanted):
                figures |= fasteners.select(loads["pivot_reaction"], **settings)
        loaded, demands = _under_load(brake, applied, parts, case)
        figures |= loaded
        checks = [
            judge_limit(limit, figures[limit.name], self._origins.get(limit.name, 0.0))
            for limit in self.limits
            if limit.name in figures
        ]
        checks += [judge_rule(rule, role="demand") for rule in demands]
        checks += [judge_rule(rule) for rule in rules]
        return Evaluation(figures, checks)


def _under_load(
    brake: Brake, applied: application.Application, parts: Parts, case: Case
) -> tuple[dict[str, Array], list[Rule]]:
    load, torque = case.load, applied.results["torque"]
    bare = load.respond([torque], [0.0])
    response = bare if load.includes_rotor else load.respond([torque], [parts.rotor.inertia])
    figures, rules = dict(response.results), list(response.rules)
    if response.shaft_speed is not None:
        figures["rubbing_speed"] = response.shaft_speed * parts.rotor.rubbing_radius
        figures["rim_speed"] = response.shaft_speed * parts.rotor.outer_diameter / 2
    if response.slips:
        sink = heating.HeatSink.of(brake, parts, applied.mechanics.flux_peak)
        figures |= heating.temperatures(sink, response.slips[0], bare.slips[0], case.duty)
        if case.duty.period is not None:
            fault = "a stop lasts longer than the time between stops"
            rules.append(Rule("stop_interval", response.slips[0].time, case.duty.period, fault))
    return figures, rules
