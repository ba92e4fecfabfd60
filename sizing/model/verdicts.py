"""Last step of the model: each limit and rule, judged for a population of brakes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from sizing.arrays import Array
from sizing.loads.base import worse
from sizing.model.cases import CaseRun
from sizing.problem import STATED, Limit
from sizing.quantities import AXLES, VARIABLES, declared_name, quantity
from sizing.rules import Comparison, Rule

# A limit on any other name is for each wheel's brake.
_OF_THE_WHOLE_VEHICLE = ("torque", "mass", "line_pressure", "efficiency", "pedal_force_to_lock")
_OF_THE_ROTOR = ("rim_speed", "rotor_safety_factor")  # defaults that stand for the strength of its material
_VARIABLES = {each.name for each in VARIABLES}
TOLERANCE = 1e-9  # so that a value written exactly on its limit passes after conversion to SI

# limit: on a result. demand: the load's own, such as stopping at all. fit: the parts can be put together.
# strength: they hold. proportion: sane practice.
Role = Literal["limit", "demand", "fit", "strength", "proportion"]


@dataclass(frozen=True)
class Check:
    """`excess` is demand ÷ limit − 1 at the worst friction, so positive fails. Its last axis runs over the brakes.

    Cases, directions and pressure models keep a row each, so that the optimiser sees smooth functions.
    """

    name: str
    role: Role
    excess: Array
    fault: str = ""
    limit: Limit | None = None
    value: Array = None
    cases: tuple[str, ...] = ("",)  # the case of each row, or one for all; empty where it is no matter of cases
    quiet: bool = False
    about: str = ""
    comparison: Comparison | None = None
    reserve: float = 0.0  # the least margin that passes

    @property
    def excess_over_reserve(self) -> Array:
        """Demand ÷ what the reserve leaves of the limit − 1."""
        return (self.excess + self.reserve) / (1 - self.reserve) if self.reserve else self.excess


def keeps_reserve(limit: Limit) -> bool:
    """The user's limits and the materials' do. A share of a whole number, or of zero, would mean nothing."""
    name = declared_name(limit.name)
    of_material = name in _OF_THE_ROTOR or not (limit.adjustable or name == "self_locking_ratio")
    divisible = limit.bound != 0 and quantity(name).kind != "count"
    return (limit.source == STATED or of_material) and divisible and not limit.exact


def with_reserve(check: Check, margin: float) -> Check:
    return replace(check, reserve=margin) if margin and check.limit and keeps_reserve(check.limit) else check


def _over_friction(figure: Array, worst: np.ufunc) -> Array:
    return worst.reduce(figure, axis=0) if np.ndim(figure) == 3 else figure


def _by_case(figures: Mapping[str, Array], worst: np.ufunc) -> tuple[Array, tuple[str, ...]]:
    reduced = [_over_friction(figure, worst) for figure in figures.values()]
    if len(reduced) == 1:
        return reduced[0], tuple(figures)
    blocks = [np.atleast_2d(each) for each in reduced]
    count = max(block.shape[1] for block in blocks)
    cases = tuple(case for case, block in zip(figures, blocks, strict=True) for _ in block)
    return np.vstack([np.broadcast_to(block, (len(block), count)) for block in blocks]), cases


def judge_limit(limit: Limit, name: str, figures: Mapping[str, Array], origin: float = 0.0) -> Check:
    """`figures` are by case. `origin` is the zero from which the margin is counted: ambient, for a temperature."""
    value, cases = _by_case(figures, np.maximum if limit.side == "max" else np.minimum)
    room = limit.bound - origin
    if limit.side == "max":
        excess = (value - limit.bound) / (abs(room) or 1.0)
    else:
        excess = room / np.maximum(value - origin, 0) - 1 if room > 0 else (limit.bound - value) / (abs(room) or 1.0)
    return Check(name, "limit", excess, limit=limit, value=value, cases=cases)


def judge_rule(rule: Rule, prefix: str = "", role: Role = "fit", case: str = "") -> Check:
    excess = _over_friction(np.divide(rule.demand, rule.room), np.maximum) - 1
    return Check(
        prefix + rule.name,
        "proportion" if rule.advisory else "strength" if rule.breaks else role,
        excess,
        rule.fault,
        cases=(case,),
        quiet=rule.quiet,
        about=prefix + rule.about,
        comparison=rule.comparison,
    )


def _limited_names(limit: Limit, figures: Mapping[str, Array]) -> list[str]:
    wheels = [] if limit.name in _OF_THE_WHOLE_VEHICLE else [axle + limit.name for axle in AXLES]
    wheels = [name for name in wheels if name in figures and name not in _VARIABLES]  # as rear_pedal_force is
    return wheels or [limit.name] * (limit.name in figures)


def judge_cases(limits: Mapping[str, list[Limit]], common: Mapping[str, Array], runs: list[CaseRun]) -> Iterator[Check]:
    """Each limit once, over all the cases that it holds in."""
    judged: dict[tuple[Limit, str], dict[str, Array]] = {}
    for run in runs:
        figures, label = {**run.figures, **run.eased, **common}, run.case.name if len(runs) > 1 else ""
        for limit in limits[run.case.name]:
            for name in _limited_names(limit, figures):
                figure = figures[name]
                for variant in run.variants:  # or the search would meet a least stop time with a flywheel
                    figure = worse(limit.side, figure, variant[name]) if name in variant else figure
                judged.setdefault((limit, name), {})["" if name in common else label] = figure
        yield from (judge_rule(rule, role="demand", case=label) for rule in run.rules)
    ambient = min(run.case.duty.ambient for run in runs)
    for (limit, name), by_case in judged.items():
        yield judge_limit(limit, name, by_case, ambient if quantity(name).kind == "temperature" else 0.0)
