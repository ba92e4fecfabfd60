"""One brake under several load cases, and bad input in the tables for loads, duty and cases."""

import pytest
from helpers import HOIST, LOAD, car, given, json_lines, loaded, read_rows, wanted, write_problem, write_rows
from pytest import approx

import sizing

SERVICE = {"name": "service", "effort": 0.5}
EMERGENCY = {"name": "Emergency stop", "load": {"speed": "150 rad/s"}}
PARKED = {"name": "parked", "load": {"kind": "hold", "torque": "40 N*m"}}


def with_cases(*cases, **tables):
    return {**loaded(LOAD), "case": list(cases), **tables}


def test_a_case_inherits_what_it_leaves_out():
    found = sizing.check(with_cases(SERVICE, EMERGENCY, PARKED))
    assert (found["service.stop_time"], found["emergency_stop.stop_time"]) == approx((8, 6))
    assert (found["service.torque"], found["parked.holding_factor"]) == approx((50, 2.5))
    assert found["stop_time"] == found["service.stop_time"]


def test_a_case_inherits_the_duty_or_replaces_it():
    cases = {"name": "usual"}, {"name": "busy", "duty": {"interval": "30 s"}}
    found = sizing.check(with_cases(*cases, duty={"stops_per_hour": 10}))
    for name, hourly in (("usual", 10), ("busy", 120)):
        alone = sizing.check({**loaded(LOAD), "duty": {"stops_per_hour": hourly}})
        assert found[f"{name}.bulk_temperature"] == approx(alone["bulk_temperature"])


def test_the_governing_case_is_named_for_each_limit():
    found = sizing.check(with_cases(SERVICE, EMERGENCY, PARKED, limits={"stop_time": {"max": "9 s"}}))
    assert (found["violations"], found["stop_time_worst"]) == (["stop_time"], approx(8 / 0.85))
    assert (found["stop_time_case"], found["surface_temperature_case"]) == ("service", "emergency_stop")
    assert found["holding_factor_case"] == "parked"


@pytest.mark.parametrize(("own", "general", "case"), [(10, 7.5, None), (9, 7.5, "service"), (10, 7, "emergency_stop")])
def test_a_limit_of_a_case_replaces_the_general_one_there_alone(own, general, case):
    service = {**SERVICE, "limits": {"stop_time": {"max": f"{own} s"}}}
    found = sizing.check(with_cases(service, EMERGENCY, limits={"stop_time": {"max": f"{general} s"}}))
    assert [failure.case for failure in found.failures] == ([case] if case else [])


def test_a_case_after_another_starts_with_its_heat():
    chain = {"name": "a"}, {"name": "b", "duty": {"after": "a"}}, {"name": "c", "duty": {"after": "B"}}
    found = sizing.check(with_cases(*chain))
    first, second, third = (found[f"{name}.bulk_temperature"] - 298.15 for name in "abc")
    assert (second, third) == approx((2 * first, 3 * first), rel=0.02)  # less what it sheds while it rubs


def test_the_unladen_case_sets_the_lock_order():
    unladen = {"name": "unladen", "load": {"mass": "900 kg", "cg_to_front_axle": "0.9 m"}}
    found = sizing.check(car(case=[{"name": "laden"}, unladen]))
    assert found["laden.lock_order_ratio"] < 1 < found["unladen.lock_order_ratio"]
    assert found["lock_order_ratio_case"] == "unladen"
    assert "lock_order_ratio" in found["violations"]


@pytest.mark.parametrize(
    ("problem", "column", "factor", "violation"),
    [
        (
            wanted(case=[EMERGENCY, {**SERVICE, "limits": {"stop_time": {"max": "5 s"}}}, PARKED]),
            "actuation_force [N]",
            0.05,
            "holding_factor",
        ),
        (
            car(
                front={"piston_diameter": None},
                rear={"piston_diameter": None},
                hydraulics={"pedal_force": None},
                limits={"stop_distance": {"max": "40 m"}},
                search={"designs": 3},
            ),
            "rear_piston_diameter [mm]",
            3,
            "lock_order_ratio",
        ),
    ],
    ids=["cases", "vehicle"],
)
def test_sized_rows_pass_check_until_they_are_edited(command, problem, column, factor, violation):
    sizing.size(problem, workers=1).to_csv("designs.csv")
    rows = read_rows("designs.csv")
    edited = {**rows[0], column: float(rows[0][column]) * factor}
    run = command("check", write_problem(problem), "--designs", write_rows([*rows, edited], "edited.csv"), "--json")
    *sound, spoilt = json_lines(run.out)
    assert run.status == 1
    assert violation in spoilt["violations"]
    for row, found in zip(rows, sound, strict=True):
        assert found["feasible"]
        assert (found["torque"], found["mass"]) == approx((float(row["torque [N*m]"]), float(row["mass [kg]"])), 1e-4)


