"""The solver against the grounded baseline, and its stories against the definitions, on seeded theories."""

from itertools import product

import pytest

from dlreasoner import temporal
from dlreasoner.errors import LimitError
from dlreasoner.experiments.temporal_theories import random_theory
from dlreasoner.temporal import search
from dlreasoner.temporal.baseline import grounded_cost
from support.temporal_judge import broken_weights

SETTINGS = [dict(zip(temporal.SWITCHES, values, strict=True)) for values in product([True, False], repeat=4)]


def solve(theory, **settings):
    try:
        return temporal.solve(theory, **settings)
    except LimitError:
        return None


@pytest.mark.parametrize("block", range(5))
def test_the_cost_is_the_baselines(block):
    costs = set()
    for seed in range(100 * block, 100 * block + 100):
        theory = random_theory(seed)
        expected = grounded_cost(theory, max_objects=1)
        costs.add(expected)
        for settings in (SETTINGS[0], SETTINGS[1 + seed % 15]):
            result = solve(theory, max_objects=1, **settings)
            assert (result and result.cost) == expected, (seed, settings)
    assert {None, 0, 1, 2} < costs


def test_a_story_breaks_what_it_says_and_no_more():
    judged = 0
    for seed in range(500, 620):
        theory = random_theory(seed)
        result = solve(theory, max_objects=0)
        if result and result.satisfiable:
            weights = broken_weights(theory, result)
            assert None not in weights, seed
            assert sorted(weights) == sorted(broken.cost for broken in result.broken), seed
            assert sum(weights) == result.cost, seed
            judged += 1
    assert judged > 60


def test_claims_made_at_a_small_depth_hold_beyond_it(monkeypatch):
    monkeypatch.setattr(search, "_FIRST_INTERVALS", 1)
    statuses = set()
    for seed in range(800, 1000):
        theory = random_theory(seed)
        least = grounded_cost(theory, max_objects=2)
        for intervals, objects in ((1, 0), (2, 1), (3, 0)):
            result = solve(theory, max_intervals=intervals, max_objects=objects)
            statuses.add(result and result.status)
            if result and result.status == "optimal within limit":
                assert result.lower_bound <= least <= result.cost, seed
            elif result:
                assert result.cost == least, seed
    assert statuses == {None, "optimal", "optimal within limit", "unsatisfiable"}
