"""Other names for a key give the same problem, and no suggestion leads to another meaning."""

import re
from pathlib import Path

import pytest
from helpers import HOIST, LOAD, car, given, loaded
from pytest import approx

import sizing
from sizing.batch.machines import read_machines
from sizing.brakes import TYPES
from sizing.errors import suggest
from sizing.files.examples import examples
from sizing.materials import linings
from sizing.quantities import QUANTITIES
from sizing.reader.fields import HOMES
from sizing.reader.problem_file import FileTable
from sizing.reader.sections.layouts import WheelTable
from sizing.reader.sections.linings import LiningTable
from sizing.reader.sections.loads import TABLES
from sizing.reader.sections.rotors import RotorTable
from sizing.standards import standard_sizes

MODELS = {*HOMES.values(), *TABLES.values(), WheelTable, LiningTable, RotorTable, FileTable}
SIZES = [size.name for series in standard_sizes().values() for size in series]
NAMES = [*(model.spellings for model in MODELS), QUANTITIES, TYPES, linings(), SIZES, examples()]
CART = {"mass": "1 t", "drum_radius": "0.1 m", "gear_ratio": 20}


def fault(problem):
    with pytest.raises(sizing.InputError) as caught:
        sizing.check(problem)
    return str(caught.value)


def with_part(**keys):
    return loaded({"speed": "100 rad/s", "parts": [keys]})


def limited(name):
    return given() | {"limits": {name: {"max": 1}}}


def suggested(name, names):
    found = re.match(r'Did you mean "(.+?)"', suggest(name, list(names)))
    return found and found[1]


@pytest.mark.parametrize(
    ("problem", "offered"),
    [
        (with_part(mass="1 t", pulley_radius="1 m"), "drum_radius (radius of the drum or wheel that moves the mass)"),
        (with_part(mass="1 t", sheave_diameter="1 m"), "drum_diameter (diameter of the drum or wheel"),
        (with_part(load="1 t"), "Choose from"),
        (with_part(mass="1 t", lead="1 mm", rolling_radius="1 m"), "drum_radius ("),
        (loaded(LOAD | {"torque": "9 N*m"}), "driving_torque (torque that keeps driving"),
        (loaded(LOAD | {"initial_speed": "9 rpm"}), "final_speed (speed to slow down to)"),
        (loaded(HOIST | {"diameter": "1 m"}), "drum_diameter (diameter of the rope drum)"),
        (loaded(HOIST | {"hoisting_speed": "1 m/s"}), "lowering_speed (speed of the load"),
        (loaded({"kind": "clutch", "speed": "9 rpm", "drive_inertia": "1 kg*m^2"}), "driven_inertia (inertia of"),
        (car({"wheel_diameter": "17 in"}), "rim_diameter (size of the wheels"),
        (car({"cg_to_rear_axle": "1 m"}), "cg_to_front_axle (distance from the front axle"),
        (car({"rear_weight_share": 0.4}), "front_weight_share (front axle's"),
        (car({"friction": 0.9}), "road_friction (grip of the tyres)"),
        (given(pad_weight="1 kg"), "pad_height (radial height"),
        (given(lining_radius="1 m"), "radius ("),
        (given() | {"duty": {"stops_per_minute": 2}}, "stops_per_hour ("),
        (given() | {"linings": {"a": {"friction": 0.4, "min_temperature": "9 degC"}}}, "max_temperature (highest"),
        (given(lining="wet_moulded"), "moulded"),
        (given("block_pivoted", standard="DIN 316"), "DIN 315"),
        (given() | {"brake": {"type": "shoe_internal"}}, "drum_simplex"),
        (limited("motor_inertia"), "rotor_inertia (moment of inertia of the rotor)"),
        (limited("stopping_time"), "there is stop_time ("),
        (limited("front_torq"), "there is front_torque ("),
        (limited("band_force"), "band_"),
        (limited("min_diameter"), "diameter ("),
        (limited("belt_diameter"), "diameter ("),
    ],
)
def test_another_word_is_not_corrected_but_shown_what_there_is(problem, offered):
    said = fault(problem)
    assert "Did you mean" not in said and offered in said


