"""One limit or rule, judged for a population of brakes."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Rule
from sizing.problem.definition import Limit

TOLERANCE = 1e-9  # so that a value written exactly on its limit passes after conversion to SI

# limit: on a result. demand: the load's own, such as stopping at all. fit: the parts can be put together.
# proportion: sane practice.
Role = Literal["limit", "demand", "fit", "proportion"]


@dataclass(frozen=True)
class Check:
    """`excess` is demand ÷ limit − 1 at the worst friction, so positive fails. Its last axis runs over the brakes.

    Directions and pressure models keep a row each, so that the optimiser sees smooth functions.
    """

    name: str
    role: Role
    excess: Array
    fault: str = ""
    limit: Limit | None = None
    value: Array = None
    case: str = ""


def _over_friction(figure: Array, worst: np.ufunc) -> Array:
    return worst.reduce(figure, axis=0) if np.ndim(figure) == 3 else figure


def judge_limit(limit: Limit, figure: Array, origin: float = 0.0, case: str = "") -> Check:
    """`origin` is the zero from which the margin is counted: ambient, for a temperature."""
    room = limit.bound - origin
    if limit.side == "max":
        value = _over_friction(figure, np.maximum)
        excess = (value - limit.bound) / (abs(room) or 1.0)
    else:
        value = _over_friction(figure, np.minimum)
        excess = room / np.maximum(value - origin, 0) - 1 if room > 0 else (limit.bound - value) / (abs(room) or 1.0)
    return Check(limit.name, "limit", excess, limit=limit, value=value, case=case)


def judge_rule(rule: Rule, prefix: str = "", role: Role = "fit", case: str = "") -> Check:
    excess = _over_friction(np.divide(rule.demand, rule.room), np.maximum) - 1
    return Check(prefix + rule.name, "proportion" if rule.advisory else role, excess, rule.fault, case=case)
