"""Sound brakes and problems that the tests vary, and ways to write them to files."""

import csv
import json
from pathlib import Path

import sizing

_DRUM = {"radius": "150 mm", "width": "60 mm", "rotor_thickness": "12 mm"}
_BAND = {**_DRUM, "wrap_angle": "270 deg", "lever_arm": "500 mm", "slack_arm": "50 mm"}
_SHOE = {**_DRUM, "start_angle": "20 deg", "end_angle": "130 deg"}
_INTERNAL = {**_SHOE, "pivot_distance": "120 mm", "lever_arm": "230 mm"}
_EXTERNAL = {**_SHOE, "pivot_distance": "200 mm", "lever_arm": "450 mm"}
GEOMETRY = {
    "band_simple": _BAND,
    "band_differential": {**_BAND, "tight_arm": "-20 mm"},
    "shoe_external": _EXTERNAL,
    "shoe_external_double": _EXTERNAL,
    "drum_simplex": _INTERNAL,
    "drum_duplex": _INTERNAL,
    "disc": {"outer_radius": "150 mm", "inner_radius": "100 mm", "pad_angle": "60 deg", "rotor_thickness": "12 mm"},
}
_SLIDING = {**_DRUM, "contact_angle": "110 deg", "actuator_distance": "110 mm", "abutment_distance": "125 mm"}
_RING = {"outer_radius": "150 mm", "inner_radius": "110 mm", "rotor_thickness": "12 mm"}
_BLOCK_ARMS = {"normal_arm": "200 mm", "friction_arm": "40 mm", "lever_arm": "600 mm"}
ALL_GEOMETRY = {
    **GEOMETRY,
    "band_backstop": {**_DRUM, "wrap_angle": "240 deg", "slack_arm": "60 mm", "tight_arm": "24 mm"},
    "block": {**_DRUM, "contact_angle": "50 deg", **_BLOCK_ARMS},
    "block_pivoted": {**_DRUM, "contact_angle": "100 deg"},
    "drum_sliding": _SLIDING,
    "drum_sliding_duplex": _SLIDING,
    "drum_duo_servo": _SLIDING,
    "plate": {**_RING, "faces": 4},
    "cone": {**_RING, "inner_radius": "125 mm", "cone_angle": "30 deg"},
}
FOIL = {"web_thickness": "0.0001 mm"}  # carries no heat, so that the ring can be worked out alone
LOAD = {"inertia": "4 kg*m^2", "speed": "100 rad/s"}


def brake(kind, **changes):
    """A [brake] table with a buildable geometry. A change to None removes the key."""
    return {key: value for key, value in {"type": kind, **ALL_GEOMETRY[kind], **changes}.items() if value is not None}


def mechanics(kind, friction=0.3, **changes):
    return sizing.check({"brake": brake(kind, friction=friction, **changes)})


def given(kind="disc", **changes):
    """A feasible problem for `check`."""
    return {"load": LOAD, "brake": brake(kind, **{"lining": "moulded", "torque": "100 N*m", **changes})}


def wanted(**tables):
    """A problem for `size` that is quick to search."""
    return {
        "load": LOAD,
        "brake": {"type": "disc", "lining": "resin_pad"},
        "limits": {"stop_time": {"max": "2 s"}},
        "search": {"designs": 6},
        **tables,
    }


def loaded(load, kind="disc", **changes):
    """`given` with another load, which counts the rotor's inertia as its own."""
    return {**given(kind, **changes), "load": {"includes_rotor": True, **load}}


HOIST = {"kind": "hoist", "mass": "1000 kg", "drum_radius": "200 mm", "gear_ratio": 40, "lowering_speed": "0.5 m/s"}
CAR = {
    "kind": "vehicle",
    "mass": "1200 kg",
    "wheelbase": "2.5 m",
    "cg_to_front_axle": "1.1 m",
    "cg_height": "0.5 m",
    "tyre_radius": "0.3 m",
    "speed": "72 km/h",
    "includes_rotor": True,
}


def car(load=(), front=(), rear=(), hydraulics=(), **tables):
    """A vehicle for `check`, with four like discs. Each argument changes its table; None removes a key."""
    wheel = brake("disc", lining="sintered_pad", friction=0.4, pressure_model="uniform_wear")
    pedal = {"pedal_force": "300 N", "pedal_ratio": 5, "master_diameter": "20 mm", "efficiency": 1}
    changed = {
        "load": CAR | dict(load),
        "front": wheel | {"piston_diameter": "48 mm"} | dict(front),
        "rear": wheel | {"piston_diameter": "28 mm"} | dict(rear),
        "hydraulics": pedal | dict(hydraulics),
    }
    return {name: {k: v for k, v in table.items() if v is not None} for name, table in changed.items()} | tables


def _toml(value):
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(key)} = {_toml(each)}" for key, each in value.items()) + " }"
    return json.dumps(value)


def write_problem(problem, path="problem.toml"):
    Path(path).write_text("".join(f"{key} = {_toml(value)}\n" for key, value in problem.items()), encoding="utf-8")
    return path


def read_rows(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_rows(rows, path):
    with Path(path).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return path


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]
