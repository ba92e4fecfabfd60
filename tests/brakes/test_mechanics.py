"""The closed forms of each brake against sums of the forces on small pieces of its lining."""

from types import SimpleNamespace

import numpy as np
import pytest
from helpers import mechanics
from pytest import approx
from scipy.integrate import solve_ivp

RADIUS, WIDTH, FRICTION, FORCE = 0.15, 0.06, 0.3, 1000.0
DIRECTIONS = ("forward", "reverse")


def pieces(low, high, count=4000):
    step = (high - low) / count
    return low + step * (np.arange(count) + 0.5), step


def cross(a, b):
    return a[0] * b[1] - a[1] * b[0]


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize("wrap", [200, 290])
@pytest.mark.parametrize("tight_arm", [None, 0.005, -0.03])
def test_band_against_its_integrated_tension(direction, wrap, tight_arm):
    kind, arm = ("band_differential", f"{tight_arm} m") if tight_arm else ("band_simple", None)
    found = mechanics(kind, actuation_force="1000 N", wrap_angle=f"{wrap} deg", tight_arm=arm, direction=direction)

    # From a unit slack tension: each piece presses with tension × angle, and its drag adds to tension and torque.
    def growth(_, state):
        return FRICTION * state[0], FRICTION * state[0] * RADIUS

    tight, torque = solve_ivp(growth, (0, np.radians(wrap)), [1, 0], rtol=1e-10, atol=1e-12).y[:, -1]
    ends = (1, tight) if direction == "forward" else (tight, 1)
    resisting, helping = ends[0] * 0.05, ends[1] * (tight_arm or 0)
    slack = FORCE * 0.5 / (resisting - helping)
    assert found["slack_tension"] == approx(slack)
    assert found["tight_tension"] == approx(slack * tight)
    assert found["torque"] == approx(slack * torque)
    assert found["peak_pressure"] == approx(slack * tight / (WIDTH * RADIUS))
    assert found["self_locking_ratio"] == approx(max(helping, 0) / resisting)
    assert found["band_stress"] == approx(slack * tight / (WIDTH * found["band_thickness"]))


def summed_shoes(internal, start, end, pivot, lever, tilt):
    """A shoe under FORCE in both rotations: (leading, trailing). Whichever presses harder is the leading one."""
    angle, step = pieces(*np.radians([start, end]))
    radial, tangent = np.array([np.cos(angle), np.sin(angle)]), np.array([-np.sin(angle), np.cos(angle)])
    normal = np.sin(angle) * WIDTH * RADIUS * step
    arm = RADIUS * radial - [[pivot], [0]]
    pressing = normal * radial * (-1 if internal else 1)
    actuator = FORCE * np.array([np.sin(np.radians(tilt)), np.cos(np.radians(tilt)) * (1 if internal else -1)])
    shoes = []
    for rotation in (1, -1):
        drag = rotation * FRICTION * normal * tangent
        scale = FORCE * lever / abs(cross(arm, pressing + drag).sum())
        shoes.append(
            SimpleNamespace(
                pressure=scale * np.sin(np.linspace(*np.radians([start, end]), 4001)).max(),
                torque=scale * abs(cross(RADIUS * radial, drag).sum()),
                reaction=np.hypot(*(scale * (pressing + drag).sum(axis=1) + actuator)),
                normal_moment=scale * abs(cross(arm, pressing).sum()),
                friction_moment=scale * abs(cross(arm, drag).sum()),
            )
        )
    return sorted(shoes, key=lambda shoe: -shoe.pressure)


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize(
    ("start", "end", "tilt"), [(20, 130, 0), (0, 120, 30), (10, 70, -15), (100, 160, 0)], ids=str
)  # across, short of and beyond 90°
@pytest.mark.parametrize(
    ("kind", "pivot", "leads_forward"),
    [
        ("shoe_external", 0.2, [True]),
        ("shoe_external", 0.9, [True]),  # so far that the friction moment changes sign
        ("shoe_external_double", 0.2, [True, False]),
        ("drum_simplex", 0.12, [True, False]),
        ("drum_duplex", 0.12, [True, True]),
    ],
)
def test_long_shoes_against_a_force_balance(kind, pivot, leads_forward, start, end, tilt, direction):
    angles = {"start_angle": f"{start} deg", "end_angle": f"{end} deg", "force_angle": f"{tilt} deg"}
    arms = {"pivot_distance": f"{pivot} m", "lever_arm": f"{2 * pivot} m"}
    found = mechanics(kind, actuation_force="1000 N", direction=direction, **angles, **arms)
    leading, trailing = summed_shoes(kind.startswith("drum"), start, end, pivot, 2 * pivot, tilt)
    shoes = [leading if leads == (direction == "forward") else trailing for leads in leads_forward]
    hardest = max(shoes, key=lambda shoe: shoe.pressure)
    torque = sum(shoe.torque for shoe in shoes)
    expected = {
        "torque": torque,
        "brake_factor": torque / (RADIUS * FORCE),
        "peak_pressure": hardest.pressure,
        "normal_moment": hardest.normal_moment,
        "friction_moment": hardest.friction_moment,
        "pivot_reaction": max(shoe.reaction for shoe in shoes),
        "self_locking_ratio": leading.friction_moment / leading.normal_moment if leading in shoes else 0,
    }
    for role, shoe in (("leading", leading), ("trailing", trailing)):
        expected[f"{role}_pressure"] = shoe.pressure if shoe in shoes else 0
        expected[f"{role}_pivot_reaction"] = shoe.reaction if shoe in shoes else 0
    assert {name: found.get(name, 0) for name in expected} == approx(expected, rel=1e-5)


