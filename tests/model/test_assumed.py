"""Nothing passes on a default, a trick or a key that was never used, without saying so."""

import math
import re

import pytest
from helpers import ALL_GEOMETRY, HOIST, LOAD, brake, car, given, json_lines, loaded, read_rows, wanted, write_problem
from pytest import approx

import sizing
from sizing.quantities import RESULTS
from sizing.reader.fields import HOMES

G = 9.80665
CLUTCH = {"kind": "clutch", "driver_inertia": "2 kg*m^2", "driven_inertia": "1 kg*m^2", "speed": "100 rad/s"}


def keys_assumed(problem):
    return {re.search(r"set (\S+?)(?: in .*)?\.$", text)[1] for text in sizing.check(problem)["assumed"]}


def faults(problem):
    with pytest.raises(sizing.InputError) as error:
        sizing.check(problem)
    return error.value.faults


@pytest.mark.parametrize(
    ("problem", "keys"),
    [
        (loaded(HOIST), {"load.inertia", "load.delay", "duty.stops_per_hour"}),
        (loaded(HOIST | {"inertia": "0 kg*m^2", "delay": "0 s"}) | {"duty": {"stops": 1}}, set()),
        (loaded(HOIST | {"lowering_speed": "0 m/s"}), set()),
        (given(), {"duty.stops_per_hour"}),
        (given() | {"limits": {"stop_time": {"max": "9 s"}}, "duty": {"stops": 1}}, {"load.delay"}),
        (given() | {"duty": {"stops_per_hour": 60}}, {"duty.ambient", "max_bulk_temperature", "brake.cooling_factor"}),
        (given("band_simple", lever_arm="300 mm") | {"duty": {"stops": 1}}, {"brake.direction"}),
        (given("band_simple", lever_arm="300 mm", direction="forward") | {"duty": {"stops": 1}}, set()),
        (
            given() | {"actuator": {"kind": "spring"}, "duty": {"stops": 1}},
            {"actuator.efficiency", "actuator.spring_rate", "actuator.wear_allowance"},
        ),
        ({"brake": brake("band_simple", friction=0.3, torque="100 N*m")}, {"brake.direction"}),
    ],
)
def test_only_the_defaults_that_matter_are_listed(problem, keys):
    weighed = {"actuator.kind"} if "actuator" not in problem else set()
    assert keys_assumed(problem) == keys | weighed


def test_assumptions_reach_every_output(command, tmp_path):
    write_problem(wanted(load=HOIST, limits={}, search={"designs": 2}))
    (tmp_path / "rows.csv").write_text("name,load.mass [kg]\nA,900\n")
    sized = command("size", "problem.toml", "-o", "out", "--workers", "1")
    checked = command("check", "problem.toml", "--designs", "out/designs.csv", "--report", "sheet.html")
    command("batch", "problem.toml", "rows.csv", "-o", "family", "--workers", "1")
    as_json = json_lines(command("check", "problem.toml", "--designs", "out/designs.csv", "--json").out)
    texts = [sized.out, checked.out, str(as_json[0]["assumed"]), read_rows("family/summary.csv")[0]["assumed"]]
    texts += [(tmp_path / name).read_text(encoding="utf-8") for name in ("out/report.html", "sheet.html")]
    assert all("load.inertia" in text and "load.delay" in text for text in texts)


def test_an_assumed_loss_does_not_keep_the_pressure_under_its_limit(tmp_path):
    lossless = 300 * 5 / (math.pi * 0.010**2)
    limits = {"line_pressure": {"max": f"{0.95 * lossless:.0f} Pa"}}
    design = sizing.check(car(hydraulics={"efficiency": None}, limits=limits))
    assert design["line_pressure"] == approx(0.9 * lossless)
    assert design["line_pressure_worst"] == approx(lossless)
    assert design["violations"] == ["line_pressure"]
    assert design["front_peak_pressure_worst"] == approx(sizing.check(car())["front_peak_pressure_worst"])
    assert sizing.check(car(hydraulics={"efficiency": 0.9}, limits=limits))["feasible"]

    sizing.export(design, tmp_path / "fixed.toml")
    assert sizing.check(tmp_path / "fixed.toml")["assumed"] == design["assumed"]


def test_an_assumed_loss_still_counts_against_the_stop():
    weak, limits = {"pedal_force": "100 N"}, {"stop_distance": {"max": "500 m"}}
    left_out, stated = (
        sizing.check(car(hydraulics=weak | {"efficiency": each}, limits=limits)) for each in (None, 0.9)
    )
    assert left_out["stop_distance_worst"] == approx(stated["stop_distance_worst"])


def test_a_limited_life_says_that_its_wear_rate_is_assumed():
    problem = given(friction=0.4, pressure_model="uniform_wear") | {"limits": {"lining_life": {"min": 1}}}
    assert "wear_rate" in keys_assumed(problem)


