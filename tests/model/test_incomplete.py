"""A brake that is given in part, and the pressure along its lining."""

import math

import numpy as np
import pytest
from helpers import ALL_GEOMETRY, car, given
from pytest import approx

import sizing
from sizing.report.sheet.calculation import calculation

BAND = {"type": "band_simple", "lining": "woven", "diameter": "400 mm", "width": "80 mm", "wrap_angle": "270 deg",
        "torque": "600 N*m"}  # fmt: skip


def test_a_bands_tensions_and_pressure_need_no_lever(tmp_path):
    design = sizing.check({"brake": BAND})
    tight = 3000 / (1 - math.exp(-design["friction"] * 1.5 * math.pi))
    assert (design["tight_tension"], design["slack_tension"]) == approx((tight, tight - 3000))
    assert design["peak_pressure"] == approx(tight / (0.08 * 0.2)) and "peak_pressure_worst" in design
    assert design["missing"] == ["brake.lever_arm", "brake.slack_arm"] and design["feasible"]
    assert "actuation_force" not in design
    assert any("brake.lever_arm and brake.slack_arm to work out actuation_force" in x for x in design["not_checked"])
    shown = [step.result.name for block in calculation(design) for step in block.steps]
    assert "slack_tension" in shown and "actuation_force" not in shown
    sizing.export(design, tmp_path / "sheet.html")
    assert "Pressure along the band" in (tmp_path / "sheet.html").read_text(encoding="utf-8")
    sizing.export(design, tmp_path / "again.toml")
    assert sizing.check(tmp_path / "again.toml")["tight_tension"] == approx(tight)
    with pytest.raises(sizing.InputError, match=r"a drawing needs the whole brake. Add brake.lever_arm"):
        sizing.export(design, tmp_path / "brake.dxf")


def test_a_limit_of_the_users_that_cannot_be_checked_is_no_pass():
    design = sizing.check({"brake": BAND, "limits": {"actuation_force": {"max": "300 N"}}})
    assert not design["feasible"] and not design["violations"] and "undecided" in str(design)


@pytest.mark.parametrize("kind", sorted(ALL_GEOMETRY.keys() - {"band_backstop"}))
def test_what_is_shown_without_a_key_is_what_the_whole_brake_has(kind, tmp_path):
    whole, shown = sizing.check(given(kind)), 0
    for key in ALL_GEOMETRY[kind].keys() - {"faces", "force_angle", "lever_ratio"}:
        try:
            part = sizing.check(given(kind, **{key: None}))
        except sizing.InputError as error:
            assert f"{key} is missing" in str(error)
            continue
        shown += 1
        assert part.figures == approx({name: whole[name] for name in part.figures}), key
        sizing.export(part, tmp_path / f"{key}.html")
    assert shown


@pytest.mark.parametrize("kind", sorted(ALL_GEOMETRY.keys() - {"disc", "plate", "cone", "block", "band_backstop"}))
def test_the_pressure_along_the_linings_adds_up_to_the_torque(kind):
    design = sizing.check(given(kind))
    table = sizing.lining_pressure(design, 2001)
    per_width = sum(np.trapezoid(each.pressure, each.angle) for _, each in table.groupby("lining"))
    assert design["friction"] * design["width"] * design["radius"] ** 2 * per_width == approx(design["torque"], 1e-3)
    assert table.pressure.max() == approx(design["peak_pressure"], 1e-4)


def test_a_disc_has_no_pressure_along_it():
    with pytest.raises(sizing.InputError, match="a band or a shoe"):
        sizing.lining_pressure(given("disc"))


def test_a_car_without_its_rear_master_cylinder_still_has_a_front_pressure():
    design = sizing.check(car(hydraulics={"balance_bar": 0.5}))
    assert design["missing"] == ["hydraulics.rear_master_diameter"]
    assert "front_torque" in design and "rear_torque" not in design and "stop_distance" not in design
