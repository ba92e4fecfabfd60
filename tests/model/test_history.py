"""Histories by finite elements: against physics worked by hand, the design's own figures and its quick curves."""

import math
import subprocess
import sys
from functools import cache

import numpy as np
import pytest
from helpers import LOAD, brake, given, wanted

import sizing
from sizing.model.afterwards.history import nominal_episodes, quick_curves

AMBIENT, G = 298.15, 9.80665
DRAG = {"kind": "drag", "speed": "100 rad/s", "torque": "8 N*m"}
HOIST = {
    "kind": "hoist",
    "mass": "1000 kg",
    "drum_radius": "200 mm",
    "gear_ratio": 40,
    "lowering_speed": "0.5 m/s",
    "inertia": "0.5 kg*m^2",
    "delay": "0.3 s",
}
CLUTCH = {"kind": "clutch", "driver_inertia": "3 kg*m^2", "driven_inertia": "1 kg*m^2", "speed": "150 rad/s"}
CAR = {
    "load": {
        "kind": "vehicle",
        "mass": "1500 kg",
        "wheelbase": "2600 mm",
        "cg_to_front_axle": "1200 mm",
        "cg_height": "540 mm",
        "tyre_radius": "305 mm",
        "speed": "30 m/s",
    },
    "front": brake(
        "disc", lining="resin_pad", rotor_style="vented", rotor_thickness="22 mm", piston_diameter="54 mm", pistons=1
    ),
    "rear": brake("drum_simplex", lining="rigid_lining", piston_diameter="19 mm"),
    "hydraulics": {"pedal_force": "250 N", "pedal_ratio": 4, "boost_ratio": 3, "master_diameter": "22 mm"},
}
SERIES = {"interval": "60 s", "running": 0.5}


def problem(kind="disc", load=LOAD, duty=None, **changes):
    return {**given(kind, **changes), "load": load, "duty": duty or {}}


PROBLEMS = {
    "single": problem(),
    "brief": problem("band_simple", torque="4000 N*m"),
    "final_speed": problem(load={**LOAD, "final_speed": "60 rad/s"}),
    "new_pads": problem(pressure_model="uniform_pressure", duty=SERIES),
    "hot_start": problem(duty={"start_temperature": "100 degC"}),
    "series": problem(duty={**SERIES, "stops": 8}),
    "long_series": problem(duty={**SERIES, "stops": 30}),
    "steady": problem(duty=SERIES),
    "vented": problem(duty=SERIES, rotor_style="vented", rotor_thickness="22 mm"),
    "finned": problem("drum_simplex", duty=SERIES, rotor_style="finned"),
    "drag": problem(load={**DRAG, "duration": "5 min"}),
    "endless_drag": problem(load=DRAG),
    "hoist": problem("shoe_external_double", HOIST),
    "clutch": problem("plate", CLUTCH),
    "car": CAR,
    "fade_test": {**CAR, "duty": {"preset": "r13_type_1"}},
    "standing": problem(duty={"interval": "30 s"}),
    "always_running": problem(duty={"interval": "30 s", "running": 1}),
    "busy_hoist": problem("shoe_external_double", HOIST, {"stops_per_hour": 60}),
    "running_hoist": problem("shoe_external_double", HOIST, {"stops_per_hour": 60, "running": 0.5}),
    "busy_clutch": problem("plate", CLUTCH, {"stops_per_hour": 30}),
    "repeated_drag": problem(load={**DRAG, "duration": "2 min"}, duty={"interval": "10 min"}),
    "series_of_drags": problem(load={**DRAG, "duration": "20 s"}, duty={"interval": "1 min", "stops": 9}),
    "long_stop": problem(load={**LOAD, "inertia": "120 kg*m^2"}),
}


def solved(name, case=None):
    return _solved(name, case)


@cache
def _solved(name, case):
    design = sizing.check(PROBLEMS[name])
    return design, sizing.history(design, case)


def excesses(name, case=None):
    """By how much each of the design's temperatures exceeds the history's, as a share of the rise."""
    design, frame = solved(name, case)
    start = f"{case}." if case else ""
    columns = [column for column in frame if column.endswith("temperature")]
    return [(design[start + column] - frame[column].max()) / (frame[column].max() - AMBIENT) for column in columns]


