"""Values with units, read into coherent SI and shown in SI or inch-pound units. See docs/reference/units.md."""

from sizing.units.display import format_value, write_value
from sizing.units.kinds import KINDS, System, Unit, display_unit, si_unit
from sizing.units.numbers import read_number
from sizing.units.parser import read_unit
from sizing.units.values import read_value

__all__ = [
    "KINDS",
    "System",
    "Unit",
    "display_unit",
    "format_value",
    "read_number",
    "read_unit",
    "read_value",
    "si_unit",
    "write_value",
]
