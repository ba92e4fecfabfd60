"""Names and figures for people, and remarks that keep their parts."""

import pickle

import numpy as np
import pytest
from helpers import LOAD, car, given

import sizing
from sizing.model.evaluation import Model
from sizing.quantities import label
from sizing.report import brief, naming, words


def test_a_result_is_named_for_its_own_rotor_and_case():
    design = sizing.check(car(case=[{"name": "long_race"}, {"name": "cold"}]))
    assert naming.named(design, "long_race.front_bulk_temperature") == "front disc temperature, long race"
    assert naming.named(sizing.check(given("drum_simplex")), "bulk_temperature") == "drum temperature"
    assert label("front_axle_load") == "front axle load"


@pytest.mark.parametrize(
    ("name", "value", "system", "text"),
    [
        ("master_diameter", 0.015875, "si", "5/8 in"),
        ("front_piston_diameter", 0.028575, "si", "1-1/8 in"),
        ("piston_diameter", 0.057, "si", "57 mm"),
        ("width", 0.015875, "si", "15.875 mm"),
        ("width", 0.0508, "inch", "2 in"),
        ("width", 0.05334, "inch", "2.1 in"),
    ],
)
def test_dimensions_are_shown_as_they_are_ordered(name, value, system, text):
    assert naming.ordered(name, value, system) == text


def test_results_have_the_digits_that_they_deserve():
    figures = {"bulk_temperature": 366.94, "stop_time": 0.7042, "lining_life": 123456}
    assert [naming.shown(*each, "si") for each in figures.items()] == ["94 °C", "0.704 s", "120000"]


def test_a_figure_that_just_fails_does_not_look_like_its_bound():
    plain = given(friction=0.4, pressure_model="uniform_wear", actuation_force=None, torque="100.02 N*m")
    failing = words.failures(sizing.check(plain | {"limits": {"torque": {"max": "100 N*m"}}}))
    assert "torque is 100.02 N·m, max 100 N·m" in failing


def test_a_vehicles_answer_has_its_pistons_cylinder_and_bias():
    said = brief.how_it_is_applied(sizing.check(car(hydraulics={"master_diameter": "0.75 in"})))
    assert "48 mm front" in said and "3/4 in" in said and f"{100 * 48**2 / (48**2 + 28**2):.0f} %" in said


def test_a_fault_is_a_string_that_knows_its_place():
    with pytest.raises(sizing.InputError) as raised:
        sizing.load_problem({"units": "inch", "load": LOAD, "case": [{"name": "a", "load": {"inertia": 3, "x": 1}}]})
    stray, bare = pickle.loads(pickle.dumps(raised.value)).faults
    assert (stray.place, stray.remedy) == (("case", 0, "load", "x"), "remove")
    assert bare.startswith("problem: case[1].load.inertia = 3: ") and bare.endswith(bare.said) and "lb*ft^2" in bare


@pytest.mark.parametrize("problem", [given("drum_simplex"), car(case=[{"name": "a"}, {"name": "b", "effort": 0.5}])])
def test_each_result_is_worked_out_when_it_alone_is_wanted(problem):
    design = sizing.check(problem)
    values = {name: np.array([value]) for name, value in design.values_of_variables.items()}
    for name in design.figures:
        assert name in Model(design.problem, design.layout, [name])(values).figures
