"""The tables that a problem file has or could have, each with the keys that apply to it. It may be full of faults."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sizing.brakes import TYPES
from sizing.brakes.base import BrakeType
from sizing.errors import Place
from sizing.keys import canonical, entries_of, plain_key
from sizing.loads import LOADS
from sizing.loads.base import Load
from sizing.loads.shaft.parts import Part
from sizing.materials import linings
from sizing.problem import Problem
from sizing.quantities import AXLES
from sizing.reader.fields import Entry, Section, choice
from sizing.reader.problem_file import OF_A_MACHINE, OF_A_VEHICLE, FileTable
from sizing.reader.sections.actuators import ActuatorTable, FastenersTable
from sizing.reader.sections.brakes import BrakeTable
from sizing.reader.sections.case_parts import PART_KEYS
from sizing.reader.sections.cases import CaseTable, DutyTable
from sizing.reader.sections.goals import SearchTable
from sizing.reader.sections.layouts import HydraulicsTable, ParkingTable, WheelTable
from sizing.reader.sections.linings import LiningTable
from sizing.reader.sections.loads import TABLES
from sizing.reader.sections.rotors import RotorTable
from sizing.rotor.material import rotors

_KIND = Entry(choice(*LOADS), None, "what is stopped or held", next(iter(LOADS)))
_ADDED = "added_"
_OWN_MATERIALS = {"linings": ("Lining", LiningTable), "rotors": ("Rotor material", RotorTable)}
_MODELS: dict[str, list[type[Section]]] = {
    "load": [TABLES[load] for load in LOADS.values()],
    "duty": [DutyTable],
    "limits": [],
    **{name: [TABLES[Part]] for name in PART_KEYS},
    **{name: [WheelTable] for name in ("brake", "front", "rear")},
}


@dataclass(frozen=True)
class Table:
    """Tables of one `title` belong together, as a case and its own load do."""

    title: str
    place: Place
    given: Mapping[str, Any]  # by canonical key
    entries: Mapping[str, Entry] | None  # None for a table of limits, which takes any quantity
    inherited: Mapping[str, Any] = field(default_factory=dict)
    removable: bool = False
    load: type[Load] | None = None  # that it describes
    types: tuple[BrakeType, ...] = ()  # likewise
    lists: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # by key: what one table is called, and means


def each_table(place: Place, tables: object) -> list[tuple[Place, dict[str, Any]]]:
    """Of a key that takes one table or a list of them."""
    if isinstance(tables, list):
        return [((*place, index), entries_of(each)) for index, each in enumerate(tables)]
    return [(place, entries_of(tables))]


def same_key(path: Sequence[str], one: object, other: object) -> bool:
    """Whether two keys give one thing in the table at `path`, whose steps may also name a case or a part."""
    models = next((_MODELS[step] for step in map(canonical, reversed(path)) if step in _MODELS), [])
    return plain_key(one) == plain_key(other) or any(each.name_of(one) == each.name_of(other) for each in models)


def material_names(document: Mapping[str, Any]) -> dict[str, list[str]]:
    """The context in which a brake's choices are read."""
    top = entries_of(document)
    own = {key: list(each) if isinstance(each := top.get(key), Mapping) else [] for key in _OWN_MATERIALS}
    return {"linings": list(dict.fromkeys([*own["linings"], *linings()])), "rotors": [*own["rotors"], *rotors()]}


def _load(title: str, place: Place, given: dict[str, Any], shared: dict[str, Any]) -> Iterator[Table]:
    usual = canonical(shared.get("kind", _KIND.usual))
    load = LOADS.get(kind := canonical(given.get("kind", usual))) or LOADS[_KIND.usual]
    listed = {name: of.options for name, of in load.declared().items() if of.kind == "tables"}
    entries = {"kind": _KIND} | {name: each for name, each in TABLES[load].offered(given).items() if name not in listed}
    own = {name: each for name, each in given.items() if name not in listed}
    in_case = len(place) > 1  # where a plain list would drop the inherited one
    offered = (name for name in listed if name.startswith(_ADDED) == in_case)
    lists = {name: (listed[name].__name__.lower(), load.declared()[name].meaning) for name in offered}
    yield Table(title, place, own, entries, shared if kind == usual else {}, load=load, lists=lists)
    for name, keyed in listed.items():
        for number, (at, part) in enumerate(each_table((*place, name), given.get(name, [])), 1):
            heading = (
                f"{title + ', ' if in_case else ''}{name.removesuffix('s').replace('_', ' ').capitalize()} {number}"
            )
            yield Table(_named(heading, part), at, part, TABLES[keyed].offered(part), removable=True)


