"""The limits that a vehicle's pedal and lines have by default."""

from sizing.loads.bench import Bench
from sizing.loads.vehicle import Vehicle
from sizing.problem import Layout, Limit, Problem, Span

_FOOT = Limit("pedal_force", "max", 500.0, "default, as in FMVSS 135")
_HAND = Limit("pedal_force", "max", 200.0, "default for a hand lever")
_OTHERS = (
    Limit("rear_pedal_force", "max", 350.0, "default for a rider's foot"),
    Limit("line_pressure", "max", 100e5, "default"),
    Limit("pedal_travel", "max", 0.075, "default"),  # half a pedal's stroke: flexing takes the rest
)
_MOST_PRESSURE = Limit("line_pressure_most", "max", 160e5, "default, assumed for hoses and seals")


def _usual_limits(problem: Problem) -> tuple[Limit, ...]:
    """A hand cannot burst a line, as a foot on a boosted pedal can."""
    ridden = any(isinstance(case.load, Vehicle | Bench) and case.load.two_wheeler for case in problem.cases)
    return (_HAND, *_OTHERS) if ridden else (_FOOT, *_OTHERS, _MOST_PRESSURE)


def pedal_limits(problem: Problem, layout: Layout) -> list[Limit]:
    """The defaults that the user has not replaced."""
    if not layout.pedal_variables:
        return []
    stated = {limit.name for limit in problem.limits if limit.side == "max" and not limit.case}
    stated |= {name for name, span in layout.pedal_spans.items() if span.high}
    return [limit for limit in _usual_limits(problem) if limit.name not in stated]


def most_forces(problem: Problem, layout: Layout) -> list[float]:
    """The most that may push on the pedal, and on a rear one: its limit, or the end of its range."""
    usual = {limit.name: limit.bound for limit in _usual_limits(problem)}
    limited, forces = problem.bounds("max"), []
    for name in ("pedal_force", "rear_pedal_force"):
        span = layout.pedal_spans.get(name, Span())
        forces.append(limited.get(name) or (not span.fixed and span.high) or usual[name])
    return forces
