"""Less input gives fewer verdicts, never kinder ones, on every path to a verdict."""

import math

import numpy as np
import pytest
from helpers import ALL_GEOMETRY, HOIST, LOAD, brake, car, given
from pytest import approx

import sizing

LOADS = {
    "shaft": LOAD | {"driving_torque": "60 N*m", "delay": "0.1 s"},
    "hoist": HOIST | {"inertia": "0.2 kg*m^2", "delay": "0.1 s"},
    "hold": {"kind": "hold", "torque": "60 N*m", "speed": "900 rpm"},
    "drag": {"kind": "drag", "speed": "40 rpm", "torque": "80 N*m"},
    "clutch": {"kind": "clutch", "speed": "900 rpm", "driven_inertia": "1 kg*m^2", "load_torque": "60 N*m"},
}
WITH_A_DEFAULT = {"faces", "force_angle", "lever_ratio", "tight_arm"}  # without one of these it is another brake


def by_limit(design):
    return {(each.name, each.limit): each for each in design.verdicts if each.role in ("limit", "demand")}


def assert_no_kinder(part, whole):
    own, judged = by_limit(part), 0
    shown = {name.rpartition(".")[2] for name in part.figures}
    for key, verdict in by_limit(whole).items():
        if key not in own or math.isnan(verdict.margin):
            continue
        if math.isnan(own[key].margin):
            assert verdict.name not in shown, f"{verdict.name} is shown but not judged"
        elif not own[key].undecided:
            assert own[key].fails == verdict.fails, verdict.name
            judged += 1
    return judged


def in_part(problem):
    try:
        return sizing.check(problem)
    except sizing.InputError as error:
        assert "is missing" in str(error) or "cannot be checked" in str(error)
    return None


@pytest.mark.parametrize("kind", sorted(ALL_GEOMETRY))
def test_every_verdict_on_a_part_of_a_brake_is_that_on_the_whole(kind):
    random, judged = np.random.default_rng(sorted(ALL_GEOMETRY).index(kind)), 0
    keys = sorted(ALL_GEOMETRY[kind].keys() - WITH_A_DEFAULT)
    for load in [LOADS["hold"]] * 2 if kind == "band_backstop" else LOADS.values():
        torque, most = (f"{random.uniform(50, 160):.0f} N*m" for _ in range(2))
        rest = {"load": load, "limits": {"torque": {"max": most}}, "search": {"margin": random.choice([0, 0.1])}}
        whole = sizing.check(given(kind, torque=torque) | rest)
        for count in (1, 2):
            taken = dict.fromkeys(random.choice(keys, count, replace=False).tolist())
            if part := in_part(given(kind, torque=torque, **taken) | rest):
                judged += assert_no_kinder(part, whole)
    assert judged


@pytest.mark.parametrize("seed", range(6))
def test_every_verdict_on_a_part_of_a_car_is_that_on_the_whole(seed):
    random = np.random.default_rng(seed)
    pedal = {"pedal_force": f"{random.uniform(300, 700):.0f} N", "master_diameter": "18 mm", "efficiency": None}
    wheel = {"pressure_model": None, "friction": None, "lining": "road_pad"}
    rear = wheel | {"piston_diameter": f"{random.uniform(22, 40):.0f} mm"}
    problem = car(front=wheel, rear=rear, hydraulics=pedal)
    whole = sizing.check(problem)
    for tables in (("hydraulics",), ("hydraulics", "front", "rear")):
        part = sizing.check({name: problem[name] for name in tables})
        assert assert_no_kinder(part, whole) >= 2
        assert {x.name for x in whole.limits if x.name in part and "outer" not in x.name} <= {
            x.name for x in part.limits
        }
    no_pad = {"outer_radius": None, "inner_radius": None, "pad_angle": None, "effective_radius": "125 mm"}
    part = sizing.check(car(front=wheel | no_pad, rear=rear | no_pad, hydraulics=pedal))
    assert assert_no_kinder(part, whole) and "lock_order_ratio_worst" in part


def test_an_assumed_loss_does_not_keep_hydraulics_alone_under_a_limit():
    pedal = {"pedal_force": "75 lbf", "pedal_ratio": 5, "master_diameter": "5/8 in"}
    design = sizing.check({"hydraulics": pedal, "limits": {"line_pressure": {"max": "1200 psi"}}})
    assert design["violations"] == ["line_pressure"]
    assert design["line_pressure_worst"] == approx(375 / (math.pi / 4 * 0.625**2) * 6894.757)