@pytest.mark.parametrize(
    ("problem", "meant"),
    [
        (with_part(mass="1 t", whel_diameter="1 m"), "wheel_diameter"),
        (given(outer_diamter="1 m"), "outer_diameter"),
        (given(caliper=2), "calipers"),
        (loaded(HOIST | {"gearratio": 3}), "gear_ratio"),
        (loaded(HOIST | {"efficency": 1}), "efficiency"),
        (given() | {"linings": {"a": {"min_friction": 0.3}}}, "friction_min"),
        (given() | {"limit": {}}, "limits"),
        (limited("rear_surface_temprature"), "rear_surface_temperature"),
        (limited("inner_diamter"), "inner_diameter"),
        (given() | {"search": {"minimize": ["hill.stop_tiem"]}}, "hill.stop_time"),
    ],
)
def test_a_misspelling_is_corrected_and_keeps_its_diameter_axle_and_case(problem, meant):
    assert f'Did you mean "{meant}"' in fault(problem)


def test_no_name_is_taken_for_a_misspelling_of_another():
    every = sorted({name for names in NAMES for name in names})
    pairs = {frozenset((name, meant)) for name in every if (meant := suggested(name, set(every) - {name}))}
    assert {pair for pair in pairs if len({each.removesuffix("s") for each in pair}) > 1} == {
        frozenset(("seed", "speed"))
    }


def test_no_name_with_a_word_or_a_number_changed_is_corrected():
    swaps = [("inner", "outer"), ("front", "rear"), ("min", "max"), ("drum", "wheel"), ("wet", "dry"),
             ("rotor", "motor"), ("driver", "driven"), ("top", "stop"), ("radius", "diameter")]  # fmt: skip
    for names in NAMES:
        for name in names:
            changed = {name.replace(a, b) for pair in swaps for a, b in (pair, pair[::-1]) if a in name.split("_")}
            changed |= {name.replace("1", "2"), name.replace("0", "00"), f"wheel_{name}", name.partition("_")[2]}
            assert [each for each in changed - {*names} if suggested(each, names) == name] == []


def test_two_swapped_letters_lead_back_to_the_name_or_nowhere():
    found = [(name, suggested(name[:-2] + name[:-3:-1], names)) for names in NAMES[:-2] for name in names]
    assert all(meant in (name, None) for name, meant in found)
    assert sum(meant is None for _, meant in found) < len(found) / 20


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (with_part(**CART), with_part(mass="1 t", wheel_diameter="0.2 m", gear_ratio=20)),
        (with_part(mass="90 kg", radius="0.2 m"), with_part(mass="90 kg", outer_diameter="0.4 m")),
        (given(faces=4, torque=None, actuation_force="1 kN"), given(Callipers=2, torque=None, actuation_force="1 kN")),
        (car({"tyre_radius": "0.4 m"}), car({"tyre_radius": None, "wheel_radius": "0.4 m"})),
        (car({"tyre_radius": "0.4 m"}), car(case=[{"name": "a", "load": {"wheel_radius": "0.4 m"}}])),
        (car({"grade": "5 %"}), car({"slope": "-9 %"}, case=[{"name": "a", "load": {"grade": "5 %"}}])),
    ],
)
def test_an_alias_gives_the_same_stop(one, other):
    assert sizing.check(other)["stop_time"] == approx(sizing.check(one)["stop_time"])


def test_calipers_count_only_where_there_is_no_doubt():
    assert "brake.calipers: no listed type has this key" in fault(given("plate", faces=None, calipers=2))
    assert "already gives this" in fault(given(faces=4, calipers=2))
    assert "faces = 4" in fault(car(front={"calipers": 2}))
    assert "each of the 2 brakes" in sizing.load_problem(loaded(LOAD | {"brakes": 2}, calipers=2)).cautions[0]
    rivals = sizing.load_problem({"load": LOAD, "brake": {"type": ["disc", "plate"], "calipers": [1, 3]}}).layouts
    assert {(x.type_name, "faces" in x.spans and x.spans["faces"].choices) for x in rivals} == {
        ("disc", (2, 6)),
        ("plate", False),
    }


def test_a_batch_column_may_be_an_alias_or_an_added_part(tmp_path):
    base = with_part(name="cart", **CART) | {
        "case": [{"name": "full", "load": {"added_parts": [CART | {"name": "ore"}]}}]
    }
    base["brake"]["faces"] = 2
    table = tmp_path / "rows.csv"
    table.write_text(
        "load.parts.cart.wheel_diameter [mm],case.full.load.added_parts.ore.mass [t],brake.calipers,brake.faces\n"
        "500,3,2,\n500,3,2,4\n"
    )
    machines = read_machines(base, Path("base.toml"), table)
    problem = machines.problem(machines.machines[0])
    assert [(part.drum_radius, part.mass) for part in problem.cases[0].load.parts] == [(0.25, 1000), (0.1, 3000)]
    assert problem.layouts[0].spans["faces"].choices == (4,)
    with pytest.raises(sizing.InputError, match="set the same thing"):
        machines.problem(machines.machines[1])
