"""The calculation sheet: every equation that it shows gives the model's result, and the page says what it should."""

import html
import math
import re
from functools import cache

import pint
import pytest
from helpers import ALL_GEOMETRY, HOIST, LOAD, brake, car, given, loaded, wanted
from pytest import approx

import sizing
from sizing.brakes import TYPES
from sizing.drafting import typeset
from sizing.report.sheet import sheet_html
from sizing.report.sheet.calculation import calculation
from sizing.report.words import caveats
from sizing.units import KINDS, si_unit

FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "atan", "exp", "sqrt")} | {"π": math.pi}
FADING = {"based_on": "moulded", "wear_rate": "0.2 cm^3/MJ", "fade": [["30 degC", 0.47], ["400 degC", 0.2]]}
LININGS = {"linings": {"fading": FADING, "hard": {"based_on": "rigid_block", "wear_rate": "0.05 cm^3/MJ"}}}
PAIRS = [name for name, each in TYPES.items() if each.per_shoe]
DRUM = brake("drum_duplex", lining="rigid_lining", outer_radius=None, piston_diameter="20 mm")
DRUM |= dict.fromkeys(("inner_radius", "pad_angle", "pressure_model", "outer_radius"))
DRAG = {"kind": "drag", "speed": "30 rad/s", "torque": "40 N*m", "brakes": 2}
CLUTCH = {"kind": "clutch", "speed": "200 rad/s", "driven_inertia": "1 kg*m^2"}
ENGINE = {"driver_inertia": "2 kg*m^2", "driver_torque": "50 N*m", "load_torque": "20 N*m", "driven_speed": "9 rad/s"}
CART = {"mass": "1 t", "drum_radius": "0.2 m", "gear_ratio": 30, "grade": "-20 deg", "rolling_resistance": 0.02}
PARTS = [
    CART | {"name": "cart", "count": 2},
    {"name": "crank", "inertia": "9 kg*m^2", "speed": "10 rad/s"},
    {"mass": "50 kg", "lead": "20 mm", "grade": "90 deg"},
    {"mass": "70 kg", "linear_speed": "1 m/s", "rolling_resistance": 0.1},
    {"mass": "5 kg", "radius_of_gyration": "80 mm"},
    {"mass": "5 kg", "radius": "80 mm"},
    {"mass": "5 kg", "radius": "80 mm", "inner_radius": "50 mm"},
    {"radius": "80 mm", "thickness": "20 mm", "gear_ratio": 2},
    {"radius": "80 mm", "inner_radius": "50 mm", "thickness": "20 mm"},
]
WINGS = {"drag_area": "1 m^2", "downforce_area": "3 m^2", "rolling_resistance": 0.02}
VALVE = {"boost_ratio": 2, "boost_limit": "150 N", "valve_pressure": "20 bar", "valve_slope": 0.4}
LEVERS = {"pedal_force": "900 N", "rear_pedal_force": "50 N", "rear_pedal_ratio": 4, "rear_master_diameter": "20 mm"}
CHAMBER = {"piston_diameter": "90 mm", "slack_length": "120 mm", "cam_radius": "12 mm"}
TRAIN = LOAD | {"efficiency": 0.85, "parts": PARTS}


def of_type(kind, **changes):
    return given(kind, **changes) | ({"load": {"speed": "60 rpm"}} if kind == "band_backstop" else {})


def unlike(kind, **changes):
    arcs = {"second_start_angle": "30 deg", "second_end_angle": "85 deg"}
    arcs = arcs if "start_angle" in ALL_GEOMETRY[kind] else {"second_contact_angle": "92 deg"}
    return given(kind, **arcs, **changes) | LININGS


def actuated(kind, table, **changes):
    return given(kind, **changes) | {"actuator": table}


def exercise(kind, friction, **changes):
    return {"brake": brake(kind, friction=friction, **changes)}


