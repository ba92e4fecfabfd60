"""How a rotor loses heat: by convection to the air and by radiation to surroundings at the air's temperature."""

from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array

STILL_AIR = 4.0  # W/(m²·K): the middle of the 3 to 5 quoted for a rotor at rest
EMISSIVITY = 0.55  # used cast iron
STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m²·K⁴)

# Air at 300 K and sea level.
_AIR_CONDUCTIVITY = 0.0263  # W/(m·K)
_AIR_VISCOSITY = 1.59e-5  # m²/s


def convection_coefficient(shaft_speed: Array, diameter: Array, boost: Array = 1.0) -> Array:
    """The film coefficient [W/(m²·K)] of a rotor of `diameter` [m] that turns at `shaft_speed` [rad/s] in open air.

    Limpert's laminar and turbulent laws for a solid disc, with the Reynolds number on the diameter and the rim
    speed. The larger one applies, as a switch at a set Reynolds number would jump. `boost` multiplies them: about 2
    for a vented disc. Free convection joins by the cube rule for mixed convection, and is all that is left at rest.
    """
    reynolds = np.abs(shaft_speed) * diameter**2 / (2 * _AIR_VISCOSITY)
    nusselt = np.maximum(0.70 * reynolds**0.55, 0.04 * reynolds**0.8)
    forced = boost * nusselt * _AIR_CONDUCTIVITY / diameter
    return np.cbrt(forced**3 + STILL_AIR**3)


def radiation_coefficient(temperature: Array, ambient: Array) -> Array:
    """A grey body's net radiation per kelvin of its rise [W/(m²·K)], with both temperatures in K."""
    return EMISSIVITY * STEFAN_BOLTZMANN * (temperature * temperature + ambient * ambient) * (temperature + ambient)


@dataclass(frozen=True)
class Cooling:
    """A rotor as one lump at one temperature, with its paths to the surroundings. None goes through the hub."""

    capacity: Array  # J/K: mass × specific heat
    convection: Array  # W/K: film coefficient × area
    radiating_area: Array  # m²
    ambient: Array  # K

    def rate(self, rise: Array) -> Array:
        """1 / time constant [1/s] at `rise` [K] above ambient: the lump cools at rate × rise."""
        radiation = self.radiating_area * radiation_coefficient(self.ambient + rise, self.ambient)
        return (self.convection + radiation) / self.capacity
