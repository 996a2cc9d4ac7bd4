"""Graphs in, URIRefs as names, and inferences out as a graph."""

import pytest
from rdflib import OWL, RDF, RDFS, BNode, Dataset, Graph, Literal, Namespace, URIRef

import dlreasoner as dl
from support.snippets import BASE, local

T = Namespace(BASE)
TURTLE = f"""@prefix : <{BASE}> . @prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> .
:child owl:inverseOf :parent . :years rdfs:subPropertyOf :number .
:Parent owl:equivalentClass [ a owl:Restriction ; owl:onProperty :child ; owl:someValuesFrom owl:Thing ] .
:Mother rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :child ; owl:minCardinality 1 ] .
:Granny rdfs:subClassOf :Mother . <{BASE}Odd_(name)> rdfs:subClassOf :Granny .
:years a owl:DatatypeProperty . :bob :parent :ann ; :years 3 .
"""


@pytest.fixture
def graph():
    return Graph().parse(data=TURTLE, format="turtle")


def test_questions_take_urirefs(graph):
    reasoner = dl.Reasoner(dl.load(graph))
    assert reasoner.is_subclass(T["Odd_(name)"], T.Parent) and reasoner.is_instance(T.ann, T.Parent)
    assert local(reasoner.classify().parents(T.Mother)) == "Parent" and reasoner.is_subclass(T.Mother, OWL.Thing)
    assert reasoner.is_subclass(T.Mother, dl.some(T.child)) and reasoner.entity(T.child).kind == "ObjectProperty"
    with pytest.raises(dl.InputError, match="did you mean"):
        reasoner.is_satisfiable(T.Mothr)
    for no_name in (BNode(), Literal("Mother")):
        with pytest.raises(TypeError, match="URIRef"):
            reasoner.is_satisfiable(no_name)


def test_the_inferences_are_the_new_triples_alone(graph):
    size = len(graph)
    reasoner = dl.Reasoner(dl.load(graph))
    assert set(reasoner.inferred_graph()) == {
        (T.Mother, RDFS.subClassOf, T.Parent),
        (T.ann, RDF.type, T.Parent),
        (T.ann, T.child, T.bob),
        (T.bob, T.number, Literal(3)),
    }
    assert (T.Granny, RDFS.subClassOf, T.Parent) in reasoner.inferred_graph("SubClass", indirect=True)
    assert len(graph) == size
    assert len(dl.Reasoner(dl.load(graph + reasoner.inferred_graph())).inferred_graph()) == 0


def test_an_inconsistent_graph_has_no_inferences(graph):
    graph.add((T.ann, RDF.type, OWL.Nothing))
    with pytest.raises(dl.InconsistentOntologyError):
        dl.Reasoner(dl.load(graph)).inferred_graph()


def test_a_dataset_is_the_union_of_its_graphs_and_merges_with_text():
    dataset = Dataset()
    dataset.graph(T.one).add((T.A, RDFS.subClassOf, T.B))
    dataset.graph(T.two).add((T.B, RDFS.subClassOf, T.C))
    merged = dl.load(dataset, text=f"Ontology(SubClassOf(<{T.C}> <{T.D}>))")
    assert dl.Reasoner(merged).is_subclass(T.A, T.D)


def test_the_imports_of_a_graph_are_found_or_refused(graph, tmp_path):
    (tmp_path / "lib.ofn").write_text(f"Ontology(SubClassOf(<{T.Parent}> <{T.Person}>))")
    graph.add((T.me, RDF.type, OWL.Ontology)).add((T.me, OWL.imports, URIRef((tmp_path / "lib.ofn").as_uri())))
    assert dl.Reasoner(dl.load(graph)).is_instance(T.ann, T.Person)
    graph.add((T.me, OWL.imports, T.absent))
    with pytest.raises(dl.InputError, match="absent"):
        dl.load(graph)
    assert len(dl.load(graph, ignore_missing_imports=True).omitted) == 1
