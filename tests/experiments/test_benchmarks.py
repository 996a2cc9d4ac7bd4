"""The checks and the generator that the benchmarks rest on."""

import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import dlreasoner as dl

BENCHMARKS = Path(__file__).resolve().parents[2] / "benchmarks"
THING, NOTHING = dl.Thing.iri, dl.Nothing.iri


@pytest.fixture
def benchmark_module(monkeypatch):
    monkeypatch.syspath_prepend(BENCHMARKS)
    return import_module


def test_one_hierarchy_has_one_form_and_a_lost_link_shows(benchmark_module):
    peers = benchmark_module("peers")
    shared = [(True, ["A", "B"]), (True, ["T", THING])]
    terse = peers.subsumers_of([*shared, (False, ["C", "A"]), (True, [NOTHING, "U", "V"])])
    wordy = [(False, ["C", "B"]), (False, ["A", "T"]), (False, ["L", THING]), *((True, [n, NOTHING]) for n in "UV")]
    assert terse == peers.subsumers_of([*shared, *wordy])
    assert "above C are only for dlreasoner ['A', 'B']" in peers.difference(
        terse, peers.subsumers_of(shared + wordy[1:])
    )
    assert peers.subsumers_of([(True, [THING, NOTHING])]) == "inconsistent"


@pytest.mark.skipif(not shutil.which("Konclude"), reason="Konclude is not installed")
def test_the_race_checks_konclude_against_us():
    command = [sys.executable, BENCHMARKS / "peers.py", dl.example("medical"), "--peers", "Konclude", "--repeat", "1"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert result.returncode == 0 and "| agree |" in result.stdout, result.stderr


def test_the_snomed_like_ontology_has_the_stated_shape(benchmark_module):
    generate = benchmark_module("snomed_like").generate
    lines = generate(2000, 3)
    assert lines == generate(2000, 3) != generate(2000, 4)
    assert sum(line.startswith("Declaration(Class") for line in lines) == 2000
    assert 600 < sum(line.startswith("EquivalentClasses") for line in lines) < 730
    reasoner = dl.Reasoner(dl.load(text="\n".join(lines)))
    taxonomy = reasoner.classify()
    assert reasoner.complete and sum(len(taxonomy.parents(name)) > 1 for name in taxonomy) > 400
