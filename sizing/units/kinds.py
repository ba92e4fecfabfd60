"""The kinds of quantity, each with its SI unit and the units it is shown in.

The factors are written out so that showing a result never waits for pint to load.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal, NamedTuple

from sizing.arrays import GRAVITY, Array

System = Literal["si", "inch"]
SPOKEN = ContextVar[System]("SPOKEN", default="si")

# Exact by definition.
_MINUTE = 60.0
HOUR = 3600.0
INCH = 0.0254
_FOOT = 0.3048
_MILE = 1609.344
_POUND = 0.45359237
_POUND_FORCE = _POUND * GRAVITY
_PSI = _POUND_FORCE / INCH**2
_HORSEPOWER = 550 * _FOOT * _POUND_FORCE
_BTU = 1055.056  # the ISO Btu, which is pint's
_RANKINE = 5 / 9

_TYPOGRAPHY = {"delta_": "", "deg": "°", "^2": "²", "^3": "³", "*": "·"}


@dataclass(frozen=True)
class Unit:
    """A unit as pint reads it (`text`) and as people do (`label`). SI = (value + offset) × scale."""

    text: str
    label: str
    scale: float = 1.0
    offset: float = 0.0

    def to_si(self, value: Array) -> Array:
        return (value + self.offset) * self.scale

    def from_si(self, si: Array) -> Array:
        return si / self.scale - self.offset


class Slope(Unit):
    """Rise over run, as on a road sign. Its SI value is the angle."""

    def to_si(self, value: Array) -> Array:
        import numpy as np

        return np.arctan(value * self.scale)

    def from_si(self, si: Array) -> Array:
        import numpy as np

        return np.tan(si) / self.scale


class Kind(NamedTuple):
    si: str
    example: str
    metric: Unit
    inch: Unit


def _unit(text: str, scale: float = 1.0, offset: float = 0.0) -> Unit:
    label = text
    for plain, pretty in _TYPOGRAPHY.items():
        label = label.replace(plain, pretty)
    return Unit(text, label, scale, offset)


PLAIN = _unit("")
PERCENT = _unit("%", 0.01)
PERCENT_GRADE = Slope("%", "%", 0.01)
RPM = _unit("rpm", math.tau / _MINUTE)
CELSIUS = _unit("degC", offset=273.15)
FAHRENHEIT = _unit("degF", _RANKINE, offset=459.67)
KELVIN = _unit("K")
_DEGREE = _unit("deg", math.pi / 180)

KINDS = {
    "length": Kind("m", "250 mm", _unit("mm", 1e-3), _unit("in", INCH)),
    "distance": Kind("m", "40 m", _unit("m"), _unit("ft", _FOOT)),
    "angle": Kind("rad", "110 deg", _DEGREE, _DEGREE),
    "force": Kind("N", "500 N", _unit("N"), _unit("lbf", _POUND_FORCE)),
    "stiffness": Kind("N/m", "400 N/mm", _unit("N/mm", 1e3), _unit("lbf/in", _POUND_FORCE / INCH)),
    "torque": Kind("N*m", "800 N*m", _unit("N*m"), _unit("lbf*ft", _POUND_FORCE * _FOOT)),
    "pressure": Kind("Pa", "700 kPa", _unit("kPa", 1e3), _unit("psi", _PSI)),
    "fluid_pressure": Kind("Pa", "60 bar", _unit("bar", 1e5), _unit("psi", _PSI)),
    "stress": Kind("Pa", "200 MPa", _unit("MPa", 1e6), _unit("ksi", 1e3 * _PSI)),
    "mass": Kind("kg", "1500 kg", _unit("kg"), _unit("lb", _POUND)),
    "inertia": Kind("kg*m^2", "12 kg*m^2", _unit("kg*m^2"), _unit("lb*ft^2", _POUND * _FOOT**2)),
    "shaft_speed": Kind("rad/s", "1450 rpm", RPM, RPM),
    "speed": Kind("m/s", "20 m/s", _unit("m/s"), _unit("ft/min", _FOOT / _MINUTE)),
    "road_speed": Kind("m/s", "100 km/h", _unit("km/h", 1e3 / HOUR), _unit("mph", _MILE / HOUR)),
    "acceleration": Kind("m/s^2", "5 m/s^2", _unit("m/s^2"), _unit("ft/s^2", _FOOT)),
    "time": Kind("s", "3 s", _unit("s"), _unit("s")),
    "long_time": Kind("s", "2000 h", _unit("h", HOUR), _unit("h", HOUR)),
    "temperature": Kind("K", "20 degC", CELSIUS, FAHRENHEIT),
    "temperature_rise": Kind("K", "100 K", KELVIN, _unit("delta_degF", _RANKINE)),
    "heating_rate": Kind("K/s", "5 K/s", _unit("K/s"), _unit("delta_degF/s", _RANKINE)),
    "energy": Kind("J", "150 kJ", _unit("kJ", 1e3), _unit("Btu", _BTU)),
    "power": Kind("W", "30 kW", _unit("kW", 1e3), _unit("hp", _HORSEPOWER)),
    "heat_flux": Kind("W/m^2", "2 W/mm^2", _unit("W/mm^2", 1e6), _unit("hp/in^2", _HORSEPOWER / INCH**2)),
    "volume": Kind("m^3", "80 cm^3", _unit("cm^3", 1e-6), _unit("in^3", INCH**3)),
    "compliance": Kind("m^3/Pa", "0.15 cm^3/MPa", _unit("cm^3/MPa", 1e-12), _unit("in^3/ksi", INCH**3 / (1e3 * _PSI))),
    "area": Kind("m^2", "120 cm^2", _unit("cm^2", 1e-4), _unit("in^2", INCH**2)),
    "density": Kind("kg/m^3", "7200 kg/m^3", _unit("kg/m^3"), _unit("lb/in^3", _POUND / INCH**3)),
    "specific_heat": Kind(
        "J/(kg*K)", "460 J/(kg*K)", _unit("J/(kg*K)"), _unit("Btu/(lb*delta_degF)", _BTU / (_POUND * _RANKINE))
    ),
    "heat_capacity": Kind("J/K", "5 kJ/K", _unit("kJ/K", 1e3), _unit("Btu/delta_degF", _BTU / _RANKINE)),
    "conductivity": Kind(
        "W/(m*K)", "50 W/(m*K)", _unit("W/(m*K)"), _unit("Btu/(h*ft*delta_degF)", _BTU / (HOUR * _FOOT * _RANKINE))
    ),
    "heat_transfer": Kind(
        "W/(m^2*K)",
        "30 W/(m^2*K)",
        _unit("W/(m^2*K)"),
        _unit("Btu/(h*ft^2*delta_degF)", _BTU / (HOUR * _FOOT**2 * _RANKINE)),
    ),
    "expansion": Kind("1/K", "11.5 um/(m*K)", _unit("um/(m*K)", 1e-6), _unit("in/(in*delta_degF)", 1 / _RANKINE)),
    "wear_rate": Kind(
        "m^3/J", "0.1 cm^3/MJ", _unit("cm^3/MJ", 1e-12), _unit("in^3/(hp*h)", INCH**3 / (_HORSEPOWER * HOUR))
    ),
    "pv": Kind("Pa*m/s", "3 MPa*m/s", _unit("MPa*m/s", 1e6), _unit("psi*ft/min", _PSI * _FOOT / _MINUTE)),
    "ratio": Kind("", "1.5", PLAIN, PLAIN),
    "fraction": Kind("", "0.6", PLAIN, PLAIN),
    "grade": Kind("rad", "8 %", _DEGREE, _DEGREE),
    "count": Kind("", "2", PLAIN, PLAIN),
}


def display_unit(kind: str, system: System) -> Unit:
    """The unit that results of this kind are shown in."""
    return KINDS[kind].inch if system == "inch" else KINDS[kind].metric


def si_unit(kind: str) -> str:
    """The coherent SI unit that the calculations use, as pint reads it; "" for a plain number."""
    return KINDS[kind].si


@contextmanager
def speaking(system: System) -> Iterator[None]:
    """Meanwhile, messages give their figures in these units."""
    before = SPOKEN.set(system)
    try:
        yield
    finally:
        SPOKEN.reset(before)


def how_to_write(kind: str, system: System | None = None) -> str:
    """The remedy for a value that cannot be read as this kind."""
    si, example, metric, inch = KINDS[kind]
    if not si:
        return f"Write a plain number such as {example}" + (', or "60 %".' if kind == "fraction" else ".")
    if (system or SPOKEN.get()) == "inch" and inch != metric:
        example = f"{float(f'{inch.from_si(metric.to_si(float(example.split()[0]))):.2g}'):g} {inch.text}"
    return f'Write it like "{example}".'