def _named(title: str, table: Mapping[str, Any]) -> str:
    return f"{title}: {table['name']}" if isinstance(table.get("name"), str) else title


def _plain(section: type[Section], place: Place, given: object, title: str = "", **more: Any) -> Table:
    own = entries_of(given)
    return Table(title or section.heading, place, own, section.offered(own, more.get("types", ())), **more)


def _cases(top: dict[str, Any]) -> Iterator[Table]:
    load, duty = entries_of(top.get("load")), entries_of(top.get("duty"))
    yield from _load("What is stopped", ("load",), load, {})
    yield _plain(DutyTable, ("duty",), duty)
    inner = CaseTable.entries.keys() - CaseTable.offered({})
    for number, (at, case) in enumerate(each_table(("case",), top.get("case", [])), 1):
        title = _named(f"Case {number}", case)
        yield _plain(
            CaseTable, at, {key: each for key, each in case.items() if key not in inner}, title, removable=True
        )
        first, *parts = _load(title, (*at, "load"), entries_of(case.get("load")), load)
        yield from (first, _plain(DutyTable, (*at, "duty"), case.get("duty"), title, inherited=duty))
        yield from (Table(title, (*at, "limits"), entries_of(case.get("limits")), None), *parts)


def _brakes(section: type[Section], name: str, top: dict[str, Any], problem: Problem | None) -> Iterator[Table]:
    tried = [x.type for layout in (problem.layouts if problem else ()) for x in layout.brakes if x.section == name]
    title = f"{name.capitalize()} brakes" if section is WheelTable else section.heading
    several = len(listed := each_table((name,), top.get(name))) > 1
    for number, (at, given) in enumerate(listed, 1):
        written = given["type"] if isinstance(given.get("type"), list) else [given.get("type")]
        named = [TYPES[key] for key in map(canonical, written) if key in TYPES]
        types = tuple({each.name: each for each in named or tried}.values())
        yield _plain(section, at, given, f"{title} {number}" if several else title, removable=several, types=types)


def tables_of(document: Mapping[str, Any], problem: Problem | None) -> list[Table]:
    """`problem` is what the document gives, if it has no fault."""
    top = entries_of(document)

    def single(section: type[Section], name: str) -> Table:
        return _plain(section, (name,), top.get(name))

    tables = [*_cases(top), Table("Limits", ("limits",), entries_of(top.get("limits")), None)]
    on_wheels = any(each.load and each.load.on_wheels for each in tables)
    on_wheels |= not top.keys() & {"load", "case"} and bool(top.keys() & OF_A_VEHICLE)
    if not on_wheels or top.keys() & OF_A_MACHINE:
        tables += [*_brakes(BrakeTable, "brake", top, problem), single(ActuatorTable, "actuator")]
    if on_wheels or top.keys() & OF_A_VEHICLE:
        tables += [table for axle in AXLES for table in _brakes(WheelTable, axle[:-1], top, problem)]
        tables += [single(HydraulicsTable, "hydraulics"), single(ParkingTable, "parking")]
    tables.append(single(FastenersTable, "fasteners"))
    for key, (title, section) in _OWN_MATERIALS.items():
        for name, given in top[key].items() if isinstance(top.get(key), Mapping) else ():
            tables.append(_plain(section, (key, name), given, f"{title}: {name}", removable=True))
    loose = {key: each for key, each in top.items() if key in FileTable.offered(top) or key not in FileTable.entries}
    return [*tables, single(SearchTable, "search"), _plain(FileTable, (), loose)]
