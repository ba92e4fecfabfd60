"""From a problem file, or the same thing as a dict, to a Problem."""

import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, cast

from sizing.errors import InputError, quote
from sizing.files import read_text
from sizing.materials import Lining, linings
from sizing.problem import fields
from sizing.problem.actuator_schema import FastenersTable, StatedActuator, read_actuator
from sizing.problem.brake_schema import MOST_COMBINATIONS, BrakeTable, read_brakes
from sizing.problem.definition import Brake, Layout, Problem
from sizing.problem.fields import AS_WRITTEN, TEXT, Faults, Section, choice, parse, whole
from sizing.problem.goal_schema import SearchTable, read_limits
from sizing.problem.lining_schema import read_linings
from sizing.problem.load_schema import read_cases
from sizing.units import System

FORMAT = 1
MOST_FILE_CHARACTERS = 200_000


class FileTable(Section):
    format: Annotated[int, whole(1, FORMAT)] = FORMAT
    title: Annotated[str, TEXT] = ""
    units: Annotated[str, choice("si", "inch")] = "si"
    load: Annotated[Any, AS_WRITTEN] = {}
    duty: Annotated[Any, AS_WRITTEN] = {}
    brake: Annotated[Any, AS_WRITTEN] = {}
    actuator: Annotated[Any, AS_WRITTEN] = None
    fasteners: Annotated[Any, AS_WRITTEN] = {}
    limits: Annotated[Any, AS_WRITTEN] = {}
    search: Annotated[Any, AS_WRITTEN] = {}
    linings: Annotated[Any, AS_WRITTEN] = {}


def read_document(path: Path) -> dict[str, Any]:
    text = read_text(path)
    if len(text) > MOST_FILE_CHARACTERS:
        raise InputError(f"{path}: a problem file may have at most {MOST_FILE_CHARACTERS} characters.")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path}: brackets are nested too deeply. A problem file needs three levels.") from None
    except ValueError as error:
        remedy = 'Write each entry as key = value, with a value that has a unit in quotes: speed = "980 rpm".'
        raise InputError(f"{path}: this is not valid TOML: {error}. {remedy}") from None


def load_problem(source: "str | os.PathLike[str] | Mapping[str, Any] | Problem") -> Problem:
    """Read a problem from a TOML file or from a dict of the same shape. Raises InputError with all its faults."""
    if isinstance(source, Problem):
        return source
    if isinstance(source, Mapping):
        return build_problem(source, "problem")
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"{quote(source)} is not a problem: give the path of a problem file, or a dict.")
    return load_file(Path(source))


def load_file(path: Path, units: str | None = None) -> Problem:
    """`units` replaces the file's own setting."""
    document = read_document(path)
    if units:
        document = {key: value for key, value in document.items() if fields.canonical(key) != "units"}
        document["units"] = str(units)
    return build_problem(document, str(path))


def build_problem(document: Mapping[str, Any], origin: str) -> Problem:
    try:
        return _build(document, origin)
    except InputError as error:
        raise error.within(origin) from None


def _read_brake_tables(
    tables: object, own: Mapping[str, Lining | None], actuator: StatedActuator, faults: Faults
) -> list[Brake]:
    known = {**linings(), **{name: lining for name, lining in own.items() if lining}}
    brakes: list[Brake] = []
    with faults.caught("brake"):
        listed = fields.read_list(tables)
        for number, table in enumerate(listed, 1):
            where = "brake" if len(listed) == 1 else f"brake[{number}]"
            section = parse(BrakeTable, table, where, faults, linings=[*linings(), *own])
            with faults.caught():
                if section and all(name in known for name in (*section.lining, *section.second_lining)):
                    brakes += read_brakes(section, known, actuator, where)
    return brakes


def _build(document: Mapping[str, Any], origin: str) -> Problem:
    faults = Faults()
    tables = {key: value for key, value in document.items() if isinstance(value, Mapping | list)}
    # A fault in the title or the units must not hide those in the tables.
    top = parse(FileTable, document, "", faults) or parse(FileTable, tables, "", faults) or FileTable()
    cases = read_cases(top.load, top.duty, faults)
    own = read_linings(top.linings, faults)
    brakes = _read_brake_tables(top.brake, own, read_actuator(top.actuator, faults), faults)
    layouts = tuple(Layout((brake,)) for brake in brakes)
    heated = any(case.load.makes_heat for case in cases)
    if heated and any(brake.type.self_acting for brake in brakes):
        faults.append(
            "brake.type: a back-stop holds a load and never slows one. Leave out the inertia, and ask for the "
            'torque to hold under [limits], as in torque = { min = "2 kN*m" }.'
        )
    fasteners = parse(FastenersTable, top.fasteners, "fasteners", faults) or FastenersTable()
    if len(layouts) > MOST_COMBINATIONS:
        faults.append(f"brake: {len(layouts)} combinations of type and materials. List fewer than {MOST_COMBINATIONS}.")
    limits = read_limits(top.limits, "limits", faults)
    search_table = parse(SearchTable, top.search, "search", faults)
    with faults.caught("search"):
        search = (search_table or SearchTable()).build(("torque",), ("heating_rate", "mass") if heated else ("mass",))
    faults.raise_any()
    return Problem(
        title=top.title or Path(origin).stem,
        cases=cases,
        layouts=layouts,
        limits=limits,
        search=search,
        fastening=fasteners.build(),
        units=cast(System, top.units),
        linings={**linings(), **{name: lining for name, lining in own.items() if lining}},
        origin=origin,
        document={fields.canonical(key): value for key, value in document.items()},
    )
