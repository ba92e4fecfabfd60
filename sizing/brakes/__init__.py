"""The brake types. A family of them is a folder beside this file, and a word in FAMILIES."""

from importlib import import_module

from sizing.brakes.base import BrakeType

FAMILIES = ("band", "block", "hinged_shoe", "long_shoe", "sliding_shoe", "duo_servo", "disc", "plate", "cone")
TYPES: dict[str, BrakeType] = {
    each.name: each for family in FAMILIES for each in import_module(f"{__name__}.{family}").TYPES
}
