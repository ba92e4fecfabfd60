"""Makers' masses in kg, read second-hand, and how to get ours for the same job."""

from functools import cache, partial

import sizing

FACTOR = 1.5
_MOTOR = {2: 0.76, 16: 3.4, 100: 13.6, 250: 33.3, 500: 38}  # mayr ROBA-stop-M; its torques are assumed, from memory
_DRUM = {200: (400, 30), 315: (1700, 68), 400: (2750, 117), 630: (8200, 243)}  # Galvi, apparently with thruster
_CALIPER = {315: (520, 46), 500: (3400, 85), 630: (7400, 175), 800: (20000, 250)}  # SIBRE, without thruster
# By torque: MJ for 0.1 mm of wear, and the least and most in all. mayr allows 0.25 to 1 mm.
FRICTION_WORK = {
    **{(t, "mayr ROBA-stop-M"): (mj, 2.5 * mj, 10 * mj) for t, mj in {2: 35, 16: 100, 100: 140, 500: 200}.items()},
    (4, "Sumitomo FB"): (None, 67, 67),
    (7.5, "Sumitomo FB"): (None, 331, 331),
}


@cache
def _pack(torque):
    problem = {"load": {"kind": "hold", "torque": f"{torque} N*m"}, "limits": {"holding_factor": {"min": 1}}}
    choices = {"brake": {"type": "plate", "lining": "rigid_block"}, "search": {"maximize": []}}
    return sizing.size(problem | choices, workers=1).design()


def _lightest_pack(torque):
    return _pack(torque)["mass"]


def friction_work(torque):
    """MJ that our lightest pack takes, in light stops: for 0.1 mm more gap, and until its linings are spent."""
    pack = _pack(torque)
    brake = {name: f"{pack[name]} m" for name in ("outer_radius", "inner_radius", "rotor_thickness")}
    found = sizing.check(
        {
            "load": {"inertia": "1 kg*m^2", "speed": "10 rad/s"},
            "brake": brake | {"type": "plate", "lining": "rigid_block", "torque": f"{torque} N*m"},
            "actuator": {"kind": "spring", "wear_allowance": "0.1 mm"},
        }
    )
    return tuple(found[name] * found["stop_energy"] / 1e6 for name in ("adjustment_stops", "lining_life"))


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
