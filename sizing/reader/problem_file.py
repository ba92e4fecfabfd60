"""From a problem file, or the same thing as a dict, to a Problem."""

import os
import re
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from sizing.errors import Faults, InputError, Remark, printed, quote
from sizing.files import read_text
from sizing.files.reading import plain_spaces
from sizing.keys import canonical, entries_of
from sizing.loads.base import FAIL_SAFE_TYPES
from sizing.loads.bench import Bench
from sizing.problem import Brake, Case, Layout, Problem
from sizing.reader import fields
from sizing.reader.attachments.lining_table import with_lining_table
from sizing.reader.attachments.trace import with_traces
from sizing.reader.fields import AS_WRITTEN, TEXT, Section, choice, entry, parse, whole
from sizing.reader.idle import idle_keys
from sizing.reader.requirements.clauses import with_requirements
from sizing.reader.requirements.sets import with_own_sets
from sizing.reader.sections.actuators import FastenersTable, read_actuator
from sizing.reader.sections.cases import read_cases
from sizing.reader.sections.fitting import fitted
from sizing.reader.sections.goals import SearchTable, read_limits
from sizing.reader.sections.layouts import BrakeReader, with_means
from sizing.reader.sections.linings import read_linings
from sizing.reader.sections.rotors import read_rotors
from sizing.units import System
from sizing.units.kinds import speaking
from sizing.units.values import quantity_text

FORMAT = 1
MOST_FILE_CHARACTERS = 1_000_000  # room for the traces that are written into one
MOST_NESTING = 20

# tomllib's time grows with the square of the parts in a dotted key, so these are refused before it starts.
_DEEP_KEY = re.compile(rf"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){{{MOST_NESTING}}}""")
_TOO_DEEP = f"tables or lists are nested more than {MOST_NESTING} deep. Remove the extra brackets or dots."
_TOML_INTEGERS = 2**63
OF_A_MACHINE, OF_A_VEHICLE = {"brake", "actuator"}, {"front", "rear", "hydraulics", "parking"}  # tables
_SETTINGS = ("format", "title", "units")


class FileTable(Section):
    heading = "Title, units and tables"
    format = entry(whole(1, FORMAT), FORMAT, "version of the file format")
    title = entry(TEXT, "", "heads the report", "the file's name")
    units = entry(choice("si", "inch"), "si", "units of the results; you can type any")
    lining_table = entry(AS_WRITTEN, None, "a supplier's table of linings, as CSV or .xlsx")  # read earlier
    load = entry(AS_WRITTEN, {})
    duty = entry(AS_WRITTEN, {})
    brake = entry(AS_WRITTEN, {})
    case = entry(AS_WRITTEN, None)
    front = entry(AS_WRITTEN, {})
    rear = entry(AS_WRITTEN, {})
    hydraulics = entry(AS_WRITTEN, {})
    parking = entry(AS_WRITTEN, {})
    requirements = entry(AS_WRITTEN, ())
    actuator = entry(AS_WRITTEN, None)
    fasteners = entry(AS_WRITTEN, {})
    limits = entry(AS_WRITTEN, {})
    search = entry(AS_WRITTEN, {})
    linings = entry(AS_WRITTEN, {})
    rotors = entry(AS_WRITTEN, {})


def _nests_beyond(value: object, levels: int) -> bool:
    if not isinstance(value, dict | list):
        return False
    inner = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(_nests_beyond(each, levels - 1) for each in inner)


def parse_text(text: str, path: str | Path) -> dict[str, Any]:
    """The entries of a problem file, which messages call `path`."""
    text = plain_spaces(text)
    if len(text) > MOST_FILE_CHARACTERS:
        raise InputError(f"{path}: a problem file may have at most {MOST_FILE_CHARACTERS} characters.")
    try:
        document = None if _DEEP_KEY.search(text) else tomllib.loads(text)
    except RecursionError:
        document = None
    except ValueError as error:
        remedy = 'Write each entry as key = value, with a value that has a unit in quotes: speed = "980 rpm".'
        if str(path).lower().endswith(".csv"):
            remedy = "Give the problem file here. On the command line, a table of designs goes after --designs."
        raise InputError(f"{path}: this is not valid TOML: {error}. {remedy}") from None
    if document is None or _nests_beyond(document, MOST_NESTING):
        raise InputError(f"{path}: {_TOO_DEEP}")
    return document


