"""Actuators by hand calculation and by the balance of work, and the choice of pins and bolts."""

import numpy as np
import pytest
from helpers import brake
from pytest import approx

import sizing
from sizing.brakes import fasteners

_CYLINDER = {"piston_diameter": "20 mm", "pistons": 2, "actuator_ratio": 3, "line_pressure": "5 bar"}
# With the force that each gives at an efficiency of 0.9. A 20 mm bore has 314.16 mm².
ACTUATORS = {
    "lever": ({"hand_force": "100 N", "actuator_ratio": 8}, 720),
    "spring": ({"spring_force": "500 N", "actuator_ratio": 2}, 900),
    "hydraulic": (_CYLINDER, 848.23),
    "air": (_CYLINDER, 848.23),
    "cam": ({"cam_torque": "20 N*m", "cam_radius": "10 mm"}, 900),
}
STROKES = {"hand_force": "actuator_travel", "spring_force": "actuator_travel", "line_pressure": "fluid_volume",
           "cam_torque": "cam_angle"}  # fmt: skip


def actuated(kind, actuator, settings, **changes):
    table = brake(kind, friction=0.3, clearance="0.5 mm", **changes)
    return sizing.check({"brake": table, "actuator": {"kind": actuator, "efficiency": 0.9, **settings}})


@pytest.mark.parametrize("actuator", ACTUATORS)
def test_force_and_work_of_an_actuator(actuator):
    settings, force = ACTUATORS[actuator]
    found, (effort,) = actuated("drum_simplex", actuator, settings), STROKES.keys() & settings
    assert found["actuation_force"] == approx(force, rel=1e-5)
    shoe_travel = (0.5e-3 + found["drum_ovalling"] / 2) * 230 / 120
    work = (found["first_shoe_force"] + found["second_shoe_force"]) * shoe_travel
    assert 0.9 * found[effort] * found[STROKES[effort]] == approx(work)
    others = {name: value for name, value in settings.items() if name != effort}
    assert actuated("drum_simplex", actuator, others, torque=f"{found['torque']} N*m")[effort] == approx(found[effort])


@pytest.mark.parametrize(
    ("kind", "changes", "pressed_area"),
    [
        ("block", {}, 0.06 * 0.3 * np.sin(np.radians(25))),
        ("drum_sliding", {}, 0.06 * 0.3 * np.sin(np.radians(55))),
        ("drum_sliding_duplex", {"second_force_ratio": 2}, 0.06 * 0.3 * np.sin(np.radians(55))),
        ("block_pivoted", {"lever_ratio": 4}, 0.06 * 0.15 * (np.radians(100) + np.sin(np.radians(100))) / 2),
        ("drum_duo_servo", {}, 0.06 * 0.15 * (np.radians(110) + np.sin(np.radians(110))) / 2),
        ("disc", {"pressure_model": "uniform_pressure"}, 2 * np.pi / 6 * (0.15**2 - 0.1**2)),
        ("plate", {"pressure_model": "uniform_pressure"}, 4 * np.pi * (0.15**2 - 0.11**2)),
        ("cone", {"pressure_model": "uniform_pressure"}, np.pi * (0.15**2 - 0.125**2) / 0.5),
    ],
)
def test_without_friction_the_oil_does_the_work_of_the_linings(kind, changes, pressed_area):
    table = brake(kind, friction=1e-7, clearance="0.5 mm", **changes)
    found = sizing.check({"brake": table, "actuator": {"kind": "hydraulic", **_CYLINDER}})
    pressure = found.get("first_shoe_pressure", found["peak_pressure"]) + found.get("second_shoe_pressure", 0)
    gap = 0.5e-3 + found.get("drum_ovalling", 0) / 2
    assert 5e5 * found["fluid_volume"] == approx(pressure * pressed_area * gap, rel=1e-5)


# In mm², from ISO 898-1 as reprinted by usefastener.com.
STRESS_AREAS = {3: 5.03, 4: 8.78, 5: 14.2, 6: 20.1, 8: 36.6, 10: 58, 12: 84.3, 16: 157, 20: 245, 24: 353, 30: 561,
                36: 817}  # fmt: skip
# Bolt and parts of steel, a grip of 2.5 d, in units of E·d. The parts by Wileman's fit to finite elements.
BOLT_SHARE = 1 / (1 + 0.78715 * np.exp(0.62873 / 2.5) / (np.pi / 4 / 2.5))


def test_stress_areas_and_joint_stiffness_are_the_published_ones():
    diameters, pitches = fasteners.threads()
    areas = dict(zip(np.round(diameters * 1e3), fasteners.stress_area(diameters, pitches) * 1e6, strict=True))
    assert {size: areas[size] for size in STRESS_AREAS} == approx(STRESS_AREAS, rel=0.003)
    assert fasteners.joint_stiffness() == approx(BOLT_SHARE, rel=0.01)


@pytest.mark.parametrize("reaction", [300, 4000, 21000, 55000])
@pytest.mark.parametrize(
    ("name", "proof", "yields", "factor", "bolts"),
    [("4.6", 225, 240, 3, 1), ("8.8", 580, 640, 2, 2), ("12.9", 970, 1100, 1.5, 4)],
)
def test_the_smallest_pin_and_bolts_that_hold(reaction, name, proof, yields, factor, bolts):
    table = brake("block_pivoted", friction=0.75, actuation_force=f"{reaction / 1.25} N")  # a 3-4-5 triangle
    found = sizing.check(
        {"brake": table, "fasteners": {"property_class": name, "safety_factor": factor, "bolts": bolts}}
    )

    def pin(size):  # in N and mm: double shear, and bearing on an S235 eye
        return min(yields / (3**0.5 * reaction / (2 * np.pi * size**2 / 4)), 235 / (reaction / size**2))

    def bolt(size):  # the pull's factor to the proof load, and to the opening of the joint
        load, pull = proof * STRESS_AREAS[size], reaction / bolts
        return min(0.25 * load / (BOLT_SHARE * pull), 0.75 * load / ((1 - BOLT_SHARE) * pull))

    pin_size, bolt_size = (min(size for size in STRESS_AREAS if holds(size) >= factor) for holds in (pin, bolt))
    stress = 0.75 * proof + BOLT_SHARE * reaction / bolts / STRESS_AREAS[bolt_size]
    expected = {
        "pin_diameter": pin_size / 1e3,
        "pin_safety_factor": pin(pin_size),
        "bolt_diameter": bolt_size / 1e3,
        "bolt_load_factor": bolt(bolt_size),
        "bolt_safety_factor": yields / stress,
    }
    assert {key: found[key] for key in expected} == approx(expected, rel=0.01)


def test_the_pin_is_chosen_for_the_worst_corner():
    def checked(**changes):
        return sizing.check({"brake": brake("drum_duplex", actuation_force="2000 N", **changes)})

    whole, worst = checked(lining="moulded", direction="both"), checked(friction=0.5405)
    assert (whole["pin_diameter"], whole["pin_safety_factor"]) == approx(
        (worst["pin_diameter"], worst["pin_safety_factor"])
    )