def test_the_default_pressure_holds_without_a_load():
    pedal = {"pedal_force": "490 N", "pedal_ratio": 6, "master_diameter": "1/2 in", "efficiency": 1}
    assert "line_pressure" in sizing.check({"hydraulics": pedal})["violations"]
    cylinder = {"kind": "hydraulic", "piston_diameter": "20 mm"}
    exercise = sizing.check({"brake": brake("disc", friction=0.4, actuation_force="7800 N"), "actuator": cylinder})
    assert exercise["line_pressure"] == approx(248e5, 0.01) and "line_pressure" in exercise["violations"]


def test_a_limit_that_turns_on_a_missing_key_is_undecided():
    pad = {"type": "disc", "friction": 0.4, "effective_radius": "100 mm", "torque": "100 N*m"}

    def judged(most):  # new faces give 0.2 to 2.8 % more than run-in ones, by the pad's height
        return sizing.check({"brake": pad, "limits": {"torque": {"max": f"{most} N*m"}}})

    assert judged(104)["feasible"] and judged(100.1)["violations"] == ["torque"]
    between = judged(101)
    assert (between["feasible"], between["violations"], between["undecided"]) == (False, [], ["torque"])


def test_a_load_that_may_not_be_stopped_is_no_pass():
    problem = given("band_simple", torque=None, peak_pressure="60 kPa", width=None) | {"load": LOADS["shaft"]}
    assert sizing.check(problem)["undecided"] == ["stops_load"]


def test_a_backstop_keeps_its_margin_whatever_another_brake_states():
    tables = [{"type": "band_backstop", "lining": "woven"}, {"type": "disc", "peak_pressure": "500 kPa"}]
    rated = [
        sizing.load_problem({"load": LOADS["hold"], "brake": tables, "search": {"margin": margin}}).layouts[0].spans
        for margin in (0, 0.2)
    ]
    assert rated[1]["peak_pressure"].low == approx(0.8 * rated[0]["peak_pressure"].low)


@pytest.mark.parametrize("name", sorted(LOADS))
def test_a_catalogue_of_our_own_designs_gets_what_check_gives(name):
    random = np.random.default_rng(sorted(LOADS).index(name))
    limits = {"torque": {"max": "170 N*m"}, "mass": {"max": "30 kg"}, "rotor_inertia": {"max": "0.2 kg*m^2"}}
    limits |= {"stop_time": {"min": "1.5 s", "max": "9 s"}} if name == "shaft" else {}
    limits |= {"stop_distance": {"max": "0.35 m"}, "deceleration": {"max": "2 m/s^2"}} if name == "hoist" else {}
    cases = [{"name": "full"}, {"name": "light", "effort": 0.9}]
    duty = {} if name in ("drag", "hold") else {"interval": "8 s"}
    job = {"load": LOADS[name], "duty": duty, "case": cases, "limits": limits, "search": {"margin": 0.05}}
    rows, designs = ["name,torque [N*m],tolerance,mass [kg],inertia [kg*m^2]"], []
    for number, kind in enumerate(random.choice(sorted(ALL_GEOMETRY.keys() - {"band_backstop"}), 8).tolist()):
        torque = random.uniform(55, 170)
        own = {"brake": given(kind, torque=f"{torque} N*m")["brake"]}
        low, high = (
            sizing.check(own | {"limits": {"torque": {side: "1 N*m"}}})["torque_worst"] / torque - 1
            for side in ("min", "max")
        )
        design = sizing.check(job | own)
        designs.append(design)
        figures = f"{100 * low:.9f}/+{100 * high:.9f} %,{design['mass']:.9f},{design['rotor_inertia']:.12f}"
        rows.append(f"b{number},{torque:.9f},{figures}")
    table = sizing.select(job, "\n".join(rows).encode()).set_index("name")
    in_force = {limit for case in designs[0].problem.cases for limit in designs[0].problem.limits_in(case)}
    for number, design in enumerate(designs):
        row = table.loc[f"b{number}"]
        shared = [each for each in design.verdicts if each.limit in in_force or each.role == "demand"]
        assert row.passes == (not any(each.fails for each in shared))
        if not any(each.fails and each.role == "demand" for each in shared):
            assert row.margin == approx(min(each.margin for each in shared), abs=1e-6)