def load_problem(source: "str | os.PathLike[str] | Mapping[str, Any] | Problem") -> Problem:
    """Read a problem from a TOML file or from a dict of the same shape. Raises InputError with all its faults."""
    if isinstance(source, Problem):
        return source
    if isinstance(source, Mapping):
        return build_problem(_completed(source, Path(), "problem"), "problem")
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"{quote(source)} is not a problem: give the path of a problem file, or a dict.")
    return load_file(Path(source))


def _completed(document: Mapping[str, Any], folder: Path | None, origin: str) -> dict[str, Any]:
    """A fault in the lining table comes with those of the rest, but for names that the table may have held."""
    try:
        document = with_own_sets(with_traces(document, folder), folder)
    except InputError as error:
        raise error.within(origin) from None
    try:
        return with_lining_table(document, folder)
    except InputError as error:
        faults = Faults(error.faults)
    with faults.caught():
        _build(document, origin, all_linings=False)
    raise InputError(*dict.fromkeys(faults)).within(origin)


def read_document(path: Path, units: str | None = None) -> dict[str, Any]:
    """The file's entries, with the lining table and the traces that it names. `units` replaces its own setting."""
    document = _completed(parse_text(read_text(path), path), path.parent, str(path))
    if units:
        document = {key: value for key, value in document.items() if canonical(key) != "units"}
        document["units"] = str(units)
    return document


def load_file(path: Path, units: str | None = None) -> Problem:
    return build_problem(read_document(path, units), str(path))


def load_alone(document: Mapping[str, Any], origin: str) -> Problem:
    """No file that the document names is opened: each is a fault."""
    return build_problem(_completed(document, None, origin), origin)


def units_of(document: Mapping[str, Any]) -> System:
    """Even of one that has faults."""
    return "inch" if canonical(entries_of(document).get("units", "")) == "inch" else "si"


def build_problem(document: Mapping[str, Any], origin: str) -> Problem:
    try:
        with speaking(units_of(document)):
            return _build(document, origin)
    except InputError as error:
        raise error.within(origin) from None


def _read_layouts(top: FileTable, cases: tuple[Case, ...], reader: BrakeReader) -> tuple[Layout, ...]:
    faults, given = reader.faults, top.given
    of_vehicle, of_machine = OF_A_VEHICLE & given, OF_A_MACHINE & given
    if any(case.load.on_wheels for case in cases) or (not cases and of_vehicle):
        said = "a vehicle has [front], [rear] and [hydraulics] in its place."
        faults.extend(Remark.at((name,), said) for name in sorted(of_machine))
        on_a_bench = any(isinstance(case.load, Bench) for case in cases)
        front, rear = (None if on_a_bench and name not in given else getattr(top, name) for name in ("front", "rear"))
        return reader.vehicle(front, rear, top.hydraulics, top.parking)
    said = 'this table is for a vehicle. Add kind = "vehicle" to [load], or use [brake].'
    faults.extend(Remark.at((name,), said) for name in sorted(of_vehicle))
    layouts = reader.single(top.brake, read_actuator(top.actuator, faults))
    if any(case.load.makes_heat for case in cases) and any(layout.brakes[0].type.self_acting for layout in layouts):
        said = 'a back-stop holds a load and never slows one. Give [load] kind = "hold" and a torque.'
        faults.append(Remark.at(("brake", "type"), said))
    return layouts


