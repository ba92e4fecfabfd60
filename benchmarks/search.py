"""Measures how close the fronts come to the best there is, and prints that table of docs/reference/benchmarks.md.

python benchmarks/search.py [--seeds N] [PART ...]

The parts are the names of types, "merged", "car", "evolution" and "published"; all of them unless some are named.
"""

import argparse
import tomllib
from itertools import product
from pathlib import Path

import moocore
import numpy as np
import ray_liew
from gap import gaps, gaps_by_evolution
from loky import get_reusable_executor
from rivals import stock_pymoo
from threadpoolctl import threadpool_limits

import sizing
from sizing.advice.outcome import MASS_SPREAD
from sizing.brakes import TYPES

OBJECTIVES = ["torque", "heating_rate", "mass"]
LININGS = {"band": "flexible_lining", "shoe": "rigid_lining", "disc": "resin_pad", "plate": "resin_pad"}
MERGED = ["band_simple", "block_pivoted", "drum_simplex", "disc"]
_SAMPLE, _SPARSE_SAMPLE = 4, 8  # every so many designs, where each costs much
_FOR_STARTS = 120  # generations of a genetic search that only gives the reference its starts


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


def car(seed, designs=100, *, with_rule=False):
    document = tomllib.loads((Path(__file__).parents[1] / "problems" / "passenger_car.toml").read_text("utf-8"))
    if not with_rule:
        del document["requirements"], document["parking"]
    return document | {"search": {"seed": seed, "designs": designs}}


def capped_by(document, designs):
    """The limits under which another search seeks the same front."""
    return {"limits": document.get("limits", {}) | {"mass": {"max": f"{MASS_SPREAD * designs['mass'].min()} kg"}}}


def front_of(document):
    designs = sizing.size(document, workers=1).designs
    return designs[OBJECTIVES].to_numpy(), capped_by(document, designs)


def one_type(name, seed):
    front, capped = front_of(conveyor(name, seed))
    problem = sizing.pymoo_problem(conveyor(name, seed) | capped)
    x = stock_pymoo(problem, seed)
    rival = np.abs(problem.evaluate(x, return_values_of=["F"]))[::_SAMPLE]
    return {"One type": gaps(problem, front, x, seed), "One type, stock NSGA-II": gaps(problem, rival, x, seed)}


def merged(seed):
    """A design is measured against the best of every type."""
    documents = [conveyor(name, seed) for name in MERGED]
    front, capped = front_of(documents[0] | {"brake": [each["brake"] for each in documents]})
    problems = [sizing.pymoo_problem(each | capped) for each in documents]
    found = [gaps(each, front[::2], stock_pymoo(each, seed, _FOR_STARTS), seed) for each in problems]
    return {"Four types merged": np.fmax.reduce(found)}


def of_a_car(seed):
    """The reference is first free in its bores. Then it tries the standard ones either side, and the design's own."""
    designs = sizing.size(car(seed), workers=1).designs
    problem = sizing.pymoo_problem(car(seed) | capped_by(car(seed), designs))
    space, designs = problem._subproblem.space, designs[::_SAMPLE]

    def share(index, logarithm):
        return (logarithm - space.lower[index]) / (space.upper[index] - space.lower[index])

    bores = {index: share(index, listed) for index, listed in space.listed.items()}
    space.listed.clear()

    def choices(row, x):
        above = {index: np.clip(np.searchsorted(each, x[index]), 1, len(each) - 1) for index, each in bores.items()}
        around = product(*([(index, bores[index][at - 1]), (index, bores[index][at])] for index, at in above.items()))
        return [*around, [(index, share(index, np.log(designs.iloc[row][space.names[index]]))) for index in bores]]

    starts = stock_pymoo(problem, seed, _FOR_STARTS)
    return {"Car": gaps(problem, designs[OBJECTIVES].to_numpy(), starts, seed, choices)}


def by_evolution(seed):
    front, capped = front_of(conveyor("drum_simplex", seed))
    problem = sizing.pymoo_problem(conveyor("drum_simplex", seed) | capped)
    return {"drum_simplex, by differential evolution": gaps_by_evolution(problem, front[::_SPARSE_SAMPLE], seed)}


def measure(part, seed):
    with threadpool_limits(1):
        others = {"merged": merged, "car": of_a_car, "evolution": by_evolution}
        return others[part](seed) if part in others else one_type(part, seed)


def print_gaps(parts, seeds):
    runs, found = [(part, seed) for part in parts for seed in seeds], {}
    for (part, _), measured in zip(runs, get_reusable_executor().map(measure, *zip(*runs, strict=True)), strict=True):
        for name, gap in measured.items():
            found.setdefault(name, []).append((part, 100 * gap))
    print("| Front | Designs | No reference | Median gap | Worst gap |\n|---|--:|--:|--:|--:|")
    for name, pairs in found.items():
        gap, worst = np.concatenate([each for _, each in pairs]), max(pairs, key=lambda pair: np.nanmax(pair[1]))[0]
        where = f" (`{worst}`)" if worst in TYPES else ""
        figures = f"{np.isnan(gap).sum()} | {np.nanmedian(gap):.2f} % | {np.nanmax(gap):.1f} %{where}"
        print(f"| {name} | {len(gap)} | {figures} |", flush=True)


def print_ray_liew(seeds):
    stock = ray_liew.AsPymoo()
    methods = {
        "brakesize": ray_liew.search,
        "stock NSGA-II": lambda seed: stock.evaluate(stock_pymoo(stock, seed), return_values_of=["F"]),
    }
    for name, method in methods.items():
        volumes = [moocore.hypervolume(method(seed), ref=ray_liew.REFERENCE_POINT) for seed in seeds]
        print(f"Ray and Liew, {name}: hypervolume {np.median(volumes):.3f}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--seeds", type=int, default=2)
    options = parser.parse_args()
    seeds, types = range(1, options.seeds + 1), [name for name, each in TYPES.items() if not each.self_acting]
    parts = options.parts or [*types, "merged", "car", "evolution", "published"]
    if searched := [part for part in parts if part != "published"]:
        print_gaps(searched, seeds)
    if "published" in parts:
        print_ray_liew(seeds)


if __name__ == "__main__":
    main()
