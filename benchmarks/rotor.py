"""The formulas for a rotor's temperatures and stress against finite elements, over a seeded spread of brakes.

python benchmarks/rotor.py [COUNT [SEED]]

`inside` counts the ratios that lie in the range which `check --fem` accepts.
"""

import sys
from collections import defaultdict

import numpy as np

import sizing
from sizing.model.afterwards.fem_check import RISE_AGREES, STRESS, STRESS_AGREES, TEMPERATURES

_OF_A_SHAFT = (
    "stop",
    "long stop",
    "series",
    "steady cycle",
    "drag",
    "endless drag",
    "repeated drag",
    "hot start",
    "after",
)
DUTIES = (*_OF_A_SHAFT, "on a wheel")
_TYPES = ("disc", "disc", "disc", "drum_simplex", "drum_simplex", "block_pivoted", "band_simple", "plate", "cone")
_AMBIENT = 298.15
_NOTABLE_STRESS = 0.1  # of the strength


def _between(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _brake(rng, radius):
    """Any type, material and mounting, within the usual proportions."""
    kind = str(rng.choice(_TYPES))

    def length(low, high=None, least=0.0):
        return f"{max(radius * _between(rng, low, high or low), least)} m"

    brake = {
        "type": kind,
        "lining": str(rng.choice(["moulded"] if kind == "band_simple" else ["moulded", "moulded", "sintered"])),
        "friction": 0.35,
        "rotor": str(rng.choice(["cast_iron", "cast_iron", "ductile_iron", "steel", "stainless", "aluminium_mmc"])),
        "mounting": str(rng.choice(["web", "web", "hat", "spokes"])),
    }
    if kind in ("disc", "plate", "cone"):
        brake |= {"outer_radius": length(1), "pressure_model": str(rng.choice(["uniform_wear", "uniform_pressure"]))}
    else:
        widest = 0.9 if kind == "drum_simplex" else 0.75
        brake |= {"radius": length(1), "width": length(0.15, widest), "rotor_thickness": length(0.05, 0.15, 0.003)}
    if kind == "disc":
        vented = radius > 0.1 and rng.random() < 0.3
        brake |= {"inner_radius": length(0.55, 0.87), "pad_angle": f"{rng.uniform(20, 80)} deg"}
        brake["rotor_thickness"] = length(0.1, 0.25, 0.018) if vented else length(0.02, 0.25, 0.0018)
        brake |= {"rotor_style": "vented"} if vented else {"open_area": 0.25} if rng.random() < 0.2 else {}
    elif kind == "plate":
        brake |= {"inner_radius": length(0.55, 0.85), "rotor_thickness": length(0.04, 0.3, 0.002)}
        brake["faces"] = int(rng.choice([2, 4, 6]))
    elif kind == "cone":
        angle = rng.uniform(10, 30)
        brake |= {"inner_radius": length(1 - rng.uniform(0.15, 0.6) * np.sin(np.radians(angle)))}
        brake |= {"cone_angle": f"{angle} deg", "rotor_thickness": length(0.07, 0.15, 0.003)}
    elif kind == "drum_simplex":
        brake |= {"start_angle": "20 deg", "end_angle": "130 deg", "pivot_distance": length(0.8)}
        brake |= {"lever_arm": length(1.55), "rotor_style": str(rng.choice(["solid", "solid", "finned"]))}
    elif kind == "block_pivoted":
        brake["contact_angle"] = "90 deg"
    else:
        brake |= {"wrap_angle": "270 deg", "lever_arm": length(3), "slack_arm": length(0.3)}
    return brake


def sample(rng, duty_name):
    """A problem whose last case has that duty, and a surface rise of about 20 to 700 K."""
    radius, rise = _between(rng, 0.05, 0.5), _between(rng, 20, 700)
    brake, speed = _brake(rng, radius), _between(rng, 4, 45) / radius
    time = _between(
        rng, *{"long stop": (30, 400), "drag": (10, 3000), "repeated drag": (10, 600)}.get(duty_name, (0.2, 15))
    )
    duty = {"air_speed": f"{rng.uniform(2, 25)} m/s"} if rng.random() < 0.3 else {}
    duty |= {"exposure": "open"} if rng.random() < 0.5 else {}
    drags, final = "drag" in duty_name, speed * rng.choice([0, 0, 0.5])
    if duty_name in ("series", "steady cycle", "repeated drag") or (
        duty_name in _OF_A_SHAFT[-2:] and rng.random() < 0.5
    ):
        duty |= {"interval": f"{time * _between(rng, 1.5, 20 if drags else 200)} s", "running": rng.choice([0, 0.5, 1])}
        if duty_name != "steady cycle" and (not drags or rng.random() < 0.5):
            duty["stops"] = round(_between(rng, 2, 300))
    hot, pause = rng.uniform(0.2, 0.9), _between(rng, 5, 1500) * rng.choice([0, 1, 1])
    if duty_name == "hot start":
        duty["start_temperature"] = f"{_AMBIENT + hot * rise} K"
    cases = [{"name": "judged", "duty": duty}]
    if duty_name == "after":
        following = dict(duty) if rng.random() < 0.3 else {}
        cases = [{"name": "first", "duty": duty}, {"name": "judged", "duty": following | {"after": "first"}}]
        cases[1]["duty"] |= {"pause": f"{pause} s"} if pause else {}

    def problem(torque):
        load = {"speed": f"{speed} rad/s"}
        if drags:
            load |= {"kind": "drag", "torque": f"{torque} N*m"}
            load |= {} if duty_name == "endless drag" else {"duration": f"{time} s"}
        else:
            load |= {"inertia": f"{torque * time / (speed - final)} kg*m^2", "final_speed": f"{final} rad/s"}
            load["includes_rotor"] = True
        return {"brake": brake | {"torque": f"{torque} N*m"}, "load": load | {"shaft_diameter": shaft}, "case": cases}

    # The torque is scaled to give that rise, but to no more than the shaft and a lining could bear.
    diameter = radius * _between(rng, 0.15, 0.45)
    shaft, torque = f"{diameter} m", 1e4 * radius**3
    for _ in range(4):
        design = sizing.check(problem(torque))
        most = min(40e6 * np.pi * diameter**3 / 16, torque * 3e6 / design["peak_pressure"])
        torque = min(torque * rise / (design["surface_temperature"] - _AMBIENT), most)
    return problem(torque), design["surface_temperature"] - _AMBIENT


def on_a_wheel(rng):
    """A vehicle, from a kart's size to a truck's, in one stop, a series or a descent."""
    radius, rise = _between(rng, 0.08, 0.22), _between(rng, 20, 700)
    while (brake := _brake(rng, radius))["type"] not in ("disc", "drum_simplex"):
        pass
    brake["mounting"] = "spokes" if brake["type"] == "disc" and rng.random() < 0.4 else "hat"
    brake["piston_diameter"] = f"{radius * (0.35 if brake['type'] == 'disc' else 0.15)} m"
    load = {"kind": "vehicle", "wheelbase": "2.5 m", "front_weight_share": 0.55, "cg_height": "0.4 m"}
    load |= {"tyre_radius": f"{2.2 * radius} m", "speed": f"{rng.uniform(10, 45)} m/s", "deceleration": "4 m/s^2"}
    duty, kind = {}, rng.choice(["stop", "series", "descent"])
    if kind == "series":
        duty = {"interval": f"{_between(rng, 20, 200)} s", "stops": round(_between(rng, 2, 100))}
    elif kind == "descent":
        del load["deceleration"]
        load |= {"speed": f"{rng.uniform(5, 20)} m/s", "grade": "-8 %", "descent": f"{_between(rng, 1, 20)} km"}
    pedal = {"pedal_force": "500 N", "pedal_ratio": 4, "boost_ratio": 2, "master_diameter": "25 mm"}

    def problem(mass):
        case = {"name": "judged", "duty": duty}
        return {
            "front": brake,
            "rear": brake,
            "hydraulics": pedal,
            "load": load | {"mass": f"{mass} kg"},
            "case": [case],
        }

    mass = 3e5 * radius**3
    for _ in range(3):
        reached = sizing.check(problem(mass))["rear_surface_temperature"] - _AMBIENT
        mass = np.clip(mass * rise / reached, 3e4 * radius**3, 1e6 * radius**3)
    return problem(mass), sizing.check(problem(mass))["rear_surface_temperature"] - _AMBIENT


def spread(count, seed):
    """Pairs of a duty's name and a problem."""
    rng = np.random.default_rng(seed)
    for index in range(count):
        duty_name, rise = DUTIES[index % len(DUTIES)], 0.0
        while not 20 <= rise <= 700:
            problem, rise = sample(rng, duty_name) if duty_name in _OF_A_SHAFT else on_a_wheel(rng)
        yield duty_name, problem


def ratios(count, seed):
    """Formula ÷ finite elements, by quantity and then by duty or form. Slight stresses are left out."""
    found = defaultdict(lambda: defaultdict(list))
    for duty_name, problem in spread(count, seed):
        solved = sizing.check(problem, fem=True).solved[-1]
        for name in TEMPERATURES:
            found[name][duty_name].append(solved.comparisons[name].ratio)
        stress, body = solved.comparisons.get(STRESS), solved.section.body
        if stress and max(stress.formula, stress.fem) > _NOTABLE_STRESS * solved.brake.rotor.strength:
            found[STRESS][f"{body.ring.form}, {body.web.mounting}"].append(stress.ratio)
    return found


def main(count=400, seed=1):
    for name, groups in ratios(count, seed).items():
        print(f"\n{name:22} count  least median   most  inside")
        low, high = STRESS_AGREES if name == STRESS else RISE_AGREES
        for group, values in [*sorted(groups.items()), ("all", np.concatenate(list(groups.values())))]:
            ends = (f"{each:6.2f}" for each in np.percentile(values, [0, 50, 100]))
            print(f"{group:22} {len(values):5}", *ends, f"{sum(low <= each <= high for each in values):7}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
