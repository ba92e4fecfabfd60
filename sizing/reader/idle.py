"""The keys that change nothing, where that shows only in the problem as a whole."""

from collections.abc import Iterator

from sizing.keys import canonical
from sizing.materials import linings
from sizing.problem import Problem


def _idle_in_linings(problem: Problem) -> Iterator[tuple[str, str]]:
    brakes = [brake for layout in problem.layouts for brake in layout.brakes]
    own = [lining for name, lining in problem.linings.items() if lining is not linings().get(name)]
    users = {lining.name: [brake for brake in brakes if lining in brake.linings] for lining in own}
    if own and not any(users.values()):
        yield f"linings.{own[0].name}", f"no brake has it. Name it as {brakes[0].section}.lining"
    for name, table in problem.document.get("linings", {}).items():
        given, lined = {canonical(key) for key in table}, users.get(name)
        if lined and "max_power_density" in given and all(brake.type.lining_form != "plate" for brake in lined):
            reason = "it limits only a plate or a cone. For others, put lining_heat_flux under [limits]"
            yield f"linings.{name}.max_power_density", reason
        if lined and "fade" in given and all(brake.friction and not brake.second_lining for brake in lined):
            yield f"linings.{name}.fade", f"{lined[0].section}.friction pins the coefficient"


def idle_keys(problem: Problem) -> Iterator[tuple[str, str]]:
    """Each key, and why."""
    brakes = [brake for layout in problem.layouts for brake in layout.brakes]
    yield from _idle_in_linings(problem)
    if problem.document.get("fasteners") and all(brake.type.flat for brake in brakes):
        yield "fasteners", "a disc, plate or cone has no pivot"
    in_force = {limit for case in problem.cases for limit in problem.limits_in(case)}
    for limit in problem.limits:
        if limit not in in_force:
            yield f"limits.{limit.name}.{limit.side}", "every case replaces it"
    for number, case in enumerate(problem.cases, 1):
        if case.effort != 1 and all(brake.type.self_acting for brake in brakes):
            yield f"case[{number}].effort", "a back-stop has no actuation force"
