"""The table of a batch: each row's columns replace keys of the base problem."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from pathlib import Path
from typing import Any

from sizing.errors import Faults, InputError, quote, suggest
from sizing.files import Column, Row, read_table
from sizing.keys import canonical, plain_key
from sizing.problem import Problem
from sizing.quantities import find
from sizing.reader.attachments.trace import with_traces
from sizing.reader.editing.schema import same_key
from sizing.reader.fields import MOST_TEXT, Section, read_text
from sizing.reader.problem_file import FileTable, build_problem

MOST_MACHINES = 10_000
_NAMES = ("name", "case", "machine", "id")
_SECTIONS = tuple(name for name in FileTable.entries if name not in ("format", "title", "units", "lining_table"))
_TEXT_KEYS = ("trace", "measured_at", "name", "type", "lining", "second_lining", "standard", "based_on", "source",
              "after", "property_class")  # fmt: skip
_LONGEST_FOLDER = 60
_MOST_LEVELS = 6


@dataclass(frozen=True)
class Machine:
    name: str
    folder: str
    row: Row


def _is_key(name: str) -> bool:
    section, *rest = name.split(".")
    return name == "title" or (canonical(section) in _SECTIONS and 0 < len(rest) < _MOST_LEVELS and all(rest))


def _keys_of(model: type[Section]) -> frozenset[str]:
    """The keys of this kind of table and of all that derive from it."""
    return frozenset(map(plain_key, model.spellings)).union(*map(_keys_of, model.__subclasses__()))


@cache
def _every_key() -> frozenset[str]:
    return _keys_of(Section)


def _is_numeric(name: str) -> bool:
    """Whether it ends in a known key, other than one whose text may look like a number."""
    last = plain_key(name.rpartition(".")[2])
    known = last in ("min", "max") or last in _every_key() or find(last) is not None
    return known and _is_key(name) and name != "title" and last not in _TEXT_KEYS


def _overlap(first: Column, second: Column) -> bool:
    """Whether both set one key, or one sets a part of the other."""
    paths = [column.name.split(".") for column in (first, second)]
    steps = list(enumerate(zip(*paths, strict=False)))
    if "limits" in paths[0]:  # a radius and a diameter may each have a limit
        return all(canonical(one) == canonical(other) for _, (one, other) in steps)
    return all(same_key(paths[0][:depth], one, other) for depth, (one, other) in steps)


def _column_fault(column: Column) -> str | None:
    steps = [canonical(step) for step in column.name.split(".")]
    if not _is_key(column.name):
        section = "" if steps[0] in _SECTIONS else f" For the first word: {suggest(steps[0], _SECTIONS)}"
        return (
            f'names no key of the problem. Write it in full, as in "load.inertia [kg*m^2]".{section} '
            "A # before its name leaves a column out."
        )
    if "limits" in steps[-2:-1]:
        return f"does not say which end it limits. Write {column.name}.max or {column.name}.min."
    return None


def _with_value(node: Any, path: Sequence[str], value: Any, above: tuple[str, ...] = ()) -> Any:
    """A copy of `node` with `value` at `path`. In a list of tables, a number or a name picks one; else all get it."""
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(node, list) and node and all(isinstance(each, Mapping) for each in node):
        names = [next((canonical(v) for k, v in each.items() if canonical(k) == "name"), "") for each in node]
        picked = [step == str(number) or canonical(step) == name for number, name in enumerate(names, 1)]
        return [
            _with_value(each, rest, value, above)
            if own
            else each
            if any(picked)
            else _with_value(each, path, value, above)
            for each, own in zip(node, picked, strict=True)
        ]
    table = node if isinstance(node, Mapping) else {}
    old = next((key for key in table if canonical(key) == canonical(step)), step)
    # A value for a diameter replaces one for its radius, and one for an alias that for its key.
    kept = {key: each for key, each in table.items() if rest or not same_key(above, key, step)}
    return {**kept, old: _with_value(table.get(old), rest, value, (*above, step))}


@dataclass(frozen=True)
class MachineTable:
    base: Mapping[str, Any]
    title: str
    origin: str
    columns: list[Column]  # those that replace keys
    overlaps: list[tuple[Column, Column]]  # a row may fill only one of each pair
    remarks: list[Column]
    machines: list[Machine]

    def problem(self, machine: Machine) -> Problem:
        """An empty cell leaves the base problem's value."""
        row = machine.row
        title = row.text("title") or f"{self.title}: {machine.name}"[:MOST_TEXT]
        document = _with_value(self.base, ["title"], title)
        place = f"{self.origin}, line {row.line}"
        faults = Faults(
            f"{place}: {quote(first.header)} and {quote(second.header)} set the same thing. Empty one of the cells."
            for first, second in self.overlaps
            if row.text(first.name) and row.text(second.name)
        )
        # Short keys first: a value for one [[brake]] wins over one for all, wherever its column stands.
        for path in sorted((column.name.split(".") for column in self.columns if column.name != "title"), key=len):
            with faults.caught(self.origin):
                if items := row.entries(".".join(path), as_text=path[-1] in _TEXT_KEYS):
                    document = _with_value(document, path, items if len(items) > 1 else items[0])
        faults.raise_any()
        try:
            document = with_traces(document, Path(self.origin).parent)
        except InputError as error:
            raise error.within(place) from None
        return build_problem(document, place)


def _machines(rows: list[Row], name_column: str) -> list[Machine]:
    """Folders are told apart even where a file system ignores letter case."""
    machines, taken = [], Counter[str]()
    for number, row in enumerate(rows, 1):
        name = read_text(row.text(name_column)[:MOST_TEXT]) or str(number)
        folder = "case-" + (re.sub(r"\W+", "-", name.casefold())[:_LONGEST_FOLDER].strip("-") or str(number))
        taken[folder] += 1
        machines.append(Machine(name, folder + (f".{taken[folder]}" if taken[folder] > 1 else ""), row))
    return machines


def read_machines(base: Mapping[str, Any], base_path: Path, path: Path) -> MachineTable:
    table = read_table(path, is_column=lambda name: name in _NAMES or _is_key(name), is_numeric=_is_numeric)
    name_column = next((name for name in _NAMES if any(column.name == name for column in table.columns)), "")
    others = [column for column in table.columns if column.name != name_column]
    remarks = [column for column in others if column.is_remark or column.name in _NAMES]
    keys = [column for column in others if column not in remarks]
    faults = Faults(f"{path}: column {quote(each.header)} {fault}" for each in keys if (fault := _column_fault(each)))
    if all(column.name == "title" for column in keys):
        faults.append(f'{path}: no column changes the problem. Add one, headed as in "load.inertia [kg*m^2]".')
    if not 0 < len(table.rows) <= MOST_MACHINES:
        faults.append(f"{path}: there are {len(table.rows)} rows. Give from 1 to {MOST_MACHINES}.")
    # The base may lack what the rows supply, but no row can mend a table that has no meaning.
    faults.extend(
        f"{base_path}: {quote(key)} is not a known key. {suggest(key, FileTable.entries)}"
        for key in base
        if canonical(key) not in FileTable.entries
    )
    faults.raise_any()
    title = next((str(value) for key, value in base.items() if canonical(key) == "title"), base_path.stem)
    overlaps = [pair for pair in combinations(keys, 2) if _overlap(*pair)]
    return MachineTable(base, title, str(path), keys, overlaps, remarks, _machines(table.rows, name_column))
