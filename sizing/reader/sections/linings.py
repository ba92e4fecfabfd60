"""The user's own linings: the [linings.NAME] tables."""

import math
from dataclasses import replace
from functools import partial
from itertools import combinations, pairwise
from typing import Any

from sizing import materials
from sizing.errors import Faults, InputError, Remark, printed
from sizing.keys import canonical
from sizing.materials import FRICTION_SCATTER, LINING_KEYS, LINING_LIMITS, THERMAL_KEYS, Lining, linings
from sizing.reader import fields
from sizing.reader.fields import FLAG, TEXT, Section, entry, parse, section_class, stated
from sizing.units import format_value

_FORMS = ("band", "shoe", "disc", "plate")
_FRICTIONS = ("friction_min", "friction", "friction_max")
_PRESSURES = ("max_pack_pressure", "max_pressure", "max_short_term_pressure")  # in rising order
_THERMAL_STAND_IN = "rigid_lining"  # resin-bonded: it takes little heat, which errs on the hot side


def _read_curve(points: object, key: str, example: str) -> tuple[tuple[float, float], ...]:
    pairs, real = fields.read_list(points), LINING_KEYS[key][0]
    if len(pairs) < 2 or not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
        raise InputError(f"give two or more pairs of temperature and {key.replace('_', ' ')}, as in {example}.")
    curve = tuple(
        (fields.read_measure(at, "temperature", materials.FADE_TEMPERATURES), fields.read_measure(x, real.kind, real))
        for at, x in pairs
    )
    if any(low[0] >= high[0] for low, high in pairwise(curve)):
        raise InputError("list the temperatures in rising order.")
    return curve


class _WearRate(fields.Measure):
    """One figure, or points against temperature."""

    def __call__(self, value: object) -> Any:
        example = '[["200 degC", "0.05 cm^3/MJ"], ["400 degC", "0.2 cm^3/MJ"]]'
        return _read_curve(value, "wear_rate", example) if fields.is_list(value) else super().__call__(value)


_FADE = partial(_read_curve, key="friction", example='[["100 degC", 0.4], ["400 degC", 0.3]]')
_READERS = {"wear_rate": _WearRate}
LiningTable = section_class(
    "LiningTable",
    Section,
    based_on=entry(fields.choice(*linings()), None, "the listed lining from which every other key is copied"),
    suits=entry(fields.Choices(lambda _: _FORMS), (), "the forms in which it is made", "all"),
    wet=entry(FLAG, False, "it runs in oil"),
    fade=entry(_FADE, (), "pairs of temperature and friction"),
    assumed=entry(fields.Choices(lambda _: LINING_LIMITS), (), "its limits that are only assumed"),
    source=entry(TEXT, "", "where the figures come from"),
    **{
        name: entry(_READERS.get(name, fields.Measure)(real.kind, real), None, meaning)
        for name, (real, meaning) in LINING_KEYS.items()
    },
)


def _frictions(given: dict[str, Any], base: Lining | None) -> dict[str, float]:
    """A range has its middle as nominal; a single figure gets the usual scatter."""
    low, middle, high = (given.get(name) for name in _FRICTIONS)
    if middle is None and low is not None and high is not None:
        middle = (low + high) / 2
    if middle is None and "fade" in given:
        middle = given["fade"][0][1]
    if middle is not None:
        low, high = low or middle * (1 - FRICTION_SCATTER), high or middle * (1 + FRICTION_SCATTER)
    elif base:
        low, middle, high = low or base.friction_min, base.friction, high or base.friction_max
    else:
        raise InputError(
            Remark.that(
                ("friction",), "is missing: add it, or friction_min and friction_max, or based_on a listed lining."
            )
        )
    if not low <= middle <= high:
        raise InputError(
            Remark.that(("friction",), f"{middle:g} does not lie between {low:g} and {high:g}: correct one of them.")
        )
    return dict(zip(_FRICTIONS, (low, middle, high), strict=True))


