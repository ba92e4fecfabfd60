"""The numbers behind the page's charts, against hand calculations."""

import math

import numpy as np
import pytest
from helpers import ALL_GEOMETRY, car, given, mechanics

import sizing
from sizing.report.page.braking import braking_panels
from sizing.report.page.friction import friction_panel
from sizing.report.page.requirements import requirements
from sizing.report.page.temperatures import temperature_panels

WEIGHT = 1200 * 9.80665  # of the car in helpers.py


def named(items):
    return {item["name"]: item for item in items}


def test_a_band_s_torque_follows_the_capstan_equation():
    (chart,) = friction_panel(mechanics("band_simple", actuation_force="100 N"))["charts"]
    line, slack = chart["lines"][0], 100 * 500 / 50
    assert line["y"] == pytest.approx([slack * math.expm1(mu * 1.5 * math.pi) * 0.15 for mu in line["x"]], rel=1e-3)


def test_the_lock_is_marked_where_the_band_pulls_its_own_lever():
    design = mechanics("band_differential", tight_arm="10 mm", friction=0.25, actuation_force="100 N")
    (chart,) = friction_panel(design)["charts"]
    lock, line = math.log(50 / 10) / (1.5 * math.pi), chart["lines"][0]
    assert named(chart["bands"])["locks"]["x"][0] == pytest.approx(lock, rel=1e-3)
    assert [torque is None for torque in line["y"]] == [mu >= lock for mu in line["x"]]


@pytest.mark.parametrize("kind", sorted(ALL_GEOMETRY.keys() - {"band_backstop"}))
def test_the_curve_passes_through_the_design_and_its_worst_case(kind):
    design = sizing.check(given(kind, direction="both") | {"limits": {"torque": {"min": "1 N*m"}}})
    (chart,) = friction_panel(design)["charts"]
    *curves, nominal = chart["lines"]
    low = named(chart["bands"])["lining's range"]["x"][0]
    assert nominal["y"] == pytest.approx([100], rel=1e-4)
    assert min(line["y"][line["x"].index(low)] for line in curves) == pytest.approx(design["torque_worst"], rel=1e-4)


def test_temperatures_are_in_the_reader_s_units():
    design = sizing.check(given() | {"units": "inch"})
    (chart,) = temperature_panels([design])[0]["charts"]
    surface = named(chart["lines"])["surface"]["y"]
    assert chart["titles"][1] == "temperature [°F]"
    assert (surface[0], max(surface)) == pytest.approx((77, design["surface_temperature"] * 1.8 - 459.67), rel=1e-3)


@pytest.mark.parametrize(("direction", "transfer"), [("forward", 0.2), ("reverse", -0.2)])
def test_the_braking_diagram_against_the_moments_about_each_tyre(direction, transfer):
    (chart,) = braking_panels([sizing.check(car(load={"direction": direction}))])[0]["charts"]
    lines = named(chart["lines"])
    front, rear = np.array([lines["ideal"]["x"], lines["ideal"]["y"]]) / WEIGHT
    assert front == pytest.approx((front + rear) * (0.56 + transfer * (front + rear)), rel=1e-3)
    both = 0.8 * WEIGHT * (0.56 + 0.8 * transfer)
    assert lines["front locks"]["x"] == pytest.approx([0.8 * 0.56 * WEIGHT / (1 - 0.8 * transfer), both], rel=1e-4)
    alone = 0.8 * 0.44 * WEIGHT / (1 + 0.8 * transfer)
    assert lines["rear locks"]["y"] == pytest.approx([alone, 0.8 * WEIGHT - both], rel=1e-4)
    assert lines["installed"]["y"][1] / lines["installed"]["x"][1] == pytest.approx((28 / 48) ** 2, rel=1e-3)
    clamp = 300 * 5 * (48 / 20) ** 2
    assert lines["asked in this case"]["x"] == pytest.approx([2 * 2 * 0.4 * clamp * 0.125 / 0.3], rel=0.06)


def test_the_scatter_has_the_axles_at_opposite_ends_of_their_friction():
    design = sizing.check(car(front={"friction": None}, rear={"friction": None}))
    scatter = named(braking_panels([design])[0]["charts"][0]["lines"])["scatter"]
    spread, slope = design["front_friction_max"] / design["front_friction_min"], (28 / 48) ** 2
    slopes = [scatter["y"][end] / scatter["x"][end] for end in (1, 2)]
    assert slopes == pytest.approx([slope * spread, slope / spread], rel=1e-3)


def test_requirements_keep_their_wording():
    case = {"name": "hot", "limits": {"stop_time": {"min": "1 s", "max": "2 s"}}}
    assert requirements({"title": "T", "units": "inch", "case": [case], "brake": {"type": ["disc", "cone"]}}) == [
        ("case", [("name", "hot"), ("limits.stop_time", "min 1 s, max 2 s")]),
        ("brake", [("type", "disc, cone")]),
        ("general", [("units", "inch")]),
    ]
