"""Band brakes: simple, differential and the back-stop."""

from dataclasses import replace

import numpy as np

from sizing.brakes.band import backstop
from sizing.brakes.band.strap import mechanics, parts, pressure_along
from sizing.brakes.base import TEXTBOOK, BrakeType
from sizing.dimensions import Variable
from sizing.rotor import shape

# Beyond 290° the straight ends would meet before they reach the lever.
_VARIABLES = (
    *shape.drum_variables(internal=False),
    Variable("wrap_angle", np.radians(200), np.radians(290)),
    Variable("lever_arm", 1.5, 5.0, of="radius"),
    Variable("slack_arm", 0.15, 1.2, of="radius"),
)
_TIGHT_ARM = Variable("tight_arm", -1.0, 0.8, of="slack_arm", forward=(0.02, 0.8), reversing=(-1.0, -0.02))
_SLIPS = "The band is perfectly flexible and slips over its whole wrap." + TEXTBOOK
_TIGHT_END = "the tight end"
_SIMPLE = BrakeType(
    "band_simple",
    "simple band",
    "band with one end at the fulcrum",
    __name__,
    _SLIPS,
    "band",
    _VARIABLES,
    mechanics,
    parts,
    pressure_along=(_TIGHT_END, pressure_along),
)
TYPES = (
    _SIMPLE,
    replace(
        _SIMPLE,
        name="band_differential",
        label="differential band",
        description="band with both ends on the lever",
        variables=(*_VARIABLES, _TIGHT_ARM),
    ),
    BrakeType(
        "band_backstop",
        "band back-stop",
        "band that locks one way and runs free the other; only by name",
        __name__,
        "The band is perfectly flexible. It locks by itself going forward, and holds without slipping.",
        "band",
        (*(each for each in _VARIABLES if each.name != "lever_arm"), Variable("tight_arm", 0.1, 0.9, of="slack_arm")),
        backstop.mechanics,
        backstop.parts,
        pressure_along=(_TIGHT_END, backstop.pressure_along),
        self_acting=True,
    ),
)