CAM = {"kind": "cam", "cam_radius": "12 mm", "efficiency": 0.8}
ACTUATORS = {
    "hand_force": ("150 N", {"kind": "lever", "actuator_ratio": 6, "efficiency": 0.9}),
    "spring_force": ("700 N", {"kind": "spring", "actuator_ratio": 2, "efficiency": 0.9}),
    "line_pressure": ("9 bar", {"kind": "hydraulic", "piston_diameter": "25 mm", "pistons": 2, "actuator_ratio": 1.5}),
    "cam_torque": ("30 N*m", CAM),
}
SOUND = {
    **{kind: of_type(kind) for kind in TYPES},
    **{f"{kind} reversed": given(kind, direction="reverse") for kind in TYPES if kind != "band_backstop"},
    **{f"{kind} new": given(kind, pressure_model="uniform_pressure") for kind in ("disc", "plate", "cone")},
    **{f"{kind} unlike": unlike(kind, lining="fading", second_lining="hard", direction="reverse") for kind in PAIRS},
    **{
        f"{kind} stepped": unlike(kind, second_force_ratio=1.7, second_friction=0.5)
        for kind in PAIRS
        if kind != "drum_duo_servo"
    },
    **{f"{kind} cam": unlike(kind) | {"actuator": CAM} for kind in TYPES if TYPES[kind].takes_cam},
    **{f"{kind} tilted": given(kind, force_angle="12 deg") for kind in ("drum_simplex", "shoe_external_double")},
    **{f"{name} found": actuated("drum_simplex", table) for name, (_, table) in ACTUATORS.items()},
    **{
        f"{name} given": actuated("drum_simplex", table | {name: effort}, torque=None)
        for name, (effort, table) in ACTUATORS.items()
    },
    "air": actuated("block_pivoted", {"kind": "air", "piston_diameter": "80 mm", "efficiency": 0.9}, lever_ratio=2),
    "far pivot": given("shoe_external", start_angle="5 deg", end_angle="50 deg", pivot_distance="250 mm"),
    "helping band": given("band_differential", tight_arm="4 mm", clearance="1 mm"),
    "helping band reversed": given("band_differential", tight_arm="4 mm", direction="reverse"),
    "slipping back-stop": of_type("band_backstop", tight_arm="7 mm"),
    "servo in full contact": given("drum_duo_servo", friction=0.1, contact_angle="92 deg"),
    "second lining fades": given("drum_simplex", second_lining="fading") | LININGS,
    "vented": given("disc", rotor_style="vented", faces=4),
    "one pad": given("disc", faces=1),
    "finned": given("drum_simplex", rotor_style="finned"),
    "no lining": {"load": LOAD, **exercise("block", 0.3, peak_pressure="300 kPa")},
    "driven": given()
    | {"load": LOAD | {"driving_torque": "30 N*m", "delay": "0.3 s", "brakes": 2, "final_speed": "20 rad/s"}},
    "helped": loaded(LOAD | {"driving_torque": "-30 N*m", "delay": "0.3 s"}),
    "series": given() | {"duty": {"interval": "40 s", "stops": 9, "running": 0.5, "start_temperature": "60 degC"}},
    "hoist": loaded(HOIST | {"includes_rotor": False, "delay": "0.2 s", "efficiency": 0.9, "inertia": "1 kg*m^2"}),
    "train": loaded(TRAIN | {"includes_rotor": False, "delay": "0.1 s", "build_up_time": "0.4 s", "brakes": 2}),
    "train uphill": loaded(TRAIN | {"parts": [CART | {"mass": "9 t", "grade": "60 deg"}], "driving_torque": "5 N*m"}),
    "train at a crank": loaded(TRAIN | {"measured_at": "crank"}),
    "over before it has built up": loaded(LOAD | {"build_up_time": "30 s"}),
    "lift": loaded(HOIST | {"counterweight": "900 kg", "reeving": 2, "build_up_time": "0.2 s"}),
    "trolley": loaded({"parts": [CART | {"linear_speed": "0.7 m/s"}, PARTS[3]], "efficiency": 0.9}),
    "added parts": loaded(TRAIN) | {"case": [{"name": "a", "load": {"speed": "120 rad/s", "added_parts": [CART]}}]},
    "hoist by its motor": loaded({k: x for k, x in HOIST.items() if k != "lowering_speed"} | {"speed": "900 rpm"}),
    "geared pull": loaded(
        {"kind": "hold", "force": "5 kN", "drum_radius": "0.1 m", "gear_ratio": 9, "efficiency": 0.9}
    ),
    "geared torque": loaded({"kind": "hold", "torque": "500 N*m", "gear_ratio": 9}),
    "clutch by power": loaded(CLUTCH | {"power": "9 kW", "driver_inertia": "2 kg*m^2"}, "plate"),
    "clutch without slip": loaded({"kind": "clutch", "speed": "200 rad/s", "power": "9 kW"}, "plate"),
    "nameplate": loaded({"kind": "hold", "power": "3 kW", "speed": "1400 rpm"}),
    "line pull": loaded({"kind": "hold", "force": "500 N", "drum_radius": "0.1 m"}),
    "web": loaded({"kind": "drag", "force": "50 N", "linear_speed": "2 m/s", "drum_radius": "0.3 m"}),
    "power": loaded({"kind": "drag", "power": "500 W", "speed": "200 rpm"}),
    "gentle clutch": loaded(CLUTCH | {"build_up_time": "0.3 s"}, "cone"),
    "gentle engine": loaded(CLUTCH | ENGINE | {"includes_rotor": False, "build_up_time": "0.3 s"}, "plate"),
    "car builds up": car({"build_up_time": "0.3 s", "grade": "-8 %"}),
    "kart": car(front=dict.fromkeys(car()["front"]) | {"brakes": 0}, rear={"brakes": 1}),
    "wings": car(WINGS | {"cg_to_front_axle": None, "front_weight_share": 0.5, "includes_rotor": False}),
    "wings eased": car(WINGS | {"deceleration": "6 m/s^2", "front_downforce_share": 0.3}),
    "descent": car(WINGS | {"grade": "-15 %", "descent": "2 km"}, {"friction": None}),
    "valve": car(
        hydraulics=VALVE, case=[{"name": "a", "effort": 0.6}, {"name": "b", "load": {"deceleration": "5 m/s^2"}}]
    ),
    "ebd": car(rear={"piston_diameter": "50 mm"}, hydraulics={"ebd": True}),
    "by air": car(front=DRUM | CHAMBER, rear=DRUM | CHAMBER) | {"hydraulics": {"line_pressure": "5 bar"}},
    "air cam": actuated("drum_simplex", CHAMBER | {"kind": "air_cam", "efficiency": 0.7}),
    "laps": car(front={"friction": None}, duty={"trace": "t [s],v [km/h]\n0,0\n9,90\n14,20\n20,60\n24,0\n", "laps": 5}),
    "front failed": car({"failed": "front"}),
    "diagonal failed": car({"failed": "diagonal", "front_road_friction": 0.5}, hydraulics={"split": "diagonal"}),
    "booster failed": car({"failed": "booster", "wheel_inertia": "1 kg*m^2"}, hydraulics={"boost_ratio": 2}),
    "parked": car({"parked": True, "grade": "-20 %"}, parking={"hand_force": "300 N", "actuator_ratio": 20}),
    "retarded": car({"deceleration": "2 m/s^2", "retarder_power": "9 kW"}, front={"compliance": "0.1 cm^3/MPa"}),
    "fmvss": car({"top_speed": "150 km/h"}, requirements=["fmvss_135"]),
    "shaft laps": given() | {"duty": {"trace": "t [s],v [rpm]\n0,0\n9,1900\n19,0\n", "laps": 3}},
    "bench": {name: table for name, table in car().items() if name != "load"},
    "hoist at rest": loaded(HOIST | {"lowering_speed": "0 m/s", "brakes": 2}),
    "drag": loaded(DRAG, "drum_simplex", rotor_style="finned"),
    "drag from hot": loaded(DRAG) | {"duty": {"start_temperature": "600 degC", "cooling_coefficient": "60 W/(m^2*K)"}},
    "drags": loaded(DRAG | {"duration": "50 s"}, pressure_model="uniform_pressure") | {"duty": {"interval": "200 s"}},
    "clutch": loaded(CLUTCH, "cone"),
    "engine": loaded(CLUTCH | ENGINE | {"includes_rotor": False, "top_speed": "300 rad/s"}, "plate"),
    "cases": given()
    | {
        "case": [
            {"name": "service", "effort": 0.5},
            {"name": "emergency", "load": {"speed": "150 rad/s"}, "duty": {"after": "service"}},
            {"name": "parked", "load": {"kind": "hold", "torque": "40 N*m", "brakes": 2}, "duty": {"after": "service"}},
        ],
        "limits": {"stop_time": {"max": "9 s"}},
    },
    "fade": given(lining="fading") | LININGS | {"case": [{"name": "a", "effort": 0.7}, {"name": "b"}]},
    "car": car({"includes_rotor": False, "top_speed": "150 km/h", "final_speed": "20 km/h", "grade": "-8 %"}),
    "front locks": car(front={"piston_diameter": "66 mm"}, hydraulics={"boost_ratio": 1.2, "efficiency": 0.9}),
    "rear locks": car(
        rear={"piston_diameter": "54 mm"}, hydraulics={"balance_bar": 0.4, "rear_master_diameter": "18 mm"}
    ),
    "car cases": car(
        rear=DRUM | {"friction": None},
        front={"lining": "fading", "friction": None},
        case=[
            {"name": "gentle", "effort": 0.6},
            {"name": "back", "load": {"direction": "reverse"}},
            {"name": "eased", "load": {"deceleration": "7.5 m/s^2", "grade": "-2 %", "includes_rotor": False}},
            {"name": "hot", "duty": {"preset": "r13_type_1"}},
        ],
        **LININGS,
    ),
}
LOCKING = {
    "band_differential": {"tight_arm": "30 mm"},
    "block": {"friction_arm": "150 mm", "normal_arm": "130 mm"},
    **{kind: {} for kind in ("drum_simplex", "drum_duplex", "drum_sliding", "drum_duo_servo")},
}
UNSOUND = {
    "rear lifts": car({"cg_height": "1.8 m"}, hydraulics=LEVERS),  # so its lining lasts for ever
    **{
        f"{kind} locked at a given {drive}": {"load": LOAD, **exercise(kind, 1.1, **changes, **{drive: value})}
        for kind, changes in LOCKING.items()
        for drive, value in (("actuation_force", "500 N"), ("peak_pressure", "300 kPa"))
    },
    "cam locked": exercise("drum_simplex", 1.1, peak_pressure="300 kPa") | {"actuator": CAM},
    "servo digs in": exercise("drum_duo_servo", 0.9, contact_angle="60 deg", torque="100 N*m"),
    "no wall": exercise("drum_simplex", 0.3, rotor_thickness=None, actuation_force="1 kN"),
    "no wall for the heat": loaded(LOAD, rotor_thickness=None),
    "never stops": loaded(LOAD | {"driving_torque": "300 N*m"}),
    "slips for ever": loaded(CLUTCH | {"load_torque": "300 N*m"}, "plate"),
    "runs down the hill": car({"grade": "-60 %"}, hydraulics={"pedal_force": "30 N"}),
    "wheel locks itself": car(rear=DRUM | {"friction": 1.1}),
}
PROBLEMS = SOUND | UNSOUND


