"""Brakes in service, with what their makers or users report. All sources were read second-hand.

Whatever a source does not give is assumed here, and `assumed` says what that is.
"""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class RealBrake:
    name: str
    source: str
    problem: dict
    assumed: str
    figures: dict = field(default_factory=dict)  # by result: the reported SI value, or the ends of its range
    used_for: str = ""  # the limits or constants that were set from it, so that agreement proves nothing
    misses: tuple = ()  # the figures that we are known to get wrong, and the limits that it is known to fail


def _disc(outer, inner, thickness, angle, **more):
    sizes = {"outer_diameter": outer, "inner_diameter": inner, "rotor_thickness": thickness}
    return {"type": "disc", "pad_angle": f"{angle} deg", **{key: f"{mm} mm" for key, mm in sizes.items()}, **more}


def _car(mass, wheelbase, tyre, top, front, rear, pedal):
    load = {"kind": "vehicle", "mass": f"{mass} kg", "wheelbase": f"{wheelbase} mm", "tyre_radius": f"{tyre} mm"}
    load |= {"cg_to_front_axle": f"{0.45 * wheelbase} mm", "cg_height": "520 mm", "road_friction": 0.9}
    cases = [{"name": "cold"}, {"name": "hot", "duty": {"preset": "r13_type_1"}}]
    return {
        "load": load | {"speed": "100 km/h", "top_speed": f"{top} km/h"},
        "case": cases,
        "front": front,
        "rear": rear,
        "hydraulics": {"pedal_force": "200 N", "pedal_ratio": 2.7, "boost_limit": "230 N", "ebd": True, **pedal},
    }


_PAD = {"lining": "road_pad"}
_VENTED = _PAD | {"rotor_style": "vented"}
_TRUCK_DRUM = {
    "type": "drum_simplex",
    "lining": "road_lining",
    "diameter": "16.5 in",
    "width": "7 in",
    "rotor_thickness": "0.65 in",
    "start_angle": "25 deg",
    "end_angle": "135 deg",
    "pivot_distance": "6.75 in",
    "lever_arm": "12.75 in",
}
_CAM = {"kind": "cam", "cam_torque": "16500 lbf*in", "cam_radius": "0.5 in", "efficiency": 0.6}
_ON_SPOKES = {"lining": "sintered_pad", "rotor": "stainless", "mounting": "spokes"}


def _rolling(mass, speed, tyre):
    return {"speed": f"{speed / 3.6 / tyre} rad/s", "parts": [{"mass": f"{mass} kg", "linear_speed": f"{speed} km/h"}]}


REAL_BRAKES = (
    RealBrake(
        "Mazda6, 2005",
        "Service manual",
        _car(1900, 2675, 310, 200, _disc(283, 183, 25, 39, piston_diameter="57 mm", **_VENTED),
             _disc(280, 200, 10, 34, piston_diameter="35 mm", **_PAD),
             {"master_diameter": "20.64 mm", "boost_ratio": 6}),
        "masses, boost, track heights",
        used_for="`road_pad`'s pressure and temperature limits, the allowance on thermal stress",
    ),
    RealBrake(
        "Impreza WRX, 2013",
        "Service manual",
        _car(1900, 2625, 315, 230, _disc(294, 194, 24, 55, piston_set=["42.8 mm"] * 2, **_VENTED),
             _disc(286, 220, 10, 41, piston_diameter="38.1 mm", **_PAD),
             {"master_diameter": "23.8 mm", "boost_ratio": 7}),
        "masses, pedal, boost",
    ),
    RealBrake(
        "Truck drum, 16.5 × 7 in",
        "Makers' pages",
        {"load": _rolling(4536, 96, 0.508), "duty": {"emergency": True}, "brake": _TRUCK_DRUM, "actuator": _CAM},
        "load, wall, hub, shoes, cam",
        {"rotor_mass": (45, 58)},
        "drum width, the room a pin takes, ovalling, the allowances on stress",
    ),
    RealBrake(
        "The same, 600 s down a hill",
        "Grade Severity Rating System, as fitted to field tests in Wyoming",
        {
            "load": {"kind": "drag", "power": "20.5 kW", "speed": f"{13.4 / 0.508} rad/s", "duration": "600 s"},
            "duty": {"ambient": "32 degC", "start_temperature": "66 degC", "air_speed": "13.4 m/s"},
            "brake": _TRUCK_DRUM,
            "actuator": _CAM | {"cam_torque": "2000 lbf*in"},
        },
        "as above, and open air",
        {"bulk_temperature": 487.15},
        misses=("bulk_temperature", "surface_temperature"),
    ),
    RealBrake(
        "Bicycle, 180 mm",
        "Makers' pages",
        {"load": _rolling(50, 25, 0.34),
         "brake": _disc(180, 150, 1.9, 20, torque="50 N*m", open_area=0.25, **_ON_SPOKES)},
        "track, holes, load",
        {"rotor_mass": 0.15},
        "the metal in spokes, the thinnest disc, piston fit",
    ),
    RealBrake(
        "Student racing car, 206 mm",
        "A team's files",
        {"load": _rolling(100, 100, 0.23), "duty": {"emergency": True},
         "brake": _disc(206, 156, 4, 30, torque="300 N*m", open_area=0.25, **_ON_SPOKES | {"lining": "race_pad"})},
        "track, thickness, holes, load",
        {"rotor_mass": 0.445},
    ),
    RealBrake(
        "Motorcycle, 267 × 5 mm",
        "Service manual",
        {"load": _rolling(200, 100, 0.3), "duty": {"emergency": True},
         "brake": _disc(267, 203, 5, 35, torque="400 N*m", open_area=0.1, **_ON_SPOKES)},
        "track, holes, load",
        used_for="the thinnest disc",
    ),
    RealBrake(
        "DIN 315 drum at its rating",
        "SIBRE's catalogue",
        {"load": {"speed": "2350 rpm"},
         "brake": {"type": "block_pivoted", "standard": "DIN 315", "lining": "sintered", "friction": 0.4,
                   "contact_angle": "70 deg", "torque": "1700 N*m"}},
        "lining, arc",
        {"rotor_inertia": 0.384},
        "its wall, web and ratings",
    ),
    RealBrake(
        "Thruster caliper, 500 × 30 mm",
        "SIBRE's catalogue",
        {"load": {"speed": "2100 rpm"},
         "brake": _disc(500, 340, 30, 30, web_thickness="30 mm", rotor="steel", lining="sintered_pad", friction=0.4,
                        torque="3400 N*m")},
        "pad",
        {"rotor_inertia": 1.44},
    ),
)  # fmt: skip
