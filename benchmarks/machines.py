"""Sizes thirty seeded machines with no type named, for someone to read: would an engineer order each brake?

python benchmarks/machines.py [SEED]
"""

import sys

import numpy as np
from loky import get_reusable_executor

import sizing
from sizing.report import brief, naming

FIGURES = ("mass", "torque", "lining_thickness", "faces", "bulk_temperature", "service_life", "adjustment_interval")


def machines(seed):
    """Ten kinds, each small, middling and large."""
    random = np.random.default_rng(seed)
    for size in (0.3, 1.0, 3.0):

        def about(value, unit, power=1.0, size=size):
            return f"{value * size**power * random.uniform(0.8, 1.25):.3g} {unit}"

        def stopping(load, seconds, an_hour=0):
            duty = {"duty": {"stops_per_hour": an_hour, "running": 0.5}} if an_hour else {}
            return {"load": load, "limits": {"stop_time": {"max": about(seconds, "s", 0)}}, **duty}

        def turning(inertia, rpm):
            return {"inertia": about(inertia, "kg*m^2"), "speed": about(rpm, "rpm", 0)}

        yield "servo axis", stopping(turning(0.004, 3000) | {"driving_torque": about(3, "N*m")}, 0.2)
        yield "indexing table", stopping(turning(0.05, 1400), 0.25, 300)
        yield "conveyor", stopping(turning(6, 1450), 3, 20)
        yield "centrifuge", stopping(turning(25, 1500), 40, 6)
        yield "press", stopping(turning(3, 300), 0.2, 900)
        yield "mill", stopping(turning(4000, 200), 20, 1)
        hoist = {"kind": "hoist", "mass": about(8, "t"), "drum_diameter": "400 mm", "gear_ratio": 50, "reeving": 2}
        hoist |= {"lowering_speed": "15 m/min", "inertia": about(0.4, "kg*m^2"), "delay": "0.2 s"}
        yield "hoist", stopping(hoist, 1.2, 60)
        yield "unwinder", {"load": {"kind": "drag", "torque": about(40, "N*m"), "speed": about(200, "rpm", 0)}}
        yield "parked winch", {"load": {"kind": "hold", "torque": about(3000, "N*m", 2)}}
        yield "turbine", stopping(turning(300, 1500) | {"driving_torque": about(3000, "N*m")}, 12)


def line(name, problem):
    result = sizing.size(problem | {"search": {"maximize": [], "minimize": ["mass"]}}, workers=1)
    if result.recommended is None:
        return f"| {name} | nothing fits: {' '.join(result.nearest_miss['violations'])} |"
    design = result.design()
    figures = (naming.shown(each, design.get(each), "si") for each in FIGURES)
    return f"| {name} | {brief.what_it_is(design)} | {' | '.join(figures)} | {' '.join(design['limited_by'])} |"


if __name__ == "__main__":
    print(f"| Machine | Brake | {' | '.join(FIGURES)} | limited_by |\n{'|---' * (len(FIGURES) + 3)}|")
    listed = sorted(machines(int(sys.argv[1]) if sys.argv[1:] else 1), key=lambda each: each[0])
    print(*get_reusable_executor().map(line, *zip(*listed, strict=True)), sep="\n")