@cache
def design(name):
    return sizing.check(PROBLEMS[name])


@cache
def blocks(name):
    return calculation(design(name))


def steps(name):
    return [step for block in blocks(name) for step in block.steps]


def text(markup):
    return " ".join(html.unescape(re.sub(r"<style.*?</style>|<[^>]*>", "", str(markup), flags=re.S)).split())


@pytest.mark.parametrize("name", PROBLEMS)
def test_each_equation_gives_the_result_beside_it(name):
    equations = [step for step in steps(name) if step.expression]
    assert len(equations) >= 4
    for step in equations:
        value = eval(step.expression, FUNCTIONS | {symbol: each.value for symbol, each in step.figures.items()})
        assert value == approx(step.result.value, rel=1e-6, abs=1e-12), f"{step.symbol} = {step.expression}"
    assert all(step.expression or step.how for step in steps(name))
    assert any(block.left_out for block in blocks(name)) <= (name in UNSOUND)


@pytest.mark.parametrize("name", [*TYPES, "hoist", "drag", "engine"])
def test_the_results_are_those_of_the_design(name):
    found = design(name)
    shown = {step.result.name: step.result.value for step in steps(name) if step.result.name in found}
    assert shown == approx({key: found[key] for key in shown}, rel=1e-9)
    limited = {verdict.name for verdict in found.limits} - found.layout.variables.keys()
    assert limited | {"torque", "mass"} <= shown.keys() | (
        {"self_locking_ratio"} if found.layout.brakes[0].type.flat else set()
    )


