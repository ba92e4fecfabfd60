"""Rotors as they are made: against catalogues, published stresses, and sums of forces done here."""

import numpy as np
import pytest
from helpers import LOAD, brake, car, given, loaded, mechanics, read_rows, wanted
from pytest import approx

import sizing
from sizing.heat.cooling import EXPOSURES, convection_coefficient
from sizing.materials import bundled_rows
from sizing.rotor.shape import cylinder

HOLD = {"kind": "hold", "torque": "1 N*m"}
CATALOGUE = {"rotor_mass": "mass", "rotor_inertia": "inertia", "top_torque": "torque", "top_speed": "shaft_speed"}


def without_hub(found, density):
    shaft = found["shaft_diameter"]
    return found["rotor_mass"] - density * cylinder(shaft / 2, 0.8 * shaft, shaft)[0]


@pytest.mark.parametrize("row", bundled_rows("din_15435", CATALOGUE, ("name",)), ids=lambda row: row["name"])
def test_a_din_drum_has_its_catalogue_mass_inertia_and_top_speed(row):
    free = dict.fromkeys(("radius", "width", "rotor_thickness"))
    problem = given("block_pivoted", standard=row["name"], friction=0.4, torque=f"{row['top_torque']} N*m", **free)
    found = sizing.check(problem | {"load": {"speed": f"{1.01 * row['top_speed']} rad/s"}})
    assert without_hub(found, 7200) == approx(row["rotor_mass"], rel=0.02)
    assert found["rotor_inertia"] == approx(row["rotor_inertia"], rel=0.04)
    assert "shaft_speed" in found["violations"]


@pytest.mark.parametrize("row", bundled_rows("din_discs", CATALOGUE, ("name",)), ids=lambda row: row["name"])
def test_a_din_disc_of_steel_is_near_its_catalogue_mass_and_inertia(row):
    table = {"standard": row["name"], "outer_radius": None, "rotor_thickness": None, "inner_radius": "70 mm"}
    found = sizing.check(given(rotor="steel", **table) | {"load": HOLD})
    assert without_hub(found, 7850) == approx(row["rotor_mass"], rel=0.1)  # the catalogue's has a larger bore
    assert found["rotor_inertia"] == approx(row["rotor_inertia"], rel=0.03)


def test_a_din_drum_may_have_a_wall_of_its_own_as_in_an_older_table(command, tmp_path):
    table = {"type": "block_pivoted", "standard": "DIN 250", "lining": "rigid_block"}
    sizing.size(wanted(brake=table | {"rotor_thickness": "9 mm"}), workers=1).to_csv("old.csv")
    (tmp_path / "p.toml").write_text(
        '[load]\ninertia = "4 kg*m^2"\nspeed = "100 rad/s"\n[brake]\n'
        + "".join(f'{k} = "{v}"\n' for k, v in table.items())
    )
    run = command("check", "p.toml", "--designs", "old.csv", "--design", read_rows("old.csv")[0]["design"], "--json")
    assert '"standard": "DIN 250"' in run.out and '"rotor_thickness": 0.009' in run.out and '"warnings": []' in run.out


def test_a_bicycles_rotor_weighs_what_a_bought_one_does():
    ring = {"outer_radius": "80 mm", "inner_radius": "66 mm", "rotor_thickness": "1.8 mm", "open_area": "25 %"}
    found = sizing.check(given(rotor="stainless", mounting="spokes", torque="40 N*m", pad_angle="25 deg", **ring))
    assert 0.09 < found["rotor_mass"] < 0.14  # one of 180 mm weighs about 150 g
    assert not [text for text in found["warnings"] if "thickness" in text]


def test_holes_take_their_share_of_the_ring_and_its_face():
    plain, drilled = (sizing.check(given(open_area=share)) for share in (0, 0.2))
    ring = 7200 * np.pi * (0.15**2 - 0.1**2) * 0.012
    assert plain["rotor_mass"] - drilled["rotor_mass"] == approx(0.2 * ring)
    assert drilled["heat_flux"] == approx(plain["heat_flux"] / 0.8)


