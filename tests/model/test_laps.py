"""Traces: reading a logger's file, and the heat through laps against finite elements and against equal stops."""

import re

import numpy as np
import openpyxl
import pytest
from helpers import LOAD, car, given
from pytest import approx

import sizing
from sizing.reader.writer import resolved_problem

TIME, SPEED = [0, 6, 7.5, 12, 16, 17, 23, 25, 30], [40, 95, 42, 42, 75, 50, 100, 40, 40]  # km/h
HEAT = 1200 / 2 * (95**2 - 42**2 + 75**2 - 50**2 + 100**2 - 40**2) / 3.6**2


def table(time, speed, unit="km/h"):
    return f"time [s],speed [{unit}]\n" + "".join(f"{t:.4f},{v:.4f}\n" for t, v in zip(time, speed, strict=True))


def heat(trace):
    design = sizing.check(car(duty={"trace": trace}))
    return 2 * (design["front_trace_energy"] + design["rear_trace_energy"])


def random_lap(seed, top):
    """Stops of all sizes, with a quiet spell and a busy one."""
    rng, points = np.random.default_rng(seed), [(0.0, 0.3 * top)]
    for _ in range(rng.integers(3, 9)):
        fast = rng.uniform(0.55, 1) * top
        steps = (
            (rng.uniform(4, 10), fast),
            (rng.choice([1, 3, 60]), fast),
            (rng.uniform(2, 8), rng.uniform(0, 0.3) * top),
        )
        points += [
            (points[-1][0] + time, speed)
            for time, speed in zip(np.cumsum([x for x, _ in steps]), [x for _, x in steps], strict=True)
        ]
    return np.transpose([*points, (points[-1][0] + 20, 0.3 * top)])