def test_the_rotor_does_not_lengthen_a_stop_to_its_limit():
    design = sizing.check(
        given(friction=0.4, pressure_model="uniform_wear") | {"limits": {"stop_time": {"min": "4.01 s"}}}
    )
    assert design["stop_time"] > 4.01
    assert design["stop_time_worst"] == approx(4 * 100 / 100)
    assert design["violations"] == ["stop_time"]


def test_the_rotor_does_not_hold_back_a_falling_load():
    problem = given(torque="200 N*m") | {"load": HOIST | {"delay": "0.1 s"}}
    free_fall = (0.5 + G * 0.1) * 40 / 0.2
    assert sizing.check(problem)["rim_speed_worst"] == approx(free_fall * 0.15)


def test_limits_that_only_a_flywheel_would_meet_are_a_conflict():
    result = sizing.size(wanted(limits={"torque": {"min": "500 N*m"}, "stop_time": {"min": "1 s"}}), workers=1)
    assert result.recommended is None
    (line,) = (line for line in str(result).splitlines() if " conflict:" in line)
    assert "torque min 500 N·m" in line and "stop time min 1 s" in line


@pytest.mark.parametrize(
    ("torque", "friction", "passes"), [(400, 0.4, True), (410, 0.4, False), (410, 0.5, False), (310, 0.3, False)]
)
def test_a_standard_size_is_held_to_its_rating_and_to_the_force_behind_it(torque, friction, passes):
    table = {"standard": "DIN 200", "radius": None, "width": None, "lining": "rigid_block", "friction": friction}
    design = sizing.check(given("block_pivoted", torque=f"{torque} N*m", **table))
    assert design["violations"] == ([] if passes else ["rating_torque"])


def test_an_exercise_whose_band_would_snap_is_not_feasible(command):
    write_problem({"brake": brake("band_simple", friction=0.3, peak_pressure="9 MPa")})
    run = command("check", "problem.toml")
    assert run.status == 1 and "meets every limit" not in run.out
    assert f"needs {9 / 0.04:.0f} MPa, has 100 MPa" in run.out


def test_an_exercise_whose_parts_collide_does_not_meet_every_limit():
    text = str(sizing.check({"brake": brake("drum_simplex", friction=0.3, torque="50 N*m", pivot_distance="149 mm")}))
    assert "meets every limit" not in text and "NOT feasible" in text


def chained(**duty):
    cases = [{"name": "first"}, {"name": "second", "duty": {"after": "first", **duty}}]
    return sizing.check(given() | {"case": cases, "duty": {"cooling_coefficient": "200 W/(m^2*K)"}})


def test_a_pause_cools_the_rotor():
    at_once, rested, brief = chained(), chained(pause="1 day"), chained(pause="60 s")
    rise = at_once["first.bulk_temperature"] - 298.15
    assert at_once["second.bulk_temperature"] - 298.15 == approx(2 * rise, rel=0.03)
    assert rested["second.bulk_temperature"] == approx(rested["first.bulk_temperature"])
    # The same minute, as the time between two stops of one case.
    series = given() | {"duty": {"cooling_coefficient": "200 W/(m^2*K)", "stops": 2, "interval": "64 s"}}
    assert brief["second.bulk_temperature"] - 298.15 == approx(
        sizing.check(series)["bulk_temperature"] - 298.15, rel=0.03
    )


HOLD = {"kind": "hold", "torque": "20 N*m"}
OWN = {"mine": {"based_on": "moulded"}}


@pytest.mark.parametrize(
    ("problem", "key"),
    [
        (given() | {"duty": {"running": "50 %"}}, "duty.running"),
        (given() | {"duty": {"pause": "1 h"}}, "duty.pause"),
        (given() | {"duty": {"stops": 1, "interval": "1 h"}}, "duty.interval"),
        (given() | {"load": HOLD, "duty": {"stops_per_hour": 5}}, "duty.stops_per_hour"),
        (given() | {"load": HOLD, "duty": {"ambient": "60 degC"}}, "duty.ambient"),
        (given() | {"load": HOLD | {"includes_rotor": True}}, "load.includes_rotor"),
        (given() | {"load": {"speed": "100 rpm", "delay": "1 s"}}, "load.delay"),
        (given() | {"load": LOAD | {"parts_speed": "10 rpm"}}, "load.parts_speed"),
        (given() | {"load": HOIST | {"lowering_speed": "0 m/s", "delay": "1 s"}}, "load.delay"),
        (given() | {"load": CLUTCH | {"top_speed": "10 rad/s"}}, "load.top_speed"),
        (given() | {"case": [{"name": "a", "load": {"speed": "50 rad/s"}}]}, "load.speed"),
        (given() | {"case": [{"name": "a"}, {"name": "b", "duty": {"running": 1}}]}, "case[2].duty.running"),
        (given() | {"fasteners": {"bolts": 4}}, "fasteners"),
        (given() | {"linings": OWN}, "linings.mine"),
        (given(lining=["moulded", "woven"]), 'brake.lining = "woven"'),
        (given(rotor_style=["solid", "finned"]), 'brake.rotor_style = "finned"'),
        (
            given(lining="a") | {"linings": {"a": {"friction": 0.4, "max_power_density": "1 W/mm^2"}}},
            "linings.a.max_power_density",
        ),
        (given("band_backstop", direction="both") | {"load": HOLD}, "brake.direction"),
        (
            given()
            | {"limits": {"mass": {"max": "1 kg"}}, "case": [{"name": "a", "limits": {"mass": {"max": "1 t"}}}]},
            "limits.mass.max",
        ),
    ],
)
def test_a_key_that_changes_nothing_says_so(problem, key):
    assert [
        text.partition(" changes nothing: ")[0] for text in sizing.check(problem)["warnings"] if "nothing" in text
    ] == [key]


