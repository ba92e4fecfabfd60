"""The form's sections and fields, from the reader's schema and the vocabulary. It names no key of a load or a brake."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, product
from typing import Any

from sizing.app.sketches import sketch_names
from sizing.app.typed import shown
from sizing.brakes import TYPES
from sizing.errors import InputError, Place, printed
from sizing.keys import canonical, entries_of, plain_key
from sizing.materials import linings
from sizing.model.judging.advice import advised
from sizing.model.judging.limits import standing_limits
from sizing.problem import Problem
from sizing.quantities import RESULTS, VARIABLES, Quantity, find, label
from sizing.reader import fields
from sizing.reader.editing.schema import Table, material_names, tables_of
from sizing.reader.fields import Entry, Spelling, spellings_of
from sizing.reader.problem_file import OF_A_MACHINE, OF_A_VEHICLE, units_of
from sizing.reader.requirements import sets
from sizing.reader.requirements.clauses import fits
from sizing.units import System, display_unit, format_value

# Of a machine with one case, though they have defaults.
_ASKED_FIRST = (("load", "kind"), ("duty", "stops_per_hour"), ("brake", "type"), ("brake", "lining"))
_FOLDED = ((), ("search",), ("fasteners",), ("linings",), ("rotors",))
_UPLOADS = ("trace", "lining_table")
_USUAL_LIMITS = (
    "stop_time", "stop_distance", "deceleration", "torque", "holding_factor", "outer_diameter", "mass",
    "actuation_force", "pedal_force", "surface_temperature", "service_life",
)  # fmt: skip
_INITIALS = ("cg", "ebd")
_SIDES = ("min", "max")
_YES_AND_NO = {"true": "yes", "false": "no"}


@dataclass
class Field:
    place: Place
    label: str
    meaning: str
    control: str  # "value", "span", "text", "choice", "choices", "limit", "sets" or "upload"
    value: Any = ""  # a list for choices, and a text for each side of a limit
    usual: Any = ""  # likewise, what holds if it is left empty
    symbol: str = ""
    unit: str = ""  # one that it may be typed in
    options: list[tuple[str, str]] = field(default_factory=list)  # each with what it means
    stated: bool = False
    first: bool = False  # asked before the fold
    surplus: bool = False  # to remove it would mend its fault
    errors: list[str] = field(default_factory=list)
    name: str = ""  # as declared, where its place may end in an alias


@dataclass
class Section:
    title: str
    place: Place
    fields: list[Field]
    limits: Place | None  # where more of them can be added
    lists: list[tuple[Place, str, str]]  # likewise tables, what one is called, and what they mean
    sketches: list[str]
    removable: bool
    folded: bool
    hardware: bool
    errors: list[str] = field(default_factory=list)


def _label(key: str) -> str:
    words = " ".join(word.upper() if word in _INITIALS else word for word in key.split("_"))
    return words[:1].upper() + words[1:]


def _usual(entry: Entry, kind: str | None, system: System) -> str:
    usual = entry.default if entry.usual is None else entry.usual
    if isinstance(usual, bool):
        return "yes" if usual else "no"
    if isinstance(usual, float) and kind:
        if kind == "fraction":
            return f"{100 * usual:g} %"
        return format_value(usual, kind, system) if math.isfinite(usual) else "unlimited"
    return "; ".join(usual) if isinstance(usual, tuple) else shown(usual)


def _kind(entry: Entry) -> str | None:
    if isinstance(entry.read, fields.Spanned):
        return entry.read.of.kind
    return entry.read.kind if isinstance(entry.read, fields.Measure) else None


def _about(names: object, materials: Mapping[str, list[str]]) -> dict[str, str]:
    if names is TYPES:
        return {each.name: each.description for each in TYPES.values()}
    listed = linings() if names is materials["linings"] else {}
    return {name: f"friction {each.friction:g}; for {', '.join(sorted(each.suits))}" for name, each in listed.items()}


def _as_choice(made: Field, words: Mapping[str, str]) -> None:
    made.value = next((each for each in words if canonical(each) == canonical(made.value)), made.value)
    wrong = [(made.value, made.value)] if made.value and made.value not in words else []  # so that it can be seen
    made.control, made.options = "choice", [*words.items(), *wrong]


class _Builder:
    def __init__(self, document: Mapping[str, Any], problem: Problem | None, emptied: Sequence[Place]) -> None:
        top, self.emptied = entries_of(document), emptied
        self.problem, self.names, self.one_case = problem, material_names(document), "case" not in top
        self.system = units_of(document)
        layouts = problem.layouts if problem else ()
        self.variables = {layout.key(name): each for layout in layouts for name, each in layout.variables.items()}

    def _describes_one(self, table: Table) -> bool:
        """Whether it has begun to give a brake by its dimensions, of which the others are then asked for too."""
        fixed = (key for key, value in table.given.items() if isinstance(value, str))
        return len(table.types) == 1 and any(f"{table.place[0]}.{plain_key(key)}" in self.variables for key in fixed)

    def _as_dimension(self, made: Field, of: Quantity, table: Table, factor: float) -> None:
        made.label = _label(label(str(made.place[-1])))
        made.control, made.symbol = "span", {1.0: of.symbol, 0.5: f"2{of.symbol}"}.get(factor, "")
        if variable := self.variables.get(f"{table.place[0]}.{of.name}"):
            usual = variable.default
            made.first |= usual is None and self._describes_one(table)
            made.usual = "the search chooses" if usual is None else format_value(usual / factor, of.kind, self.system)

    def _as_choices(self, made: Field, read: fields.Choices, value: Any) -> None:
        names, listed = read.known(self.names) or (), value if isinstance(value, list) else [value] * made.stated
        spelt = {canonical(each): each for each in names}
        made.control, made.value = "choices", [spelt.get(canonical(each), shown(each)) for each in listed]
        about = _about(names, self.names)
        made.options = [(each, about.get(each, "")) for each in dict.fromkeys([*names, *made.value])]

    def _field(self, table: Table, key: str, entry: Entry, spellings: Mapping[str, Spelling]) -> Field:
        """`key` is as it is written: a diameter or an alias keeps its name."""
        name, factor, meaning = spellings.get(key, Spelling(key, 1.0, ""))
        read, value, kind = entry.read, table.given.get(key), _kind(entry)
        made = Field(
            (*table.place, key),
            _label(key),
            meaning,
            "value",
            shown(value),
            _usual(entry, kind, self.system),
            name=name,
        )
        made.stated, made.unit = value is not None, display_unit(kind, self.system).label if kind else ""
        if needed := entry.needed({*table.given, *table.inherited}):
            made.usual = "needed"
        made.first = made.stated or needed or (self.one_case and made.place in _ASKED_FIRST)
        if isinstance(read, fields.Spanned):
            self._as_dimension(made, read.of, table, factor)
        elif isinstance(read, fields.Choices):
            self._as_choices(made, read, value)
        elif isinstance(read, fields.Choice):
            _as_choice(made, {each: each for each in read.choices})
        elif read is fields.FLAG:
            _as_choice(made, _YES_AND_NO)
        elif name in _UPLOADS:
            rows = sum(line[:1].isdigit() for line in made.value.splitlines())
            made.control, made.value = "upload", f"{rows} rows" if "\n" in made.value else made.value
        elif read is fields.TEXT or name == "name":
            made.control = "text"
        for written, spelling in spellings.items():
            if spelling.name == name and written in table.inherited:
                above = shown(table.inherited[written]) if spelling.factor == factor else ""
                made.first = made.stated
                made.usual = f"{above}, as above" if above and "\n" not in above else "as above"
        return made

    def _keys(self, table: Table, entries: Mapping[str, Entry]) -> Iterator[Field]:
        spellings = spellings_of(entries)
        names = {key: spellings[key].name if key in spellings else None for key in table.given}
        for key, name in names.items():
            made = self._field(table, key, entries[name] if name else Entry(fields.AS_WRITTEN, None), spellings)
            yield replace(made, surplus=name is None)
        emptied = (str(at[-1]) for at in self.emptied if at[:-1] == table.place)
        spelt = {spellings[key].name: key for key in emptied if key in spellings}
        for name, entry in entries.items():
            if name not in names.values():
                yield self._field(table, spelt.get(name, name), entry, spellings)

    def _standing(self) -> dict[str, dict[str, str]]:
        """The limits that hold unless the user gives others. One that differs among brakes or cases says so."""
        if (problem := self.problem) is None:
            return {}
        kinds = {tuple((x.type.name, x.rotor.name) for x in each.brakes): each for each in problem.layouts}
        found: dict[str, dict[str, str]] = {}
        problem = replace(problem, advice=advised(problem).advice)
        for layout, case in product(kinds.values(), (each for each in problem.cases if not each.of_a_rule)):
            for limit in (*problem.limits_in(case), *standing_limits(problem, layout, case)):
                if limit.source.startswith("default") and (of := find(limit.name)):
                    sides, bound = found.setdefault(limit.name, {}), format_value(limit.bound, of.kind, self.system)
                    sides[limit.side] = bound if sides.get(limit.side, bound) == bound else "varies"
        return found

    def _limits(self, table: Table) -> Iterator[Field]:
        standing = self._standing() if len(table.place) == 1 else {}
        for key in dict.fromkeys([*table.given, *standing]):
            made, value = limit_field(key, self.system), table.given.get(key)
            made.place, made.stated, made.usual = (*table.place, key), value is not None, standing.get(key, {})
            ends = entries_of(value) if isinstance(value, Mapping) else {"max": value}
            made.first, made.value = made.stated, {side: shown(ends.get(side)) for side in _SIDES}
            yield made

    def section(self, tables: list[Table]) -> Section:
        head = tables[0]
        found = [x for t in tables for x in (self._limits(t) if t.entries is None else self._keys(t, t.entries))]
        limits = next((each.place for each in tables if each.entries is None), None)
        lists = [((*each.place, name), *words) for each in tables for name, words in each.lists.items()]
        folded = head.place[:1] in _FOLDED or not (limits or any(each.first for each in found))
        hardware = bool(head.place) and head.place[0] in OF_A_MACHINE | OF_A_VEHICLE
        return Section(
            head.title, head.place, found, limits, lists, sketch_names(head), head.removable, folded, hardware
        )


def _requirements(document: Mapping[str, Any], problem: Problem | None) -> Section:
    """A tick box for each set that is ticked or fits the load, and one to upload."""
    given = entries_of(document).get(sets.KEY, [])
    ticked = [
        x if "\n" in x or x.endswith(".toml") else canonical(x)
        for x in map(shown, given if isinstance(given, list) else [given])
    ]
    made = Field((sets.KEY,), "Rules to meet", "Each adds its load cases and limits", "sets", ticked, first=True)
    for item in dict.fromkeys([*sets.shipped(), *ticked]):
        try:
            rules = sets.set_of(item)
            if item in ticked or (problem and fits(rules, problem)):
                made.options.append((item, ": ".join(filter(None, (rules.head.title, rules.head.scope)))))
        except InputError:  # it is shown with its fault, so that it can be unticked
            made.options.append((item, printed(item)))
    made.stated = bool(ticked)
    return Section("Requirements", (sets.KEY,), [made], None, [], [], False, not made.options, False)


def limit_field(name: str, system: System) -> Field:
    of = find(name) or find(plain_key(name))
    unit = display_unit(of.kind, system).label if of else ""
    return Field(
        (name,), _label(label(name)), of.meaning if of else "", "limit", dict.fromkeys(_SIDES, ""), {}, unit=unit
    )


def limits_on_offer() -> list[Field]:
    names = (each.name for each in (*RESULTS, *VARIABLES) if not each.name.startswith("fem_"))
    return [replace(limit_field(name, "si"), first=name in _USUAL_LIMITS) for name in sorted(names)]


def sections(document: Mapping[str, Any], problem: Problem | None, emptied: Sequence[Place] = ()) -> list[Section]:
    """A field that was `emptied` keeps its name: a diameter must not turn into a radius under the user's hands."""
    builder = _Builder(document, problem, emptied)
    tables = groupby(tables_of(document, problem), key=lambda table: table.title)
    made = [builder.section(list(group)) for _, group in tables]
    made.insert([each.place for each in made].index(("limits",)), _requirements(document, problem))
    return made