@pytest.mark.parametrize(("name", "case"), [*((name, None) for name in PROBLEMS), ("fade_test", "hot_snubs")])
def test_the_fast_formulas_are_near_the_historys_rise(name, case):
    found = excesses(name, case)
    assert -0.05 < min(found) <= max(found) < 0.1


@pytest.mark.parametrize(
    ("name", "start", "end", "stops"), [("series", 0, 480, 8), ("long_series", 1620, 1800, 3), ("steady", 0, 60, 1)]
)
def test_the_rows_cover_the_stops_that_the_docs_promise(name, start, end, stops):
    frame = solved(name)[1]
    assert (frame.time.iloc[0], frame.time.iloc[-1]) == pytest.approx((start, end))
    assert frame.time.is_monotonic_increasing
    assert np.count_nonzero(frame.torque.diff() < 0) == stops


def test_a_history_peaks_at_the_figures_of_check_fem():
    design, frame = solved("fade_test", "hot_snubs")
    found = sizing.check(design, fem=True)
    assert frame.front_surface_temperature.max() == pytest.approx(found["hot_snubs.front_fem_surface_temperature"])


@pytest.mark.parametrize("name", PROBLEMS)
def test_heat_in_is_stored_or_shed(name):
    design, frame = solved(name)
    for prefix in (each.prefix for each in design.layout.brakes):
        heat_in, stored, shed = (frame[f"{prefix}heat_{part}"].to_numpy() for part in ("in", "stored", "shed"))
        assert stored + shed == pytest.approx(heat_in, abs=1e-5 * heat_in[-1])


def friction_work(name, **load):
    design = sizing.check({**PROBLEMS[name], "load": {**PROBLEMS[name]["load"], "includes_rotor": True, **load}})
    frame = sizing.history(design)
    prefixes = [each.prefix for each in design.layout.brakes]
    return sum(frame[f"{each}heat_in"].iloc[-1] / design[f"{each}rotor_heat_share"] for each in prefixes), frame


@pytest.mark.parametrize(
    ("name", "energy"),
    [
        ("final_speed", 4 * (100**2 - 60**2) / 2),
        ("series", 8 * 4 * 100**2 / 2),
        ("drag", 8 * 100 * 300),
        ("clutch", 3 * 150**2 / 2 - 4 * (3 * 150 / 4) ** 2 / 2),  # momentum is kept
    ],
)
def test_the_heat_is_the_energy_that_the_machine_loses(name, energy):
    assert friction_work(name)[0] == pytest.approx(energy, rel=1e-5)


def test_a_hoist_runs_away_and_then_gives_up_its_motion_and_its_height():
    work, frame = friction_work("hoist")
    drop = np.trapezoid(frame.speed, frame.time) * 0.2 / 40
    assert work == pytest.approx(1000 * 0.5**2 / 2 + 0.5 * 100**2 / 2 + 1000 * G * drop, rel=1e-5)
    assert frame.time[frame.torque > 0].min() == pytest.approx(0.3)
    assert frame.speed.max() == pytest.approx(100 + 0.3 * 1000 * G * 0.005 / (0.5 + 1000 * 0.005**2))


def test_a_car_on_a_hill_gives_up_its_motion_and_its_height():
    work, frame = friction_work("car", grade="-5 deg")
    drop = np.trapezoid(frame.speed, frame.time) * 0.305 * math.sin(math.radians(5))
    given_up = 1500 * 30**2 / 2 + 1500 * G * drop
    assert 2 * work == pytest.approx(given_up * (1 - 0.8 / 25), rel=1e-5)  # both axles slip at the tyres' grip


def test_a_brief_stop_peaks_half_way_as_on_a_thick_wall():
    design, frame = solved("brief")
    sink, time = nominal_episodes([design])[0]["", ""].sink, design["stop_time"]
    flux = sink.share * 4000 * 100 / (2 * math.pi * 0.15 * 0.06)
    rise = 4 / 3 * flux * math.sqrt(time / (2 * math.pi * sink.material.conductivity * sink.heat_capacity))
    peak = frame.loc[frame.surface_temperature.idxmax()]
    assert peak.surface_temperature - AMBIENT == pytest.approx(rise, rel=0.005)
    assert peak.time == pytest.approx(time / 2, rel=0.03)


