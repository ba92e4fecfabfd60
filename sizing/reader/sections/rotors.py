"""The user's own rotor materials: the [rotors.NAME] tables."""

from dataclasses import replace
from typing import Annotated, Any

from sizing.errors import Faults, InputError, printed
from sizing.keys import canonical
from sizing.reader.fields import (
    FLAG,
    TEXT,
    Section,
    choice,
    entries,
    measured,
    parse,
    read_text,
    section_class,
    stated,
)
from sizing.reader.sections.linings import MEANINGS
from sizing.rotor.material import ROTOR_KINDS, ROTOR_RANGES, Rotor, rotors

_THERMAL = ("density", "specific_heat", "conductivity")
_MEANINGS = {name: MEANINGS[name] for name in _THERMAL} | {
    "max_drum_temperature": "highest bulk temperature of a drum",
    "max_disc_temperature": "highest bulk temperature of a disc",
    "max_rim_speed": "highest speed of a disc's rim",
    "max_drum_speed": "highest speed of a drum's rim",
    "modulus": "Young's modulus",
    "poisson_ratio": "Poisson's ratio",
    "expansion": "coefficient of thermal expansion",
    "strength": "yield strength if it is ductile, else tensile strength",
}
_NUMBERS: dict[str, Any] = {
    name: (Annotated[float | None, measured(kind, ROTOR_RANGES[name]), _MEANINGS[name]], None)
    for name, kind in ROTOR_KINDS.items()
}
RotorTable = section_class(
    "RotorTable",
    Section,
    based_on=(
        Annotated[str | None, choice(*rotors()), "the listed material from which every other key is copied"],
        None,
    ),
    ductile=(Annotated[bool, FLAG, "it yields before it breaks"], False),
    source=(Annotated[str, TEXT, "where the figures come from"], ""),
    **_NUMBERS,
)


def _make(name: str, given: dict[str, Any]) -> Rotor:
    base = given.pop("based_on", None)
    given.setdefault("source", "the problem file" + (f", based on {base}" if base else ""))
    if base:
        return replace(rotors()[base], name=name, notes="", **given)
    if missing := [key for key in _THERMAL if key not in given]:
        raise InputError(f"{' and '.join(missing)} must be given: add them, or based_on a listed rotor material.")
    return Rotor(name, **given)


def read_rotors(tables: object, faults: Faults) -> dict[str, Rotor]:
    """The listed materials and the user's, by name. One with a fault has a stand-in, so that its name is known."""
    known = dict(rotors())
    with faults.caught():
        for key, table in entries(tables, "rotors").items():
            where = f"rotors.{printed(key)}"
            section = parse(RotorTable, table, where, faults)
            with faults.caught(where):
                name = read_text(key)
                if not name or canonical(name) in map(canonical, known):
                    raise InputError("this name is empty or taken. Choose another; based_on copies a listed material.")
                known[name] = next(iter(known.values()))
                if section:
                    known[name] = _make(name, stated(section))
    return known
