"""The model checker, and the counterexamples that it vouches for."""

import random

import pytest

import dlreasoner as dl
from dlreasoner.datatypes import value_of
from dlreasoner.explain.checker import Checker, Interpretation, members
from dlreasoner.explain.countermodels import interpretation_of
from dlreasoner.explain.sat_models import find_small_model
from support.random_ontologies import PROFILES, random_case
from support.snippets import BASE, local, ontology, reasoner

ONE, TWO = (dl.Literal(text, "http://www.w3.org/2001/XMLSchema#integer") for text in "12")


def small_world():
    """a -r-> b -r-> c, a -t-> b, c and b -t-> c, c -s-> c; a has d 1 and 2, b has d 1 and e 1."""
    world = Interpretation(3)
    world.classes = {dl.Class(BASE + "A"): 0b011, dl.Class(BASE + "B"): 0b100}
    relations = {"r": {0: 0b010, 1: 0b100}, "t": {0: 0b110, 1: 0b100}, "s": {2: 0b100}}
    world.relations = {dl.ObjectProperty(BASE + name): pairs for name, pairs in relations.items()}
    one, two = value_of(ONE), value_of(TWO)
    world.values = {dl.DataProperty(BASE + "d"): {0: {one, two}, 1: {one}}, dl.DataProperty(BASE + "e"): {1: {one}}}
    world.individuals = {dl.Individual(BASE + name): n for name, n in {"a": 0, "b": 1, "c": 2, "also_c": 2}.items()}
    return world


# For each kind of axiom and expression, one that holds in `small_world` and one that does not.
VERDICTS = """
SubClassOf(:A ObjectSomeValuesFrom(:t :B)) | SubClassOf(:A ObjectSomeValuesFrom(:r :B))
SubClassOf(:B ObjectAllValuesFrom(:r :A)) | SubClassOf(:A ObjectAllValuesFrom(:r :A))
EquivalentClasses(:A ObjectComplementOf(:B) ObjectOneOf(:a :b)) | EquivalentClasses(:A ObjectOneOf(:a))
DisjointClasses(:A :B :Unused) | DisjointClasses(:A :B ObjectHasSelf(:s))
DisjointUnion(owl:Thing :A :B) | DisjointUnion(:A :A :B)
ClassAssertion(ObjectExactCardinality(2 :t) :a) | ClassAssertion(ObjectExactCardinality(1 :t) :a)
ClassAssertion(ObjectMaxCardinality(1 :t :A) :a) | ClassAssertion(ObjectMinCardinality(2 :t :A) :a)
ClassAssertion(ObjectHasValue(ObjectInverseOf(:t) :a) :c) | ClassAssertion(ObjectHasValue(:t :a) :c)
ClassAssertion(ObjectSomeValuesFrom(owl:topObjectProperty :A) :c) | ClassAssertion(ObjectIntersectionOf(:A :B) :c)
ClassAssertion(ObjectUnionOf(:A :B) :c) | ClassAssertion(ObjectSomeValuesFrom(owl:bottomObjectProperty :A) :c)
ClassAssertion(DataMinCardinality(2 :d xsd:integer) :a) | ClassAssertion(DataMaxCardinality(1 :d) :a)
ClassAssertion(DataAllValuesFrom(:d DataOneOf(1)) :b) | ClassAssertion(DataAllValuesFrom(:d DataOneOf(1)) :a)
ClassAssertion(DataHasValue(:d "2.0"^^xsd:decimal) :a) | ClassAssertion(DataSomeValuesFrom(:d xsd:string) :a)
SubObjectPropertyOf(:r :t) | SubObjectPropertyOf(:t :r)
SubObjectPropertyOf(ObjectPropertyChain(:r :r :s) :t) | SubObjectPropertyOf(ObjectPropertyChain(:r :r) :r)
EquivalentObjectProperties(:s ObjectInverseOf(:s)) | EquivalentObjectProperties(:r :t)
DisjointObjectProperties(:r :s) | DisjointObjectProperties(:r :s :t)
InverseObjectProperties(:s :s) | InverseObjectProperties(:r :t)
ObjectPropertyDomain(:r :A) | ObjectPropertyDomain(:s :A)
ObjectPropertyRange(:s :B) | ObjectPropertyRange(:r :B)
FunctionalObjectProperty(:r) | FunctionalObjectProperty(:t)
InverseFunctionalObjectProperty(:r) | InverseFunctionalObjectProperty(:t)
ReflexiveObjectProperty(owl:topObjectProperty) | ReflexiveObjectProperty(:s)
IrreflexiveObjectProperty(:t) | IrreflexiveObjectProperty(:s)
SymmetricObjectProperty(:s) | SymmetricObjectProperty(:r)
AsymmetricObjectProperty(:t) | AsymmetricObjectProperty(:s)
TransitiveObjectProperty(:t) | TransitiveObjectProperty(:r)
SubDataPropertyOf(:e :d) | SubDataPropertyOf(:d :e)
SubDataPropertyOf(:d owl:topDataProperty) | SubDataPropertyOf(:d owl:bottomDataProperty)
EquivalentDataProperties(:unused owl:bottomDataProperty) | EquivalentDataProperties(:d :e)
DisjointDataProperties(:d :unused) | DisjointDataProperties(:d :e)
DataPropertyDomain(:d :A) | DataPropertyDomain(:d :B)
DataPropertyRange(:d xsd:byte) | DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:minInclusive 2))
FunctionalDataProperty(:e) | FunctionalDataProperty(:d)
HasKey(:A (:r) (:d)) | HasKey(:A (:t) (:d))
HasKey(:A () (:e)) | HasKey(:A () (:d))
SameIndividual(:c :also_c) | SameIndividual(:c :also_c :a)
DifferentIndividuals(:a :b :c) | DifferentIndividuals(:c :b :also_c)
ObjectPropertyAssertion(:r :a :b) | ObjectPropertyAssertion(:r :a :c)
NegativeObjectPropertyAssertion(:r :a :c) | NegativeObjectPropertyAssertion(:r :a :b)
DataPropertyAssertion(:d :a 2) | DataPropertyAssertion(:d :b 2)
NegativeDataPropertyAssertion(:d :b 2) | NegativeDataPropertyAssertion(:d :a 2)
"""


