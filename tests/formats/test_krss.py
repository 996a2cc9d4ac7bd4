import pytest

from dlreasoner.errors import InputError
from dlreasoner.formats.loading import load
from support.reading import logical, stated


@pytest.mark.parametrize(
    ("krss", "axioms"),
    [
        ("(define-primitive-concept a b) (defprimconcept c top)", "SubClassOf(:A :B)"),
        ("(DEFINE-CONCEPT a (AND b (Not c)))", "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectComplementOf(:C)))"),
        ("(implies |hasPet| x|y z|w)", "SubClassOf(:hasPet <Xy zW>)"),
        ("(implies größe |top|)", "SubClassOf(:GRÖßE :top)"),
        ("(implies_c (and) (or)) (equal_c a (or b))", "SubClassOf(owl:Thing owl:Nothing) EquivalentClasses(:A :B)"),
        (
            "(implies (some r) (none r))",
            "SubClassOf(ObjectSomeValuesFrom(:R owl:Thing) ObjectAllValuesFrom(:R owl:Nothing))",
        ),
        (
            "(implies (atleast 2 (inv r)) (at-most 1 (inv (inv r)) a))",
            "SubClassOf(ObjectMinCardinality(2 ObjectInverseOf(:R)) ObjectMaxCardinality(1 :R :A))",
        ),
        (
            "(define-primitive-role r :parents (s t) :domain a :range b :inverse q :transitive t :symmetric nil)",
            "SubObjectPropertyOf(:R :S) SubObjectPropertyOf(:R :T) ObjectPropertyDomain(:R :A) "
            "ObjectPropertyRange(:R :B) InverseObjectProperties(:R :Q) TransitiveObjectProperty(:R)",
        ),
        ("(define-primitive-attribute f r)", "FunctionalObjectProperty(:F) SubObjectPropertyOf(:F :R)"),
        ("(defprimrole r :supers ((inv s)))", "SubObjectPropertyOf(:R ObjectInverseOf(:S))"),
        ("(define-primitive-role r (and s (range a)))", "SubObjectPropertyOf(:R :S) ObjectPropertyRange(:R :A)"),
        ("(define-primitive-role r :right-identity s)", "SubObjectPropertyOf(ObjectPropertyChain(:R :S) :R)"),
        ("(implies-role (r s) t)", "SubObjectPropertyOf(ObjectPropertyChain(:R :S) :T)"),
        ("(define-role r (inverse s))", "EquivalentObjectProperties(:R ObjectInverseOf(:S))"),
        (
            "(define-disjoint-primitive-concept a (g h) c) (define-disjoint-primitive-concept b (g) top)"
            "(define-disjoint-primitive-concept d (h k) top)",
            "SubClassOf(:A :C) DisjointClasses(:A :B) DisjointClasses(:A :D)",
        ),
        ("(define-distinct-individual i) (define-distinct-individual j)", "DifferentIndividuals(:I :J)"),
        ("(state (and (instance i a) (related i j r)))", "ClassAssertion(:A :I) ObjectPropertyAssertion(:R :I :J)"),
        (
            "(related i r j) (related j s k) (defprimrole r)",
            "ObjectPropertyAssertion(:R :I :J) ObjectPropertyAssertion(:S :J :K)",
        ),
        (
            "(in-knowledge-base x y) (signature :roles ((r :parent s) s) :features (f)) (concept-subsumes? a b)",
            "SubObjectPropertyOf(:R :S) FunctionalObjectProperty(:F)",
        ),
        ("(reset-tbox 'x) (implies a b) (progn (time (classify 'x)) (verify-with-concept-tree))", "SubClassOf(:A :B)"),
        ("(implies a ; (\n #| ( #| nested |# |# b)", "SubClassOf(:A :B)"),
    ],
)
def test_forms(krss, axioms):
    ontology = load(text=krss)
    assert logical(ontology) == stated(axioms, namespace="")
    assert not ontology.omitted


def test_a_role_that_is_defined_as_a_conjunction_is_below_its_parts():
    ontology = load(text="(define-role r (and s (range a)))")
    assert logical(ontology) == stated("SubObjectPropertyOf(:R :S) ObjectPropertyRange(:R :A)", namespace="")
    assert len(ontology.omitted) == 1


def test_a_concept_without_axioms_is_declared():
    assert list(map(repr, load(text="(define-primitive-concept a)").axioms)) == ["Declaration(Class(<A>))"]


@pytest.mark.parametrize("form", ["(IMPLIES A (MIN AGE 18))", "(DEFINE-RULE R A B)", "(DEFINE-ROLE R (OR S T))"])
def test_what_owl_cannot_say_is_reported(form):
    ontology = load(text=f"(implies a b)\n{form}")
    assert logical(ontology) == stated("SubClassOf(:A :B)", namespace="")
    assert [(omission.text, omission.line) for omission in ontology.omitted] == [(form, 2)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(implys a b)", "did you mean implies?"),
        ("(implies a (sone r b))", "did you mean some?"),
        ("(implies a)", "implies takes 2 argument(s), not 1"),
        ("(implies a (at-least many r))", "expected a whole number"),
        ("(define-primitive-role r :transitiv t)", "no option :transitiv"),
        ("(define-primitive-role r :inverse)", "pairs of a :keyword and its value"),
        ("(implies a\n(and b c)", "never closed"),
        ("(implies |a b)", "never closed"),
        ("#| (implies a b)", "never closed"),
        (")", "expected '('"),
    ],
)
def test_errors_give_line_and_cause(text, cause):
    with pytest.raises(InputError) as caught:
        load(text="(implies x y)\n" + text)
    assert cause in caught.value.cause
    assert caught.value.line == 2