def test_a_wheel_has_a_hat_unless_it_is_told_otherwise():
    assert dict(sizing.check(car())) == dict(sizing.check(car(front={"mounting": "hat"})))
    assert sizing.check(car(front={"mounting": "web"}))["front_mounting"] == "web"


def test_the_machines_shaft_sets_the_hub_and_must_fit():
    found = sizing.check(given() | {"load": LOAD | {"shaft_diameter": "130 mm"}})
    assert found["shaft_diameter"] == approx(0.13)
    assert "hub_fit" in found["violations"]


def test_a_plain_spinning_disc_has_hearns_stress():
    own = {"density": "7800 kg/m^3", "poisson_ratio": 0.3, "based_on": "steel"}
    disc = {"outer_radius": "125 mm", "rotor_thickness": "56 mm", "web_thickness": "56 mm", "torque": "1 N*m"}
    problem = given(rotor="mine", **disc) | {"load": {"speed": "1466 rad/s", "shaft_diameter": "56 mm"}}
    found = sizing.check(problem | {"rotors": {"mine": own}})
    assert found["rotor_stress"] == approx(218.4e6, rel=0.03)
    assert found["rotor_safety_factor"] == approx(450e6 / found["rotor_stress"])


@pytest.mark.parametrize(
    ("kind", "rotor", "low", "high"),
    [("band_simple", "cast_iron", 50, 56), ("disc", "cast_iron", 54, 62), ("disc", "steel", 80, 100)],
)
def test_the_speed_limit_follows_material_and_shape(kind, rotor, low, high):
    (limit,) = (each.limit for each in sizing.check(given(kind, rotor=rotor)).limits if each.name == "rim_speed")
    assert low < limit.bound < high


def test_a_web_too_thin_for_its_torque_fails():
    found = sizing.check(given(web_thickness="0.1 mm", friction=0.4, pressure_model="uniform_wear") | {"load": HOLD})
    shear = 100 / (2 * np.pi * (0.8 * found["shaft_diameter"]) ** 2 * 0.1e-3)
    assert found["rotor_stress"] == approx(np.sqrt(3) * shear, rel=1e-3)
    assert found["violations"] == ["rotor_safety_factor"]


def test_a_drum_with_no_web_ovals_as_a_free_ring_that_is_hinged_at_one_edge():
    """So wide that twisting does not count. The ring's figure is for a uniform pressure, 0.8 of the peak."""
    found = mechanics("drum_simplex", peak_pressure="1 MPa", width="30 m", web_thickness="0.001 mm")
    resultant = 0.8e6 * 2 * 0.15 * np.sin(np.radians(55))
    assert found["drum_ovalling"] == approx(0.75 * 0.08 * resultant * 0.156**3 / (100e9 * 0.012**3 / 12), rel=1e-3)


def test_a_material_of_unknown_strength_says_so():
    found = sizing.check(given(rotor="aluminium_mmc"))
    assert "rotor_stress" not in found
    assert any("strength" in text and "aluminium_mmc" in text for text in found["not_checked"])


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ({"density": "7 g/cm^3"}, "specific_heat and conductivity"),
        ({"based_on": "steel", "modulus": "205 MPa"}, "no real material"),
    ],
)
def test_a_bad_rotor_material_is_refused(table, words):
    with pytest.raises(sizing.InputError, match=words) as error:
        sizing.check(given(rotor="mine") | {"rotors": {"mine": table}})
    assert len(error.value.faults) == 1


def summed(pressure, start, end, friction):
    """The force on a drum of 150 × 60 mm from a lining inside it, as a complex number. The drum turns anticlockwise."""
    angles = np.radians(np.linspace(start, end, 4001))
    return np.trapezoid(pressure(angles) * np.exp(1j * angles) * (1 - 1j * friction), angles) * 0.15 * 0.06


