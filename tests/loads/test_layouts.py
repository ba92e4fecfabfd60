"""Vehicles as they are built, against a plain simulation that raises the pedal force and lets the loads settle."""

import math
import re

import numpy as np
import pytest
from helpers import brake, car, given, wanted
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import sizing
from sizing.model.evaluation import Model

G, MASS, BASE, BEHIND, RADIUS = 9.80665, 1200, 2.5, 1.1, 0.3
NO_BRAKE = dict.fromkeys(car()["front"]) | {"brakes": 0}


def area(bore):
    return math.pi * bore**2 / 4


class Simulation:
    """Of the `car` of the helpers, whose torque per pressure is taken from a design."""

    def __init__(self, design, height=0.5, grip=0.8, counts=(2, 2), boost=(1, 0), valve=(math.inf, 1), ebd=False,
                 air=(0, 0, 0.5), rolling=0.0):  # fmt: skip
        vars(self).update(locals())
        self.gains = [
            count and count * design[axle + "torque"] / design[axle + "line_pressure"] / RADIUS
            for axle, count in zip(("front_", "rear_"), counts, strict=True)
        ]

    def state(self, pedal, speed=20.0):
        """The force on the road, the resistance, and each axle's use of its grip."""
        pressure = 5 * (pedal + (self.boost[0] - 1) * min(pedal, self.boost[1])) / area(0.02)
        knee, slope = self.valve
        asks = np.array(self.gains) * [pressure, pressure if pressure < knee else knee + slope * (pressure - knee)]
        drag, down = 0.6 * speed**2 * np.array(self.air[:2])
        rolling, force = self.rolling * (MASS * G + down), 0.0
        still = MASS * G * np.array([BASE - BEHIND, BEHIND]) / BASE + down * np.array([self.air[2], 1 - self.air[2]])
        for _ in range(300):
            loads = still + (force + rolling) * self.height / BASE * np.array([1, -1])
            wants = np.minimum(asks, [math.inf, asks[0] * loads[1] / loads[0]]) if self.ebd else asks
            force += (np.minimum(wants, self.grip * loads).sum() - force) / 2
        return force, drag + rolling, wants / (self.grip * loads)


VEHICLES = {
    "plain": ({}, {}),
    "rear first": ({"rear": {"piston_diameter": "44 mm"}}, {}),
    "booster and valve": (
        {"rear": {"piston_diameter": "40 mm"},
         "hydraulics": {"boost_ratio": 3, "boost_limit": "50 N", "valve_pressure": "12 bar", "valve_slope": 0.3}},
        {"boost": (3, 50), "valve": (12e5, 0.3)},
    ),
    "ebd": ({"rear": {"piston_diameter": "44 mm"}, "hydraulics": {"ebd": True}}, {"ebd": True}),
    "one rear disc": ({"rear": {"brakes": 1}}, {"counts": (2, 1)}),
    "kart": ({"front": NO_BRAKE, "rear": {"brakes": 1}}, {"counts": (0, 1)}),
    "front alone": ({"rear": NO_BRAKE}, {"counts": (2, 0)}),
    "wings": (
        {"load": {"drag_area": "3 m^2", "downforce_area": "9 m^2", "front_downforce_share": 0.3,
                  "rolling_resistance": 0.03}},
        {"air": (3, 9, 0.3), "rolling": 0.03},
    ),
}  # fmt: skip


def checked(name, pedal, **load):
    tables = dict(VEHICLES[name][0])
    tables |= {"load": tables.get("load", {}) | load}
    tables |= {"hydraulics": tables.get("hydraulics", {}) | {"pedal_force": f"{pedal} N"}}
    design = sizing.check(car(**tables))
    return design, Simulation(design, **VEHICLES[name][1])


@pytest.mark.parametrize("pedal", [60, 200, 700])
@pytest.mark.parametrize("name", VEHICLES)
def test_the_force_on_the_road_and_the_pedal_forces_that_lock(name, pedal):
    design, simulated = checked(name, pedal)
    force, resistance, _ = simulated.state(pedal)
    assert design["deceleration"] == approx((force + resistance) / MASS)
    for axle, prefix in enumerate(("front_", "rear_")):
        if simulated.counts[axle]:
            locks = brentq(lambda x, axle=axle: simulated.state(x)[2][axle] - 1 + 1e-9, 1, 1e5, xtol=1e-4)
            assert design[prefix + "pedal_force_to_lock"] == approx(locks, 1e-4)
    if name != "ebd" and name != "wings" and all(simulated.counts):
        front_first = design["front_pedal_force_to_lock"] < design["rear_pedal_force_to_lock"]
        assert (design["lock_order_ratio"] < 1) == front_first


