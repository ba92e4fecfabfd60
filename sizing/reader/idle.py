"""The keys that change nothing, where that shows only in the problem as a whole."""

from collections.abc import Iterator, Mapping
from typing import Any

from sizing.errors import Place
from sizing.keys import canonical
from sizing.materials import linings
from sizing.model.judging.limits import material_bounds
from sizing.problem import Brake, Case, Problem
from sizing.rotor.material import rotors


def _idle_in_linings(problem: Problem) -> Iterator[tuple[Place, str]]:
    brakes = [brake for layout in problem.layouts for brake in layout.brakes]
    own = [lining for name, lining in problem.linings.items() if lining is not linings().get(name)]
    users = {lining.name: [brake for brake in brakes if lining in brake.linings] for lining in own}
    if own and not any(users.values()):
        yield ("linings", own[0].name), f"no brake has it. Name it as {brakes[0].section}.lining"
    for name, table in problem.document.get("linings", {}).items():
        given, lined = {canonical(key) for key in table}, users.get(name)
        if lined and "max_power_density" in given and all(brake.type.lining_form != "plate" for brake in lined):
            reason = "it limits only a plate or a cone. For others, put lining_heat_flux under [limits]"
            yield ("linings", name, "max_power_density"), reason
        if lined and "max_pack_pressure" in given and all(brake.type.lining_form != "plate" for brake in lined):
            yield ("linings", name, "max_pack_pressure"), "it limits only a plate or a cone"
        if lined and "max_short_term_pressure" in given:
            key = "max_short_term_pressure"
            if not any(case.duty.emergency for case in problem.cases):
                yield ("linings", name, key), "no case is an emergency. Set duty.emergency = true for a rare one"
            elif all(problem.linings[name].pressure_key(brake.type.lining_form, True) != key for brake in lined):
                yield ("linings", name, key), "in a plate or a cone, max_pack_pressure holds in an emergency too"
        if lined and "fade" in given and all(brake.friction and not brake.second_lining for brake in lined):
            yield ("linings", name, "fade"), f"{lined[0].section}.friction pins the coefficient"


def _relaxes_a_limit(case: Case, brakes: list[Brake]) -> bool:
    """Whether it matters that this case is an emergency."""
    heated = case.load.makes_heat or case.duty.after or case.duty.start_temperature

    def bounds(brake: Brake, emergency: bool) -> list[float | None]:
        return [bound for name, bound, _ in material_bounds(brake, emergency) if heated or "temperature" not in name]

    return any(bounds(brake, True) != bounds(brake, False) for brake in brakes)


def _entry(table: Mapping[str, Any], name: str) -> Any:
    return next((value for key, value in table.items() if canonical(key) == name), {})


def _idle_emergencies(problem: Problem, brakes: list[Brake]) -> Iterator[tuple[Place, str]]:
    tables = problem.document.get("case", [])
    places: dict[str, Place] = {
        canonical(str(_entry(table, "name"))): ("case", number)
        for number, table in enumerate(tables if isinstance(tables, list) else [tables])
        if _entry(_entry(table, "duty"), "emergency") != {}
    }
    users: dict[Place, list[Case]] = {}  # of each place where the key is written
    for case in problem.cases:
        if "emergency" in case.duty.stated:
            place = places.get(case.name) or places.get(case.name.removesuffix("_snubs"), ())
            users.setdefault(place, []).append(case)
    for place, cases in users.items():
        if not any(_relaxes_a_limit(case, brakes) for case in cases):
            yield (*place, "duty", "emergency"), "no lining here has a short-term limit above its working one"


def idle_keys(problem: Problem) -> Iterator[tuple[Place, str]]:
    """Each key, and why."""
    brakes = [brake for layout in problem.layouts for brake in layout.brakes]
    if not brakes:
        return
    yield from _idle_in_linings(problem)
    yield from _idle_emergencies(problem, brakes)
    own = [name for name in problem.rotors if name not in rotors()]
    if own and not any(brake.rotor.name in own for brake in brakes):
        yield ("rotors", own[0]), f"no brake has it. Name it as {brakes[0].section}.rotor"
    if problem.document.get("fasteners") and all(brake.type.flat for brake in brakes):
        yield ("fasteners",), "a disc, plate or cone has no pivot"
    in_force = {limit for case in problem.cases for limit in problem.limits_in(case)}
    for limit in problem.limits:
        if limit not in in_force:
            yield ("limits", limit.name, limit.side), "every case replaces it"
    for number, case in enumerate(problem.cases):
        if case.effort != 1 and all(brake.type.self_acting for brake in brakes):
            yield ("case", number, "effort"), "a back-stop has no actuation force"
