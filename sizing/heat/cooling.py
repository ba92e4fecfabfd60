"""How a rotor loses heat: by convection to the air and by radiation to surroundings at the air's temperature."""

import numpy as np

from sizing.arrays import GRAVITY, Array

STILL_AIR = 4.0  # W/(m²·K): the middle of the 3 to 5 quoted for a rotor at rest
EMISSIVITY = 0.55  # used cast iron
# The share of the air's speed that reaches a rotor. That inside a wheel was set between two measurements.
EXPOSURES = {"open": 1.0, "shielded": 0.4}
STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m²·K⁴)

# Air at 300 K and sea level.
_AIR_CONDUCTIVITY = 0.0263  # W/(m·K)
_AIR_VISCOSITY = 1.59e-5  # m²/s
_AIR_TEMPERATURE, _AIR_PRANDTL = 300.0, 0.707
_HOT_CONDUCTIVITY, _HOT_VISCOSITY = 0.83, 1.73  # powers of the temperature, which meet air's tables at 600 K
USUAL_FREE = 8.0  # W/(m²·K), of a hot rotor
# A caliper is taken as a steel shell of 4 mm, with this many times its pads' area open to the air.
_CALIPER_AREA, _CALIPER_STORES = 4.0, 15e3  # and J/(m²·K)
_IN_GAP = 0.04  # W/(m·K), of air at 500 K
_CALIPER_RADIATES, _ROTOR_RADIATES = 5.0, 11.0  # W/(m²·K), at about 100 and 300 °C


def convection_coefficient(shaft_speed: Array, diameter: Array, boost: Array = 1.0, air_speed: Array = 0.0) -> Array:
    """The film coefficient [W/(m²·K)] of a rotor of `diameter` [m] that turns at `shaft_speed` [rad/s] in open air.

    Limpert's laminar and turbulent laws for a solid disc, with the Reynolds number on the diameter. The larger one
    applies, as a switch at a set Reynolds number would jump. `boost` multiplies them: about 2 for a vented disc. The
    rim's speed and the `air_speed` [m/s] that reaches it join by the cube rule for mixed convection. So does free
    convection at its least, which is all that is left at rest.
    """
    speed = np.abs(shaft_speed) * diameter / 2
    if np.any(air_speed):
        speed = np.cbrt(speed**3 + air_speed**3)
    reynolds = speed * diameter / _AIR_VISCOSITY
    nusselt = np.maximum(0.70 * reynolds**0.55, 0.04 * reynolds**0.8)
    forced = boost * nusselt * _AIR_CONDUCTIVITY / diameter
    return np.cbrt(forced**3 + STILL_AIR**3)


def free_convection(rise: Array, diameter: Array, ambient: float) -> Array:
    """The film coefficient [W/(m²·K)] of a rotor at rest, `rise` [K] above still air, and never under STILL_AIR.

    Churchill and Chu's law for an upright plate as high as the `diameter` [m], with the air's properties midway
    between the two temperatures.
    """
    rise = np.maximum(rise, 0)
    warmer = (ambient + rise / 2) / _AIR_TEMPERATURE
    buoyancy = GRAVITY * _AIR_PRANDTL / (_AIR_TEMPERATURE * _AIR_VISCOSITY**2)
    rayleigh = buoyancy * diameter**3 * rise / warmer ** (1 + 2 * _HOT_VISCOSITY)
    nusselt = (0.825 + 0.387 / (1 + (0.492 / _AIR_PRANDTL) ** (9 / 16)) ** (8 / 27) * rayleigh ** (1 / 6)) ** 2
    return np.maximum(nusselt * _AIR_CONDUCTIVITY * warmer**_HOT_CONDUCTIVITY / diameter, STILL_AIR)


def calmness(film: Array) -> Array:
    """The share of free convection above STILL_AIR that the cube rule adds to a `convection_coefficient`."""
    return (np.cbrt(film**3 - STILL_AIR**3 + USUAL_FREE**3) - film) / (USUAL_FREE - STILL_AIR)


def through_pads(film: Array, gap: Array, lining_resistance: Array, lasting: Array) -> Array:
    """What leaves a disc under its pads [W/(m²·K)]: across the `gap` [m], through the lining, and into the caliper.

    That sheds it under the `film` coefficient, and stores it for the time `lasting` [s] since it was cold. The lining's
    resistance [m²·K/W] is its thickness ÷ its conductivity.
    """
    caliper = _CALIPER_AREA * (film + _CALIPER_RADIATES + _CALIPER_STORES / lasting)
    return 1 / (1 / (_IN_GAP / gap + _ROTOR_RADIATES) + lining_resistance + 1 / caliper)


def beyond_share(pads: Array, film: Array, rotor_share: Array) -> Array:
    """Of the pads' loss, spread over the rotor [W/(m²·K)]: the part that their share of the heat has not yet taken."""
    return np.maximum(pads - (1 - rotor_share) * (film + _ROTOR_RADIATES + pads), 0)


def radiation_coefficient(temperature: Array, ambient: Array) -> Array:
    """A grey body's net radiation per kelvin of its rise [W/(m²·K)], with both temperatures in K."""
    return EMISSIVITY * STEFAN_BOLTZMANN * (temperature * temperature + ambient * ambient) * (temperature + ambient)