@pytest.mark.parametrize("share", [0.3, 0.97])
@pytest.mark.parametrize("name", VEHICLES)
def test_the_pedal_force_for_a_deceleration_gives_that_deceleration(name, share):
    wanted = share * checked(name, 1e4)[0]["deceleration"]
    design, simulated = checked(name, 3000, deceleration=f"{wanted} m/s^2")
    assert sum(simulated.state(design["pedal_force_needed"])[:2]) / MASS == approx(wanted, 1e-5)


def test_a_stop_with_wings_against_the_motion_in_time():
    design, simulated = checked("wings", 700, speed="50 m/s")

    def rates(t, y):
        force, resistance, _ = simulated.state(700, y[0])
        return [-(force + resistance) / MASS, y[0], force * y[0]]

    def stopped(t, y):
        return y[0]

    stopped.terminal = True
    run = solve_ivp(rates, (0, 60), [50, 0, 0], events=stopped, rtol=1e-7)
    heat = 2 * (design["front_stop_energy"] + design["rear_stop_energy"])
    assert (design["stop_time"], design["stop_distance"], heat) == approx((run.t[-1], *run.y[1:, -1]), 5e-3)


def test_at_the_best_bias_both_axles_lock_together():
    twin = {"balance_bar": 0.5, "rear_master_diameter": "18 mm"}
    best = sizing.check(car(hydraulics=twin))["best_balance_bar"]
    design = sizing.check(car(hydraulics=twin | {"balance_bar": best}))
    assert design["front_pedal_force_to_lock"] == approx(design["rear_pedal_force_to_lock"])
    assert design["front_brake_share"] == approx(design["best_front_brake_share"])


def test_a_single_disc_takes_all_the_heat_and_has_no_lock_order():
    design, _ = checked("kart", 700)
    assert design["rear_stop_energy"] == approx(MASS * 20**2 / 2) and design["mass"] == design["rear_mass"]
    assert "lock_order_ratio" not in design and not any(name.startswith("front_t") for name in design)


def test_a_rear_that_would_lift_limits_the_stop():
    levers = {
        "pedal_force": "900 N",
        "rear_pedal_force": "50 N",
        "rear_pedal_ratio": 4,
        "rear_master_diameter": "20 mm",
    }
    design = sizing.check(car({"cg_height": "1.8 m"}, hydraulics=levers))
    assert (design["deceleration"], design["rear_axle_load"]) == approx((G * BEHIND / 1.8, 0), abs=1e-6)
    assert design["rear_line_pressure"] == approx(200 / area(0.02)) and "lock_order_ratio" not in design
    assert any("Overturning" in note for note in design["not_checked"])


def test_a_descent_heats_the_brakes_with_what_drag_and_rolling_leave():
    hill = {"grade": "-12 %", "descent": "3 km", "drag_area": "0.7 m^2", "rolling_resistance": 0.01}
    design, slope = sizing.check(car(hill)), math.atan(0.12)
    force = MASS * G * (math.sin(slope) - 0.01 * math.cos(slope)) - 0.6 * 0.7 * 400
    assert 2 * (design["front_stop_energy"] + design["rear_stop_energy"]) == approx(3000 * force)
    assert sizing.history(design).front_bulk_temperature.max() - 298 == approx(
        design["front_bulk_temperature"] - 298, 0.1
    )


def test_an_eased_stop_is_judged_at_its_own_pressure():
    full, eased = (sizing.check(car(load, {"friction": None})) for load in ({}, {"deceleration": "1 m/s^2"}))
    assert eased["front_peak_pressure_worst"] < full["front_peak_pressure_worst"] / 4


def test_a_firm_foot_must_not_burst_the_line():
    boosted = {"pedal_force": "100 N", "boost_ratio": 6}
    design = sizing.check(car(hydraulics=boosted))
    assert (
        design["line_pressure_most"] == approx(500 * 5 * 6 / area(0.02))
        and "line_pressure_most" in design["violations"]
    )
    assert "line_pressure_most" not in sizing.check(car(hydraulics=boosted | {"boost_limit": "100 N"}))["violations"]


def test_an_air_chamber_turns_a_cam_through_a_slack_adjuster():
    chamber = {"piston_area": "30 in^2", "slack_length": "6 in", "cam_radius": "0.5 in"}
    force = 30 * 80 * 6 / (2 * 0.5) * 4.448222
    alone = given("drum_simplex", torque=None) | {"actuator": chamber | {"kind": "air_cam", "line_pressure": "80 psi"}}
    assert sizing.check(alone)["actuation_force"] == approx(force)
    drum = brake("drum_simplex", lining="road_lining") | chamber
    trailer = car() | {"front": {"brakes": 0}, "rear": drum, "hydraulics": {"line_pressure": "80 psi"}}
    assert sizing.check(trailer)["rear_actuation_force"] == approx(force)


