"""The summary's plain sentences, against arithmetic done here."""

import math

from helpers import HOIST, LOAD, car, given, wanted
from pytest import approx

import sizing
from sizing.model.judging.demands import torque_window
from sizing.report import brief, words


def test_the_torque_window_of_a_stop_and_of_a_hoist():
    limits = {"stop_time": {"min": "1.5 s", "max": "2.5 s"}}
    problem = wanted(load=LOAD | {"delay": "0.5 s", "brakes": 2}, limits=limits)
    assert torque_window(sizing.load_problem(problem)) == approx((400 / 2 / 2, 400 / 1 / 2), rel=1e-6)
    assert torque_window(sizing.load_problem(wanted(load=HOIST, limits={}))) == approx(
        (1.5 * 9806.65 * 0.2 / 40, math.inf), rel=1e-6
    )


def test_what_the_load_asks():
    design = sizing.check(given() | {"duty": {"stops_per_hour": 36}, "limits": {"stop_time": {"max": "8 s"}}})
    assert brief.load_asks(design) == [
        "A torque of at least 50 N·m, whatever the friction.",
        "20 kJ a stop, 0.2 kW on average, up to 955 rpm.",
    ]
    front, rear = brief.load_asks(sizing.check(car()))
    share = 48**2 / (48**2 + 28**2)
    assert front.startswith("front: ") and f"{share * 120:.1f} kJ a stop" in front and rear.startswith("rear: ")


def test_a_life_is_given_only_for_a_duty_that_goes_on():
    design = sizing.check(given() | {"duty": {"stops_per_hour": 60}})
    hours = design["lining_life"] / 60
    assert f"wears out its lining in about {float(f'{hours:.2g}'):g} h" in brief.what_it_does(design)
    assert "wears out" not in brief.what_it_does(sizing.check(given()))


def test_the_answer_its_reasons_and_the_other_types_are_on_the_first_screen():
    result = sizing.size(wanted(brake={"type": ["disc", "drum_simplex"], "lining": "rigid_block"}), workers=1)
    screen = "\n".join(str(result).splitlines()[:24])
    for text in ("Recommended: ", " × ", "Governed by ", "other types", "simplex drum", "disc", "at least 200 N·m"):
        assert text in screen


def test_each_figure_of_the_headline_is_that_of_the_case_that_governs():
    cases = [{"name": "cold"}, {"name": "hot", "duty": {"preset": "r13_type_1"}}, {"name": "light", "effort": 0.5}]
    design = sizing.check(car(case=cases))
    _, _, hot, light = brief.what_it_does(design).split(". ")
    assert hot.startswith("In the case hot ") and f"reaches {design['hot.surface_temperature'] - 273.15:.0f} °C" in hot
    assert f"stops in {design['light.stop_time']:.3g} s" in light
    assert "takes 300 N on the pedal" in brief.what_it_does(design) and "needs" not in brief.what_it_does(design)
    assert dict(words.headline_results(design))["surface_temperature"].endswith(" °C (hot)")


def test_where_every_stop_is_eased_the_headline_gives_the_force_that_they_need():
    said = brief.what_it_does(sizing.check(car(load={"deceleration": "3 m/s^2"})))
    assert "needs" in said and "takes" not in said


def test_check_gives_its_verdicts_before_its_figures():
    text = str(sizing.check(given() | {"limits": {"stop_time": {"max": "1 s"}}}))
    assert text.index("Fails") < text.index("worst case") < text.index("Not checked") < text.index("swept_area")
