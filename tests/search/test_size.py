"""The search, and the table that it writes."""

from pathlib import Path

import numpy as np
import pytest
from helpers import json_lines, read_rows, wanted, write_problem, write_rows
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pytest import approx

import sizing

CONTEST = wanted(
    brake={"type": ["band_simple", "drum_simplex", "disc"], "lining": "moulded"},
    duty={"stops_per_hour": 20},
    search={"designs": 15},
)
IMPOSSIBLE = wanted(limits={"stop_time": {"max": "0.2 s"}, "outer_diameter": {"max": "100 mm"}})


@pytest.fixture(scope="module")
def front():
    return sizing.size(CONTEST, workers=1)


@pytest.fixture
def rows(front, command):
    write_problem(CONTEST)
    front.to_csv("designs.csv")
    return read_rows("designs.csv")


def test_no_row_dominates_another(front):
    costs = front.designs[["torque", "heating_rate", "mass"]].to_numpy() * [-1, 1, 1]
    assert 10 <= len(costs) <= 15
    assert (costs[:, None] <= costs[None]).all(axis=2).sum() == len(costs)  # each row equals only itself


def test_every_row_meets_the_limits(front):
    bounds = {"stop_time": 2, "peak_pressure": 690e3, "surface_temperature": 533.15, "self_locking_ratio": 0.7}
    for name, bound in bounds.items():
        assert (front.designs[f"{name}_worst"] <= bound * (1 + 1e-9)).all(), name


def test_the_lightest_is_recommended(front):
    assert front.designs.loc[front.designs["recommended"], "mass"].tolist() == [front.designs["mass"].min()]
    assert front.design()["mass"] == front.recommended["mass"] == front.designs["mass"].min()
    assert front.recommended["limited_by"]
    assert "lightest" in str(front)


def test_every_row_passes_check_with_the_same_figures(rows, command):
    run = command("check", "problem.toml", "--designs", "designs.csv", "--json")
    assert run.status == 0
    for row, found in zip(rows, json_lines(run.out), strict=True):
        assert (found["feasible"], found["warnings"], found["type"]) == (True, [], row["type"])
        assert (found["torque"], found["mass"]) == approx((float(row["torque [N*m]"]), float(row["mass [kg]"])), 1e-5)


def test_an_edited_row_fails_alone(rows, command):
    rows[0]["actuation_force [N]"] = float(rows[0]["actuation_force [N]"]) / 20
    run = command("check", "problem.toml", "--designs", write_rows(rows, "edited.csv"), "--json")
    first, *others = json_lines(run.out)
    assert run.status == 1
    assert "stop_time" in first["violations"]
    assert all(found["feasible"] for found in others)


def test_an_unreadable_cell_is_named(rows, command):
    rows[1]["actuation_force [N]"] = "plenty"
    run = command("check", "problem.toml", "--designs", write_rows(rows, "edited.csv"))
    assert run.status == 2
    assert all(word in run.err for word in ("edited.csv", "line 3", "actuation_force", "plenty"))


def test_a_rerun_gives_the_same_file_and_keeps_an_edited_one(command):
    arguments = ("size", write_problem(wanted(units="inch")), "-o", "out", "--workers", 1)
    table = Path("out/designs.csv")
    assert command(*arguments).status == 0
    assert command("check", "problem.toml", "--designs", table).status == 0
    first = table.read_bytes()
    assert b"outer_radius [in]" in first
    table.write_bytes(edited := first + b"my note\n")
    rerun = command(*arguments)
    assert table.read_bytes() == first
    (kept,) = (path for path in Path("out").iterdir() if path.read_bytes() == edited)
    assert kept.name in rerun.err


def test_nothing_fits_exits_1(command):
    run = command("size", write_problem(IMPOSSIBLE), "-o", "out", "--workers", 1)
    assert run.status == 1
    assert "nearest miss" in run.out


def test_nothing_fits_in_python():
    result = sizing.size(IMPOSSIBLE, workers=1)
    assert result.designs.empty
    assert result.recommended is None
    assert result.nearest_miss["violations"]


@pytest.mark.parametrize("kind", ["band_simple", "drum_simplex", "disc"])
@pytest.mark.parametrize(("inertia", "speed", "time"), [(0.01, 300, 0.2), (5000, 20, 15)])
def test_a_bare_problem_at_either_end_of_the_scale(kind, inertia, speed, time):
    problem = wanted(
        load={"inertia": f"{inertia} kg*m^2", "speed": f"{speed} rad/s"},
        brake={"type": kind, "lining": "moulded"},
        limits={"stop_time": {"max": f"{time} s"}},
        search={"designs": 3},
    )
    best = sizing.size(problem, workers=1).recommended
    needed = inertia * speed / time
    assert needed < best["torque"] < 2 * needed
    assert best["rotor_inertia"] < inertia / 2


def test_fixed_listed_and_ranged_variables_are_kept():
    spans = {"pad_angle": "50 deg", "rotor_thickness": ["8 mm", "11 mm"]}
    spans["outer_radius"] = {"min": "120 mm", "max": "140 mm"}
    designs = sizing.size(wanted(brake={"type": "disc", "lining": "resin_pad", **spans}), workers=1).designs
    assert designs["pad_angle"].to_numpy() == approx(np.radians(50))
    assert set(designs["rotor_thickness"].round(9)) <= {0.008, 0.011}
    assert designs["outer_radius"].round(9).between(0.12, 0.14).all()


def test_with_no_inertia_heat_is_said_to_be_unchecked():
    result = sizing.size(wanted(load={}, limits={"torque": {"min": "200 N*m"}}), workers=1)
    assert "heating_rate" not in result.designs
    assert result.recommended["torque_worst"] >= 200
    assert "Not checked" in str(result)


def test_stock_nsga2_finds_feasible_brakes_and_none_lighter_than_the_recommended(front):
    problem = sizing.pymoo_problem(CONTEST, type="disc")
    found = minimize(problem, NSGA2(pop_size=40), ("n_gen", 30), seed=1)
    designs = problem.designs(found.X)
    assert designs["feasible"].all()
    assert approx(designs[["torque", "heating_rate", "mass"]].to_numpy() * [-1, 1, 1]) == found.F
    assert designs["mass"].min() > 0.98 * front.recommended["mass"]  # rounding costs a little


def test_pymoo_problem_needs_one_type():
    with pytest.raises(sizing.InputError, match="type="):
        sizing.pymoo_problem(CONTEST)