@pytest.mark.parametrize("name", ["cases", "fade", "car cases"])
def test_each_case_shows_its_own_results(name):
    found, compared = design(name), set()
    for block in blocks(name):
        if heading := re.match(r"Case (\w+): (?:(front|rear) brake)?", block.title):
            for step in block.steps:
                key = f"{heading[1]}.{heading[2] + '_' if heading[2] else ''}{step.result.name}"
                if key in found:
                    assert step.result.value == approx(found[key], rel=1e-9), key
                    compared.add(heading[1])
    assert compared == {case.name for case in found.problem.cases}


def test_the_examples_reach_the_branches_that_they_are_named_for():
    def how(name, symbol):
        return next(step.how for step in steps(name) if step.symbol == symbol)

    assert "lifts off" in how("drum_duo_servo", "ψ_1") and "lifts off" not in how("servo in full contact", "ψ_1")
    assert "digs in" in how("servo digs in", "λ")
    assert design("fade")["b.friction"] < design("fade")["friction"]
    assert design("front locks")["front_adhesion_use"] > 1 and design("rear locks")["rear_adhesion_use"] > 1
    assert all(design(name)["self_locking_ratio"] > 1 for name in UNSOUND if "locked" in name)


@cache
def distinct_equations():
    return list(
        {(step.symbol, step.expression): step for name in SOUND for step in steps(name) if step.expression}.values()
    )


