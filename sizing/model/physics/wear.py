"""The wear of one brake in one load case: how long its lining lasts, and how soon springs need adjusting."""

from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.brakes.actuators import WEAR_ALLOWANCE
from sizing.materials import Lining
from sizing.model.physics.application import Application
from sizing.model.physics.forces import Built
from sizing.model.physics.heating import Episode
from sizing.model.physics.laps import LapEpisode
from sizing.problem import Brake, Case

WEARABLE = 0.7  # of the lining's thickness


def wear_rate(lining: Lining, temperature: Array) -> Array:
    """Volume lost per joule [m³/J] with the face at `temperature` [K].

    It is level up to the curve's first point and straight between points. Past the last it goes on rising as it did.
    """
    if not lining.wear:
        return lining.wear_rate
    at, rates = np.array(lining.wear).T
    slope = max((rates[-1] - rates[-2]) / (at[-1] - at[-2]), 0)
    return np.interp(temperature, at, rates) + slope * np.maximum(temperature - at[-1], 0)


def depth_between_adjustments(built: Built) -> Array:
    """Wear opens the same gap as the clearance does, so it adds travel at the springs in the same proportion."""
    parts = built.parts
    gap = parts.clearance + np.nan_to_num(parts.results.get("drum_ovalling", 0.0)) / 2
    return built.size.get("wear_allowance", WEAR_ALLOWANCE) * gap / parts.results.get("actuator_travel", parts.travel)


def lives(case: Case, work: Array, energy: Array, power: Array, steady: bool) -> dict[str, Array]:
    """Of a lining that is spent by the friction `work`, under stops or drags of this `energy` and `power`."""
    results = {"lining_hours": work / power} if steady else {}
    if case.duty.period or not case.goes_on:
        results["lining_life"] = work / energy
    if case.goes_on:
        results["service_life"] = work / energy * case.duty.period if case.duty.period else work / power
    return results


def wear(
    brake: Brake, case: Case, applied: Application, built: Built, episode: Episode, hottest: Array, *, by_springs: bool
) -> dict[str, Array]:
    """Depth is lost in proportion to the friction work per area, so life ends where pressure × speed peaks.

    All of a stop wears at the rate for its `hottest`, which errs on the short side.
    """
    unit, slip, parts, course = applied.mechanics, episode.slip, built.parts, case.duty.course
    pressure_radius = (unit.radius if unit.pressure_radius is None else unit.pressure_radius) / unit.torque
    results = {"pv": slip.torque * pressure_radius * slip.speed, "lining_heat_flux": slip.power / parts.lining_area}
    if not brake.linings:
        return results
    rate = reduce(np.maximum, (wear_rate(lining, hottest) for lining in brake.linings))
    depth = WEARABLE * parts.results["lining_thickness"]
    work = depth / (rate * np.maximum(*applied.contact.frictions) * pressure_radius)  # until it is spent
    if isinstance(episode, LapEpisode) and course:
        results["lining_life"] = work / (episode.share * course.energy)
        results["lining_hours"] = results["service_life"] = results["lining_life"] * course.duration
    else:
        results |= lives(case, work, slip.energy, slip.power, episode.steady)
    if by_springs:
        share = np.minimum(depth_between_adjustments(built) / depth, 1)
        pairs = ("adjustment_stops", "lining_life"), ("adjustment_interval", "service_life")
        results |= {name: share * results[life] for name, life in pairs if life in results}
    return results