@pytest.mark.parametrize("row", VERDICTS.strip().splitlines())
def test_the_checker_tells_true_from_false(row):
    text = row.replace("|", "").replace("(1))", '("1"^^xsd:integer))').replace(" 2)", ' "2"^^xsd:integer)')
    checker = Checker(small_world(), [])
    assert [checker.satisfies(axiom) for axiom in ontology(text).axioms] == [True, False]


def described(world):
    """Axioms whose only model, up to the values of data properties, is this one."""
    names = [dl.Individual(f"{BASE}element{number}") for number in range(world.size)]
    axioms = [dl.SubClassOf(dl.Thing, dl.one_of(*names))]
    axioms += [dl.axiom("DifferentIndividuals", *names)] if world.size > 1 else []
    axioms += [dl.axiom("SameIndividual", name, names[element]) for name, element in world.individuals.items()]

    def just(elements):
        return dl.one_of(*(names[element] for element in members(elements))) if elements else dl.Nothing

    axioms += [dl.EquivalentClasses(name, just(elements)) for name, elements in world.classes.items()]
    for link, relation in world.relations.items():
        for element, name in enumerate(names):
            axioms.append(dl.ClassAssertion(dl.only(link, just(relation.get(element, 0))), name))
            axioms += [dl.ObjectPropertyAssertion(link, name, names[to]) for to in members(relation.get(element, 0))]
    return axioms


