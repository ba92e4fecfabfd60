"""Which case speaks for a result. A plain name holds the first case's figure, and that may be the mildest."""

from collections.abc import Callable
from typing import Any, NamedTuple

from sizing.model.design import Design
from sizing.quantities import AXLES, declared_name, quantity

# The worse of two figures, for a result that no limit watches.
_WORSE: dict[str, Callable[..., Any]] = {
    **dict.fromkeys(("stop_time", "stop_distance", "stop_angle", "slip_time", "pedal_force_needed"), max),
    **dict.fromkeys(("deceleration", "holding_factor", "service_factor", "pedal_force_to_lock"), min),
    **dict.fromkeys(("service_life", "adjustment_interval", "adjustment_stops"), min),
    "surface_temperature": max,
}


class Lead(NamedTuple):
    value: float  # nominal
    case: str  # empty where the cases agree
    worst: float | None  # in that case, if a limit has judged it


def lead(design: Design, name: str) -> Lead:
    """In the case where its limit is tightest, or else where it is worst. A temperature is always the highest."""
    keys = {case.name: f"{case.name}.{name}" for case in design.problem.cases}
    by_case = {case: design[key] for case, key in keys.items() if key in design}
    # What a case only prescribes, such as the deceleration of a gentle snub, says nothing of the brake.
    by_case = {case: value for case, value in by_case.items() if keys[case] not in design.prescribed} or by_case
    is_temperature = quantity(name).kind == "temperature"
    names = (name, *(axle + name for axle in AXLES if is_temperature))
    verdicts = [each for each in design.limits if each.name in names]
    if verdicts and verdicts[0].case and not (is_temperature and by_case):
        case = verdicts[0].case
    elif by_case and (worse := _WORSE.get(declared_name(name))):
        case = worse(by_case, key=by_case.get)
    else:
        case = next((case for case, value in by_case.items() if value == design[name]), "")
    value = by_case.get(case, design[name])
    judged = [each.value for each in verdicts if each.case in ("", case)]
    worst = (max(judged) if is_temperature else judged[0]) if judged else None
    if is_temperature and worst is not None and worst < value:  # the other axle's
        worst = None
    agreed = len(by_case) == len(keys) and len(set(by_case.values())) == 1 and not (verdicts and verdicts[0].case)
    return Lead(value, "" if agreed else case, worst)
