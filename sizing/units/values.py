"""A value from a file, a table cell or a caller, checked and turned into an SI number."""

import math
import re
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any

from sizing.arrays import GRAVITY
from sizing.errors import InputError, printed
from sizing.units.kinds import KINDS, RPM, how_to_write
from sizing.units.numbers import check_size, read_number, refuse_ambiguous, smallest, split_number, unambiguous
from sizing.units.parser import read_unit

# What follows the first number of "5:1", or of a road's "1 in 8".
_SECOND_TERM = {"ratio": re.compile(r": ?([\d.,]+)"), "grade": re.compile(r"(?::|in) ?([\d.,]+)")}


def read_value(value: object, kind: str, *, decimal: str | None = None, unit: str | None = None) -> float:
    """The SI value of text, a plain number or a pint quantity.

    `decimal` is the decimal mark, "." or ",", where it is known. `unit` is the unit of a number
    that comes without one, as under a table's header.

    >>> read_value("0,45 m", "length"), read_value("20 °C", "temperature"), read_value(2, "power", unit="kW")
    (0.45, 293.15, 2000.0)
    """
    if isinstance(value, str):
        si = _from_text(value, kind, decimal, unit or "")
    elif hasattr(value, "to_root_units"):
        si = _from_quantity(value, kind)
    else:
        si = read_unit(unit or "", kind).to_si(_finite(value, kind))
    si = check_size(si, smallest(kind))
    if kind == "temperature" and si < 0:
        raise InputError("below absolute zero. Check the sign and the unit.")
    if kind == "count" and not si.is_integer():
        raise InputError(f"not a whole number. {how_to_write(kind)}")
    return si


def quantity_text(quantity: Any) -> str:
    """A pint quantity as a file would hold it: in its own unit if that reads back the same, else in SI."""
    values = {}
    for kind in KINDS:
        with suppress(InputError):
            values[kind] = read_value(quantity, kind)
    if not values:
        return printed(quantity)
    text = f"{unambiguous(repr(float(quantity.magnitude)))} {quantity.units:~C}".strip()
    with suppress(InputError):
        if all(math.isclose(read_value(text, kind), si) for kind, si in values.items()):
            return text
    kind, si = next(iter(values.items()))
    return f"{si:.16e} {KINDS[kind].si}".strip()


def _finite(number: object, kind: str) -> float:
    if isinstance(number, bool) or not isinstance(number, Real | Decimal):
        raise InputError(f"not a number. {how_to_write(kind)}")
    try:
        if math.isfinite(number):
            return float(number)
    except (OverflowError, ValueError):  # an integer beyond any float, or a signalling NaN
        pass
    raise InputError(f"not a finite number. {how_to_write(kind)}")


def _from_text(text: str, kind: str, decimal: str | None, default_unit: str) -> float:
    found = split_number(text, decimal)
    if found is None:
        raise InputError(f"does not start with a number. {how_to_write(kind)}")
    number, unit_text = found
    if unit_text in ("-", "1"):  # "no unit" in a header, but a slip after a number
        raise InputError(f"not one number. {how_to_write(kind)}")
    if kind in _SECOND_TERM and (match := _SECOND_TERM[kind].fullmatch(unit_text)):
        if not (divisor := read_number(match[1], decimal=decimal)):
            raise InputError(f"the second number is zero. {how_to_write(kind)}")
        quotient = _finite(number, kind) / divisor
        if kind == "ratio" and number == 1 and divisor > 1:
            raise InputError(
                f"ambiguous: makers write a reduction either way round. Write {divisor:g} or {quotient:g}."
            )
        return math.atan(quotient) if kind == "grade" else quotient
    unit = read_unit(unit_text or default_unit, kind)
    # Nobody gives these to three decimals, but half of Europe writes 1450 rpm as 1.450.
    if decimal is None and (kind == "count" or (kind == "shaft_speed" and math.isclose(unit.scale, RPM.scale))):
        refuse_ambiguous(text, ".")
    return unit.to_si(_finite(number, kind))


def _from_quantity(quantity: Any, kind: str) -> float:
    """Convert in the quantity's own registry, which may define units that ours does not."""
    number = _finite(quantity.magnitude, kind)
    name = f"{quantity.units:D}"
    if name in ("", "dimensionless", "percent"):
        return read_unit(name.replace("dimensionless", ""), kind).to_si(number)
    si = KINDS[kind].si

    def measure(amount: float, unit: Any = quantity.units) -> Any:
        return type(quantity)(amount, unit)

    try:
        root = measure(1).to_root_units().units
        if kind == "shaft_speed" and root == measure(1, "1/s").units and name != "1 / second":
            return math.tau * float(measure(number).m_as("1/s"))  # Hz and 1/min count revolutions
        if kind == "mass" and root == measure(1, "N").to_root_units().units:  # a weight
            return float(measure(number).m_as("N")) / GRAVITY
        if si and root == measure(1, si).to_root_units().units:
            if kind == "temperature_rise":
                return float((measure(number) - measure(0)).m_as(si))
            if kind != "temperature" or "delta_" not in name:
                return float(measure(number).m_as(si))
    except (ArithmeticError, AttributeError, TypeError, ValueError):  # pint's own errors derive from these
        pass
    raise InputError(f"{name} is not a unit of {kind.replace('_', ' ')} here. {how_to_write(kind)}")
