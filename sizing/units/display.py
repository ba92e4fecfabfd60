"""SI numbers as text: rounded for a report, or in full for a problem file."""

import math
from decimal import Decimal

from sizing.units.kinds import SPOKEN, System, Unit, display_unit
from sizing.units.numbers import STORED_DIGITS, smallest, unambiguous

ESTIMATE = 3  # the digits that a worked-out figure deserves
# Outside this range the zeros are harder to read than an exponent.
_ORDINARY_RANGE = (1e-6, 1e12)
# Subtracting a temperature scale's offset leaves noise beyond this decimal, which would show at 0 °F.
_OFFSET_DECIMALS = 10


def format_number(number: float, digits: int = STORED_DIGITS) -> str:
    """The number to so many significant digits, without trailing zeros.

    >>> format_number(16304.9, 3), format_number(0.00002), format_number(2.5e20)
    ('16300', '0.00002', '2.5e+20')
    """
    text = f"{number + 0.0:.{digits}g}"  # adding zero turns -0.0 into 0.0
    return f"{Decimal(text):f}" if "e" in text and _ORDINARY_RANGE[0] <= abs(number) < _ORDINARY_RANGE[1] else text


def format_value(si: float | None, kind: str, system: System | None = None, digits: int = 4) -> str:
    """The value as a report shows it; with no `system`, in that of the problem that is being read.

    >>> format_value(0.212, "length", "si"), format_value(1630.2, "torque", "si"), format_value(None, "mass", "si")
    ('212 mm', '1630 N·m', '-')
    """
    if si is None or math.isnan(si):
        return "-"
    unit = display_unit(kind, system or SPOKEN.get())
    if kind == "temperature" and digits <= ESTIMATE and math.isfinite(si):
        si, digits = unit.to_si(round(unit.from_si(si))), STORED_DIGITS  # to the degree
    number = format_number(_shown(si, unit), digits)
    return number + unit.label if unit.label in ("", "°") else f"{number} {unit.label}"


def write_value(si: float, kind: str, system: System) -> str | float:
    """The value as a problem file holds it, which `read_value` reads back.

    >>> write_value(0.0254, "length", "inch"), write_value(0.1 + 0.2, "ratio", "si")
    ('1 in', 0.3)
    """
    if kind == "count":
        return round(float(si))
    unit = display_unit(kind, system)
    number = format_number(_shown(0.0 if abs(si) < smallest(kind) else si, unit))
    if kind == "shaft_speed":
        number = unambiguous(number)
    return f"{number} {unit.text}" if unit.text else float(number)


def _shown(si: float, unit: Unit) -> float:
    number = unit.from_si(float(si))
    return round(number, _OFFSET_DECIMALS) if unit.offset else number