def _default_objectives(cases: tuple[Case, ...]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """To maximise and to minimise. A drag's torque is given, so what it can trade is temperature against mass."""
    heated = [case.load for case in cases if case.load.makes_heat]
    if heated and heated[0].steady:
        return (), ("surface_temperature", "mass")
    return ("torque",), ("heating_rate", "mass") if heated else ("mass",)


def _plain(value: Any, levels: int = MOST_NESTING) -> Any:
    """A copy made of what TOML can hold. An entry that every case replaces is never read, so it may be anything."""
    if isinstance(value, Mapping) and levels:
        return {key if isinstance(key, str) else printed(key): _plain(each, levels - 1) for key, each in value.items()}
    if fields.is_list(value) and levels:
        return [_plain(each, levels - 1) for each in value]
    if hasattr(value, "to_root_units"):
        return quantity_text(value)
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    if isinstance(value, bool) or getattr(value, "dtype", None) == "bool":
        return bool(value)
    if isinstance(value, Integral):
        return int(value) if abs(int(value)) < _TOML_INTEGERS else printed(value)
    return float(value) if isinstance(value, Real) else printed(value)


def with_margin(problem: Problem, margin: float) -> Problem:
    """A back-stop that is rated at its lining's pressure limit is then rated with this reserve."""
    if margin == problem.search.margin:
        return problem
    factor = (1 - margin) / (1 - problem.search.margin)

    def rated(brake: Brake) -> Brake:
        if not brake.at_pressure_limit:
            return brake
        return replace(brake, spans={**brake.spans, brake.drive: brake.spans[brake.drive].scaled(factor)})

    layouts = tuple(replace(layout, brakes=tuple(map(rated, layout.brakes))) for layout in problem.layouts)
    return replace(problem, layouts=layouts, search=replace(problem.search, margin=margin))


def _build(document: Mapping[str, Any], origin: str, *, all_linings: bool = True) -> Problem:
    faults = Faults()
    tables = {key: value for key, value in document.items() if canonical(key) not in _SETTINGS}
    # A fault in the title or the units must not hide those in the tables.
    top = parse(FileTable, document, (), faults) or parse(FileTable, tables, (), faults) or FileTable()
    cases, case_limits = read_cases(top.load, top.duty, top.case, faults)
    given = top.given
    if given & OF_A_VEHICLE and not given & {"load", "case", *OF_A_MACHINE}:
        cases = tuple(replace(case, load=Bench()) for case in cases)
    suited = next((case.load.suited_types for case in cases if case.load.suited_types), ())
    suited = suited or (FAIL_SAFE_TYPES if any(case.load.must_fail_safe for case in cases) else ())
    emergency = all(case.duty.emergency for case in cases)
    sharing = max((getattr(case.load, "brakes", 1) for case in cases), default=1)
    materials = read_linings(top.linings, faults), read_rotors(top.rotors, faults)
    reader = BrakeReader(*materials, suited, faults, all_linings, emergency, any(x.load.steady for x in cases), sharing)
    layouts = _read_layouts(top, cases, reader)
    fasteners = parse(FastenersTable, top.fasteners, ("fasteners",), faults) or FastenersTable()
    limits = (*read_limits(top.limits, ("limits",), faults), *case_limits)
    search_table = parse(SearchTable, top.search, ("search",), faults)
    with faults.caught(("search",)):
        search = (search_table or SearchTable()).build(*_default_objectives(cases))
    faults.raise_any()
    problem = Problem(
        title=top.title or fields.read_text(Path(origin).stem[: fields.MOST_TEXT]),
        cases=tuple(fitted(case, layouts[0]) if layouts else case for case in cases),
        layouts=with_means(layouts, cases, limits),
        limits=limits,
        search=replace(search, margin=0.0),
        fastening=fasteners.build(),
        units=units_of(document),
        linings=reader.known,
        rotors=reader.rotors,
        origin=origin,
        document={canonical(key): _plain(value) for key, value in document.items() if value is not None},
    )
    for key, reason in idle_keys(problem):
        faults.note_idle(key, reason)
    problem = with_requirements(problem, top.requirements)
    idle = tuple(dict.fromkeys(x for x in faults.idle if not (problem.clauses and "rated_load" in x.place)))
    cautions = tuple(dict.fromkeys(faults.cautions))
    return replace(with_margin(problem, search.margin), idle_keys=idle, cautions=cautions)