@pytest.mark.parametrize("model", ["uniform_wear", "uniform_pressure"])
@pytest.mark.parametrize(("arc", "faces"), [(30, 2), (110, 4)])
def test_disc_against_a_sum_over_its_pad(model, arc, faces):
    found = mechanics("disc", actuation_force="1000 N", pad_angle=f"{arc} deg", faces=faces, pressure_model=model)
    (radius, dr), (angle, dq) = pieces(0.1, 0.15, 300), pieces(*np.radians([-arc / 2, arc / 2]), 300)
    radius, angle = np.meshgrid(radius, angle)
    normal = (0.1 / radius if model == "uniform_wear" else 1) * radius * dr * dq  # for 1 Pa at the inner edge
    moment = (normal * radius).sum()
    expected = {
        "peak_pressure": FORCE / normal.sum(),
        "torque": faces * FRICTION * FORCE * moment / normal.sum(),
        "effective_radius": moment / normal.sum(),
        "pressure_centre_radius": (normal * radius * np.cos(angle)).sum() / normal.sum(),
        "drag_centre_radius": moment / (normal * np.cos(angle)).sum(),
        "lining_area": faces * (radius * dr * dq).sum(),
        "brake_factor": faces * FRICTION,
        "friction_sensitivity": faces,
        "self_locking_ratio": 0,
    }
    assert {name: found[name] for name in expected} == approx(expected, rel=1e-5)


@pytest.mark.parametrize("kind", ["band_differential", "shoe_external_double", "drum_duplex", "disc"])
def test_force_pressure_and_torque_give_the_same_brake(kind):
    pressed = mechanics(kind, actuation_force="1000 N")
    for name, unit in (("torque", "N*m"), ("peak_pressure", "Pa")):
        assert mechanics(kind, **{name: f"{pressed[name]} {unit}"})["actuation_force"] == approx(FORCE)


def test_friction_sensitivity_of_a_simple_band():
    # C* = (e^μθ − 1) × lever ÷ slack arm, differentiated by hand.
    wrap = np.radians(270)
    found = mechanics("band_simple", actuation_force="1000 N")
    assert found["friction_sensitivity"] == approx(10 * wrap * np.exp(FRICTION * wrap))


LOCKED = [("band_differential", {"tight_arm": "30 mm"}), ("drum_simplex", {"pivot_distance": "40 mm"})]


@pytest.mark.parametrize(("kind", "geometry"), LOCKED)
@pytest.mark.parametrize("drive", [{"torque": "100 N*m"}, {"peak_pressure": "300 kPa"}])
def test_a_locked_brake_needs_a_negative_force(kind, geometry, drive):
    found = mechanics(kind, **geometry, **drive)
    assert found["actuation_force"] < 0 < found["torque"]
    assert found["self_locking_ratio"] > 1
    assert "self_locking_ratio" in found["violations"]


@pytest.mark.parametrize(("kind", "geometry"), LOCKED)
def test_a_locked_brake_under_a_force_has_no_torque(kind, geometry):
    found = mechanics(kind, **geometry, actuation_force="100 N")
    assert "torque" not in found
    assert "self_locking_ratio" in found["violations"]
