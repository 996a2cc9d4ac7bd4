"""Every public ontology loads, and gives the logical axioms of its twin, which the OWL API wrote."""

from collections import Counter

import pytest

from dlreasoner.formats.loading import load
from support.corpus import CORPUS, needs_corpus
from support.random_documents import canonical

pytestmark = needs_corpus
FILES = sorted(path.name for path in CORPUS.glob("ontologies/*"))
NOT_IN_TWINS = {
    "SUMO.owl": {"ObjectPropertyAssertion": 13},  # of an undeclared property, which the OWL API takes for annotations
    "wine.owl": {"SameIndividual": 12, "EquivalentClasses": 1},  # of a thing with itself, which it does not write
}


def logical(ontology):
    return {canonical(axiom) for axiom in ontology.axioms if axiom.is_logical and axiom.kind != "DLSafeRule"}


def classes(ontology):
    declared = [axiom.args[0] for axiom in ontology.axioms if axiom.kind == "Declaration"]
    return {entity.iri for entity in declared if entity.kind == "Class"}


@pytest.mark.parametrize("name", [name for name in FILES if not name.endswith(".tkb")])
def test_twins(name):
    (twin,) = CORPUS.glob(f"twins/{name.partition('.')[0].removesuffix('-manchester')}.ofn*")
    ours, theirs = logical(load(CORPUS / "ontologies" / name)), logical(load(twin))
    assert theirs <= ours
    assert Counter(kind for kind, *_ in ours - theirs) == NOT_IN_TWINS.get(name, {})


@pytest.mark.parametrize("name", [name for name in FILES if name.endswith(".tkb")])
def test_krss_files_have_the_classes_of_their_taxonomy(name):
    ontology = load(CORPUS / "ontologies" / name)
    rows = (CORPUS / "expected" / name).with_suffix(".tsv").read_text().splitlines()
    assert classes(ontology) == {row.partition("\t")[0] for row in rows}
    assert not ontology.omitted
