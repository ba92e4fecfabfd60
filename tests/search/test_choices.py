"""The cap on mass, the edges, the margin and the preferred sizes."""

import itertools
import tomllib

import numpy as np
import pytest
from helpers import given, wanted
from pytest import approx

import sizing
from sizing.advice.run import search
from sizing.reader.writer import fixed_problem, resolved_problem
from sizing.report import words
from sizing.search.formulation.preferred import preferred_values

LIGHTEST = {"maximize": [], "minimize": ["mass"]}
STOP = {"stop_time": {"max": "2 s"}}


def run(settings, **tables):
    return search(sizing.load_problem(wanted(search=settings, **tables)), workers=1)


def lightest(settings=None, **tables):
    (design,) = run(LIGHTEST | (settings or {}), **tables).designs
    return design


def spread(outcome):
    masses = [design["mass"] for design in outcome.designs]
    return max(masses) / min(masses)


@pytest.fixture(scope="module")
def front():
    return run({"designs": 40}, brake={"type": ["disc", "drum_simplex"], "lining": "moulded"})


def test_the_front_ends_at_five_times_the_lightest_and_says_so(front):
    assert 4.8 < spread(front) <= 5
    assert any("five times the lightest" in note for note in words.notes(front))


def test_a_max_on_mass_replaces_the_cap():
    outcome = run({"designs": 6}, limits=STOP | {"mass": {"max": f"{12 * lightest()['mass']} kg"}})
    assert spread(outcome) > 6
    assert outcome.mass_cap is None


def test_the_edge_rises_without_zigzag(front):
    edge = [front.designs[index] for index in front.edges["torque", "heating_rate"]]
    steps = np.diff(np.log([[design["torque"], design["heating_rate"]] for design in edge]), axis=0)
    assert len(edge) >= 7
    assert (steps > 0).all()
    assert np.abs(np.diff(np.degrees(np.arctan2(*steps.T)))).max() < 25


@pytest.mark.parametrize("margin", ["60 %", -0.1, 10, "plenty", [0.1]])
def test_a_bad_margin_is_refused(margin):
    with pytest.raises(sizing.InputError, match=r"search\.margin"):
        sizing.load_problem(wanted(search={"margin": margin}))


def test_a_margin_is_kept_and_its_cost_is_what_dropping_it_saves():
    outcome = run(LIGHTEST | {"margin": "20 %"})
    (design,) = outcome.designs
    assert design["stop_time_worst"] == approx(1.6, rel=0.02)
    assert "stop_time" in design["limited_by"]
    assert all(each.margin >= 0.2 - 1e-9 for each in design.limits if each.limit.source != "default")
    assert outcome.costs["margin"] == approx(design["mass"] - lightest()["mass"], rel=0.05)
    assert any("margin of 20 % costs" in sentence for sentence in words.reasons(outcome))
    assert sizing.check(tomllib.loads(fixed_problem(design))).problem.search.margin == 0.2


def test_check_fails_a_limit_that_is_met_without_its_reserve():
    limits = {"limits": {"mass": {"max": f"{sizing.check(given())['mass'] / 0.95} kg"}}}
    assert "mass" not in sizing.check(given() | limits | {"search": {"margin": 0.04}})["violations"]
    design = sizing.check(given() | limits | {"search": {"margin": 0.1}})
    assert any("mass" in each and "met, but with a margin of 5.0 %" in each for each in words.failures(design))


def test_a_back_stop_is_rated_with_the_reserve():
    tables = {"load": {"kind": "hold", "torque": "300 N*m"}, "brake": {"type": "band_backstop", "lining": "moulded"}}
    plain, kept = (lightest({"margin": margin}, limits={}, **tables) for margin in (0, 0.2))
    assert kept["peak_pressure"] == approx(0.8 * plain["peak_pressure"])


