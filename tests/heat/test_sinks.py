"""What takes heat beside the ring at its cold specific heat: each against a figure that is reached another way."""

import numpy as np
import pytest
from helpers import FOIL, LOAD, car, given, loaded
from pytest import approx
from scipy.integrate import quad

import sizing
from sizing.heat import cooling
from sizing.model.afterwards.reference import Reference
from sizing.rotor.material import rotors

AMBIENT = 298.15
DRAG = {"kind": "drag", "speed": "1 rad/s", "torque": "100 N*m"}
TABLES = {"steel": [488, 530, 565, 606, 666], "stainless": [461, 523, 565, 628, 691]}  # EN 1993-1-2; 20Kh13


def rise(problem, name="bulk_temperature"):
    return sizing.check(problem)[name] - AMBIENT


@pytest.mark.parametrize("name", TABLES)
def test_the_specific_heat_follows_its_table(name):
    rotor = rotors()[name]
    assert rotor.specific_heat * rotor.heat_ratio(np.arange(373.15, 800, 100)) == approx(TABLES[name], rel=0.025)


@pytest.mark.parametrize("ambient", [250.0, 298.0, 450.0])
def test_the_heat_held_is_the_integral_of_the_specific_heat(ambient):
    steel = rotors()["steel"]
    for rise in np.random.default_rng(1).uniform(-50, 900, 20):
        held = quad(steel.heat_ratio, ambient, ambient + rise, points=[373.15])[0]
        assert steel.cold_rise(rise, ambient) == approx(held)
        assert steel.true_rise(held, ambient) == approx(rise)


@pytest.mark.parametrize("start", [25, 300])
def test_a_quick_stop_leaves_the_heat_that_the_table_says(start):
    """EN 1993-1-2's own cubic, from the start to the temperature reached."""
    brake = {"rotor": "steel", "rotor_thickness": "1 mm", "torque": "2000 N*m", "web_thickness": "0.02 mm"}
    found = sizing.check(
        loaded(LOAD | {"inertia": "10 kg*m^2"}, **brake) | {"duty": {"start_temperature": f"{start} degC"}}, fem=True
    )
    mass = 7850 * np.pi * (0.15**2 - 0.1**2) * 0.001
    for name in ("bulk_temperature", "fem_bulk_temperature"):
        held = quad(lambda t: 425 + 0.773 * t - 1.69e-3 * t**2 + 2.22e-6 * t**3, start, found[name] - 273.15)[0]
        assert mass * held == approx(found["rotor_heat_share"] * 50e3, rel=0.035)


def test_a_specific_heat_of_ones_own_holds_at_every_temperature_unless_a_hot_one_is_given():
    def reached(**own):
        problem = loaded(LOAD | {"inertia": "60 kg*m^2"}, rotor="mine", **FOIL)
        return rise(problem | {"rotors": {"mine": {"based_on": "steel", **own}}})

    level = reached(specific_heat="486 J/(kg*K)")
    assert reached() == reached(specific_heat="486 J/(kg*K)", hot_specific_heat="650 J/(kg*K)") < 0.995 * level
    with pytest.raises(sizing.InputError, match="hot_specific_heat = 400"):
        reached(hot_specific_heat="400 J/(kg*K)")


def test_free_convection_is_that_of_the_textbooks_fire_screen():
    """Incropera and DeWitt, example 9.2: 0.71 m high at 232 °C in a room at 23 °C has 7.0 W/(m²·K)."""
    assert cooling.free_convection(209.0, 0.71, 296.15) == approx(7.0, rel=0.03)
    assert cooling.free_convection(0.0, 0.3, AMBIENT) == cooling.STILL_AIR


def test_only_a_rotor_that_stands_free_gets_its_own_draught():
    guarded, free = (rise(loaded(DRAG) | {"duty": duty}) for duty in ({}, {"exposure": "open"}))
    assert 0.8 * guarded < free < 0.95 * guarded
    assert "exposure" not in str(sizing.load_problem(loaded(DRAG) | {"duty": {"exposure": "open"}}).warnings)


def test_the_way_through_the_pads_is_no_easier_than_any_of_its_parts():
    gap, lining = 0.25e-3, 0.01
    assert cooling.through_pads(1e9, 1e-12, lining, np.inf) == approx(1 / lining)
    assert cooling.through_pads(1e9, gap, 0.0, np.inf) == approx(0.04 / gap + 11)
    assert cooling.through_pads(4.0, gap, lining, np.inf) < cooling.through_pads(4.0, gap, lining, 60.0) < 1 / lining


def test_tyres_take_the_share_by_which_they_slip():
    design = sizing.check(car({"deceleration": "4 m/s^2"}))
    frame = sizing.history(design)
    for axle, share in (("front_", design["front_brake_share"]), ("rear_", 1 - design["front_brake_share"])):
        used = share * design["braking_force"] / design[axle + "axle_load"]
        work = design[axle + "rotor_heat_share"] * design[axle + "stop_energy"]
        assert frame[axle + "heat_in"].iloc[-1] == approx(work * (1 - used / 25), rel=1e-4)


def test_the_factors_scale_the_heat_and_the_losses():
    """With twice the heat and twice the cooling, a ring alone settles where it did."""
    plain, both = (rise(loaded(DRAG, **FOIL, **x)) for x in ({}, {"cooling_factor": 2, "heat_factor": 2}))
    assert both == approx(plain, rel=2e-3)
    assert rise(loaded(LOAD, heat_factor=0.5)) == approx(rise(loaded(LOAD)) / 2, rel=2e-3)


def test_a_factor_that_flatters_is_listed_and_none_is_searched():
    def listed(**factors):
        return [x.key for x in sizing.check(loaded(LOAD, **factors))["assumed"] if x.key.endswith("_factor")]

    assert listed(cooling_factor=1.2, heat_factor=0.9) == ["brake.cooling_factor", "brake.heat_factor"]
    assert listed(cooling_factor=0.8, heat_factor=1.1) == []
    with pytest.raises(sizing.InputError, match="cooling_factor is found by a test"):
        sizing.load_problem(given(cooling_factor=[1, 2]))


def test_assumed_sinks_are_said_where_a_temperature_is_near_its_limit():
    said = " ".join(sizing.check(car(duty={"preset": "r13_type_1"}))["assumed"])
    assert "front disc's heat is taken to go to tyres, any wheel's hub and a caliper" in said


def test_an_inboard_disc_has_no_wheel_to_heat():
    def stored(brakes):
        design = sizing.check(car(rear={"brakes": brakes}))
        return Reference(design, 1).conduction.capacities.sum() / (490 * design["rear_rotor_mass"])

    assert stored(1) == approx(1, rel=0.01)
    assert stored(2) > 1.1
