"""The quality of the front, and the explanations, each confirmed by another route."""

import copy
import re

import gap
import moocore
import numpy as np
import pytest
import ray_liew
from helpers import given

import sizing
from sizing.advice.run import search
from sizing.reader.problem_file import load_problem

BASE = {
    "load": {"inertia": "12 kg*m^2", "speed": "980 rpm"},
    "brake": {"type": "disc", "lining": "rigid_block"},
    "limits": {"stop_time": {"max": "3 s"}, "actuation_force": {"max": "4 kN"}, "outer_diameter": {"max": "520 mm"}},
    "search": {"designs": 12},
}
OBJECTIVES = ["torque", "heating_rate", "mass"]


def problem(**tables):
    document = copy.deepcopy(BASE)
    for name, table in tables.items():
        document[name] = {key: value for key, value in {**document.get(name, {}), **table}.items() if value is not None}
    return document


def run(**tables):
    return search(load_problem(problem(**tables)), workers=1)


def lightest(**tables):
    return run(**tables, search={"maximize": [], "minimize": ["mass"]})


@pytest.mark.parametrize("brake_type", ["drum_simplex", "band_differential"])
def test_rounded_designs_are_within_the_promised_gap_of_a_multi_start(brake_type):
    document = problem(brake={"type": brake_type, "lining": "moulded"})
    designs = sizing.size(document, workers=1).designs
    stock = sizing.pymoo_problem(document)
    pool = np.random.default_rng(1).random((20_000, stock.n_var))
    gaps = gap.gaps(stock, designs[OBJECTIVES].to_numpy(), pool[stock.evaluate(pool)[1].max(axis=1) <= 0], 1)
    assert len(designs) == 12
    assert np.isfinite(gaps).sum() >= 10
    assert np.nanmedian(gaps) <= 0.003
    assert np.nanmax(gaps) <= 0.02


def test_no_random_brake_beats_the_extremes():
    designs = sizing.size(BASE, workers=1).designs
    stock = sizing.pymoo_problem(BASE)
    objectives, constraints = stock.evaluate(np.random.default_rng(1).random((100_000, stock.n_var)))
    sampled = np.abs(objectives[(constraints.max(axis=1) <= 0) & (objectives[:, 2] <= 5 * designs.mass.min())])
    assert len(sampled) > 50
    assert designs.torque.max() >= 0.995 * sampled[:, 0].max()
    assert designs.heating_rate.min() <= 1.005 * sampled[:, 1].min()
    assert designs.mass.min() <= 1.005 * sampled[:, 2].min()


def test_published_disc_brake_benchmark_beats_stock_nsga2():
    assert moocore.hypervolume(ray_liew.search(seed=1), ref=ray_liew.REFERENCE_POINT) > 11.174


def test_a_merged_front_is_not_dominated_by_one_of_its_types():
    both = sizing.size(problem(brake={"type": ["disc", "drum_simplex"]}, search={"designs": 25}), workers=1).designs
    merged = np.log(both[OBJECTIVES].to_numpy()) * [-1, 1, 1]
    for brake_type in ("disc", "drum_simplex"):
        alone = sizing.size(problem(brake={"type": brake_type}), workers=1).designs
        beaten_by = (merged[:, None] - np.log(alone[OBJECTIVES].to_numpy()) * [-1, 1, 1]).min(axis=2)
        assert beaten_by.max() < 0.005


def test_two_objectives_give_an_evenly_spaced_edge_with_settled_levers():
    document = problem(brake={"type": "drum_simplex"}, search={"minimize": ["heating_rate"], "designs": 15})
    designs = sizing.size(document, workers=1).designs
    logs = np.log(designs[["torque", "heating_rate"]].to_numpy())
    steps = np.linalg.norm(np.diff(logs / np.ptp(logs, axis=0), axis=0), axis=1)
    assert len(designs) == 15
    assert steps.max() < 1.5 * steps.min()
    turns = np.diff(np.sign(np.diff(designs.lever_arm)[np.abs(np.diff(designs.lever_arm)) > 5e-3]))
    assert np.count_nonzero(turns) <= 2


def test_one_objective_gives_the_lightest_of_the_full_front():
    (only,) = lightest().designs
    assert only["mass"] == pytest.approx(min(design["mass"] for design in run().designs), rel=0.005)


def test_listed_values_give_the_best_of_trying_each():
    widths, radii = ["40 mm", "55 mm", "70 mm"], ["110 mm", "130 mm", "160 mm"]
    (best,) = lightest(brake={"type": "drum_simplex", "width": widths, "radius": radii}).designs
    each = [lightest(brake={"type": "drum_simplex", "width": w, "radius": r}).designs for w in widths for r in radii]
    expected = min((found[0] for found in each if found), key=lambda design: design["mass"])
    assert (best["width"], best["radius"]) == (expected["width"], expected["radius"])
    assert best["mass"] == pytest.approx(expected["mass"], rel=0.005)