@pytest.mark.parametrize("tilt", [0, 10])
def test_the_side_load_of_two_shoes_against_a_sum_over_their_linings(tilt):
    """The centre line is the x axis. The upper shoe's pivot is near 180°, so the drum runs towards it and it leads."""
    found = mechanics("drum_simplex", actuation_force="1 kN", force_angle=f"{tilt} deg")
    pivot, lead, trail = 180 - tilt, found["leading_pressure"], found["trailing_pressure"]
    upper = summed(lambda x: lead * np.sin(np.radians(pivot) - x), pivot - 130, pivot - 20, 0.3)
    lower = summed(lambda x: trail * np.sin(x + np.radians(pivot)), 20 - pivot, 130 - pivot, 0.3)
    assert found["shaft_side_load"] == approx(abs(upper + lower), rel=1e-4)


def test_the_side_load_of_sliding_shoes_against_a_sum_over_their_linings():
    found = mechanics("drum_sliding", actuation_force="1 kN")
    upper = summed(lambda x: found["leading_pressure"], 35, 145, 0.3)
    lower = summed(lambda x: found["trailing_pressure"], -145, -35, 0.3)
    assert found["shaft_side_load"] == approx(abs(upper + lower), rel=1e-4)


@pytest.mark.parametrize(
    ("kind", "changes"),
    [("drum_duplex", {}), ("block_pivoted", {}), ("plate", {}), ("cone", {}), ("disc", {"faces": 4})],
)
def test_a_balanced_brake_puts_no_side_load_on_its_shaft(kind, changes):
    assert mechanics(kind, actuation_force="1 kN", **changes)["shaft_side_load"] == approx(0, abs=1e-6)


def test_one_narrow_caliper_and_a_half_wrapped_band_pull_the_shaft_with_their_whole_force():
    assert mechanics("disc", actuation_force="1 kN", pad_angle="1 deg")["shaft_side_load"] == approx(600, rel=1e-4)
    band = mechanics("band_simple", actuation_force="100 N", wrap_angle="180 deg")
    assert band["shaft_side_load"] == approx(band["tight_tension"] + band["slack_tension"])


def test_a_bands_strip_is_sized_for_its_tension():
    light, heavy = (
        sizing.check({"brake": brake("band_simple", friction=0.3, peak_pressure=p)}) for p in ("0.3 MPa", "3 MPa")
    )
    assert light["band_thickness"] == approx(1.7e-3)
    assert heavy["tight_tension"] / (0.06 * heavy["band_thickness"]) == approx(95e6)
    assert "band_strength" not in heavy["violations"]


ROAD_SPEEDS = np.array([5, 10, 20, 30])


def film(exposure):
    """Of a 280 mm disc in a tyre of 310 mm radius."""
    return convection_coefficient(ROAD_SPEEDS / 0.31, 0.28, air_speed=EXPOSURES[exposure] * ROAD_SPEEDS)


def test_an_open_rotor_follows_limperts_law_for_the_road_speed():
    assert film("open") == approx([35, 60, 104, 144], rel=0.05)


def test_a_rotor_in_a_wheel_lies_between_two_measurements_or_below_both():
    heffernan, telemetry = 33 + 0.74 * ROAD_SPEEDS, np.array([69, 79, 97, 116])
    assert all(film("shielded") < telemetry)
    assert all(film("shielded") > np.array([0.65, 0.88, 1, 1]) * heffernan)


def test_moving_air_cools_and_a_shield_holds_it_off():
    duties = ({}, {"air_speed": "10 m/s", "exposure": "shielded"}, {"air_speed": "10 m/s"})
    still, shielded, open_ = (
        sizing.check(loaded(LOAD) | {"duty": {"stops_per_hour": 60, **d}})["bulk_temperature"] for d in duties
    )
    assert still > shielded + 20 > open_ + 25
