"""Makers' masses in kg, read second-hand, and how to get ours for the same job."""

from functools import partial

import sizing

FACTOR = 1.5
_MOTOR = {2: 0.76, 16: 3.4, 100: 13.6, 250: 33.3, 500: 38}  # mayr ROBA-stop-M; its torques are assumed, from memory
_DRUM = {200: (400, 30), 315: (1700, 68), 400: (2750, 117), 630: (8200, 243)}  # Galvi, apparently with thruster
_CALIPER = {315: (520, 46), 500: (3400, 85), 630: (7400, 175), 800: (20000, 250)}  # SIBRE, without thruster


def _lightest_pack(torque):
    problem = {"load": {"kind": "hold", "torque": f"{torque} N*m"}, "limits": {"holding_factor": {"min": 1}}}
    choices = {"brake": {"type": "plate", "lining": "rigid_block"}, "search": {"maximize": []}}
    return sizing.size(problem | choices, workers=1).design()["mass"]


def _without_rotor(torque, **brake):
    table = {"friction": 0.4, "torque": f"{torque} N*m", **brake}
    found = sizing.check({"load": {"kind": "hold", "torque": "1 N*m"}, "brake": table})
    return found["mass"] - found["rotor_mass"]


def rows():
    """What it is, the maker's mass, and a function that gives ours."""
    drum = partial(_without_rotor, type="block_pivoted", contact_angle="70 deg")
    disc = partial(_without_rotor, type="disc", pad_angle="30 deg")
    return [
        *((f"Motor brake, {torque} N·m", kg, partial(_lightest_pack, torque)) for torque, kg in _MOTOR.items()),
        *(
            (f"Drum brake, {size} mm, {torque} N·m", kg, partial(drum, torque, standard=f"DIN {size}"))
            for size, (torque, kg) in _DRUM.items()
        ),
        *(
            (
                f"Caliper on {size} mm, {torque} N·m",
                kg,
                partial(disc, torque, standard=f"DIN disc {size}", inner_diameter=f"{0.68 * size} mm"),
            )
            for size, (torque, kg) in _CALIPER.items()
        ),
    ]