def test_the_checker_agrees_with_the_reasoner_on_random_interpretations():
    verdicts = []
    for seed in range(25):
        case, rng, world = random_case("sroiq", seed), random.Random(seed), Interpretation(3)
        world.classes = {name: rng.randrange(8) for name in case.entities("Class")}
        world.individuals = {name: rng.randrange(3) for name in case.entities("NamedIndividual")}
        for link in case.entities("ObjectProperty"):
            world.relations[link] = {element: rng.randrange(1, 8) for element in range(3) if rng.random() < 0.6}
        judge, checker = dl.Reasoner(described(world)), Checker(world, [])
        for axiom in case.axioms:
            if all(part.kind != "AnonymousIndividual" for part in axiom.walk()):
                verdicts.append(checker.satisfies(axiom))
                assert verdicts[-1] == judge.entails(axiom), (seed, axiom)
    assert 0.2 < sum(verdicts) / len(verdicts) < 0.8


@pytest.mark.parametrize("profile", PROFILES)
def test_random_counterexamples_are_models(profile):
    found = []
    for seed in range(12):
        case = random_case(profile, seed)
        whole = dl.Reasoner(case.declared_axioms(), warn=False)
        classes = [*case.entities("Class"), *case.queries]
        for lower, upper in zip(classes[-3:], classes[1:], strict=False):
            if not whole.is_subclass(lower, upper):
                counterexample = whole.explain(lower, upper).counterexample
                found.append(counterexample.is_model)
                if counterexample.is_model:
                    checker = Checker(interpretation_of(counterexample), case.axioms)
                    assert checker.meaning(lower & ~upper) & 1 and all(map(checker.satisfies, case.axioms))
    assert sum(found) >= 0.9 * len(found) > 0


@pytest.mark.parametrize("profile", ["sroiq", "keys", "owl2"])
def test_what_the_sat_search_finds_is_a_model(profile):
    found = 0
    for seed in range(20):
        axioms = list(random_case(profile, seed).axioms)
        if dl.Reasoner(axioms).is_consistent() and (world := find_small_model(axioms, dl.Thing, lambda: None)):
            assert all(map(Checker(world, axioms).satisfies, axioms)), seed
            found += 1
    assert found >= 5


def test_edges_are_closed_under_the_property_axioms():
    explanation = reasoner("""TransitiveObjectProperty(:t) SubObjectPropertyOf(:r :t) InverseObjectProperties(:t :u)
        SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:B ObjectSomeValuesFrom(:r :C))""").explain("A", "B")
    edges = {(source, local([link]), target) for source, link, target in explanation.counterexample.edges}
    assert explanation.counterexample.is_model and {(0, "t", 2), (2, "u", 0)} <= edges
    assert "x: A\n  r x1\n\nx1: B\n  r x2\n\nx2: C\n" in str(explanation)


def test_an_ontology_with_only_infinite_models_gives_a_fragment():
    explanation = reasoner("""InverseFunctionalObjectProperty(:next)
        SubClassOf(:Number ObjectSomeValuesFrom(:next :Number))
        SubClassOf(:Zero ObjectIntersectionOf(:Number ObjectAllValuesFrom(ObjectInverseOf(:next) owl:Nothing)))
    """).explain("Zero")
    assert not explanation.counterexample.is_model
    assert all("fragment" in explanation.render(format) for format in ("text", "dot"))


def test_a_finite_model_is_found_where_folding_the_tableau_fails():
    explanation = reasoner("""InverseFunctionalObjectProperty(:next) IrreflexiveObjectProperty(:next)
        SubClassOf(:Link ObjectSomeValuesFrom(:next :Link)) SubClassOf(:Start :Link)""").explain("Start")
    assert explanation.counterexample.is_model


def test_a_large_count_is_a_fragment_or_has_all_its_neighbours():
    counterexample = reasoner("SubClassOf(:A ObjectMinCardinality(100000 :r))").explain("A").counterexample
    assert not counterexample.is_model or len(counterexample.edges) >= 100000


def test_individuals_and_values_are_shown():
    ontology = reasoner("""ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b) ClassAssertion(:B :far)
        DataPropertyAssertion(:age :a "7"^^xsd:integer)""")
    explanation = ontology.explain(dl.ClassAssertion("B", "a"))
    assert explanation.counterexample.is_model
    assert "a is not an instance of B." in str(explanation)
    assert "a: A\n  r b\n  age 7\n" in str(explanation) and "far" not in str(explanation)