def test_small_questions_need_no_car(tmp_path):
    pedal = {"pedal_force": "400 N", "pedal_ratio": 5, "master_diameter": "32 mm", "efficiency": 1}
    alone = sizing.check({"hydraulics": pedal})
    assert alone["line_pressure"] == approx(24.9e5, 2e-3)
    caliper = {"type": "disc", "friction": 0.4, "effective_radius": "100 mm"}
    both = {"front": caliper | {"piston_set": ["30 mm", "40 mm"]}, "rear": caliper | {"piston_diameter": "25 mm"}}
    balance = sizing.check(both | {"hydraulics": pedal})
    assert balance["front_brake_share"] == approx(0.8)
    for design in (alone, balance):
        sizing.export(design, tmp_path / f"{len(design)}.html")
        sizing.export(design, tmp_path / f"{len(design)}.toml")
        assert sizing.check(tmp_path / f"{len(design)}.toml").figures == approx(design.figures)
    assert "No finite elements" in sizing.check(alone, fem=True)["not_checked"][-1]
    with pytest.raises(sizing.InputError, match="a drawing needs a brake"):
        sizing.export(alone, tmp_path / "none.dxf")
    with pytest.raises(sizing.InputError, match=r"add a .load."):
        sizing.size({"hydraulics": pedal})


def test_a_pad_from_a_parts_list_is_the_same_pad():
    listed = {"effective_radius": "130 mm", "pad_height": "40 mm", "pad_area": "5200 mm^2"}
    design = sizing.check(car(front=dict.fromkeys(("inner_radius", "outer_radius", "pad_angle")) | listed))
    assert [design["front_" + name] for name in ("inner_radius", "outer_radius", "pad_angle")] == approx(
        [0.11, 0.15, 1]
    )


def test_a_bought_pad_is_kept_while_the_disc_is_sized():
    problem = wanted() | {
        "brake": {"type": "disc", "lining": "resin_pad", "pad_height": "30 mm", "pad_area": "18 cm^2"}
    }
    designs = sizing.size(problem | {"search": {"designs": 5}}, workers=1).designs
    assert designs.pad_height.tolist() == approx([0.03] * 5, 0.011) and designs.pad_area.max() == approx(18e-4, 0.011)


def test_the_two_traps_of_pistons_are_named():
    def said(**front):
        problem = sizing.load_problem(car(front=front))
        return " ".join(problem.idle_keys)

    assert "piston_set" in said(piston_diameter=["38 mm", "41 mm"]) and "piston_set" in said(
        piston_diameter=["38 mm"] * 2
    )
    assert "has pistons = 2" in said(pistons=4) and not said(piston_diameter=None, piston_set=["30 mm"] * 4)
    assert any("one on each side" in text for text in sizing.check(car(front={"pistons": 2}))["assumed"])


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"front": NO_BRAKE, "rear": NO_BRAKE}, "at least one axle"),
        ({"front": {"brakes": 3}}, "from 0 to 2"),
        ({"front": NO_BRAKE, "hydraulics": {"balance_bar": 0.5}}, "needs a brake on each axle"),
        ({"load": {"front_weight_share": 0.5}}, "say the same thing twice"),
        ({"load": {"descent": "1 km"}}, "nothing to do"),
        ({"front": {"piston_set": ["30 mm"]}}, "Remove it or piston_diameter"),
        ({"front": {"effective_radius": "100 mm"}}, "the other dimensions give 125 mm"),
        ({"hydraulics": {"line_pressure": "5 bar"}}, "no such part"),
    ],
)
def test_keys_that_do_not_go_together(tables, words):
    with pytest.raises(sizing.InputError, match=re.escape(words)):
        sizing.check(car(**tables))


def test_the_rotors_inertia_does_not_help_a_limit_in_an_eased_case():
    cases = [{"name": "full"}, {"name": "eased", "load": {"deceleration": "4 m/s^2"}}]
    problem = sizing.load_problem(
        car({"includes_rotor": False}, case=cases, limits={"pedal_force_needed": {"min": "1 N"}})
    )
    bare = sizing.check(car({"deceleration": "4 m/s^2"}))["pedal_force_needed"]
    values = {name: np.array([value]) for name, value in sizing.check(problem).values_of_variables.items()}
    checks = Model(problem, problem.layouts[0], wanted=())(values).checks  # as the search sees it
    assert np.min(next(each.value for each in checks if each.name == "pedal_force_needed")) == approx(bare)
