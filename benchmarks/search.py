"""Measures the search against stock NSGA-II, and prints the tables of docs/benchmarks.md.

python benchmarks/search.py [--seeds N] [TYPE ...]
"""

import argparse
import time
from importlib.util import find_spec

import moocore
import numpy as np
import ray_liew
from gap import gaps
from rivals import stock_pygmo, stock_pymoo
from threadpoolctl import threadpool_limits

import sizing
from sizing.brakes import TYPES
from sizing.search.outcome import MASS_SPREAD

OBJECTIVES = ["torque", "heating_rate", "mass"]
LININGS = {"band": "flexible_lining", "shoe": "rigid_lining", "disc": "resin_pad", "plate": "resin_pad"}
RIVALS = {"pymoo": stock_pymoo} | ({"pygmo": stock_pygmo} if find_spec("pygmo") else {})
_RIVAL_SAMPLE = 4  # the gap of every fourth design of a rival's; all of ours are measured
_HYPERVOLUME_REFERENCE = 1.1


def conveyor(brake_type, seed, designs=100):
    return {
        "load": {"inertia": "12 kg*m^2", "speed": "980 rpm"},
        "duty": {"stops_per_hour": 20},
        "brake": {"type": brake_type, "lining": LININGS[TYPES[brake_type].lining_form]},
        "limits": {
            "stop_time": {"max": "3 s"},
            "actuation_force": {"max": "4 kN"},
            "outer_diameter": {"max": "520 mm"},
        },
        "search": {"seed": seed, "designs": designs},
    }


def timed(function, *arguments, **options):
    """Processor time, which other work on the machine hardly disturbs. Everything here runs on one core."""
    start = time.process_time()
    return function(*arguments, **options), time.process_time() - start


def hypervolumes(fronts):
    """In the logarithms of the objectives, scaled to the extent of all the fronts together."""
    logs = {name: np.log(front) * [-1, 1, 1] for name, front in fronts.items()}
    together = np.vstack(list(logs.values()))
    low, extent = together.min(axis=0), np.ptp(together, axis=0)
    reference = np.full(3, _HYPERVOLUME_REFERENCE)
    return {name: moocore.hypervolume((front - low) / extent, ref=reference) for name, front in logs.items()}


def compare(brake_type, seed):
    """For each method: time, hypervolume and the gaps of its designs."""
    document = conveyor(brake_type, seed)
    problem = sizing.load_problem(document)
    designs, seconds = timed(lambda: sizing.size(problem, workers=1).designs)
    cap = {"mass": {"max": f"{MASS_SPREAD * designs['mass'].min()} kg"}}  # so that the rivals seek the same front
    stock = sizing.pymoo_problem(document | {"limits": document["limits"] | cap})
    fronts, times, pool = {"brakesize": designs[OBJECTIVES].to_numpy()}, {"brakesize": seconds}, []
    for name, rival in RIVALS.items():
        x, times[name] = timed(rival, stock, seed)
        fronts[name] = np.abs(stock.evaluate(x, return_values_of=["F"]))
        pool.append(x)
    volumes = hypervolumes(fronts)
    samples = {name: front[:: _RIVAL_SAMPLE if name in RIVALS else 1] for name, front in fronts.items()}
    return {name: (times[name], volumes[name], gaps(stock, samples[name], np.vstack(pool), seed)) for name in fronts}


def print_types(types, seeds):
    print(
        "| Type | Method | Time [s] | Hypervolume | Median gap [%] | Worst gap [%] | No reference |\n"
        + "|---" * 7
        + "|"
    )
    for brake_type in types:
        runs = [compare(brake_type, seed) for seed in seeds]
        for method in runs[0]:
            times, volumes, each_gap = zip(*(run[method] for run in runs), strict=True)
            gap = 100 * np.concatenate(each_gap)
            figures = (
                f"{np.median(times):.1f} | {np.median(volumes):.3f} | {np.nanmedian(gap):.2f} | {np.nanmax(gap):.1f}"
            )
            print(f"| `{brake_type}` | {method} | {figures} | {np.isnan(gap).sum()} of {len(gap)} |", flush=True)


def print_ray_liew(seeds):
    stock = ray_liew.AsPymoo()
    methods = {"brakesize": ray_liew.search} | {
        name: lambda seed, rival=rival: stock.evaluate(rival(stock, seed), return_values_of=["F"])
        for name, rival in RIVALS.items()
    }
    print("\n| Method | Time [s] | Median hypervolume | Lowest |\n|---|---|---|---|")
    for name, method in methods.items():
        fronts, times = zip(*(timed(method, seed) for seed in seeds), strict=True)
        volumes = [moocore.hypervolume(front, ref=ray_liew.REFERENCE_POINT) for front in fronts]
        print(f"| {name} | {np.median(times):.1f} | {np.median(volumes):.3f} | {min(volumes):.3f} |", flush=True)


def print_scaling():
    print("\n| Designs asked for | Returned | Time [s] |\n|---|---|---|")
    for count in (100, 1000):
        result, seconds = timed(sizing.size, conveyor("drum_simplex", 1, count), workers=1)
        print(f"| {count} | {len(result.designs)} | {seconds:.1f} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("types", nargs="*", help="only these types, and none of the other tables")
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    seeds = range(1, options.seeds + 1)
    sizing.size(conveyor("disc", 1, 3), workers=1).designs.head()  # imports are not part of any method's time
    with threadpool_limits(1):
        print_types(options.types or [name for name, each in TYPES.items() if not each.self_acting], seeds)
        if not options.types:
            print_ray_liew(seeds)
            print_scaling()


if __name__ == "__main__":
    main()