def test_each_equation_has_the_dimension_of_its_result():
    units = pint.UnitRegistry()
    unit = cache(lambda kind: units.Unit(si_unit(kind)))
    for step in distinct_equations():
        figures = {symbol: each.value * unit(each.kind) for symbol, each in step.figures.items()}
        expression = re.sub(r", 0\)$", ", 0*m*d_0)" if "d_0" in step.figures else ", 0*m*g)", step.expression)
        value = eval(expression, FUNCTIONS | figures | {"sqrt": lambda x: x**0.5})
        assert units.Quantity(value).dimensionality == unit(step.result.kind).dimensionality, step.expression


@pytest.mark.parametrize("system", ["si", "inch"])
def test_a_reader_who_repeats_the_printed_arithmetic_gets_the_printed_result(system):
    to_si = {unit.label: unit.to_si for kind in KINDS.values() for unit in (kind.metric, kind.inch)}
    to_si |= {"rad": float, "rad/s": float, "ft/s": lambda x: 0.3048 * x}

    def read(shown, rise=False):
        number, label = re.fullmatch(r"(-?[\d.]+(?:e[-+]\d+)?) ?(.*)", shown.replace("−", "-")).groups()
        return float(number) / 1.8 if rise and label == "°F" else to_si[label](float(number))

    for step in distinct_equations():
        rises = {typeset.result(x, system)[0] for x in step.figures.values() if x.kind == "temperature_rise"}
        line = str(typeset.expression(step, system))
        line = text(re.sub(r"<data>(.*?)</data>", lambda m, rises=rises: repr(read(m[1], m[1] in rises)), line))
        for sign, python in {"×": "*", "−": "-", "^": "**", "√": "sqrt", "arctan": "atan"}.items():
            line = line.replace(sign, python)
        line = re.sub(r"sin²(\(.*?\))", r"sin\1**2", line)
        value = eval(re.sub(r"\|(.*?)\|", r"abs(\1)", line), dict(FUNCTIONS))
        for shown in typeset.result(step.result, system):
            assert value == approx(read(shown, step.result.kind == "temperature_rise"), rel=2e-3, abs=1e-9), line


def test_an_equation_in_symbols_and_in_numbers():
    slack = next(step for step in steps("band_simple") if step.result.name == "slack_tension")
    assert text(typeset.expression(slack)) == "T1 exp(−μ θ)"
    assert text(typeset.expression(slack, "si")).endswith(" N × exp(−0.47 × 4.7124 rad)")


def test_the_page_is_one_reproducible_file_in_which_text_stays_text():
    markup = "<script>alert(1)</script>"
    lining = {"based_on": "moulded", "source": f"</p>{markup}"}
    problem = given(lining="<b>mine") | {"title": f"{markup} & co", "linings": {"<b>mine": lining}}
    page = sheet_html(sizing.check(problem))
    assert page == sheet_html(sizing.check(problem))
    assert "<script" not in page and "<b>mine" not in page and not re.search(r'(src|href)="(?!#|data:)|@import', page)
    assert '<meta name="generator" content="brakesize">' in page
    for words in (f"{markup} & co", f"Source: </p>{markup}", f"brakesize {sizing.__version__}", "Checked by"):
        assert words in text(page)


def test_a_failing_limit_is_shown_with_its_source_and_case():
    page = text(sheet_html(design("cases")).replace("</td>", "|"))
    worst = design("cases")["stop_time_worst"]
    assert "NOT feasible" in page and "Meets every limit" not in page
    assert re.search(rf"stop time\| {worst:.3g} s\|max 9 s\|-[\d.]+ %\| your limit\|service\|fails", page)
    assert all(sentence in page for sentence in caveats(design("cases"))["Not checked"])


@pytest.mark.parametrize(
    "name", ["drum_simplex locked at a given actuation_force", "never stops", "no wall", "car cases"]
)
def test_a_page_has_no_figure_that_is_not_a_number(name):
    page = text(sheet_html(design(name)).replace("<", " <"))
    assert not re.search(r"\b(nan|inf|None)\b(?!\.)", page)
    assert ("locks itself at nominal friction" in page) == ("locked" in name)
    assert ("Left out for want" in page) == (name in UNSOUND)


def test_a_sized_design_in_inch_pound_units():
    found = sizing.size(wanted(units="inch", search={"designs": 1}), workers=1).design()
    page = sheet_html(found)
    numbers = " ".join(re.findall(r"<(?:data|b|dd)>(.*?)<", page))
    assert "Meets every limit that was checked" in page and "<svg" in page
    assert "lbf·ft" in numbers and not re.search(r"\b(mm|kg|kPa|N)\b|°C", numbers)
