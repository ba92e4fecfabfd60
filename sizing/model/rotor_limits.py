"""The limits that a rotor's material, shape and standard size set."""

from collections.abc import Iterator

from sizing.problem import Brake, Limit
from sizing.standards import ratings

# Spinning stresses a ring by density × speed². This is a tenth of the strength of class 30 grey iron.
ASSUMED_RIM_SPEED = Limit("rim_speed", "max", 53.0, "default against bursting")


def rotor_defaults(brake: Brake) -> list[Limit]:
    """Those that [limits] replaces."""
    return [ASSUMED_RIM_SPEED] if brake.rotor.max_rim_speed is None else []


def rotor_bounds(brake: Brake) -> Iterator[tuple[str, float | None, str]]:
    """Name, bound (None where the table is blank) and owner."""
    rotor, owner = brake.rotor, f"rotor {brake.rotor.name}"
    is_disc = brake.type.rotor_form == "disc"
    yield "bulk_temperature", rotor.max_disc_temperature if is_disc else rotor.max_drum_temperature, owner
    if rotor.max_rim_speed is not None:
        yield "rim_speed", rotor.max_rim_speed, owner
    if brake.standard in ratings():
        yield "rating_torque", ratings()[brake.standard], f"a maker's rating of {brake.standard}"
