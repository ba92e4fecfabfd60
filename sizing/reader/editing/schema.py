"""The tables that a problem file has or could have, each with the keys that apply to it. It may be full of faults."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sizing.brakes import TYPES
from sizing.brakes.actuators import ACTUATORS
from sizing.brakes.base import BrakeType
from sizing.keys import canonical, entries_of, plain_key
from sizing.loads import LOADS
from sizing.loads.base import Load
from sizing.loads.shaft.parts import Part
from sizing.materials import linings
from sizing.problem import DRIVES, Problem
from sizing.reader.fields import AS_WRITTEN, Entry, Section, choice
from sizing.reader.problem_file import FileTable
from sizing.reader.sections.actuators import ActuatorTable, FastenersTable, keys_of
from sizing.reader.sections.brakes import BrakeSettings, dimension_keys
from sizing.reader.sections.case_parts import PART_KEYS
from sizing.reader.sections.cases import CaseTable, DutyTable
from sizing.reader.sections.goals import SearchTable
from sizing.reader.sections.layouts import APPLYING_KEYS, HydraulicsTable, WheelTable
from sizing.reader.sections.linings import LiningTable
from sizing.reader.sections.loads import TABLES
from sizing.reader.sections.parts_list import PISTON_FIELDS
from sizing.reader.sections.rotors import RotorTable
from sizing.rotor.material import rotors

Place = tuple[str | int, ...]  # keys, and indices from 0 where tables are listed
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


def _values(section: type[Section]) -> dict[str, Entry]:
    """Its keys that are no tables."""
    return {name: entry for name, entry in section.entries.items() if entry.read is not AS_WRITTEN or entry.meaning}


def _load(title: str, place: Place, given: dict[str, Any], shared: dict[str, Any]) -> Iterator[Table]:
    usual = canonical(shared.get("kind", _KIND.usual))
    load = LOADS.get(kind := canonical(given.get("kind", usual))) or LOADS[_KIND.usual]
    listed = {name: of.options for name, of in load.declared().items() if of.kind == "tables"}
    entries = {"kind": _KIND} | {name: each for name, each in _values(TABLES[load]).items() if name not in listed}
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
            yield Table(_named(heading, part), at, part, _values(TABLES[keyed]), removable=True)


def _named(title: str, table: Mapping[str, Any]) -> str:
    return f"{title}: {table['name']}" if isinstance(table.get("name"), str) else title


def _cases(top: dict[str, Any]) -> Iterator[Table]:
    load, duty = entries_of(top.get("load")), entries_of(top.get("duty"))
    yield from _load("What is stopped", ("load",), load, {})
    yield Table("How often", ("duty",), duty, _values(DutyTable))
    for number, (at, case) in enumerate(each_table(("case",), top.get("case", [])), 1):
        title, own = (
            _named(f"Case {number}", case),
            {k: x for k, x in case.items() if k not in ("load", "duty", "limits")},
        )
        yield Table(title, at, own, _values(CaseTable), removable=True)
        first, *parts = _load(title, (*at, "load"), entries_of(case.get("load")), load)
        yield first
        yield Table(title, (*at, "duty"), entries_of(case.get("duty")), _values(DutyTable), duty)
        yield Table(title, (*at, "limits"), entries_of(case.get("limits")), None)
        yield from parts


def _brakes(title: str, name: str, top: dict[str, Any], problem: Problem | None) -> Iterator[Table]:
    tried = [
        each.type for layout in (problem.layouts if problem else ()) for each in layout.brakes if each.section == name
    ]
    listed = each_table((name,), top.get(name))
    for number, (at, given) in enumerate(listed, 1):
        written = given.get("type", [])
        named = [
            TYPES[key]
            for each in (written if isinstance(written, list) else [written])
            if (key := canonical(each)) in TYPES
        ]
        types = tuple({each.name: each for each in named or tried}.values())
        keys = [*BrakeSettings.entries, *dimension_keys(types or TYPES.values())]
        if name != "brake":
            keys = [
                key for key in (*keys, "brakes", *APPLYING_KEYS, *PISTON_FIELDS) if key not in (*DRIVES, "direction")
            ]
        entries = {key: WheelTable.entries[key] for key in keys}
        several = len(listed) > 1
        yield Table(f"{title} {number}" if several else title, at, given, entries, removable=several, types=types)


def _actuator(given: dict[str, Any]) -> Table:
    kind = ACTUATORS.get(canonical(given.get("kind", "")))
    keys = ["kind", *(keys_of(kind) if kind else ())]
    keys += PISTON_FIELDS if "piston_diameter" in keys else ()
    entries = {key: ActuatorTable.entries[key] for key in keys}
    return Table("Actuator", ("actuator",), given, entries | {"kind": entries["kind"]._replace(default=None)})


def tables_of(document: Mapping[str, Any], problem: Problem | None) -> list[Table]:
    """`problem` is what the document gives, if it has no fault."""
    top = entries_of(document)
    tables = [*_cases(top), Table("Limits", ("limits",), entries_of(top.get("limits")), None)]
    on_wheels = any(each.load and each.load.on_wheels for each in tables)
    on_wheels |= not top.keys() & {"load", "case"} and bool(top.keys() & {"front", "rear", "hydraulics"})
    if not on_wheels or top.keys() & {"brake", "actuator"}:
        tables += [*_brakes("The brake", "brake", top, problem), _actuator(entries_of(top.get("actuator")))]
    if on_wheels or top.keys() & {"front", "rear", "hydraulics"}:
        tables += [*_brakes("Front brakes", "front", top, problem), *_brakes("Rear brakes", "rear", top, problem)]
        given = entries_of(top.get("hydraulics"))
        tables.append(Table("Pedal and hydraulics", ("hydraulics",), given, _values(HydraulicsTable)))
    tables.append(Table("Pins and bolts", ("fasteners",), entries_of(top.get("fasteners")), _values(FastenersTable)))
    for key, (title, section) in _OWN_MATERIALS.items():
        for name, given in top[key].items() if isinstance(top.get(key), Mapping) else ():
            tables.append(Table(f"{title}: {name}", (key, name), entries_of(given), _values(section), removable=True))
    tables.append(Table("Search", ("search",), entries_of(top.get("search")), _values(SearchTable)))
    general = _values(FileTable)
    loose = {key: each for key, each in top.items() if key in general or key not in FileTable.entries}
    return [*tables, Table("Title, units and tables", (), loose, general)]
