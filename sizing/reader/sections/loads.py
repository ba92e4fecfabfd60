"""The [load] table, read by the keys that each kind of load declares."""

import dataclasses
from collections.abc import Mapping
from typing import Any, TypeVar

from sizing.errors import Faults, InputError, Place
from sizing.keys import Key, Keyed, canonical
from sizing.loads import LOADS
from sizing.loads.base import Load
from sizing.loads.shaft.parts import Part
from sizing.reader import fields
from sizing.reader.fields import AS_WRITTEN, FLAG, HOMES, TEXT, Section, choice, entry, measured, parse, whole

Made = TypeVar("Made", bound=Keyed)


def _validator(of: Key) -> fields.Reader:
    if of.kind == "count":
        return whole(int(of.domain.low), int(of.domain.high))
    if of.kind == "text":
        return choice(*of.options) if of.options else TEXT
    return {"flag": FLAG, "tables": AS_WRITTEN}.get(of.kind) or measured(of.kind, of.domain)


def _table_of(keyed: type[Keyed]) -> type[Section]:
    defaults = {each.name: each.default for each in dataclasses.fields(keyed)}
    keys: dict[str, Any] = {"kind": entry(AS_WRITTEN, None)} if keyed in LOADS.values() else {}
    for name, of in keyed.declared().items():
        usual = None if (required := defaults[name] is dataclasses.MISSING) else defaults[name]
        keys[name] = entry(_validator(of), ... if required else None, of.meaning, usual, of.also, of.unless)
    return fields.section_class(keyed.__name__, Section, **keys)


TABLES: dict[type, type[Section]] = {keyed: _table_of(keyed) for keyed in (*LOADS.values(), Part)}
HOMES.update({f'[load] with kind = "{kind}"': TABLES[load] for kind, load in LOADS.items()})


def _read_keyed(keyed: type[Made], table: object, where: Place, faults: Faults) -> Made | None:
    if section := parse(TABLES[keyed], table, where, faults):
        with faults.caught(where):
            given, inner = {name: value for name, value in fields.stated(section).items() if name != "kind"}, Faults()
            for name, of in keyed.declared().items():
                if of.kind == "tables" and name in given:
                    listed = enumerate(fields.read_list(given[name]))
                    given[name] = tuple(_read_keyed(of.options, each, (name, n), inner) for n, each in listed)
            inner.raise_any()
            made = keyed(**given, stated=frozenset(given)).completed()
            made.refuse_contradictions()
            return made
    return None


def kind_of(table: Mapping[Any, Any], where: Place) -> str | None:
    for key, value in table.items():
        if canonical(key) == "kind":
            try:
                return fields.read_choice(value, LOADS)
            except InputError as error:
                raise error.within((*where, "kind"), value) from None
    return None


def read_load(table: Mapping[Any, Any], where: Place, faults: Faults) -> Load | None:
    with faults.caught():
        return _read_keyed(LOADS[kind_of(table, where) or "shaft"], table, where, faults)
    return None