def test_a_shared_key_that_one_case_uses_is_not_idle():
    cases = [{"name": "service"}, {"name": "parked", "load": HOLD}]
    assert sizing.check(given() | {"duty": {"stops_per_hour": 5}, "case": cases})["warnings"] == []


@pytest.mark.parametrize(("driver", "load"), [(-40, 0), (0, -30), (-20, -60)])
def test_a_clutch_may_have_a_dragging_driver_or_a_driving_load(driver, load):
    torques = {"driver_torque": f"{driver} N*m", "load_torque": f"{load} N*m"}
    design = sizing.check(loaded(CLUTCH | torques))
    time = design["slip_time"]
    assert 100 + (driver - 100) / 2 * time == approx((100 - load) / 1 * time)
    assert design["service_factor"] == approx(100 / max(-driver, -load))


@pytest.mark.parametrize(
    ("problem", "figures"),
    [
        (car({"deceleration": "12 m/s^2"}, hydraulics={"boost_ratio": 5}), f"needs 12 m/s², has {0.8 * G:.2f} m/s²"),
        (given(friction=0.4) | {"load": LOAD | {"driving_torque": "150 N*m"}}, "needs 150 N·m, has 100 N·m"),
        (loaded(LOAD, friction=0.4) | {"duty": {"interval": "3 s"}}, "needs 4 s, has 3 s"),
    ],
)
def test_a_demand_that_fails_gives_its_figures(problem, figures):
    assert figures in " ".join(str(sizing.check(problem)).split())


def test_a_mistake_is_placed_in_the_table_that_holds_it():
    cases = [{"name": "a", "load": {"inertia": "1 kg*m^2"}}, {"name": "b", "load": {"delay": "soon"}}]
    found = faults(given() | {"load": LOAD | {"speed": "fast"}, "duty": {"ambiant": "1 K"}, "case": cases})
    assert [fault.split()[1] for fault in found] == ["load.speed", "duty.ambiant", "case[2].load.delay"]
    (fault,) = faults(given() | {"load": LOAD | {"final_speed": "200 rad/s"}, "case": cases[:1]})
    assert fault.startswith("problem: load: final_speed")


def test_a_stray_key_is_told_where_it_belongs():
    assert "is a result" in faults(given(lining_area="50 cm^2"))[0]
    assert "Move it to [duty]" in faults(given() | {"load": LOAD | {"stops_per_hour": 3}})[0]
    assert 'kind = "hoist"' in faults(given() | {"load": LOAD | {"lowering_speed": "1 m/s"}})[0]
    for result in RESULTS:
        if result.name not in HOMES["[brake]"].entries:
            assert "[limits]" in faults(given(**{result.name: 1}))[0] or result.name.endswith("diameter"), result.name


def every_message():
    """For each dimension left out, each required key left out, and each key given a value that it cannot take."""
    for kind in ALL_GEOMETRY.keys() - {"band_backstop"}:
        keys = ALL_GEOMETRY[kind].keys() - {"faces", "lever_ratio", "force_angle"}
        texts = faults(given(kind, torque=None, **dict.fromkeys(ALL_GEOMETRY[kind])))
        yield from ((key, next(text for text in texts if f".{key} is missing" in text)) for key in keys)
    for home, table in HOMES.items():
        name, kind = re.search(r"\[(\w+)\]", home)[1], dict(re.findall(r'(kind) = "(\w+)"', home))
        base = car() if "vehicle" in home else given()
        yield from ((key, text) for key, field in table.entries.items() if field.default is ...
                    for text in faults(base | {name: kind}) if f".{key} " in text)  # fmt: skip
        for key in table.entries.keys() - {"kind", "after", "parts", "measured_at"}:
            (text,) = (text for text in faults(base | {name: kind | {key: "?"}}) if f'{name}.{key} = "?"' in text)
            yield key, text


def test_every_key_has_a_message_that_reads_as_a_sentence():
    messages = list(every_message())
    assert len(messages) > 150
    for key, text in messages:
        assert key in text and text.endswith((".", "?")), text
        assert not re.search(r"the (from|of|likewise|until|half the)\b|Value error|Input should", text), text