def lapped(seed):
    laps = (1, 4, 25)[seed % 3]
    if seed % 2:
        kind, speed = ("disc", "drum_simplex")[seed // 2 % 2], table(*random_lap(seed, 150), "rad/s")
        return given(kind, torque="900 N*m") | {
            "load": LOAD | {"inertia": "15 kg*m^2"},
            "duty": {"trace": speed, "laps": laps},
        }
    front = {"rotor_thickness": ("7 mm", "22 mm")[seed // 2 % 2]}
    return car(front=front, duty={"trace": table(*random_lap(seed, 100)), "laps": laps})


def rises(design):
    """By the formulas and by the history, for each temperature."""
    history = sizing.history(design)
    names = [name for name in history if name.endswith("temperature")]
    return np.array([(design[name], history[name].max()) for name in names]).T - 298.15


@pytest.mark.parametrize("seed", range(8))
def test_temperatures_agree_with_the_history_of_the_whole_trace(seed):
    formula, elements = rises(sizing.check(lapped(seed)))
    assert formula == approx(elements, 0.1)


@pytest.mark.parametrize("stops", [1, 6, 400])
@pytest.mark.parametrize("kind", ["disc", "drum_simplex"])
def test_a_trace_of_equal_stops_is_that_duty(kind, stops):
    problem = given(kind, torque="300 N*m", pressure_model="uniform_wear" if kind == "disc" else None)
    problem |= {"load": {"inertia": "12 kg*m^2", "speed": "100 rad/s", "includes_rotor": True}}
    direct = sizing.check(problem | {"duty": {"interval": "60 s", "stops": stops, "running": 0.5}})
    trace = table([0, 28, 32, 59.99, 60], [100, 100, 0, 0, 100], "rad/s")
    traced = sizing.check(problem | {"duty": {"trace": trace, "laps": stops}})
    for name in ("surface_temperature", "bulk_temperature"):
        assert traced[name] - 298.15 == approx(direct[name] - 298.15, 0.03)
    assert traced["trace_energy"] == approx(60e3)
    assert traced["lining_life"] == approx(direct["lining_life"], 0.01)  # it follows the temperature


@pytest.mark.parametrize(("rate", "noise"), [(10, 0.3), (20, 0.5), (100, 1.0), (1000, 2.0)])
@pytest.mark.parametrize("fault", ["none", "uneven", "held", "whole numbers", "dropouts"])
def test_a_loggers_faults_add_no_heat(rate, noise, fault):
    rng, time = np.random.default_rng(rate), np.arange(0, 30, 1 / rate)
    time = np.sort(rng.choice(time, 2 * len(time) // 3, replace=False)) if fault == "uneven" else time
    speed = np.interp(time, TIME, SPEED) + rng.normal(0, noise, len(time))
    if fault == "held":
        speed = speed[np.arange(len(time)) // (rate // 5) * (rate // 5)]
    speed = speed.round() if fault == "whole numbers" else speed
    speed[11 :: 7 * rate] *= fault != "dropouts"
    assert heat(table(time, speed)) == approx(HEAT, 0.05)


def test_a_long_log_is_reduced_once_and_travels_with_its_problem(tmp_path):
    time = np.arange(100_000) * 0.012
    speed = np.interp(time % 30, TIME, SPEED) + np.random.default_rng(0).normal(0, 0.4, len(time))
    (tmp_path / "log.csv").write_text(table(time, speed))
    problem = sizing.load_problem(car(duty={"trace": tmp_path / "log.csv"}))
    course = problem.cases[0].duty.course
    assert len(course.events.start) < 2 * 120 and len(course.peaks) <= 3 and course.energy == approx(40 * HEAT, 0.02)
    assert course.hardest[0] == approx(1200 * 53 / 3.6 / 1.5 * 0.3, 0.1)
    (tmp_path / "log.csv").unlink()
    (tmp_path / "resolved.toml").write_text(resolved_problem(problem), encoding="utf-8")
    assert sizing.check(tmp_path / "resolved.toml").figures == sizing.check(problem).figures


def test_files_as_loggers_write_them(tmp_path):
    rows = [
        f"{t};{'' if t == 12 else 3000};{v / 3.6:.5f};7;7".replace(".", ",") for t, v in zip(TIME, SPEED, strict=True)
    ]
    head = "Venue;Test track\n\nTime;Engine RPM;GPS Speed;Damper;Damper\ns;rpm;m/s;mm;mm\n\n"
    (tmp_path / "log.csv").write_text(head + "\n".join([*rows, "31;2900;;7;7"]), encoding="utf-16")
    book = openpyxl.Workbook()
    for row in [
        ("Time", "Speed (mph)"),
        *((f"00:10:{t:06.3f}", v / 1.609344) for t, v in zip(TIME, SPEED, strict=True)),
    ]:
        book.active.append(row)
    book.save(tmp_path / "log.xlsx")
    assert [heat(str(tmp_path / name)) for name in ("log.csv", "log.xlsx")] == approx([HEAT] * 2, 1e-4)


def test_a_hill_in_the_trace_is_a_descent():
    hill = sizing.check(car({"grade": "-8 %", "descent": "4 km"}))
    traced = sizing.check(car(duty={"trace": "time [s],speed [m/s],grade [%]\n0,20,-8\n200,20,-8\n"}))
    assert traced["front_trace_energy"] == approx(hill["front_stop_energy"], 1e-3)
    assert traced["bulk_temperature"] == approx(hill["bulk_temperature"], 0.01)


def test_a_brake_must_be_able_to_follow_the_trace():
    weak = car(hydraulics={"pedal_force": "50 N"}, duty={"trace": table(TIME, SPEED)})
    assert "follows_trace" in sizing.check(weak)["violations"]


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        ({"trace": "absent.csv"}, 'duty.trace = "absent.csv": no such file'),
        ({"trace": "time,speed\n0,9\n1,0\n"}, "the unit is missing"),
        ({"trace": "time [s],rpm\n0,9\n1,0\n"}, "no column gives the speed"),
        ({"trace": table([0, 2, 1], [9, 5, 0])}, "line 4: the time runs backwards"),
        ({"trace": table([0, 2], [9, 0], "rpm")}, "such as km/h"),
        ({"trace": table([0, 2], [0, 9])}, "never falls"),
        ({"trace": table([0, 2], [9, 0]) + "3,fast\n"}, 'line 4, column "speed [km/h]" = "fast"'),
        ({"trace": table(TIME, SPEED), "stops_per_hour": 5}, "Repeat it with laps"),
        ({"trace": table(3.0 * np.arange(10_002), np.arange(10_002) % 2 * 50)}, "over 10000"),
    ],
)
def test_a_bad_trace_is_named(duty, words):
    with pytest.raises(sizing.InputError, match=re.escape(words)):
        sizing.check(car(duty=duty))