def _inherited(base: Lining, changes: dict[str, Any]) -> dict[str, Any]:
    """What becomes of the listed lining's figures where the user's own would contradict them."""
    figures: dict[str, Any] = {"fade": tuple((at, mu * changes["friction"] / base.friction) for at, mu in base.fade)}
    if "max_pressure" in changes:
        figures |= dict.fromkeys(_PRESSURES)
    if base.max_bulk_temperature and changes.get("max_temperature", math.inf) < base.max_bulk_temperature:
        figures["max_bulk_temperature"] = changes["max_temperature"]
    if base.max_temperature and changes.get("max_bulk_temperature", 0) > base.max_temperature:
        figures["max_temperature"] = changes["max_bulk_temperature"]
    figures["assumed"] = base.assumed - {*figures, *changes} | changes["assumed"]
    return figures


def _refuse_disorder(lining: Lining) -> None:
    pressures = [(key, value) for key in _PRESSURES if (value := getattr(lining, key))]
    for (lower, low), (higher, high) in combinations(pressures, 2):
        if low > high and not math.isclose(low, high):
            shown = [format_value(each, "pressure") for each in (low, high)]
            raise InputError(f"{lower} of {shown[0]} is above {higher} of {shown[1]}: give both, the first no higher.")


def make_lining(name: str, given: dict[str, Any]) -> Lining:
    """From the SI values of a lining's table."""
    base_name = given.get("based_on")
    changes = {key: value for key, value in given.items() if key != "based_on"}
    changes |= _frictions(given, linings()[base_name] if base_name else None)
    if isinstance(curve := changes.get("wear_rate"), tuple):
        changes |= {"wear": curve, "wear_rate": curve[0][1]}
    elif curve:
        changes["wear"] = ()
    if "suits" in changes:
        changes["suits"] = frozenset(changes["suits"])
    changes.setdefault("source", "the problem file" + (f", based on {base_name}" if base_name else ""))
    changes |= {
        "name": name,
        "label": name.replace("_", " "),
        "stated": frozenset(given),
        "assumed": frozenset(given.get("assumed", ())),
    }
    if base_name:
        inherited = _inherited(linings()[base_name], changes)
        lining = replace(linings()[base_name], notes="", **inherited | changes | {"assumed": inherited["assumed"]})
    else:
        blank: dict[str, Any] = {key: None for key in LINING_KEYS if key not in (*THERMAL_KEYS, "wear_rate")}
        changes["assumed"] |= {"wear_rate"} - given.keys()
        borrowed = [key for key in THERMAL_KEYS if key not in given]
        notes = f"{', '.join(borrowed)} assumed as for {_THERMAL_STAND_IN}" if borrowed else ""
        changes = {**blank, "suits": frozenset(_FORMS), **changes}
        lining = replace(linings()[_THERMAL_STAND_IN], notes=notes, **changes)
    _refuse_disorder(lining)
    if blanks := [key for key in LINING_LIMITS if key in lining.assumed and getattr(lining, key) is None]:
        raise InputError(f"assumed names {blanks[0]}, which has no value: give one, or take it off the list.")
    return lining


def read_linings(tables: object, faults: Faults) -> dict[str, Lining | None]:
    """The user's linings by name; None for one with a fault, so that its name is still known."""
    own: dict[str, Lining | None] = {}
    reserved = linings().keys() - materials.VEHICLE_LININGS
    with faults.caught():
        for key, table in fields.entries(tables, ("linings",)).items():
            where = ("linings", printed(key))
            section = parse(LiningTable, table, where, faults)
            with faults.caught(where):
                name = fields.read_text(key)
                if not name or canonical(name) in {*reserved, *map(canonical, own)}:
                    raise InputError("this name is empty or taken. Choose another; based_on copies a listed lining.")
                own[name] = None
                if section:
                    own[name] = make_lining(name, stated(section))
    return own
