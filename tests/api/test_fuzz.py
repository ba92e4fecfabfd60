"""Any problem gives a result or an InputError, and a feasible brake has a finite figure for each of its limits."""

import copy
import math
import os
from contextlib import suppress
from decimal import Decimal
from functools import reduce

import numpy as np
import pint
import pytest
import tomli_w
from helpers import ALL_GEOMETRY, HOIST, LOAD, car, given, loaded, wanted
from hypothesis import HealthCheck, settings
from hypothesis import given as for_all
from hypothesis import strategies as st

import sizing
from sizing.advice.run import search
from sizing.reader.writer import resolved_problem
from sizing.report.outputs import Outputs, result_files
from sizing.report.sheet import sheet_html

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

EFFORT = int(os.environ.get("FUZZ_EFFORT", "1"))  # multiplies the number of examples
Q = pint.UnitRegistry().Quantity

OWN = {"friction": 0.4, "max_pressure": "2 MPa", "wear_rate": "0.04 cm^3/MJ", "density": "2000 kg/m^3"}
PARTS = [{"mass": "50 kg", "diameter": "400 mm", "gear_ratio": 2}, {"mass": "90 kg", "linear_speed": "2 m/s"}]
SOUND = [
    *(given(kind) for kind in ALL_GEOMETRY if kind != "band_backstop"),
    loaded({"kind": "hold", "torque": "50 N*m"}, "band_backstop"),
    loaded({**HOIST, "efficiency": 0.9, "delay": "0.2 s"}),
    loaded({"kind": "drag", "speed": "100 rpm", "power": "200 W", "duration": "60 s"}),
    loaded({"kind": "clutch", "driven_inertia": "1 kg*m^2", "speed": "900 rpm", "load_torque": "9 N*m"}, "plate"),
    loaded({"speed": "900 rpm", "driving_torque": "5 N*m", "parts": PARTS}),
    car(duty={"preset": "r13_type_1"}, load={"top_speed": "150 km/h", "grade": "2 %"}),
    car(limits={"stop_distance": {"max": "90 m"}}),
    {**given(torque=None), "actuator": {"kind": "hydraulic", "line_pressure": "8 bar", "piston_diameter": "40 mm"}},
    {**given("drum_simplex"), "actuator": {"kind": "cam", "cam_radius": "12 mm"}, "fasteners": {"bolts": 4}},
    {**given(lining="own"), "linings": {"own": {**OWN, "fade": [["100 degC", 0.4], ["400 degC", 0.3]]}}},
    {
        **given(),
        "title": "Two cases",
        "units": "inch",
        "duty": {"interval": "300 s", "stops": 5, "ambient": "30 degC", "cooling_coefficient": "30 W/m2K"},
        "case": [
            {"name": "service", "effort": 0.5},
            {"name": "hot", "load": {"speed": "1200 rpm"}, "duty": {"after": "service"}},
        ],
        "limits": {"stop_time": {"max": "20 s"}, "mass": {"min": "1 kg"}},
        "search": {"minimize": ["mass"], "maximize": ["torque"], "recommend": {"mass": 1}, "seed": 2},
    },
]
ODD = [
    *(None, True, 0, 1, -1, 2, 0.5, 1e-15, 1e15, 1e308, 10**5000, math.nan, math.inf, 1j, Decimal("0.3"), b"1 m"),
    *("", " ", "x", "\x00", "\ud800", "1e400 m", "9" * 300, "1/0 in", "vehicle", "both", "disc", "hot"),
    *([], [[]], [None], (1, 2), {1}, {}, {1: 2}, {None: None}, {"min": 1}, {"max": "1 m"}, [{}], ["1 m"] * 201),
    reduce(lambda inner, _: [inner], range(2000), []),
    reduce(lambda inner, _: {"load": inner}, range(2000), {}),
    *(np.float32(0.3), np.float64("nan"), np.int64(3), np.True_, np.str_("disc"), np.array([1.0, 2.0]), np.array(2)),
    *(Q(150, "mm"), Q(2), Q(30, "degC"), Q(25, "Hz"), Q(50, "%"), Q(math.nan, "m"), Q(np.ones(2), "m"), Q(1j, "m")),
]
KEYS = [1, None, (1, 2), 10**5000, "", "Diameter", "radius", "kind", "case", "lining_table", "MIN", "name", "parts"]
FACTORS = [0, -1, 1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 0.1, 0.5, 0.999999, 2, 10, 1e3, 1e6, 1e9, 1e12]


