"""Heat over a duty, fade and wear, through `check`."""

import numpy as np
import pytest
from helpers import FOIL, HOIST, LOAD, car, loaded
from pytest import approx
from scipy.integrate import solve_ivp

import sizing
from sizing.heat import cooling

AMBIENT = 298.15
TRACK = np.pi * (0.15**2 - 0.1**2)  # one side of the disc in helpers
CAPACITY = 7200 * 490 * TRACK * 0.012
OPEN_AREA = 2 * TRACK * 5 / 6 + 2 * np.pi * 0.15 * 0.012
DRAG = {"kind": "drag", "speed": "10 rad/s", "torque": "60 N*m"}
RUN_IN = {"pressure_model": "uniform_wear"}
FADING = {"based_on": "resin_pad", "friction": 0.4, "fade": [["150 degC", 0.4], ["350 degC", 0.2], ["600 degC", 0.2]]}


def rise(found, name="bulk_temperature"):
    return found[name] - AMBIENT


def hotter(rise):
    """Grey iron's specific heat ÷ that when cold."""
    return np.interp(AMBIENT + rise, [373.15, 1173.15], [490, 660]) / 490


def lump(start, time, film, power=0.0):
    """The disc's rise after `time`, with convection and radiation."""

    def slope(_, state):
        loss = film * state + 0.55 * 5.670374e-8 * ((AMBIENT + state) ** 4 - AMBIENT**4)
        return (power - OPEN_AREA * loss) / (CAPACITY * hotter(state))

    return solve_ivp(slope, (0, time), [start], rtol=1e-7).y[0, -1]


def with_duty(load=LOAD, kind="disc", brake=(), **duty):
    return sizing.check({**loaded(load, kind, **FOIL, **dict(brake)), "duty": duty})


def test_the_reference_car_disc_peaks_at_106_9_degrees():
    """1500 kg from 27.78 m/s at 5 m/s², 70 % on two discs, of which 84.95 % enters the iron.

    That iron has ρ·c = 7228 × 419 and k = 48.46. Ours stands in for it in a wall of the same Fourier number, under a
    flux scaled to the same rise; the pads are chosen to take the stated share.
    """
    capacity, conductivity, time = 7228 * 419, 48.46, 27.78 / 5
    depth = 0.01 * np.sqrt(46 / (7200 * 490) / (conductivity / capacity))
    energy = 0.35 * 1500 * 27.78**2 / 2 * (7200 * 490 * depth) / (capacity * 0.01)
    effusivity = np.sqrt(46 * 7200 * 490) * 6 * (1 / 0.8495 - 1)
    pad = {"friction": 0.4, "density": "2500 kg/m^3", "specific_heat": "1000 J/(kg*K)"}
    load = {"inertia": f"{2 * energy / 100**2} kg*m^2", "speed": "100 rad/s"}
    disc = {"inner_radius": "80 mm", "outer_radius": "140 mm", "rotor_thickness": f"{2 * depth} m", **RUN_IN}
    problem = loaded(load, lining="pad", torque=f"{2 * energy / 100 / time} N*m", **disc, **FOIL)
    found = sizing.check(
        {
            **problem,
            "duty": {"cooling_coefficient": "0.01 W/(m^2*K)"},
            "linings": {"pad": {**pad, "conductivity": f"{effusivity**2 / 2.5e6} W/(m*K)"}},
        }
    )
    assert found["rotor_heat_share"] == approx(0.8495)
    assert found["surface_temperature"] - 273.15 == approx(106.9, abs=0.2)


def test_a_thick_wall_heats_like_a_half_space():
    found = with_duty(brake={"rotor_thickness": "80 mm", **RUN_IN})
    flux = found["rotor_heat_share"] * 100 * 100 / (2 * TRACK)
    assert rise(found, "surface_temperature") == approx(0.532 * flux * np.sqrt(4 / (46 * 7200 * 490)), 2e-3)


