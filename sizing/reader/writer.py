"""Problem files that the program writes."""

from collections.abc import Mapping
from typing import Any

import tomli_w

from sizing.keys import canonical, entries_of
from sizing.model.design import Design
from sizing.problem import Brake, Limit, Problem, Search
from sizing.quantities import quantity
from sizing.reader.fields import read_list
from sizing.reader.problem_file import FORMAT
from sizing.units import write_value

_OF_THE_SEARCH = ("brake", "front", "rear", "actuator", "hydraulics", "search", "limits")


def _head(problem: Problem) -> dict[str, Any]:
    return {"format": FORMAT, **problem.document, "title": problem.title, "units": problem.units}


def _limit_table(limits: list[Limit], problem: Problem) -> dict[str, dict[str, Any]]:
    table: dict[str, dict[str, Any]] = {}
    for limit in limits:
        table.setdefault(limit.name, {})[limit.side] = write_value(
            limit.bound, quantity(limit.name).kind, problem.units
        )
    return table


def _settings(brake: Brake) -> dict[str, Any]:
    pinned = {"friction": brake.friction, "second_friction": brake.second_friction}
    chosen = (brake.direction_named or brake.direction != "forward") and not brake.type.self_acting
    unnamed = {} if chosen else {"direction": ""}
    return {key: value for key, value in {**brake.labels, **pinned, **unnamed}.items() if value}


def _with_own_limits(case: Mapping[str, Any], limits: list[Limit], problem: Problem) -> dict[str, Any]:
    table = entries_of(case)
    own = _limit_table([limit for limit in limits if limit.case == canonical(table["name"])], problem)
    return {key: value for key, value in {**table, "limits": own}.items() if value != {}}


def fixed_problem(design: Design) -> str:
    """The design's problem with every choice made, for `check`. Limits that only other types have are left out."""
    problem, layout = design.problem, design.layout
    document = {key: value for key, value in _head(problem).items() if key not in _OF_THE_SEARCH}
    values = design.values_of_variables
    for brake in layout.brakes:
        ties = brake.ties.items() if design.missing else ()
        document[brake.section] = _settings(brake) | ({"brakes": brake.count} if brake.prefix else {})
        document[brake.section] |= {name: write_value(x, quantity(name).kind, problem.units) for name, x in ties}
        if brake.actuator and not brake.prefix:
            document["actuator"] = {"kind": brake.actuator.kind}
            if brake.actuator.effort in design:  # what is bought is the spring or the pressure, so that stays fixed
                del values[brake.drive]
                values[brake.actuator.effort] = design[brake.actuator.effort]
    if layout.pedal_variables and layout.brakes:
        document |= {name: {"brakes": 0} for name in ("front", "rear") if name not in document}
        document["hydraulics"] = ({"ebd": True} if layout.ebd else {}) | (
            {} if layout.split == "axles" else {"split": layout.split}
        )
    for name, value in values.items():
        if name.endswith("efficiency") and name not in layout.spans and value == layout.variables[name].default:
            continue  # written out, an assumption would pass for the user's own figure
        section, key = layout.place(name)
        document.setdefault(section, {})[key] = write_value(value, quantity(name).kind, problem.units)
    judged = [limit for limit in problem.limits if any(verdict.limit == limit for verdict in design.verdicts)]
    if general := _limit_table([limit for limit in judged if not limit.case], problem):
        document["limits"] = general
    if problem.search.margin:
        document["search"] = {"margin": problem.search.margin}
    if "case" in document:
        document["case"] = [_with_own_limits(case, judged, problem) for case in read_list(document["case"])]
    return "# One brake with every dimension fixed. Run it with:  brakesize check FILE\n" + tomli_w.dumps(document)


def resolved_problem(problem: Problem) -> str:
    """The problem in one file that repeats its search: lining table, command-line settings and defaults written in."""
    search = problem.search
    settings = {
        "maximize": [objective.name for objective in search.objectives if objective.maximize],
        "minimize": [objective.name for objective in search.objectives if not objective.maximize],
        "designs": search.designs,
        "seed": search.seed,
        "recommend": dict(search.weights) or search.recommend,
    }
    usual = vars(Search(search.objectives, search.designs, search.seed))
    settings |= {key: x for key, x in vars(search).items() if x != usual[key] and key not in ("recommend", "weights")}
    document = {**_head(problem), "search": settings}
    return "# Repeat the run with:  brakesize size resolved.toml\n" + tomli_w.dumps(document)