def with_duty(load=LOAD, **duty):
    return {**loaded(load), "duty": duty}


def with_part(**part):
    return loaded({**LOAD, "parts": [part]})


def with_fade(*points):
    return {**given(lining="pad"), "linings": {"pad": {"fade": list(points)}}}


DRAG = {"kind": "drag", "speed": "10 rad/s", "torque": "60 N*m"}
CLUTCH = {"kind": "clutch", "driven_inertia": "1 kg*m^2", "speed": "100 rad/s"}
BAD = [
    (loaded({**HOIST, "kind": "hoits"}), "load.kind hoits hoist"),
    (loaded({**LOAD, "brakes": 0}), "load.brakes 0"),
    (loaded({**LOAD, "delay": "-1 s"}), "load.delay -1"),
    (loaded({**HOIST, "efficiency": 1.2}), "load.efficiency 1.2"),
    (loaded({**HOIST, "mass": "1000 m"}), "load.mass 1000"),
    (loaded({"kind": "hoist", "mass": "1 kg"}), "drum_radius lowering_speed missing"),
    (loaded({"kind": "hold"}), "torque missing"),
    (loaded({**DRAG, "power": "1 kW"}), "torque power"),
    (loaded({**CLUTCH, "driven_speed": "200 rad/s"}), "driven_speed below"),
    (loaded({"parts": [{"inertia": "1 kg*m^2"}]}), "speed missing"),
    (with_part(mass="5 kg"), "parts[1] radius_of_gyration"),
    (with_part(mass="5 kg", radius="1 m", inner_radius="2 m"), "parts[1] inner_radius"),
    (with_part(inertia="1 kg*m^2", gear_ratio=2, speed="5 rpm"), "parts[1] gear_ratio speed"),
    (with_part(inertia="1 kg*m^2", gear_ratio=0), "parts[1].gear_ratio 0"),
    (with_duty(stops=5), "stops interval"),
    (with_duty(interval="9 s", stops_per_hour=3), "interval stops_per_hour"),
    (with_duty(running=2), "duty.running 2"),
    (with_duty(preset="r13_type_1"), "preset vehicle"),
    (with_duty(start_temperature="0 degC"), "start_temperature ambient"),
    (with_duty(DRAG, interval="60 s"), "load.duration"),
    (with_cases(), "case 1 12"),
    (with_cases({"effort": 0.5}), "case[1] name missing"),
    (with_cases(SERVICE, SERVICE), "service Rename"),
    (with_cases({**SERVICE, "effort": 1.5}), "case[1].effort 1.5"),
    (with_cases({"name": "=1+1"}), "case[1].name letters"),
    (with_cases(SERVICE, {"name": "b", "load": {"sped": "1 rpm"}}), "case[2].load sped speed"),
    (with_cases(SERVICE, {"name": "b", "duty": {"after": "servis"}}), "after servis service"),
    (with_cases(PARKED, {"name": "b", "duty": {"after": "parked"}}), "after parked heat"),
    (with_cases(SERVICE, {**PARKED, "limits": {"stop_time": {"max": "1 s"}}}), "stop_time cannot"),
    (with_fade(["100 degC", 0.4]), "fade two"),
    (with_fade(["300 degC", 0.4], ["100 degC", 0.3]), "fade rising"),
    (car({"cg_to_front_axle": "3 m"}), "cg_to_front_axle wheelbase"),
    (car({"final_speed": "90 km/h"}), "final_speed"),
    (car({"deceleration": "5 m/s^2"}, limits={"stop_distance": {"max": "9 m"}}), "stop_distance cannot"),
    (car(front={"torque": "100 N*m"}), "front.torque hydraulics"),
    (car(rear={"type": "band_simple"}), "rear.type band_simple"),
    (car(hydraulics={"balance_bar": 1.2, "rear_master_diameter": "20 mm"}), "hydraulics.balance_bar 1.2"),
    (car(hydraulics={"efficiency": 1.5}), "hydraulics.efficiency 1.5"),
    (car(brake={"type": "disc"}), "brake [front]"),
    (car(case=[SERVICE, PARKED]), "vehicle"),
    ({**given(), "front": {"type": "disc"}}, "front vehicle"),
]


@pytest.mark.parametrize(("problem", "words"), BAD, ids=[words for _, words in BAD])
def test_bad_input_is_named(problem, words):
    with pytest.raises(sizing.InputError) as error:
        sizing.check(problem)
    assert [word for word in words.split() if word not in str(error.value)] == [], str(error.value)
