"""The limits that a rotor's material, shape and standard size set."""

from collections.abc import Iterator

from sizing.problem import Brake, Limit
from sizing.rotor.strength import top_rim_speed
from sizing.standards import standard_size

_ASSUMED_RIM_SPEED = 53.0  # m/s, for a material of unknown strength: about what a ring of grey iron may run at
_STRENGTH = Limit("rotor_safety_factor", "min", 1.0, "default: the rotor's strength")


def rotor_defaults(brake: Brake) -> list[Limit]:
    """Those that [limits] replaces."""
    rotor, speed = brake.rotor, _ASSUMED_RIM_SPEED
    if rotor.strength:
        speed = top_rim_speed(rotor, solid=brake.type.lining_form == "disc" and brake.mounting == "web")
    rated = rotor.max_rim_speed or (rotor.max_drum_speed and brake.type.rotor_form == "drum")
    limits = [] if rated else [Limit("rim_speed", "max", speed, "default against bursting")]
    return [*limits, _STRENGTH] if rotor.has_strength else limits


def rotor_bounds(brake: Brake) -> Iterator[tuple[str, float | None, str]]:
    """Name, bound (None where the table is blank) and owner."""
    rotor, owner = brake.rotor, f"rotor {brake.rotor.name}"
    is_disc = brake.type.rotor_form == "disc"
    yield "bulk_temperature", rotor.max_disc_temperature if is_disc else rotor.max_drum_temperature, owner
    for speed in filter(None, (rotor.max_rim_speed, None if is_disc else rotor.max_drum_speed)):
        yield "rim_speed", speed, owner
    if size := standard_size(brake.standard):
        owner = f"a maker's rating of {size.name}"
        if size.top_torque:
            yield "rating_torque", size.top_torque, owner
        if size.top_speed:
            yield "shaft_speed", size.top_speed, owner
