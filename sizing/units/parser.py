"""Unit text, read by the kind of quantity expected.

Every reading of the text is tried (lb as a mass and as a force, for example). It is accepted
when the readings that suit the kind agree on one size.
"""

import itertools
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from sizing.arrays import GRAVITY
from sizing.errors import InputError, quote
from sizing.units import kinds
from sizing.units.kinds import CELSIUS, FAHRENHEIT, KELVIN, KINDS, PLAIN, RPM, Unit, how_to_write
from sizing.units.numbers import tidy
from sizing.units.spellings import meanings, standardise

_MOST_FACTORS = 6  # bounds the number of readings; Btu*in/(h*ft^2*degF) has five
NO_UNIT = ("", "-", "1")
_PERCENT = ("%", "percent", "pct", "prozent")
_TEMPERATURE_SCALES = {
    "K": KELVIN,
    "delta_degC": CELSIUS,
    "delta_degF": FAHRENHEIT,
    "degR": Unit("degR", "°R", FAHRENHEIT.scale),
}
_FACTOR = re.compile(
    r"(?P<joint>[ *.-]*/? ?)(?P<word>(?:[^\W\d_]|°)+)\.?(?:(?: ?(?:\^|\*\*) ?| (?=-))?(?P<power>-[1-4]|[2-4]))?"
)
_ENERGY_OR_POWER = re.compile("J|W|Btu|cal|hp|horsepower")
_ONLY_IN = {"standard_gravity": "acceleration", "gram_force": "torque"}  # what g may mean besides a gram

Factor = tuple[str, int, bool]  # word, power, and whether a slash comes just before it


@cache
def registry() -> Any:
    """The one pint registry, loaded on first use because that takes a third of a second."""
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=1024)  # a table asks for the same few units on every row
def read_unit(text: str, kind: str) -> Unit:
    """The unit that `text` names, given the kind of quantity it measures.

    >>> read_unit("daNm", "torque").to_si(5)
    50.0
    """
    text = tidy(text)
    expected = KINDS[kind]
    if text.lower() in _PERCENT and kind in ("fraction", "grade"):
        return kinds.PERCENT if kind == "fraction" else kinds.PERCENT_GRADE
    if text in NO_UNIT:
        if expected.si:
            raise InputError(f"the unit is missing. {how_to_write(kind)}")
        return PLAIN
    if not expected.si:
        raise InputError(f"{quote(text)} does not belong here. {how_to_write(kind)}")
    for shown in (expected.metric, expected.inch):
        if text in (shown.text, shown.label):
            return shown
    if text == expected.si:
        return Unit(text, text)
    suitable = [unit for reading in _readings(text, kind) if (unit := _unit_if_suitable(reading, text, kind))]
    if not suitable:
        raise InputError(f"{quote(text)} is not a known unit of {kind.replace('_', ' ')}. {how_to_write(kind)}")
    if not all(math.isclose(unit.scale, suitable[0].scale) for unit in suitable):
        raise InputError(f"{quote(text)} can be read in more than one way. {how_to_write(kind)}")
    return suitable[0]


def is_unit(text: str) -> bool:
    """Whether the text is a unit of any kind of quantity."""
    for kind in KINDS if text not in NO_UNIT else ():
        with suppress(InputError):
            return bool(read_unit(text, kind))
    return False


def _factors(text: str) -> list[Factor]:
    """The factors of a unit, or none if it is malformed."""
    text = re.sub(r"^1 ?/", "/", text)
    for _ in range(2):  # the sides of a slash, and an exponent within them, may be in brackets
        text = re.sub(r"\^\((-?\d)\)", r"^\1", text)
        text = re.sub(r"\(([^()]+)\)", r" \1 ", text)
    text = " ".join(text.split())
    if text.startswith(tuple("*.-")):
        return []
    factors: list[Factor] = []
    while text and len(factors) < _MOST_FACTORS and (match := _FACTOR.match(text)):
        factors.append((match["word"], int(match["power"] or 1), "/" in match["joint"]))
        text = text[match.end() :]
    return [] if text else factors


def _readings(text: str, kind: str) -> Iterator[str]:
    """Every expression in pint's own names that the text may stand for."""
    text = standardise(text)
    factors = _factors(text)
    if not factors or (kind == "temperature" and "δ" in text.lower()):
        return
    words, powers, slashes = zip(*factors, strict=True)
    # A slash divides by the next factor in N/mm2*m/s, but by all that follows in J/kg K.
    for divided in dict.fromkeys((slashes, tuple(itertools.accumulate(slashes, max)))):
        for choice in itertools.product(*map(meanings, words)):
            if sum(map(len, choice)) > _MOST_FACTORS:
                continue
            terms = []
            for (*first, last), power, below in zip(choice, powers, divided, strict=True):
                names = [*first, last if power == 1 else f"{last}^{power}"]  # kgm2 squares the metre alone
                terms += [("/" if below else "*") + name for name in names]
            yield ("1" + "".join(terms)).removeprefix("1*")


def _unit_if_suitable(reading: str, label: str, kind: str) -> Unit | None:
    if kind == "temperature":
        return _TEMPERATURE_SCALES.get(reading)
    if any(name in reading and kind != only for name, only in _ONLY_IN.items()):
        return None
    if kind == "torque" and _ENERGY_OR_POWER.search(reading):  # the same dimension, but surely a slip
        return None
    if kind == "shaft_speed" and reading in ("1/minute", "minute^-1"):
        return RPM
    if kind == "shaft_speed" and reading in ("1/s", "s^-1"):
        raise InputError(f"{quote(label)} may count radians or revolutions. Write rad/s or rev/s.")
    # Unlike dimensions, root units keep the radian, which tells an angle from a ratio.
    scale, root = registry().get_root_units(reading)
    if kind == "mass" and reading.isidentifier() and root == registry().get_root_units("N")[1]:  # a weight
        return Unit(reading, label, float(scale / registry().get_root_units("N")[0]) / GRAVITY)
    si_scale, si_root = registry().get_root_units(KINDS[kind].si)
    return Unit(reading, label, float(scale / si_scale)) if root == si_root else None
