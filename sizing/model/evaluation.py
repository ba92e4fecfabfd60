"""The one model behind `size` and `check`: forces, the load's answer, heat and verdicts, for a whole population."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.brakes import fasteners
from sizing.brakes.base import Parts
from sizing.model.judging.limits import (
    in_practice,
    most_forces,
    practice_rules,
    proportion_rules,
    standing_limits,
    tie_rules,
)
from sizing.model.judging.verdicts import Check, Reading, judge, judge_rule
from sizing.model.physics import application, corners
from sizing.model.physics.cases import CaseRun, Cases
from sizing.model.physics.forces import Built, Forces
from sizing.model.physics.pedal import Pedal
from sizing.problem import Layout, Problem
from sizing.quantities import AXLES, QUANTITIES, declared_name, quantity
from sizing.rules import Rule
from sizing.standards import RATING_FRICTION, standard_size

_OF_ANY_CASE = ("surface_temperature", "bulk_temperature", "rotor_stress")
_LEAST_OF_ALL_CASES = ("friction_min", "service_life", "adjustment_interval")


@dataclass(frozen=True)
class Evaluation:
    figures: dict[str, Array]  # variables and results, over the corners
    checks: list[Check]
    built: list[Built]
    runs: list[CaseRun]

    def nominal(self, name: str) -> Array:
        return corners.nominal(self.figures[name])


class Model:
    """One layout of a problem, ready to evaluate.

    `wanted` names the results that will be read, so that the dear ones can be skipped; None asks for all.
    """

    def __init__(self, problem: Problem, layout: Layout, wanted: Collection[str] | None = None) -> None:
        self.problem, self.layout = problem, layout
        self._limits = {
            case.name: [*problem.limits_in(case), *standing_limits(problem, layout, case)] for case in problem.cases
        }
        names = [*(QUANTITIES if wanted is None else wanted), *(x.name for each in self._limits.values() for x in each)]
        self._steps = {quantity(name).needs for name in names}
        rated = {name.rpartition(".")[0] for name in names if quantity(name).needs == "rate"}
        for case, limits in self._limits.items():
            if wanted is None or any(quantity(limit.name).needs == "rate" for limit in limits):
                rated.add(case)
        self._practice = {brake.prefix: in_practice(problem, brake) for brake in layout.brakes}
        self._most_forces = most_forces(problem, layout)
        self._forces = Forces(problem, layout, sensitivity="sensitivity" in self._steps)
        self._cases = Cases(problem, self._forces, self._steps, rated)

    def __call__(self, values: Mapping[str, Array]) -> Evaluation:
        """`values` holds a 1-D array for each variable, all of one length."""
        with np.errstate(all="ignore"):  # a brake that locks or never stops has NaN or infinite figures
            pedal = self._forces.pedal(values)
            built = [self._forces.build(index, values, pedal) for index in range(len(self.layout.brakes))]
            mechanics, common, rules = self._of_brakes(values, built, pedal)
            runs = self._cases.run(built, pedal)
            readings = [Reading(x.case, x.figures | x.eased, x.answer.variants, x.answer.rules) for x in runs]
            checks = [*judge(self.problem, self._limits, readings, common), *rules]
            return Evaluation(self._of_cases(runs, mechanics | common), checks, built, runs)

    def _of_brakes(
        self, values: Mapping[str, Array], built: list[Built], pedal: Pedal | None
    ) -> tuple[dict[str, Array], dict[str, Array], list[Check]]:
        """The mechanics at full force, the figures that no case changes, and the verdicts on the parts."""
        common: dict[str, Array] = {}
        mechanics: dict[str, Array] = {}
        rules = [judge_rule(rule) for rule in proportion_rules(self.layout.pedal_variables, values)]
        for brake, each in zip(self.layout.brakes, built, strict=True):
            results, own_rules = self._hardware(each.parts, each.loads)
            applied = each.applied.results
            if (size := standard_size(brake.standard)) and size.top_torque:
                torque, friction = (corners.nominal(applied[name]) for name in ("torque", "friction"))
                results["rating_torque"] = torque * np.maximum(RATING_FRICTION / friction, 1)
            # What is put in is judged at full effort alone.
            effort = ("actuation_force", brake.actuator.effort if brake.actuator else "actuation_force")
            common |= brake.named(results | {name: applied[name] for name in effort})
            mechanics |= brake.named(applied)
            proportions = (
                *proportion_rules(brake.variables, vars(each.size)),
                *practice_rules(self._practice[brake.prefix], each.size),
            )
            rules += [
                judge_rule(rule, brake.prefix) for rule in (*own_rules, *proportions, *tie_rules(brake, each.size))
            ]
        if pedal:
            counts = {brake.prefix: brake.count for brake in self.layout.brakes}
            volumes = [counts[axle] * common[axle + "fluid_volume"] if axle in counts else 0.0 for axle in AXLES]
            flexes = any(axle + "compliance" in values for axle in AXLES)
            compliances = [counts.get(axle, 0) * values.get(axle + "compliance", 0.0) for axle in AXLES if flexes]
            common |= pedal.results(volumes, compliances, self._most_forces)
            common |= {"mass": sum(count * common[axle + "mass"] for axle, count in counts.items())} if counts else {}
        # A given torque or pressure is only the nominal one: its limits are judged over the corners.
        return mechanics, {name: value for name, value in values.items() if name not in mechanics} | common, rules

    def _of_cases(self, runs: list[CaseRun], figures: dict[str, Array]) -> dict[str, Array]:
        for run in reversed(runs):  # so that a plain name is that of the first case that has it
            by_case = run.felt | run.own | run.prescribed
            if run.case.of_a_rule:  # a dozen of them would bury the table
                shown = {*(limit.name for limit in run.case.limits), *_OF_ANY_CASE * bool(run.episodes)}
                by_case = {name: x for name, x in by_case.items() if not shown.isdisjoint((name, declared_name(name)))}
            else:
                figures |= run.own | run.prescribed
            if len(runs) > 1:
                figures |= {f"{run.case.name}.{name}": figure for name, figure in by_case.items()}
        for name in {prefix + name for prefix in ("", *AXLES) for name in _LEAST_OF_ALL_CASES} & figures.keys():
            figures[name] = reduce(np.minimum, (run.figures[name] for run in runs if name in run.figures))
        return figures

    def _hardware(self, parts: Parts, loads: Mapping[str, Array]) -> tuple[dict[str, Array], list[Rule]]:
        results, rules = dict(application.part_results(parts)), list(parts.rules)
        if "pivot_reaction" in loads:
            settings = vars(self.problem.fastening)
            fault = "no standard pin or bolt holds the pivot's reaction"
            most = fasteners.most_reaction(**settings)
            rules.append(Rule.comparing("fastener_size", "force", loads["pivot_reaction"], most, fault, breaks=True))
            if "fasteners" in self._steps:
                results |= fasteners.select(loads["pivot_reaction"], **settings)
        return results, rules