def fuzz(examples):
    return settings(
        max_examples=examples * EFFORT,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


def one_of(items):
    """Drawn by index, as some of the items cannot be printed."""
    return st.integers(0, len(items) - 1).map(lambda index: items[index])


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def scaled(value, factor):
    if isinstance(value, str):
        number, unit = value.split(maxsplit=1)
        return f"{float(number) * factor:.9e} {unit}"
    return value * factor


def is_number(value):
    return type(value) in (int, float) or (isinstance(value, str) and value[0] in "-0123456789")


def assert_sound(design):
    assert all(math.isfinite(value) for value in design.values() if isinstance(value, float))
    if design["feasible"]:
        assert all(math.isfinite(verdict.margin) for verdict in design.verdicts if verdict.limit)


def checked(source):
    with suppress(sizing.InputError):
        problem = sizing.load_problem(source)
        resolved_problem(problem).encode()
        design = sizing.check(problem)
        assert_sound(design)
        return design


def test_the_documents_that_are_mutated_are_sound():
    assert [document for document in SOUND if checked(document) is None] == []


@fuzz(150)
@for_all(st.data())
def test_entries_of_any_type(data):
    document = copy.deepcopy(data.draw(one_of(SOUND)))
    for node, key in data.draw(st.lists(one_of(list(places(document))), min_size=1, max_size=2)):
        if isinstance(node, dict) and data.draw(st.integers(0, 3)) == 3:
            node[data.draw(one_of(KEYS))] = node.pop(key, None)
        else:
            node[key] = ODD[data.draw(st.integers(0, len(ODD) - 1))]
    checked(document)


@fuzz(30)
@for_all(st.data())
def test_numbers_of_any_size(data):
    document = copy.deepcopy(data.draw(one_of(SOUND)))
    numbers = [(node, key) for node, key in places(document) if is_number(node[key])]
    for node, key in data.draw(st.lists(one_of(numbers), min_size=1, max_size=3)):
        node[key] = scaled(node[key], data.draw(one_of(FACTORS)))
    if design := checked(document):
        assert str(design)
        assert sheet_html(design)


def test_an_entry_that_every_case_replaces_may_be_anything():
    for odd in ODD:
        assert checked({**given(), "load": {**LOAD, "speed": odd}, "case": [{"name": "a", "load": LOAD}]})


def test_slivers_that_would_divide_by_zero_are_refused():
    for problem in (given("drum_duo_servo", contact_angle="1e-13 deg"), given("block", rotor_thickness="1e-11 mm")):
        with pytest.raises(sizing.InputError, match="too small a part"):
            sizing.check(problem)


@fuzz(80)
@for_all(one_of(SOUND), st.integers(0, 400), st.integers(0, 9), st.binary(max_size=9), st.sampled_from(["u8", "u16"]))
def test_any_bytes(tmp_path_factory, document, start, length, noise, encoding):
    content = tomli_w.dumps(document).encode(encoding)
    path = tmp_path_factory.getbasetemp() / "fuzzed.toml"
    path.write_bytes(content[:start] + noise + content[start + length :])
    checked(path)


@pytest.mark.parametrize("inertia", ["1e-9 kg*m^2", "1e12 kg*m^2"])
def test_a_search_for_an_extreme_load(inertia):
    problem = sizing.load_problem(wanted(load={**LOAD, "inertia": inertia}, search={"designs": 2}))
    outcome = search(problem, 1)
    for design in outcome.designs or [outcome.nearest_miss]:
        assert_sound(design)
        assert sheet_html(design)
    cells = result_files(outcome, Outputs()).get("designs.csv", "").replace("\n", ",").split(",")
    assert not {"nan", "inf", "-inf"} & set(cells)
