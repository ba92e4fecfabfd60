"""One lap, written in the ways that loggers write, must always give the heat that is worked out here by hand."""

import re
from datetime import UTC, datetime, timedelta, timezone

import numpy as np
import pytest
from helpers import LOAD, car, given
from pytest import approx

import sizing
from sizing.files.reading import decode
from sizing.reader.writer import resolved_problem

TIME = np.arange(0.0, 61)
SPEED = np.interp(TIME, [0, 10, 15, 20, 35, 40, 44, 60], [30, 30, 10, 10, 25, 25, 13, 30])
HEAT = 600 * (30**2 - 10**2 + 25**2 - 13**2)
DISTANCE = np.append(0, np.cumsum((SPEED[1:] + SPEED[:-1]) / 2))
START = datetime(2026, 3, 12, 23, 59, 47, tzinfo=UTC)


def rows(write, head="", time=TIME, speed=SPEED):
    return head + "".join(write(t, v) + "\n" for t, v in zip(time, speed, strict=True))


def at(seconds):
    return START + timedelta(seconds=seconds)


def checked(trace, **duty):
    return sizing.check(car(duty={"trace": trace, **duty}))


def heat(trace, **duty):
    design = checked(trace, **duty)
    return 2 * (design["front_trace_energy"] + design["rear_trace_energy"])


def plain(time, speed):
    return rows(lambda t, v: f"{t:.3f},{v:.4f}", "time [s],speed [m/s]\n", time, speed)


def gpx(fall):
    def point(t, _):
        far = DISTANCE[int(t)]
        place = f'lat="{45 + far / 111_319.49:.8f}" lon="7"'
        return f"<trkpt {place}><ele>{500 - fall * far:.2f}</ele><time>{at(t):%Y-%m-%dT%H:%M:%SZ}</time></trkpt>"

    return rows(point, '<gpx version="1.1"><trk><trkseg>\n') + "</trkseg></trk></gpx>"


def summer(t):
    return at(t).astimezone(timezone(timedelta(hours=1 + bool(t > 12)))).isoformat()


HEAD = "time,speed [m/s]\n"
WRITTEN = {
    "doubled header": rows(
        lambda t, v: f"{t},0,{3.6 * v}", "Time,9:00\n" + "Time,Speed_1,GPS_Speed\n" * 2 + "s,km/h,km/h\n,1,2\n"
    ),
    "comments": rows(lambda t, v: f"{t},{v}" + "\n# Lap 1: 1:02, best" * bool(t == 12), HEAD),
    "header again": rows(lambda t, v: f"{t},{v}" + f"\n{HEAD}" * bool(t == 12), HEAD),
    "laps": rows(lambda t, v: f"{t % 13},{v}", HEAD),
    "midnight": rows(lambda t, v: f"{at(t):%H:%M:%S},{v}", HEAD),
    "twelve hours": rows(lambda t, v: f"{at(t):%m/%d/%Y %I:%M:%S %p},{v}", HEAD),
    "day first": rows(lambda t, v: f"{at(t):%d.%m.%Y %H:%M:%S},{v}", HEAD),
    "month's name": rows(lambda t, v: f"{at(t):%d-%b-%Y %H:%M:%S}.250,{v}", HEAD),
    "foreign month": rows(lambda t, v: f"{at(t):%d-mars-%Y %H:%M:%S},{v}", HEAD),
    "summer time": rows(lambda t, v: f"{summer(t)},{v}", HEAD),
    "timedelta": rows(lambda t, v: f"{at(t).day - 12} days {at(t):%H:%M:%S},{v}", HEAD),
    "packed clock": rows(lambda t, v: f"{at(t):%H%M%S}.00,{v}", HEAD),
    "epoch in ms": rows(lambda t, v: f"{1000 * at(t).timestamp():.0f},{v}", HEAD),
    "newest first": rows(lambda t, v: f"{t},{v}", HEAD, TIME[::-1], SPEED[::-1]),
    "spelt out": rows(lambda t, v: f"{t},9,{v}", "Device Time (seconds),Wind speed (m/s),GPS Speed (Meters/second)\n"),
    "units after bars": rows(
        lambda t, v: f"{1000 * t:.0f},{3.6 * v}", '"Interval"|"ms"|0|0|1,"Speed"|"kph"|0|250|10\n'
    ),
    "units in names": rows(lambda t, v: f"{t}  {v}", "# timeSec vx_mps\n").replace("# ", ""),
    "distance": rows(lambda t, v: f"{DISTANCE[int(t)]};{v}", "# s_m; vx_mps\n"),
    "cyrillic": rows(lambda t, v: f"{t};{3.6 * v}".replace(".", ","), "Время, с;Скорость, км/ч\n"),
    "a row a reading": rows(
        lambda t, v: f"{t};Engine RPM;900;rpm\n{t};Vehicle speed;{3.6 * v};km/h", "SECONDS;PID;VALUE;UNITS\n"
    ),
    "vbo": rows(
        lambda t, v: f"009 {at(t):%H%M%S}.00 {3.6 * v:07.3f}",
        "[header]\ntime\nvelocity kmh\n[column names]\nsats time velocity\n\n[data]\n",
    ),
}


