"""What holds for every type, on seeded random variations of its geometry."""

import numpy as np
import pytest
from helpers import ALL_GEOMETRY, mechanics
from pytest import approx
from scipy.optimize import brentq

from sizing.brakes import TYPES

APPLIED = [name for name, each in TYPES.items() if not each.self_acting]
NEVER_LOCK = {"band_simple", "block_pivoted", "disc", "plate", "cone"}
_SHOE = {"pivot_distance": "70 mm"}
_SLIDING = {"abutment_distance": "70 mm"}
LOCKING = {
    "band_differential": {"tight_arm": "8 mm"},
    "block": {"normal_arm": "80 mm", "friction_arm": "140 mm"},
    **dict.fromkeys(("shoe_external", "shoe_external_double", "drum_simplex", "drum_duplex"), _SHOE),
    **dict.fromkeys(("drum_sliding", "drum_sliding_duplex", "drum_duo_servo"), _SLIDING),
}


def varied(kind, seed, **changes):
    """Each length and angle within 8 % of the usual, which keeps an inner radius inside an outer one."""
    random = np.random.default_rng([seed, *kind.encode()])
    measures = {key: value.split() for key, value in (ALL_GEOMETRY[kind] | changes).items() if isinstance(value, str)}
    table = {key: f"{float(size) * random.uniform(0.92, 1.08)} {unit}" for key, (size, unit) in measures.items()}
    return table, random


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", APPLIED)
def test_one_brake_whichever_way_it_is_given(kind, seed):
    table, random = varied(kind, seed)
    friction, force, times = random.uniform(0.1, 0.45), random.uniform(50, 5000), random.uniform(0.1, 10)
    table["direction"] = ("forward", "reverse")[seed % 2]
    if TYPES[kind].per_shoe and seed > 1:
        table["second_friction"] = random.uniform(0.1, 0.45)
    pushed = mechanics(kind, friction, actuation_force=f"{force} N", **table)
    harder = mechanics(kind, friction, actuation_force=f"{force * times} N", **table)
    for name in ("torque", "peak_pressure"):
        assert harder[name] == approx(times * pushed[name])
    for name, unit in (("torque", "N*m"), ("peak_pressure", "Pa")):
        assert mechanics(kind, friction, **{name: f"{pushed[name]} {unit}"}, **table).figures == approx(pushed.figures)

    def factor(step):
        second = {"second_friction": table["second_friction"] + step} if "second_friction" in table else {}
        return mechanics(kind, friction + step, actuation_force="1 N", **table | second)["brake_factor"]

    assert pushed["friction_sensitivity"] == approx((factor(1e-3) - factor(-1e-3)) / 2e-3, rel=1e-3)
    radius = pushed.get("effective_radius") or pushed["radius"]
    assert pushed["brake_factor"] == approx(pushed["torque"] / (radius * force))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", [kind for kind in APPLIED if kind not in NEVER_LOCK])
def test_the_force_vanishes_where_the_brake_locks(kind, seed):
    table, _ = varied(kind, seed, **LOCKING[kind])

    def at(friction):
        return mechanics(kind, friction, peak_pressure="500 kPa", **table)

    locks = brentq(lambda friction: at(friction)["self_locking_ratio"] - 1, 0.1, 0.9, xtol=1e-9)
    below, above = (at(locks + step)["actuation_force"] for step in (-1e-6, 1e-6))
    assert -1e-4 < above / at(0.1)["actuation_force"] < 0 < below / at(0.1)["actuation_force"] < 1e-4


@pytest.mark.parametrize("kind", sorted(NEVER_LOCK))
def test_the_others_never_lock(kind):
    found = mechanics(kind, 1.5, peak_pressure="500 kPa")
    assert found["self_locking_ratio"] == 0 < found["actuation_force"]
