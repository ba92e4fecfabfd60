"""The one judge. A whole brake, one given in part, hydraulics alone and a catalogue's row all come here.

It judges each limit for which it is given a figure. Less input so gives fewer verdicts, and never kinder ones.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.loads.base import worse
from sizing.problem import STATED, Case, Limit, Problem
from sizing.quantities import AXLES, VARIABLES, declared_name, find
from sizing.rules import Comparison, Rule
from sizing.units import System, format_value

# A limit on any other name is for each wheel's brake.
_OF_THE_WHOLE_VEHICLE = ("torque", "mass", "line_pressure", "efficiency", "pedal_force_to_lock")
_OF_THE_ROTOR = ("rim_speed", "rotor_safety_factor")  # defaults that stand for the strength of its material
_VARIABLES = {each.name for each in VARIABLES}
TOLERANCE = 1e-9  # so that a value written exactly on its limit passes after conversion to SI
_A_TIE = 1e-12
ON_LIMIT = 0.02  # a margin this small is what rounding leaves of a limit that governs

# limit: on a result. demand: the load's own, such as stopping at all. fit: the parts can be put together.
# strength: they hold. proportion: sane practice.
Role = Literal["limit", "demand", "fit", "strength", "proportion"]


class Reading(NamedTuple):
    """What is known of the brakes in one case."""

    case: Case
    figures: Mapping[str, Array]
    variants: Sequence[Mapping[str, Array]]  # other values of those figures, for which the limits must hold too
    rules: Sequence[Rule]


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


@dataclass(frozen=True)
class Verdict:
    """A check of one brake, in its worst corner. `margin` is NaN where there is no figure to judge."""

    name: str
    role: Role
    margin: float  # 1 − demand ÷ limit
    fault: str
    limit: Limit | None
    value: float
    case: str
    quiet: bool = False
    reserve: float = 0.0  # the least margin that passes
    undecided: bool = False  # it turns on something that was not given

    @property
    def key(self) -> str:
        return f"{self.case}.{self.name}" if self.case else self.name

    @property
    def fails(self) -> bool:
        return self.margin < self.reserve - TOLERANCE and not self.undecided

    @property
    def lacks_only_reserve(self) -> bool:
        return self.fails and self.margin >= -TOLERANCE

    @property
    def governs(self) -> bool:
        return self.role != "proportion" and not self.quiet and -TOLERANCE <= self.margin - self.reserve < ON_LIMIT


def _kind(name: str) -> str:
    """Empty for a maker's rating that is none of our quantities."""
    return of.kind if (of := find(name)) else ""


def keeps_reserve(limit: Limit) -> bool:
    """The user's limits and the materials' do. A share of a whole number, or of zero, would mean nothing."""
    name = declared_name(limit.name)
    of_material = name in _OF_THE_ROTOR or not (limit.adjustable or name == "self_locking_ratio")
    divisible = limit.bound != 0 and _kind(name) != "count"
    return (limit.source == STATED or of_material) and divisible and not limit.exact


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


def _judge_limit(limit: Limit, name: str, figures: Mapping[str, Array], origin: float, margin: float) -> Check:
    """`figures` are by case. `origin` is the zero from which the margin is counted: ambient, for a temperature."""
    value, cases = _by_case(figures, np.maximum if limit.side == "max" else np.minimum)
    room = limit.bound - origin
    if limit.side == "max":
        excess = (value - limit.bound) / (abs(room) or 1.0)
    else:
        excess = room / np.maximum(value - origin, 0) - 1 if room > 0 else (limit.bound - value) / (abs(room) or 1.0)
    reserve = margin if margin and keeps_reserve(limit) else 0.0
    return Check(name, "limit", excess, limit=limit, value=value, cases=cases, reserve=reserve)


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


def judge(
    problem: Problem, limits: Mapping[str, Sequence[Limit]], readings: Sequence[Reading], common: Mapping[str, Array]
) -> list[Check]:
    """Each rule, and each limit once over all the cases that it holds in.

    `limits` are by case, and `common` has the figures that no case changes.
    """
    checks: list[Check] = []
    judged: dict[tuple[Limit, str], dict[str, Array]] = {}
    for case, own, variants, rules in readings:
        figures, label = {**own, **common}, case.name if len(problem.cases) > 1 else ""
        for limit in limits[case.name]:
            for name in _limited_names(limit, figures):
                figure = figures[name]
                for variant in variants:
                    figure = worse(limit.side, figure, variant[name]) if name in variant else figure
                judged.setdefault((limit, name), {})["" if name in common else label] = figure
        checks += [judge_rule(rule, role="demand", case=label) for rule in rules]
    ambient = min(case.duty.ambient for case in problem.cases)
    for (limit, name), by_case in judged.items():
        origin = ambient if _kind(name) == "temperature" else 0.0
        checks.append(_judge_limit(limit, name, by_case, origin, problem.search.margin))
    return checks


def _faults(check: Check, count: int, system: System) -> list[str]:
    """For each brake, what is wrong if the check fails, with the figures of the corner that falls furthest short."""
    if check.comparison is None:
        return [check.fault] * count
    kind, *sides = check.comparison
    needed, available = (side.reshape(-1, count) for side in np.broadcast_arrays(*sides, np.zeros(count))[:2])
    with np.errstate(invalid="ignore"):
        worst = np.nan_to_num(needed - available, nan=-np.inf).argmax(axis=0), range(count)

    def shown(figure: float) -> str:
        return "no end of it" if math.isinf(figure) else format_value(figure, kind, system, 3)

    return [
        check.fault if math.isnan(need - has) else f"{check.fault} (needs {shown(need)}, has {shown(has)})"
        for need, has in zip(needed[worst].tolist(), available[worst].tolist(), strict=True)
    ]


def verdicts_of(check: Check, count: int, system: System) -> list[Verdict]:
    """One for each of the `count` brakes."""
    shape = np.broadcast_shapes(np.shape(check.excess), (1, count))
    excess = np.broadcast_to(check.excess, shape)
    value = np.broadcast_to(np.nan if check.value is None else check.value, shape)
    ranked = np.nan_to_num(excess, nan=-np.inf)
    rows = ranked.argmax(axis=0)
    cases = np.broadcast_to(check.cases, len(excess))
    # No case governs where another is just as bad.
    alone = ~((ranked >= ranked.max(axis=0) - _A_TIE) & (cases[:, None] != cases[rows])).any(axis=0)
    worst = zip(
        excess[rows, range(count)].tolist(),
        value[rows, range(count)].tolist(),
        np.where(alone, cases[rows], "").tolist(),
        _faults(check, count, system),
        strict=True,
    )
    return [
        Verdict(check.name, check.role, -over, fault, check.limit, figure, case, check.quiet, check.reserve)
        for over, figure, case, fault in worst
    ]