def test_what_would_fit_keeps_the_reserve_or_offers_to_drop_it():
    limits = STOP | {"mass": {"max": f"{1.02 * lightest()['mass']} kg"}}
    outcome = run(LIGHTEST | {"margin": 0.2}, limits=limits)
    bound = next(each.bound for each in outcome.relaxations if each.limit.name == "mass")
    assert bound == approx(lightest({"margin": 0.2})["mass"] / 0.8, rel=0.02)
    assert any(sentence.startswith("no margin") for sentence in words.remedies(outcome))


@pytest.mark.parametrize(
    ("name", "low", "high", "system", "expected"),
    [
        ("front_outer_radius", 0.15, 0.23, "si", [0.1575, 0.1775, 0.2, 0.225]),
        ("rotor_thickness", 0.007, 0.016, "si", [0.008, 0.01, 0.012, 0.015]),
        ("piston_diameter", 0.03, 0.07, "si", [0.032, 0.04, 0.05, 0.063]),
        ("tight_arm", -0.061, -0.047, "si", [-0.06, -0.055, -0.05, -0.048]),
        ("cone_angle", 0.17, 0.21, "si", np.radians([10, 11, 12])),
        ("radius", 0.125, 0.155, "inch", [0.127, 0.1397, 0.1524]),
        ("actuation_force", 1, 1000, "si", []),
    ],
)
def test_preferred_values(name, low, high, system, expected):
    assert list(preferred_values(name, low, high, system)) == approx(list(expected))


@pytest.mark.parametrize("stops", [1, 120])
def test_the_lightest_preferred_disc_is_the_best_of_every_size(stops):
    disc = {"type": "disc", "lining": "resin_pad", "lining_thickness": "8 mm"}
    tables = {"duty": {"stops_per_hour": stops}, "brake": disc}
    outcome = run(LIGHTEST | {"sizes": "preferred"}, **tables)
    (best,) = outcome.designs
    assert outcome.costs["sizes"] == approx(best["mass"] - lightest(**tables)["mass"], abs=0.005 * best["mass"])

    ranges = {"outer_radius": (0.04, 0.3), "inner_radius": (0.02, 0.26), "rotor_thickness": (0.002, 0.05)}
    ranges["pad_angle"] = np.radians([20, 100])
    grid = np.array(list(itertools.product(*(preferred_values(name, *ends, "si") for name, ends in ranges.items()))))
    inner, thickness = (grid[:, 1:3] / grid[:, :1]).T
    grid = grid[(inner > 0.5) & (inner < 0.9) & (thickness < 0.35)]  # wider than the sane proportions
    stock = sizing.pymoo_problem(wanted(search=LIGHTEST, **tables))._subproblem
    least = np.inf
    for torque in best["torque"] * np.array([0.99, 1.0001, 1.01]):  # a rotor's own inertia moves the torque needed
        values = dict(zip(ranges, grid.T, strict=True))
        values |= {name: np.full(len(grid), value) for name, value in (stock.space.fixed | {"torque": torque}).items()}
        with np.errstate(all="ignore"):
            evaluation, excess = stock.evaluate(values)
        least = min(least, evaluation.nominal("mass")[(excess <= 0).all(axis=1)].min(initial=np.inf))
    assert best["mass"] == approx(least, rel=0.005)


@pytest.mark.parametrize("units", ["si", "inch"])
@pytest.mark.parametrize("kind", ["band_differential", "cone", "drum_simplex"])
def test_every_design_has_preferred_sizes_and_sane_proportions(kind, units):
    outcome = run({"designs": 6, "sizes": "preferred"}, brake={"type": kind, "lining": "moulded"}, units=units)
    assert len(outcome.designs) >= 4
    assert spread(outcome) <= 5
    assert tomllib.loads(resolved_problem(outcome.problem))["search"]["sizes"] == "preferred"
    for design in outcome.designs:
        assert design["feasible"]
        assert not design.warnings
        for name, value in design.values_of_variables.items():
            assert name in ("actuation_force", "faces") or preferred_values(name, value, value, units), name
