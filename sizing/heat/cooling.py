"""How a rotor loses heat: by convection to the air and by radiation to surroundings at the air's temperature."""

import numpy as np

from sizing.arrays import Array

STILL_AIR = 4.0  # W/(m²·K): the middle of the 3 to 5 quoted for a rotor at rest
EMISSIVITY = 0.55  # used cast iron
# The share of the air's speed that reaches a rotor. That inside a wheel was set between two measurements.
EXPOSURES = {"open": 1.0, "shielded": 0.4}
STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m²·K⁴)

# Air at 300 K and sea level.
_AIR_CONDUCTIVITY = 0.0263  # W/(m·K)
_AIR_VISCOSITY = 1.59e-5  # m²/s


def convection_coefficient(shaft_speed: Array, diameter: Array, boost: Array = 1.0, air_speed: Array = 0.0) -> Array:
    """The film coefficient [W/(m²·K)] of a rotor of `diameter` [m] that turns at `shaft_speed` [rad/s] in open air.

    Limpert's laminar and turbulent laws for a solid disc, with the Reynolds number on the diameter. The larger one
    applies, as a switch at a set Reynolds number would jump. `boost` multiplies them: about 2 for a vented disc. The
    rim's speed and the `air_speed` [m/s] that reaches it join by the cube rule for mixed convection. So does free
    convection, which is all that is left at rest.
    """
    speed = np.abs(shaft_speed) * diameter / 2
    if np.any(air_speed):
        speed = np.cbrt(speed**3 + air_speed**3)
    reynolds = speed * diameter / _AIR_VISCOSITY
    nusselt = np.maximum(0.70 * reynolds**0.55, 0.04 * reynolds**0.8)
    forced = boost * nusselt * _AIR_CONDUCTIVITY / diameter
    return np.cbrt(forced**3 + STILL_AIR**3)


def radiation_coefficient(temperature: Array, ambient: Array) -> Array:
    """A grey body's net radiation per kelvin of its rise [W/(m²·K)], with both temperatures in K."""
    return EMISSIVITY * STEFAN_BOLTZMANN * (temperature * temperature + ambient * ambient) * (temperature + ambient)
