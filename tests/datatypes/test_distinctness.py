import random
from itertools import combinations, product

import pytest

from dlreasoner.datatypes import ALL_VALUES, ValueSet, can_differ, value_set
from support.data_ranges import datatype, restricted


def integers(numbers):
    return ValueSet.of(("integer", number) for number in numbers)


def decide(sets, cliques):
    polls = iter(range(500_000))  # an exponential search would run out of them
    return can_differ(sets, cliques, lambda: next(polls))


def test_agrees_with_brute_force():
    rng = random.Random(1)
    answers = []
    for _ in range(2000):
        size = rng.randint(3, 7)
        domains = [rng.sample(range(4), rng.choice([1, 2, 2, 2, 3, 3])) for _ in range(size)]
        cliques = [rng.sample(range(size), rng.choice([2, 2, 3])) for _ in range(rng.randint(4, 14))]
        answers.append(decide([integers(domain) for domain in domains], cliques))
        assert answers[-1] == any(
            all(len({choice[v] for v in clique}) == len(clique) for clique in cliques) for choice in product(*domains)
        )
    assert 500 < sum(answers) < 1500


@pytest.mark.parametrize("size", [256, 257, 300])
def test_one_big_clique(size):
    sets = [value_set(datatype("byte"), {}) for _ in range(size)]
    assert decide(sets, [list(range(size))]) == (size <= 256)
    assert decide([*sets, ALL_VALUES], [list(range(size + 1))]) == (size <= 256)
    assert not decide([*sets, integers([0])], [list(range(size + 1))])


@pytest.mark.parametrize("values", [39, 40])
def test_a_clique_given_as_pairs(values):
    assert decide([integers(range(values))] * 40, list(map(list, combinations(range(40), 2)))) == (values == 40)


@pytest.mark.parametrize("shift", [0, 1])
def test_nested_ranges_need_matching(shift):
    sets = [value_set(restricted("positiveInteger", maxInclusive=max(2, n - shift)), {}) for n in range(200, 0, -1)]
    assert decide(sets, [list(range(200))]) == (shift == 0)


def test_overlapping_cliques_of_interchangeable_values():
    """Two variables that each differ from the same 29 of 30 values must be equal."""
    sets, shared = [integers(range(30))] * 31, list(range(29))
    assert decide(sets, [[*shared, 29], [*shared, 30]])
    assert not decide(sets, [[*shared, 29], [*shared, 30], [29, 30]])


def test_an_empty_set_or_a_variable_that_must_differ_from_itself():
    assert not decide([integers([])], [])
    assert not decide([ALL_VALUES], [[0, 0]])
    assert decide([], [])
