"""The user's own rotor materials: the [rotors.NAME] tables."""

from dataclasses import replace
from typing import Any

from sizing.errors import Faults, InputError, printed
from sizing.keys import canonical
from sizing.materials import THERMAL_KEYS
from sizing.reader import fields
from sizing.reader.fields import FLAG, TEXT, Section, choice, entry, measured, parse
from sizing.rotor.material import ROTOR_KEYS, Rotor, rotors

RotorTable = fields.section_class(
    "RotorTable",
    Section,
    based_on=entry(choice(*rotors()), None, "the listed material from which every other key is copied"),
    ductile=entry(FLAG, False, "it yields before it breaks"),
    source=entry(TEXT, "", "where the figures come from"),
    **{name: entry(measured(real.kind, real), None, meaning) for name, (real, meaning) in ROTOR_KEYS.items()},
)


def _make(name: str, given: dict[str, Any]) -> Rotor:
    base, given["label"] = given.pop("based_on", None), name.replace("_", " ")
    given.setdefault("source", "the problem file" + (f", based on {base}" if base else ""))
    if "specific_heat" in given:  # one figure alone is meant for every temperature
        given.setdefault("hot_specific_heat", None)
    if not base and (missing := [key for key in THERMAL_KEYS if key not in given]):
        raise InputError(f"{' and '.join(missing)} must be given: add them, or based_on a listed rotor material.")
    rotor = replace(rotors()[base], name=name, notes="", **given) if base else Rotor(name, **given)
    if rotor.warming < 0:
        hot, cold = rotor.hot_specific_heat, rotor.specific_heat
        raise InputError(
            f"hot_specific_heat = {hot:g} J/(kg*K) is below the specific_heat of {cold:g}. "
            "Leave it out, and give the lower figure as specific_heat."
        )
    return rotor


def read_rotors(tables: object, faults: Faults) -> dict[str, Rotor]:
    """The listed materials and the user's, by name. One with a fault has a stand-in, so that its name is known."""
    known = dict(rotors())
    with faults.caught():
        for key, table in fields.entries(tables, ("rotors",)).items():
            where = ("rotors", printed(key))
            section = parse(RotorTable, table, where, faults)
            with faults.caught(where):
                name = fields.read_text(key)
                if not name or canonical(name) in map(canonical, known):
                    raise InputError("this name is empty or taken. Choose another; based_on copies a listed material.")
                known[name] = next(iter(known.values()))
                if section:
                    known[name] = _make(name, fields.stated(section))
    return known