def test_a_thin_wall_heats_like_a_lump():
    found = with_duty(LOAD | {"speed": "10 rad/s"}, brake={"rotor_thickness": "0.2 mm", **RUN_IN})
    assert rise(found, "surface_temperature") == approx(found["rotor_heat_share"] * 200 / (CAPACITY / 60), 0.02)


@pytest.mark.parametrize("stops", [1, 2, 5, 6, 15, 200, None])
def test_without_radiation_the_stops_sum_as_a_geometric_series(stops, monkeypatch):
    for module in ("cooling", "modes"):
        monkeypatch.setattr(f"sizing.heat.{module}.EMISSIVITY", 0.0)
    found = with_duty(interval="60 s", cooling_coefficient="50 W/(m^2*K)", **({"stops": stops} if stops else {}))
    left = np.exp(-50 * OPEN_AREA * 60 / CAPACITY)
    first = found["rotor_heat_share"] * 20e3 / CAPACITY
    assert rise(found) == approx(first * (1 - left ** (stops or np.inf)) / (1 - left), 0.01)


@pytest.mark.parametrize(("stops", "start"), [(4, 0), (20, 0), (20, 100)])
def test_a_finite_series_against_time_stepping(stops, start):
    heavy = {**LOAD, "inertia": "16 kg*m^2"}
    found = with_duty(
        heavy, interval="60 s", stops=stops, start_temperature=f"{25 + start} degC", cooling_coefficient="4 W/(m^2*K)"
    )
    power = found["rotor_heat_share"] * 80e3 / 16
    now = lump(start, 16, 4, power)
    for _ in range(stops - 1):
        now = lump(lump(now, 44, 4), 16, 4, power)
    assert rise(found) == approx(now, 0.03)


@pytest.mark.parametrize("running", [0, 0.5, 1])
def test_cooling_follows_the_time_spent_at_speed(running, monkeypatch):
    monkeypatch.setattr("sizing.model.physics.heating.through_pads", lambda *_: 0.0)
    stopping = cooling.convection_coefficient(np.linspace(0, 100, 1000), 0.3).mean()
    film = (4 * stopping + 56 * (4 * (1 - running) + running * cooling.convection_coefficient(100, 0.3))) / 60
    found = with_duty(interval="60 s", running=running)
    assert lump(rise(found), 60, film) == approx(rise(found) - found["rotor_heat_share"] * 20e3 / CAPACITY, 0.02)


@pytest.mark.parametrize("duration", [20, 600, None])
def test_a_drag_against_time_stepping(duration):
    load = {**DRAG, "duration": f"{duration} s"} if duration else DRAG
    found = with_duty(load, cooling_coefficient="30 W/(m^2*K)", brake=RUN_IN)
    assert rise(found) == approx(lump(0, duration or 2e4, 30, found["rotor_heat_share"] * 600), 0.02)
    gradient = found["rotor_heat_share"] * 600 / (2 * TRACK) * 0.006 / (3 * 46)
    assert found["surface_temperature"] - found["bulk_temperature"] == approx(gradient, 0.15)


@pytest.mark.parametrize(("kind", "style"), [("disc", "vented"), ("drum_simplex", "finned")])
def test_vents_and_fins_cool_a_running_rotor(kind, style):
    solid, cooled = (with_duty(DRAG, kind, {"rotor_style": each}) for each in ("solid", style))
    assert rise(cooled) < 0.9 * rise(solid)
    assert (cooled["rotor_mass"] < solid["rotor_mass"]) == (style == "vented")


def test_a_stop_must_end_before_the_next():
    assert "stop_interval" in with_duty(interval="3 s", stops=2)["violations"]


