"""Worked examples with their sources: the inputs, and the figures that the source gives.

To add one, add an entry to EXAMPLES and run `python docs/make_validation.py`.
"""

from dataclasses import dataclass

from sizing.quantities import quantity
from sizing.units import read_value

TOLERANCE = 0.01
_COMPANION = " (second-hand, from the FOSSEE textbook companion)"
BHANDARI = "Bhandari, Design of Machine Elements, {}" + _COMPANION
SARKAR = "Sarkar, Theory of Machines, ch. 10, no. {}" + _COMPANION
JUVINALL = "Juvinall and Marshek, Fundamentals of Machine Component Design, 5th ed., {} (second-hand)"
SHIGLEY = "Shigley's Mechanical Engineering Design, 10th ed., Example {} (second-hand)"
SHIGLEY_SOLUTIONS = "Shigley's Mechanical Engineering Design, solutions manual (2006 proofs), Problem {}"
UTFPR = "Cousseau and Takahama, UTFPR Elementos de Máquinas II, brake exercise {}"

# The keys that an entry gives by position, after the friction.
_BAND = ("radius", "width", "wrap_angle", "lever_arm", "slack_arm", "tight_arm")
_SHOE = ("radius", "width", "start_angle", "end_angle", "pivot_distance", "lever_arm")
_RING = ("inner_radius", "outer_radius")
_KEYS = {
    "band_simple": _BAND[:-1],
    "band_differential": _BAND,
    "block": ("radius", "width", "contact_angle", "normal_arm", "friction_arm", "lever_arm"),
    "block_pivoted": ("radius", "width", "contact_angle"),
    **dict.fromkeys(("drum_simplex", "drum_duplex", "shoe_external", "shoe_external_double"), _SHOE),
    "disc": (*_RING, "pad_angle"),
    "plate": _RING,
    "cone": (*_RING, "cone_angle"),
}


@dataclass(frozen=True)
class Example:
    name: str
    source: str
    problem: dict
    figures: dict  # name: SI value
    derived: bool  # worked out for this project, not published


def _example(name, source, brake, figures, *, load=None, derived=False, **settings):
    """`brake` is "type, friction, dimensions in the order of _KEYS"; `figures` is "name value unit, ..."."""
    kind, friction, *dimensions = brake.split(", ")
    table = {"type": kind, "friction": float(friction), **dict(zip(_KEYS[kind], dimensions, strict=True)), **settings}
    pairs = (figure.split(" ", 1) for figure in figures.split(", "))
    expected = {key: read_value(value, quantity(key).kind) for key, value in pairs}
    return Example(name, source, {"brake": table, **({"load": load} if load else {})}, expected, derived)


_RUN_IN, _NEW = {"pressure_model": "uniform_wear"}, {"pressure_model": "uniform_pressure"}
# Where a source gives only a load and a torque, any brake will do.
_ANY_DISC, _ANY_MATERIALS = "disc, 0.3, 150 mm, 250 mm, 60 deg", {"lining": "sintered", "rotor_thickness": "20 mm"}

