"""pymoo's stage: that it does the work, and that its own front is fit to use."""

import json
from functools import cache
from pathlib import Path

import ablation
import numpy as np
import pytest
from helpers import CAR, read_rows, wanted, write_problem
from pymoo.algorithms.moo import nsga2
from pymoo.core.survival import Survival

import sizing
from sizing.advice.run import search, subproblems_of
from sizing.problem import Search
from sizing.search import evolution
from sizing.search.evolution import evolve, hypervolume_share, nondominated

ALONE = {"refine": False, "population": 24, "generations": 12, "designs": 10}
DRUM = ablation.conveyor("drum_simplex", 1, designs=30)


@cache
def refined():
    problem = sizing.load_problem(DRUM)
    return subproblems_of(problem)[0], ablation.front(subproblems_of(problem), problem.search, True, True)


def share(method=evolve):
    """Of the refined hypervolume, after a short run under the cap on mass."""
    subproblem, best = refined()
    population = method(subproblem.capped(np.exp(best[:, 2].max())), "nsga2", 60, 30, 1)
    return hypervolume_share(population.costs[population.front(3), :3], best)


def test_nsga2_beats_as_many_random_designs():
    assert share() > 0.7 > 0.6 > share(ablation.sampled)


def test_the_share_falls_if_the_worst_survive(monkeypatch):
    class Worst(Survival):
        def _do(self, problem, pop, n_survive=None, **_):
            pop.set("rank", np.zeros(len(pop)), "crowding", np.zeros(len(pop)))
            return pop[np.argsort(-pop.get("F").sum(axis=1))[:n_survive]]

    monkeypatch.setattr(evolution, "NSGA2", lambda **settings: nsga2.NSGA2(survival=Worst(), **settings))
    assert share() < 0.6


def test_parents_are_chosen_by_tournament(monkeypatch):
    """Of each pair, by less violation, then by dominance."""
    real, judged = nsga2.TournamentSelection._do, []

    def watched(self, problem, pop, *arguments, **options):
        parents = real(self, problem, pop, *arguments, **options)
        judged.append(pop.get("CV")[parents.ravel()].mean() / pop.get("CV").mean())
        return parents

    monkeypatch.setattr(nsga2.TournamentSelection, "_do", watched)
    evolve(refined()[0], "nsga2", 100, 2, 1)
    assert judged[0] < 0.8


def test_the_evolution_leads_the_refinement_to_the_best_of_many_local_optima():
    settings, exact = Search((), 20, 1, population=50, generations=80), np.log1p(ablation.Zdt4.stock.pareto_front())
    evolved, sampled = (ablation.front([ablation.Zdt4()], settings, each, True, np.inf) for each in (True, False))
    assert hypervolume_share(evolved, exact) > hypervolume_share(sampled, exact) + 0.2


def test_alone_and_at_its_default_budget_nsga2_reaches_four_fifths():
    problem = sizing.load_problem(DRUM | {"search": {"refine": False}})
    assert hypervolume_share(ablation.front(subproblems_of(problem), problem.search, True, False), refined()[1]) > 0.8


@pytest.mark.parametrize("algorithm", ["nsga2", "nsga3", "smsemoa"])
def test_an_unrefined_front_is_feasible_round_and_repeatable(command, algorithm):
    problem = write_problem(wanted(search=ALONE | {"algorithm": algorithm}))
    assert command("size", problem, "-o", "first", "--workers", "1").status == 0
    assert command("size", "first/resolved.toml", "-o", "again", "--workers", "1", "--no-report").status == 0
    assert command("check", problem, "--designs", "first/designs.csv").status == 0
    rows, record = read_rows("first/designs.csv"), json.loads(Path("first/run.json").read_text())
    assert len(rows) > 3
    assert rows == read_rows("again/designs.csv")
    assert all(round(float(row["outer_radius [mm]"]), 2) == float(row["outer_radius [mm]"]) for row in rows)
    assert (record["algorithm"], record["evaluations"]["refinement"]) == (algorithm, 0)
    assert 0.9 * 24 * 12 <= record["evaluations"]["evolution"] <= 24 * 13
    assert "How the search went" in Path("first/report.html").read_text("utf-8")


@pytest.mark.parametrize(
    "problem",
    [
        wanted(search=ALONE | {"sizes": "preferred"}),
        wanted(search=ALONE | {"maximize": [], "minimize": ["mass"], "algorithm": "nsga3"}),
        wanted(search=ALONE, brake={"type": ["disc", "plate"], "lining": "moulded"}),
        {"load": CAR, "front": {"type": "disc"}, "rear": {"type": "disc"}, "search": ALONE},
    ],
    ids=["preferred", "one objective", "two types", "car"],
)
def test_every_kind_of_problem_can_stay_unrefined(problem):
    designs = search(sizing.load_problem(problem), workers=1).designs
    assert designs
    assert all(design["feasible"] for design in designs)


def test_the_outcome_tells_how_the_search_went():
    outcome = search(sizing.load_problem(wanted(search={"designs": 20})), workers=1)
    shares = list(outcome.evolution.hypervolumes.values())
    assert shares[0] < shares[-1] < 1.1
    assert nondominated(outcome.evolution.front * [-1, 1, 1]).all()
    assert outcome.evolution.front[:, 2].min() > 0.99 * outcome.designs[outcome.recommended]["mass"]
    assert all(count > 0 for count in outcome.evaluations.values())