@pytest.mark.parametrize("way", WRITTEN)
def test_a_lap_gives_its_heat_however_it_is_written(way):
    design = checked(WRITTEN[way])
    assert 2 * (design["front_trace_energy"] + design["rear_trace_energy"]) == approx(HEAT, 0.01)
    assert design["traces"][0] == "It lasts 60 s, reaches 108 km/h, and slows by up to 4 m/s², in 2 braking events."


def test_a_ride_has_its_heights_and_a_table_only_if_they_are_named():
    level, falling = heat(gpx(0)), heat(gpx(0.05))
    along = np.diff(DISTANCE)
    by_hand = np.maximum(1200 * 9.80665 * 0.05 * along - 600 * np.diff(SPEED**2), 0).sum()
    assert (level, falling) == approx((HEAT, by_hand), 0.04)
    table = rows(lambda t, v: f"{t},{v},{-0.05 * DISTANCE[int(t)]}", "time [s],speed [m/s],Altitude (m)\n")
    assert (heat(table), heat(table, columns={"altitude": "Altitude"})) == approx((HEAT, by_hand), 0.01)
    assert 'columns = { altitude = "Altitude (m)" }' in " ".join(checked(table)["traces"])


def test_a_grade_under_another_name_is_read_or_warned_of():
    def table(title):
        return f"time [s],speed [m/s],{title}\n0,20,-5\n10,20,-5\n20,0,-5\n"

    assert heat(table("Road Grade (%)")) == approx(heat(table("grade [%]")))
    assert 'column_units = { grade = "%" }' in checked(table("cycGrade"))["warnings"][0]


def test_the_user_names_columns_units_and_a_stretch(tmp_path):
    (tmp_path / "log.txt").write_text(rows(lambda t, v: f"7\t{t}\t{v / 0.44704}"))
    duty = {"columns": {"time": 2, "speed": 3}, "column_units": {"time": "s", "speed": "mph"}}
    assert heat(tmp_path / "log.txt", **duty) == approx(HEAT, 0.01)
    cases = [{"name": "whole"}, {"name": "first", "duty": {"between": ["5 s", "30 s"]}}]
    problem = sizing.load_problem(car(duty={"trace": tmp_path / "log.txt", **duty}, case=cases))
    assert [each.duty.course.energy for each in problem.cases] == approx([HEAT, 600 * 800], 0.01)
    (tmp_path / "log.txt").unlink()
    (tmp_path / "again.toml").write_text(resolved_problem(problem), encoding="utf-8")
    assert dict(sizing.check(tmp_path / "again.toml")) == dict(sizing.check(problem))
    text = problem.document["duty"]["trace"]
    assert heat(text, between={"min": "30 s"}) == approx(HEAT - 600 * 800, 0.01)
    with pytest.raises(sizing.InputError, match="upload the log again"):
        checked(text, columns={"speed": 1})


@pytest.mark.parametrize("rest", [0.0, 0.4])
def test_only_slowing_with_the_pedal_down_counts(rest):
    time, rng = np.arange(0, 60, 0.1), np.random.default_rng(0)
    pressure = 30 * ((time > 10) & (time < 15)) + rest * rng.normal(1, 0.3, len(time))
    table = rows(lambda t, p: f"{t:.1f},{np.interp(t, TIME, SPEED)},{p}", "t [s],v [m/s],Brake (bar)\n", time, pressure)
    assert (heat(table), heat(table, columns={"brake": "Brake"})) == approx((HEAT, 600 * 800), 0.02)