EXAMPLES = (
    _example("Simple band 1", SARKAR.format(4), "band_simple, 0.25, 250 mm, 50 mm, 225 deg, 500 mm, 100 mm",
             "torque 4170 N*m, tight_tension 26691 N, slack_tension 10000 N", actuation_force="2000 N"),
    _example("Simple band 2", JUVINALL.format("Problem 18.33"),
             "band_simple, 0.45, 500 mm, 30 mm, 235 deg, 500 mm, 100 mm",
             "torque 800 N*m, peak_pressure 127 kPa", actuation_force="60 N"),
    _example("Differential band 1", BHANDARI.format("12.10"),
             "band_differential, 0.25, 300 mm, 100 mm, 240 deg, 950 mm, 200 mm, 50 mm",
             "torque 2920.9 N*m, tight_tension 15000 N, slack_tension 5263.8 N, actuation_force 318.69 N",
             peak_pressure="500 kPa"),
    _example("Differential band 2", JUVINALL.format("Sample Problem 18.4"),
             "band_differential, 0.2, 250 mm, 80 mm, 240 deg, 700 mm, 150 mm, 35 mm",
             "torque 1418 N*m, tight_tension 10000 N, slack_tension 4328 N, actuation_force 427 N",
             peak_pressure="500 kPa"),
    _example("Differential band 3", SARKAR.format(5),
             "band_differential, 0.3, 160 mm, 50 mm, 220 deg, 500 mm, 160 mm, 40 mm",
             "tight_tension 3107.7 N, slack_tension 982.7 N, actuation_force 65.647 N", torque="340 N*m"),
    _example("Self-locking band", "Differential band 2 with its tight arm doubled",
             "band_differential, 0.2, 250 mm, 80 mm, 240 deg, 700 mm, 150 mm, 70 mm",
             "actuation_force -72.83 N", peak_pressure="500 kPa", derived=True),
    _example("Short block 1", BHANDARI.format("12.4"), "block, 0.35, 200 mm, 50 mm, 40 deg, 200 mm, 50 mm, 500 mm",
             "actuation_force 1303.6 N", torque="250 N*m"),
    _example("Short block 2", JUVINALL.format("Sample Problem 18.2, the energising shoe"),
             "block, 0.2, 250 mm, 80 mm, 90 deg, 300 mm, 170 mm, 700 mm",
             "torque 565.5 N*m, peak_pressure 400 kPa", actuation_force="4296 N"),
    _example("Pivoted block", BHANDARI.format("12.7"), "block_pivoted, 0.2, 250 mm, 100 mm, 100 deg",
             "actuation_force 17063 N", peak_pressure="500 kPa"),
    _example("Simplex drum 1", SHIGLEY.format("16-2"),
             "drum_simplex, 0.32, 150 mm, 32 mm, 0 deg, 126 deg, 122.7 mm, 212 mm",
             "torque 528 N*m, actuation_force 2280 N, trailing_pressure 443 kPa, normal_moment 788 N*m, "
             "friction_moment 304 N*m, leading_pivot_reaction 5040 N, trailing_pivot_reaction 866 N",
             force_angle="24 deg", peak_pressure="1 MPa"),
    _example("Simplex drum 2", SHIGLEY_SOLUTIONS.format("16-2"),
             "drum_simplex, 0.28, 6 in, 1.5 in, 15 deg, 105 deg, 5 in, 8.66 in",
             "torque 422.05 N*m, leading_pressure 890.11 kPa, trailing_pressure 500.45 kPa", actuation_force="500 lbf"),
    _example("Simplex drum 3", BHANDARI.format("12.8"),
             "drum_simplex, 0.32, 125 mm, 40 mm, 0 deg, 120 deg, 100 mm, 187.5 mm",
             "torque 434.83 N*m, actuation_force 2089.8 N, trailing_pressure 449.44 kPa", peak_pressure="1 MPa"),
    _example("Duplex drum", "Simplex drum 1 with both shoes leading",
             "drum_duplex, 0.32, 150 mm, 32 mm, 0 deg, 126 deg, 122.7 mm, 212 mm",
             "torque 731.65 N*m, actuation_force 2280.6 N", peak_pressure="1 MPa", derived=True),
    _example("External shoe", UTFPR.format(5), "shoe_external, 0.35, 100 mm, 30 mm, 30 deg, 120 deg, 90 mm, 180 mm",
             "torque 215.1 N*m, actuation_force 1743 N, normal_moment 493.46 N*m, friction_moment 179.71 N*m",
             peak_pressure="1.5 MPa"),
    _example("Double external shoe 1", JUVINALL.format("Sample Problem 18.3"),
             "shoe_external_double, 0.3, 150 mm, 50 mm, 8.13 deg, 98.13 deg, 250 mm, 500 mm",
             "torque 320 N*m, actuation_force 1448 N, leading_pressure 446 kPa, trailing_pressure 392 kPa",
             peak_pressure="445.6 kPa"),
    _example("Double external shoe 2", "The example in Díaz Cortés, Diseño sistema de freno, with its errors put right",
             "shoe_external_double, 0.3, 125 mm, 100 mm, 30 deg, 120 deg, 150 mm, 168.8 mm",
             "torque 1629 N*m, trailing_pressure 993.85 kPa", peak_pressure="1550 kPa", derived=True),
    _example("Disc 1", SHIGLEY.format("16-3"), "disc, 0.37, 3.875 in, 5.5 in, 108 deg",
             "actuation_force 16672 N, peak_pressure 2177.4 kPa, effective_radius 119.08 mm, "
             "pressure_centre_radius 102.21 mm", faces=2, torque="13000 lbf*in", **_RUN_IN),
    _example("Disc 2", BHANDARI.format("12.12"), "disc, 0.35, 100 mm, 150 mm, 77.543 deg",
             "actuation_force 16917 N, effective_radius 126.67 mm", faces=2, torque="1500 N*m", **_NEW),
    _example("Disc 3", UTFPR.format(4), "disc, 0.15, 80 mm, 110 mm, 80 deg",
             "torque 32.95 N*m, actuation_force 2312.2 N", faces=1, peak_pressure="690 kPa", **_RUN_IN),
    _example("Plates 1", BHANDARI.format("11.8"), "plate, 0.1, 37.5 mm, 75 mm",
             "torque 119.28 N*m, actuation_force 2650.7 N", faces=8, peak_pressure="300 kPa", **_RUN_IN),
    _example("Plates 2", JUVINALL.format("Sample Problem 18.1"), "plate, 0.06, 29 mm, 50 mm",
             "actuation_force 4483 N", faces=8, torque="85 N*m", **_RUN_IN),
    _example("Cone", SHIGLEY_SOLUTIONS.format("16-19"), "cone, 0.26, 153 mm, 165 mm, 11.31 deg",
             "actuation_force 949 N, peak_pressure 82.2 kPa", torque="200 N*m", **_RUN_IN),
    _example("Stopping a flywheel", BHANDARI.format("12.1"), _ANY_DISC, "stop_time 1.5 s, stop_energy 94957 J",
             load={"inertia": "141.372 kg*m^2", "speed": "350 rpm", "includes_rotor": True},
             torque="3454.36 N*m", **_ANY_MATERIALS),
    _example("Lowering a hoist", BHANDARI.format("12.3"), _ANY_DISC, "stop_distance 0.5 m, stop_energy 15124 J",
             load={"kind": "hoist", "mass": "2500 kg", "drum_radius": "0.75 m", "lowering_speed": "1.5 m/s",
                   "inertia": "24.5 kg*m^2", "includes_rotor": True},
             torque="22686 N*m", **_ANY_MATERIALS),
    _example("Engaging a clutch", BHANDARI.format("11.14"), "plate, 0.3, 150 mm, 250 mm",
             "slip_time 0.40929 s, slip_energy 2046.4 J, sync_speed 35.734 rad/s",
             load={"kind": "clutch", "driver_inertia": "0.1125 kg*m^2", "driven_inertia": "0.546875 kg*m^2",
                   "speed": "2000 rpm", "includes_rotor": True},
             faces=2, torque="47.746 N*m", **_ANY_MATERIALS),
)  # fmt: skip
