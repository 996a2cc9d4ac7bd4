import pytest

from dlreasoner import InputError
from dlreasoner.modal import Prover
from dlreasoner.modal.generators import RANDOM_SETS, branching, pigeonhole, random_e, random_k


def unsigned(clause):
    return [part.args[0] if part.operator == "not" else part for part in clause.args]


def test_a_seed_fixes_the_formula():
    assert random_k(4, 10, depth=2, seed=5) == random_k(4, 10, depth=2, seed=5) != random_k(4, 10, depth=2, seed=6)


def test_3cnf_k_has_the_shape_asked_for():
    formula = random_k(5, 400, width=4, propositional=0.25)
    assert len(formula.args) == 400
    assert all(len(set(unsigned(clause))) == 4 for clause in formula.args)
    disjuncts = [part for clause in formula.args for part in unsigned(clause)]
    boxed = [part.args[0] for part in disjuncts if part.operator == "box"]
    assert len(boxed) / len(disjuncts) == pytest.approx(0.75, abs=0.04)
    assert all(len({part.name for part in unsigned(clause)}) == 4 for clause in boxed)
    negated = [part.operator == "not" for clause in formula.args for part in clause.args]
    assert sum(negated) / len(negated) == pytest.approx(0.5, abs=0.04)


def test_3cnf_e_boxes_as_many_clauses_as_it_has():
    for clause in random_e(4, 7).args:
        assert [len(part.args[0].args) for part in unsigned(clause)] == [7, 7, 7]


@pytest.mark.parametrize(("name", "most"), [("PS12", 140), ("PKN4p50", 140), ("PEN4p0", 45), ("PEN4p50", 60)])
def test_a_set_goes_from_satisfiable_to_unsatisfiable(name, most):
    problems = RANDOM_SETS[name]
    prover = Prover(problems.logic)
    assert all(prover.is_satisfiable(problems.formula(4, seed)) for seed in range(3))
    assert not any(prover.is_satisfiable(problems.formula(most, seed)) for seed in range(3))


@pytest.mark.parametrize(
    "call",
    [
        lambda: random_k(2, 5),
        lambda: random_k(4, 0),
        lambda: random_k(4, 5, propositional=50),
        lambda: branching(0, valid=True),
        lambda: pigeonhole(3, valid=True, logic="E"),
    ],
)
def test_refuses_impossible_parameters(call):
    with pytest.raises(InputError):
        call()