@pytest.mark.parametrize("rate", [1, 2, 5, 20])
@pytest.mark.parametrize("fault", ["dropout", "spike", "tunnel", "counts", "missed fixes", "lost at the end"])
def test_a_loggers_fault_adds_no_heat_and_no_hard_stop(rate, fault):
    time, rng = np.arange(0, 60.01, 1 / rate), np.random.default_rng(rate)
    speed = np.interp(time, TIME, SPEED)
    if fault == "counts":
        speed = (3.6 * speed + rng.normal(0, 0.3, len(time))).round() / 3.6
    elif fault == "missed fixes":
        speed = np.interp(np.where((time >= 11) & (time < 14), 11, time // 1), TIME, SPEED)
    elif fault == "spike":
        speed[28 * rate] = 2000
    else:
        first, last = {"dropout": (52, 52), "tunnel": (48, 56), "lost at the end": (58, 60)}[fault]
        speed[(time >= first) & (time <= last)] = 0
    course = sizing.load_problem(car(duty={"trace": plain(time, speed)})).cases[0].duty.course
    assert course.energy == approx(HEAT, 0.04) and course.hardest[0] == approx(1200 * 4 * 0.3, 0.2)


def test_a_machines_quick_stops_are_no_dropouts():
    time = np.arange(0, 120, 0.5)
    trace = rows(lambda t, v: f"{t},{v}", "time [s],speed [rad/s]\n", time, 100.0 * (time % 6 < 4))
    course = sizing.load_problem(given() | {"duty": {"trace": trace}}).cases[0].duty.course
    assert course.energy == approx(20 * 20e3, 0.01) and course.hardest[0] == approx(4 * 100 / 0.5, 0.01)


@pytest.mark.parametrize(
    ("trace", "duty", "words"),
    [
        ("0 9\n1 0\n", {}, "add columns = { time = 1, speed = 2 }"),
        ("time [s],speed\n0,9\n1,0\n", {}, 'Add column_units = { speed = "rpm" }'),
        ("time,speed [rpm]\n0,9\n100,0\n", {}, 'Add column_units = { time = "s" }'),
        ('time [s],speed [rpm]\n0,"1,450"\n2,0\n', {}, '"1450" or "1.45"'),
        ("time [s];speed [rpm]\n0;1.450\n2;0\n", {}, '"1450" or "1.45"'),
        ("t [s],Drum speed [rpm],Input speed [rpm]\n0,9,90\n1,0,0\n", {}, 'columns = { speed = "Drum speed [rpm]" }'),
        ("t [s],v [rpm]\n0,9\n1,0\n", {"columns": {"speed": "n"}}, 'no such column. It has "t [s]", "v [rpm]"'),
        ("t [s],v [rpm]\n0,9\n1,0\n", {"columns": {"sped": 2}}, 'Did you mean "speed"'),
        ("t [s],v [rpm]\n0,9\n1,0\n", {"between": ["5 s", "9 s"]}, "the log lasts 1 s"),
        ("t [s],v [rpm]\n0,9\nv [rpm],t [s]\n0,1\n", {}, "line 3: a second header"),
        ("<gpx><trk>\n", {}, "not a readable GPX"),
    ],
)
def test_what_is_unclear_is_refused_with_the_line_to_add(trace, duty, words):
    with pytest.raises(sizing.InputError, match=re.escape(words)):
        sizing.check(given() | {"load": LOAD, "duty": {"trace": trace, **duty}})


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1251", "Время, с;Скорость, км/ч"),
        ("cp1251", "Тип;Момент [Nm];Масса [kg]"),
        ("cp932", "形式,制動トルク [N・m],質量 [kg]"),
        ("cp932", "時間,車速 [km/h],ブレーキ"),
        ("gb18030", "时间,车速 (km/h),制动压力"),
        ("cp949", "시간,속도 (km/h),브레이크 압력"),
        ("cp1252", "Größe;Öltemperatur [°C];Maß"),
    ],
)
def test_names_in_other_scripts_are_not_garbled(encoding, text):
    assert decode(f"{text}\n1;2\n".encode(encoding)) == f"{text}\n1;2\n"
