"""How finely a drawing or a data sheet would give each kind of value."""

import math

from sizing.quantities import quantity
from sizing.units import System, display_unit

# (below this value, this step), in the units shown.
_LENGTH_STEPS = {
    "si": ((10, 0.05), (400, 0.1), (1000, 0.5), (math.inf, 1.0)),
    "inch": ((1, 0.002), (8, 0.005), (40, 0.02), (math.inf, 0.05)),
}
_ANGLE_STEP, _CONE_ANGLE_STEP = 0.5, 0.01
_SIGNIFICANT_DIGITS = 4  # of forces, pressures and ratios


def drawing_step(name: str, value: float, system: System) -> float:
    """The SI spacing of round values near `value`."""
    kind = quantity(name).kind
    unit = display_unit(kind, system)
    shown = abs(unit.from_si(value))
    if kind == "length":
        step = next(step for below, step in _LENGTH_STEPS[system] if shown < below)
    elif kind == "angle":
        step = _CONE_ANGLE_STEP if name == "cone_angle" else _ANGLE_STEP
    else:
        step = 10.0 ** (math.floor(math.log10(shown or 1)) + 1 - _SIGNIFICANT_DIGITS)
    return float(unit.to_si(step))
