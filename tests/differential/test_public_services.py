"""`entails`, `query` and `realize`, as users call them, against HermiT."""

import pytest

from dlreasoner.options import Options
from support.oracle import NoVerdict
from support.public_answers import confirmed_facts, entailment_verdicts, service_differences
from support.random_ontologies import random_case, random_questions

OPTIONS = Options(timeout=60)  # only so that an endless loop fails the test


def test_entailment_of_every_kind_of_axiom(hermit, pellet):
    confirmed = {True: set(), False: set()}
    for profile in ("sroiq", "owl2", "keys", "data", "chains"):
        for seed in range(10, 16):
            case, conclusions = random_questions(profile, seed, count=120, scale=0.7)
            for axioms, ours, theirs in entailment_verdicts(case, conclusions, OPTIONS, hermit, pellet):
                assert theirs in (ours, None), f"{axioms}\n{case.text()}"
                if theirs is not None:
                    confirmed[ours].add(axioms[0].kind)
    assert len(confirmed[True]) >= 20 and len(confirmed[False]) >= 28


@pytest.mark.parametrize("profile", ["sroiq", "abox", "keys", "el++"])
def test_query_and_realize(profile, hermit):
    compared = 0
    for seed in range(10, 16):
        case = random_case(profile, seed, scale=0.7)
        try:
            facts = confirmed_facts(case, OPTIONS, hermit)
        except NoVerdict:
            continue
        compared += 1
        assert not service_differences(case, facts, OPTIONS), case.text()
    assert compared >= 3