@pytest.mark.parametrize(("top", "speed"), [(None, 120), ("100 km/h", 80)])
def test_the_r13_preset_is_fifteen_snubs_and_a_hot_stop(top, speed):
    found = sizing.check(car({"top_speed": top}, duty={"preset": "r13_type_1"}))
    snub = {"speed": f"{speed} km/h", "final_speed": f"{speed / 2} km/h", "deceleration": "3 m/s^2"}
    snubs = sizing.check(car(snub, duty={"stops": 15, "interval": "45 s", "running": 0.8}))
    assert found["hot_snubs.front_bulk_temperature"] == approx(snubs["front_bulk_temperature"])
    last = found["front_rotor_heat_share"] * found["front_stop_energy"] / CAPACITY
    last /= hotter(rise(found, "front_bulk_temperature"))
    assert found["front_bulk_temperature"] == approx(snubs["front_bulk_temperature"] + last, abs=0.15 * last)


def fading(load, start, **limits):
    problem = loaded(load, lining="pad", **RUN_IN)
    return sizing.check({**problem, "duty": {"start_temperature": start}, "linings": {"pad": FADING}, "limits": limits})


def test_a_hot_stop_fails_where_the_cold_one_passes():
    cold, hot = (fading(LOAD, start, stop_time={"max": "5 s"}) for start in ("25 degC", "250 degC"))
    assert (cold["violations"], hot["violations"]) == ([], ["stop_time"])
    assert cold["stop_time_worst"] == approx(4 / 0.85)
    friction = np.interp(hot["surface_temperature_worst"] - 273.15, [150, 350], [0.4, 0.2])
    assert hot["stop_time_worst"] == approx(4 / 0.85 * 0.4 / friction, 0.01)
    assert not any("Fade" in note for note in hot["not_checked"])


def test_a_hot_brake_must_still_hold():
    hold = {"kind": "hold", "torque": "50 N*m"}
    assert fading(hold, "25 degC")["feasible"]
    assert fading(hold, "250 degC")["holding_factor_worst"] == approx(2 * 0.85 * 0.75)


def test_fade_that_feeds_itself_drops_a_hoist_that_the_cold_brake_stops():
    hoist = {**HOIST, "mass": "1400 kg", "inertia": "6 kg*m^2"}
    factor = {"holding_factor": {"min": 1}}
    assert fading(hoist, "25 degC", **factor)["feasible"]
    assert {"fade_settles", "stops_load"} & {*fading(hoist, "110 degC", **factor)["violations"]}


def test_fade_is_not_extrapolated_and_its_absence_is_said():
    failures = fading(LOAD, "610 degC").failures
    assert any(failure.limit and failure.limit.bound == approx(873.15) for failure in failures)
    assert any("Fade was not checked" in note for note in with_duty()["not_checked"])


@pytest.mark.parametrize(("rate", "basis"), [(None, "order of magnitude"), (0.3, "your wear_rate")])
def test_lining_life_is_the_wearable_volume_over_that_lost_in_a_stop(rate, basis):
    pad = {"based_on": "moulded"} | ({"wear_rate": f"{rate} cm^3/MJ"} if rate else {})
    stop, drag = (
        sizing.check({**loaded(load, lining="pad", **RUN_IN), "linings": {"pad": pad}}) for load in (LOAD, DRAG)
    )
    joules = 0.7 * stop["lining_thickness"] * 2 * TRACK / 6 / ((rate or 0.045) * 1e-12)
    faster = 1 if rate else np.interp(drag["surface_temperature"], [473.15, 573.15], [1, 2])
    assert (stop["lining_life"], drag["lining_hours"]) == approx((joules / 20e3, joules / faster / 600))
    assert stop["life_basis"] == drag["life_basis"] == basis
    assert any("order of magnitude" in note for note in stop["not_checked"]) == (rate is None)


@pytest.mark.parametrize(
    ("kind", "changes", "radius"),
    [
        ("disc", RUN_IN, 0.1),
        ("disc", {"pressure_model": "uniform_pressure"}, 0.15),
        ("plate", RUN_IN, 0.11),
        ("cone", RUN_IN, 0.125),
        ("band_simple", {}, 0.15),
        ("drum_simplex", {}, 0.15),
    ],
)
def test_pv_is_the_peak_of_pressure_times_speed(kind, changes, radius):
    found = with_duty(kind=kind, brake=changes)
    assert found["pv"] == approx(found["peak_pressure"] * radius * 100)
