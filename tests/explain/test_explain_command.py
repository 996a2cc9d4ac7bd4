"""What `dlreasoner explain` prints, and its exit code."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from support.snippets import BASE, document

CHAIN = 'SubClassOf(:A :B)\nSubClassOf(:B :C)\nAnnotationAssertion(rdfs:label :B "the middle")'


def test_why_has_labels_files_and_lines(run):
    assert run("explain a.ofn A C", CHAIN) == (
        0,
        """entailed
A SubClassOf C

Because (2 axioms):
  A SubClassOf 'the middle'  [a.ofn:3]
  'the middle' SubClassOf C  [a.ofn:4]
""",
        "",
    )


def test_why_not_exits_1(run):
    status, out, _ = run("explain a.ofn B A", CHAIN)
    assert status == 1 and out.startswith("not entailed\n") and "a finite model of 1 element, verified" in out


def test_the_file_alone_asks_what_is_wrong(run):
    assert run("explain a.ofn", CHAIN)[:2] == (0, "consistent\nNo class or property is unsatisfiable.\n")
    status, out, _ = run("explain a.ofn", CHAIN + "SubClassOf(:C owl:Nothing)")
    assert status == 0 and "C is unsatisfiable" in out and "as a result: A, 'the middle'" in out
    status, out, _ = run("explain a.ofn", CHAIN + "SubClassOf(:C owl:Nothing) ClassAssertion(:A :a)")
    assert status == 1 and out.startswith("inconsistent\n\nBecause (4 axioms):")
    assert "inconsistent" in run("explain a.ofn C A")[2]


def test_axioms_of_other_files_name_those_files(run):
    Path("b.ofn").write_text(document("SubClassOf(:C :D)\nSubClassOf(:A :D)"))
    result = json.loads(run("explain a.ofn A D --merge b.ofn --max 3 --format json", CHAIN)[1])
    places = [[(axiom["source"], axiom["line"]) for axiom in found] for found in result["justifications"]]
    assert places == [[("b.ofn", 4)], [("a.ofn", 3), ("a.ofn", 4), ("b.ofn", 3)]] and result["complete"]


def test_json_holds_the_whole_counterexample(run):
    result = json.loads(run("explain a.ofn A --format json", "SubClassOf(:A ObjectSomeValuesFrom(:r :B))")[1])
    assert result["counterexample"]["is_model"] and result["counterexample"]["edges"] == [[0, BASE + "r", 1]]


def test_bad_input_exits_2(run):
    assert "did you mean" in run("explain a.ofn Apple Aple", "SubClassOf(:Apple :B)")[2]
    assert [run(f"explain a.ofn {rest}")[0] for rest in ("Nope", "--max 0", "B B B", "-o a.ofn")] == [2] * 4


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
@pytest.mark.parametrize("question", ["A B", "A A", "C A", "C", ""])
def test_labels_stay_text_in_dot(run, question):
    axioms = r"""SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:C :A) DisjointClasses(:C :A)
        AnnotationAssertion(rdfs:label :A "\"]; evil [label=\"<b>&lt;\\")"""
    run(f"explain a.ofn {question} -o out.dot", axioms)
    drawing = subprocess.run(["dot", "-Tsvg", "out.dot"], capture_output=True, text=True, check=True).stdout
    assert "<title>evil" not in drawing and "&lt;b&gt;&amp;lt;" in drawing
