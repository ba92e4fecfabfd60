"""The bundled tables: spot figures in SI, and the rules that every row keeps."""

import csv
import pickle

import pytest

from sizing.files import data_folder
from sizing.materials import FRICTION_SCATTER, LINING_KEYS, LINING_KINDS, LINING_LIMITS, linings
from sizing.rotor.material import ROTOR_KINDS, rotors
from sizing.standards import master_cylinder_bores, standard_sizes

TABLES = ["linings", "rotors", "din_15435", "aise_wheels", "clutch_facings", "master_cylinders"]
EVERY_LINING = pytest.mark.parametrize("name", linings())


def raw_rows(table):
    with (data_folder("materials") / f"{table}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("table", TABLES)
def test_every_row_is_whole_with_its_own_name_and_a_source(table):
    rows = raw_rows(table)
    assert all(row["source"] and None not in row and None not in row.values() for row in rows)
    assert len({row["name"] for row in rows}) == len(rows) > 0


@pytest.mark.parametrize(("table", "kinds"), [("linings", LINING_KINDS), ("rotors", ROTOR_KINDS)])
def test_every_figure_has_a_column(table, kinds):
    """A misspelt header would read as a blank, and so drop a limit."""
    assert {header.split(" [")[0] for header in raw_rows(table)[0]} >= set(kinds) - {"wear_rate"}


def test_woven_in_si_takes_the_lower_end_of_each_range():
    woven = linings()["woven"]
    assert (woven.max_pressure, woven.max_temperature, woven.max_speed) == pytest.approx((340e3, 473.15, 38))
    assert (woven.density, woven.specific_heat, woven.conductivity) == pytest.approx((1600, 1250, 0.8))
    assert woven.max_power_density == pytest.approx(0.3e6)


def test_handbook_pad_has_a_surface_and_a_bulk_limit():
    pad = linings()["resin_pad"]
    assert (pad.max_pressure, pad.max_temperature, pad.max_bulk_temperature) == pytest.approx((1.75e6, 923.15, 573.15))


@EVERY_LINING
def test_lining_has_every_limit_and_they_are_in_order(name):
    lining = linings()[name]
    assert all(getattr(lining, key) in LINING_KEYS[key][0] for key in LINING_LIMITS if key != "max_power_density")
    assert lining.max_pack_pressure <= lining.max_pressure < lining.max_short_term_pressure
    assert lining.max_bulk_temperature <= lining.max_temperature
    assert lining.assumed <= {key for key in (*LINING_LIMITS, "wear_rate") if getattr(lining, key)}


def test_blanks_stay_blank():
    assert linings()["cast_iron"].max_power_density is None
    assert rotors()["steel"].max_drum_temperature is None


@EVERY_LINING
def test_friction_is_the_middle_of_a_quoted_or_an_assumed_range(name):
    lining = linings()[name]
    assert 0 < lining.friction_min < lining.friction_max < 1
    assert lining.friction == pytest.approx((lining.friction_min + lining.friction_max) / 2)
    is_assumed = lining.friction_max == pytest.approx(lining.friction * (1 + FRICTION_SCATTER))
    assert is_assumed == ("friction ±15 %" in lining.notes)


@EVERY_LINING
def test_lining_has_what_the_models_need(name):
    lining = linings()[name]
    assert min(lining.density, lining.specific_heat, lining.conductivity) > 0
    assert lining.suits and lining.suits <= {"band", "shoe", "disc", "plate"}
    assert lining.wet == name.endswith("_wet")
    assert bool(lining.fade) == (name == "race_pad")
    temperatures, rates = zip(*lining.wear, strict=True)
    assert list(temperatures) == sorted({*temperatures}) and list(rates) == sorted({*rates}) and len(rates) > 1
    assert min(lining.friction_max / lining.friction - 1, 1 - lining.friction_min / lining.friction) > 0.1499


def test_fade_curve_in_si():
    assert all(row["source"] and row["name"] in linings() for row in raw_rows("fade_curves"))
    pad = linings()["race_pad"]
    assert (*pad.fade[0], *pad.fade[-1]) == pytest.approx((373.15, pad.friction, pad.max_temperature, 0.475))


def test_only_flexible_linings_suit_a_band():
    on_bands = {name for name, lining in linings().items() if "band" in lining.suits and not lining.wet}
    assert on_bands == {"woven", "woven_general", "moulded", "flexible_lining", "semi_flexible_lining"}


@pytest.mark.parametrize("name", ["moulded_heavy", "woven_general", "sintered", "cast_iron"])
def test_wet_twin_differs_only_in_friction_and_wear(name):
    dry, wet = linings()[name], linings()[f"{name}_wet"]
    assert wet.friction_max < dry.friction_min
    assert all(
        getattr(wet, key) == getattr(dry, key) for key in LINING_KINDS if not key.startswith(("friction", "wear"))
    )


def test_rotors_in_si():
    iron = rotors()["cast_iron"]
    assert set(rotors()) == {"cast_iron", "ductile_iron", "steel", "stainless", "aluminium_mmc"}
    assert (iron.density, iron.specific_heat, iron.conductivity) == pytest.approx((7200, 490, 46))
    assert (iron.max_drum_temperature, iron.max_disc_temperature) == pytest.approx((588.15, 923.15))
    assert rotors()["ductile_iron"].max_drum_speed == pytest.approx(53)


@pytest.mark.parametrize(
    ("series", "name", "values"),
    [
        ("din_15435", "DIN 315", {"radius": 0.1575, "width": 0.110}),
        ("aise", "AISE 13", {"radius": 0.1651}),
        ("clutch_facings", "215x145", {"outer_radius": 0.1075, "inner_radius": 0.0725}),
    ],
)
def test_standard_sizes_are_radii_in_metres_smallest_first(series, name, values):
    sizes = standard_sizes()[series]
    assert {size.name: size.values for size in sizes}[name] == pytest.approx(values)
    for variable in values:
        lengths = [size.values[variable] for size in sizes]
        assert lengths == sorted(set(lengths))


def test_master_cylinder_bores_in_metres():
    millimetres = [12.7, 15.88, 17.78, 19.05, 20.64, 22.23, 23.81, 25.4, 26.19, 28.58]
    assert [1000 * bore for bore in master_cylinder_bores()] == pytest.approx(millimetres, abs=0.01)


def test_rows_can_be_sent_to_a_worker_process():
    rows = (linings()["woven"], rotors()["steel"], standard_sizes()["aise"])
    assert pickle.loads(pickle.dumps(rows)) == rows