def test_the_steady_cycle_ends_as_it_began():
    frame = solved("steady")[1]
    assert frame.time.iloc[-1] == pytest.approx(60)
    assert frame.heat_shed.iloc[-1] == pytest.approx(frame.heat_in.iloc[-1], rel=1e-3)


def test_a_long_series_joins_on_to_one_that_is_solved_in_full():
    full, skipped = (sizing.history(problem(duty={**SERIES, "stops": stops})) for stops in (20, 23))
    assert skipped.time[0] == pytest.approx(full.time.iloc[-1])
    assert skipped.bulk_temperature[0] == pytest.approx(full.bulk_temperature.iloc[-1], abs=0.2)


def test_a_very_long_series_ends_in_the_steady_cycle():
    frame = sizing.history(problem(duty={**SERIES, "stops": 100_000}))
    assert frame.bulk_temperature.max() == pytest.approx(solved("steady")[1].bulk_temperature.max(), abs=0.05)


def test_quick_curves_peak_at_the_designs_figures():
    designs = [solved(name)[0] for name in PROBLEMS] + [sizing.check(problem(torque="300 N*m"))]
    for design, curves in zip(designs, quick_curves(designs), strict=True):
        assert len(curves) == len(design.problem.cases) * len(design.layout.brakes)
        for (case, prefix), curve in curves.items():
            start = f"{case}.{prefix}" if case else prefix
            assert curve.surface.max() == pytest.approx(design[start + "surface_temperature"])
            assert curve.bulk.max() == pytest.approx(design[start + "bulk_temperature"])


@pytest.mark.parametrize("name", ["single", "brief", "final_speed", "steady", "drag", "endless_drag"])
def test_quick_curves_follow_the_history(name):
    design, frame = solved(name)
    curve = quick_curves([design])[0]["", ""]
    for quick, full in ((curve.surface, frame.surface_temperature), (curve.bulk, frame.bulk_temperature)):
        assert quick == pytest.approx(np.interp(curve.time, frame.time, full), abs=0.05 * (full.max() - AMBIENT))


def test_a_result_gives_the_history_of_each_design():
    result = sizing.size(wanted(), workers=1)
    designs = [result.design(number) for number in result.designs.design]
    peaks = [curves["", ""].surface.max() for curves in quick_curves(designs)]
    assert peaks == pytest.approx(list(result.designs.surface_temperature))
    frame = result.history(2)
    assert frame.torque.max() == pytest.approx(designs[1]["torque"])
    assert list(frame.attrs["units"]) == list(frame)
    assert frame.attrs["units"]["surface_temperature"] == "K"


CASES = {**given(), "case": [{"name": "service"}, {"name": "parked", "load": {"kind": "hold", "torque": "20 N*m"}}]}


@pytest.mark.parametrize(
    ("source", "case", "words"),
    [
        (CASES, "parked", "makes no heat.*service"),
        (CASES, "servise", 'no such case. Did you mean "service"'),
        (given(), "service", "only one"),
        ({"brake": brake("disc", friction=0.3, torque="100 N*m")}, None, "makes no heat"),
        (problem(load={**LOAD, "driving_torque": "200 N*m"}), None, "never stops"),
        (problem("band_differential", tight_arm="45 mm", torque=None, actuation_force="100 N"), None, "locks"),
        (problem(duty={"interval": "2 s"}), None, "Lengthen the interval"),
        (problem(load={**LOAD, "includes_rotor": True}, rotor_thickness=None), None, "rotor_thickness is missing"),
    ],
)
def test_what_has_no_history_says_why(source, case, words):
    with pytest.raises(sizing.InputError, match=words):
        sizing.history(source, case)


def test_a_brake_that_never_stops_has_no_quick_curve():
    assert quick_curves([sizing.check(problem(load={**LOAD, "driving_torque": "200 N*m"}))]) == [{}]


def test_check_does_not_wait_for_scipy():
    code = f"import sys, sizing; sizing.check({given()!r}); sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