def test_standard_sizes_fix_radius_and_width_together():
    brake = {"type": "shoe_external_double", "standard": "DIN_15435", "radius": {"max": "200 mm"}}
    designs = sizing.size(problem(brake=brake), workers=1).designs
    sizes = {(row.standard, round(2000 * row.radius), round(1000 * row.width)) for row in designs.itertuples()}
    assert len(sizes) > 1
    assert sizes <= {("DIN 200", 200, 70), ("DIN 250", 250, 90), ("DIN 315", 315, 110), ("DIN 400", 400, 140)}


def test_the_number_of_workers_does_not_change_the_designs():
    document = problem(brake={"type": ["disc", "shoe_external"]})
    assert sizing.size(document, workers=1).designs.equals(sizing.size(document, workers=2).designs)


def test_types_off_the_front_are_outclassed_or_infeasible():
    types = ["disc", "shoe_external_double", "drum_simplex"]
    outcome = lightest(brake={"type": types, "pivot_distance": {"min": "270 mm"}})
    compare_types = {each.name: each for each in outcome.types}
    assert [compare_types[name].status for name in types] == ["on the front", "outclassed", "infeasible"]
    assert compare_types["shoe_external_double"].design["feasible"]
    assert compare_types["drum_simplex"].design["violations"]


@pytest.mark.parametrize(
    ("table", "name", "tight"), [("limits", "outer_diameter", "150 mm"), ("brake", "outer_radius", "75 mm")]
)
def test_a_relaxation_is_enough_and_nearly_the_least(table, name, tight):
    outcome = run(**{table: {name: {"max": tight}}})
    bound = next(each.bound for each in outcome.relaxations if each.limit.name == name)
    assert not outcome.designs
    assert lightest(**{table: {name: {"max": f"{bound} m"}}}).designs
    assert not lightest(**{table: {name: {"max": f"{0.98 * bound} m"}}}).designs


def test_a_lining_that_would_do_is_named():
    tables = {"limits": {"outer_diameter": {"max": "200 mm"}, "actuation_force": None}}
    outcome = run(brake={"lining": "moulded"}, **tables)
    lining = next(each.design["lining"] for each in outcome.alternatives if each.key == "lining")
    assert not outcome.designs
    assert lightest(brake={"lining": lining}, **tables).designs


def test_the_price_of_a_limit_is_what_easing_it_saves():
    outcome = run()
    saving = next(sensitivity.saving for sensitivity in outcome.sensitivities if sensitivity.name == "actuation_force")
    (eased,) = lightest(limits={"actuation_force": {"max": "4.4 kN"}}).designs
    assert saving == pytest.approx(outcome.designs[outcome.recommended]["mass"] - eased["mass"], rel=0.1)


def test_an_automatic_range_is_reported_only_when_it_ends_the_front():
    assert not run().range_ends
    unbounded = run(limits={"outer_diameter": None, "mass": {"max": "5000 kg"}})
    assert ("outer_radius", "max") in {(end.name, end.side) for end in unbounded.range_ends}


@pytest.mark.parametrize(
    ("recommend", "column", "best"), [("coolest", "heating_rate", "min"), ({"torque": 1}, "torque", "max")]
)
def test_the_recommendation_can_be_chosen(recommend, column, best):
    result = sizing.size(problem(search={"recommend": recommend}), workers=1)
    assert len(result.designs) == 12
    assert result.recommended[column] == result.designs[column].agg(best)


def test_the_knee_is_no_extreme():
    result = sizing.size(problem(search={"recommend": "knee"}), workers=1)
    for name in ("torque", "mass"):
        assert result.designs[name].min() < result.recommended[name] < result.designs[name].max()


def test_a_problem_with_everything_fixed_gives_that_brake():
    (only,) = search(load_problem(given()), workers=1).designs
    assert only.figures == sizing.check(given()).figures


def test_a_large_front_has_no_hole():
    designs = sizing.size(problem(search={"designs": 300}), workers=1).designs
    small = sizing.size(problem(search={"designs": 40}), workers=1).designs
    logs, probes = np.log(designs[OBJECTIVES].to_numpy()), np.log(small[OBJECTIVES].to_numpy())
    assert np.linalg.norm((probes[:, None] - logs) / np.ptp(logs, axis=0), axis=2).min(axis=1).max() < 0.06


def test_a_rotor_too_fast_for_iron_is_offered_a_stronger_material():
    load = {"inertia": "4653 kg*m^2", "speed": "1174 rpm"}
    problem = {"load": load, "duty": {"emergency": True}, "limits": {"stop_time": {"max": "25 s"}}}
    result = sizing.size(problem | {"brake": {"type": "disc", "lining": "sintered_pad"}}, workers=1)
    assert re.search(r"another rotor: disc brake, sintered pad on (steel|ductile iron|stainless)", str(result))


def test_a_very_large_torque_is_shared_between_calipers():
    problem = {"load": {"kind": "hold", "torque": "600 kN*m"}, "brake": {"type": "disc", "lining": "sintered_pad"}}
    assert sizing.size(problem | {"search": {"designs": 4}}, workers=1).design()["faces"] > 2
