"""The RDF terms that the mapping knows, and the tables that both of its directions read."""

from dlreasoner.model.vocabulary import OWL, RDF, RDFS, XSD

SWRL = "http://www.w3.org/2003/11/swrl#"

TYPE = RDF + "type"
FIRST = RDF + "first"
REST = RDF + "rest"
NIL = RDF + "nil"
SUB_CLASS_OF = RDFS + "subClassOf"
SUB_PROPERTY_OF = RDFS + "subPropertyOf"
DOMAIN = RDFS + "domain"
RANGE = RDFS + "range"
ONTOLOGY = OWL + "Ontology"
IMPORTS = OWL + "imports"
VERSION_IRI = OWL + "versionIRI"
OWL_CLASS = OWL + "Class"
RESTRICTION = OWL + "Restriction"
EQUIVALENT_CLASS = OWL + "equivalentClass"
DISJOINT_WITH = OWL + "disjointWith"
DISJOINT_UNION_OF = OWL + "disjointUnionOf"
HAS_KEY = OWL + "hasKey"
EQUIVALENT_PROPERTY = OWL + "equivalentProperty"
PROPERTY_DISJOINT_WITH = OWL + "propertyDisjointWith"
INVERSE_OF = OWL + "inverseOf"
PROPERTY_CHAIN_AXIOM = OWL + "propertyChainAxiom"
SAME_AS = OWL + "sameAs"
DIFFERENT_FROM = OWL + "differentFrom"
INTERSECTION_OF = OWL + "intersectionOf"
UNION_OF = OWL + "unionOf"
COMPLEMENT_OF = OWL + "complementOf"
ONE_OF = OWL + "oneOf"
DATATYPE_COMPLEMENT_OF = OWL + "datatypeComplementOf"
ON_DATATYPE = OWL + "onDatatype"
WITH_RESTRICTIONS = OWL + "withRestrictions"
ON_PROPERTY = OWL + "onProperty"
ON_PROPERTIES = OWL + "onProperties"
ON_CLASS = OWL + "onClass"
ON_DATA_RANGE = OWL + "onDataRange"
SOME_VALUES_FROM = OWL + "someValuesFrom"
ALL_VALUES_FROM = OWL + "allValuesFrom"
HAS_VALUE = OWL + "hasValue"
HAS_SELF = OWL + "hasSelf"
FUNCTIONAL_PROPERTY = OWL + "FunctionalProperty"
ALL_DISJOINT_CLASSES = OWL + "AllDisjointClasses"
ALL_DISJOINT_PROPERTIES = OWL + "AllDisjointProperties"
ALL_DIFFERENT = OWL + "AllDifferent"
MEMBERS = OWL + "members"
DISTINCT_MEMBERS = OWL + "distinctMembers"
NEGATIVE_PROPERTY_ASSERTION = OWL + "NegativePropertyAssertion"
SOURCE_INDIVIDUAL = OWL + "sourceIndividual"
ASSERTION_PROPERTY = OWL + "assertionProperty"
TARGET_INDIVIDUAL = OWL + "targetIndividual"
TARGET_VALUE = OWL + "targetValue"
OWL_AXIOM = OWL + "Axiom"
OWL_ANNOTATION = OWL + "Annotation"
ANNOTATED_SOURCE = OWL + "annotatedSource"
ANNOTATED_PROPERTY = OWL + "annotatedProperty"
ANNOTATED_TARGET = OWL + "annotatedTarget"
DEPRECATED = OWL + "deprecated"
RDFS_DATATYPE = RDFS + "Datatype"
RULE = SWRL + "Imp"
BODY = SWRL + "body"
HEAD = SWRL + "head"
VARIABLE = SWRL + "Variable"
ARGUMENT_1 = SWRL + "argument1"
ARGUMENT_2 = SWRL + "argument2"
ARGUMENTS = SWRL + "arguments"
PROPERTY_PREDICATE = SWRL + "propertyPredicate"

# The rdf:type that declares each kind of entity.
DECLARING_TYPE = {
    "Class": OWL_CLASS,
    "Datatype": RDFS_DATATYPE,
    "ObjectProperty": OWL + "ObjectProperty",
    "DataProperty": OWL + "DatatypeProperty",
    "AnnotationProperty": OWL + "AnnotationProperty",
    "NamedIndividual": OWL + "NamedIndividual",
}
DECLARED_KIND = {iri: kind for kind, iri in DECLARING_TYPE.items()} | {
    RDFS + "Class": "Class",
    RESTRICTION: "Class",
    OWL + "DataRange": "Datatype",
    OWL + "OntologyProperty": "AnnotationProperty",
}
# The types that only object properties have, with their axioms.
CHARACTERISTICS = {
    f"{OWL}{name}Property": f"{name}ObjectProperty"
    for name in ("InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive")
}
# Each predicate's kind of restriction, less "Object" or "Data".
CARDINALITIES = {
    OWL + "minCardinality": "MinCardinality",
    OWL + "maxCardinality": "MaxCardinality",
    OWL + "cardinality": "ExactCardinality",
}
QUALIFIED_CARDINALITIES = {
    OWL + "minQualifiedCardinality": "MinCardinality",
    OWL + "maxQualifiedCardinality": "MaxCardinality",
    OWL + "qualifiedCardinality": "ExactCardinality",
}
RESTRICTIONS = {
    SOME_VALUES_FROM: "SomeValuesFrom",
    ALL_VALUES_FROM: "AllValuesFrom",
    HAS_VALUE: "HasValue",
    HAS_SELF: "HasSelf",
    **CARDINALITIES,
    **QUALIFIED_CARDINALITIES,
}
# Each type of rule atom: its kind, the predicate that gives what it applies (or none), and those of its arguments.
ATOMS = {
    SWRL + "ClassAtom": ("ClassAtom", SWRL + "classPredicate", (ARGUMENT_1,)),
    SWRL + "DataRangeAtom": ("DataRangeAtom", SWRL + "dataRange", (ARGUMENT_1,)),
    SWRL + "IndividualPropertyAtom": ("ObjectPropertyAtom", PROPERTY_PREDICATE, (ARGUMENT_1, ARGUMENT_2)),
    SWRL + "DatavaluedPropertyAtom": ("DataPropertyAtom", PROPERTY_PREDICATE, (ARGUMENT_1, ARGUMENT_2)),
    SWRL + "SameIndividualAtom": ("SameIndividualAtom", "", (ARGUMENT_1, ARGUMENT_2)),
    SWRL + "DifferentIndividualsAtom": ("DifferentIndividualsAtom", "", (ARGUMENT_1, ARGUMENT_2)),
    SWRL + "BuiltinAtom": ("BuiltInAtom", SWRL + "builtin", (ARGUMENTS,)),
}

# A triple with one of these predicates says which class or data range its subject is,
DEFINITIONS = frozenset(
    [INTERSECTION_OF, UNION_OF, COMPLEMENT_OF, ONE_OF, DATATYPE_COMPLEMENT_OF, ON_DATATYPE, *RESTRICTIONS]
)
# with the help of these.
DEFINITION_DETAILS = frozenset([ON_PROPERTY, ON_PROPERTIES, ON_CLASS, ON_DATA_RANGE, WITH_RESTRICTIONS])
# A node of one of these types stands for a whole axiom,
AXIOM_TYPES = frozenset(
    [ALL_DISJOINT_CLASSES, ALL_DISJOINT_PROPERTIES, ALL_DIFFERENT, NEGATIVE_PROPERTY_ASSERTION, RULE]
)
# whose parts these give.
AXIOM_PARTS = frozenset(
    [MEMBERS, DISTINCT_MEMBERS, SOURCE_INDIVIDUAL, ASSERTION_PROPERTY, TARGET_INDIVIDUAL, TARGET_VALUE, BODY, HEAD]
)
REIFICATION_PARTS = (ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET)
FACETS = frozenset(
    [XSD + name for name in "minInclusive maxInclusive minExclusive maxExclusive length minLength maxLength".split()]
    + [XSD + "pattern", XSD + "totalDigits", XSD + "fractionDigits", RDF + "langRange"]
)
# Types that add nothing to what the node's other triples say.
SILENT_TYPES = frozenset(
    [ONTOLOGY, RDF + "List", RDF + "Property", RDFS + "Resource", OWL_AXIOM, OWL_ANNOTATION]
    + [VARIABLE, SWRL + "AtomList", SWRL + "Builtin", *ATOMS]
)
DEPRECATED_TYPES = frozenset([OWL + "DeprecatedClass", OWL + "DeprecatedProperty"])
ONTOLOGY_LINKS = (IMPORTS, OWL + "priorVersion", OWL + "backwardCompatibleWith", OWL + "incompatibleWith")

BUILT_IN = {
    "Class": [OWL + "Thing", OWL + "Nothing"],
    "ObjectProperty": [OWL + "topObjectProperty", OWL + "bottomObjectProperty"],
    "DataProperty": [OWL + "topDataProperty", OWL + "bottomDataProperty"],
    "AnnotationProperty": [RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")]
    + [DEPRECATED, OWL + "versionInfo", *ONTOLOGY_LINKS[1:]],
    "Datatype": [RDFS + "Literal", OWL + "real", OWL + "rational"]
    + [RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString", "HTML", "JSON")],
}
# An unknown name here is a slip of the pen or belongs to a forerunner of OWL 2; either way it was meant as logic.
# The last three are what a JSON-LD document gives whose context lacks the prefix.
RESERVED_NAMESPACES = (
    OWL,
    RDFS,
    SWRL,
    "http://www.w3.org/2006/12/owl11#",
    "http://www.w3.org/2006/12/owl2#",
    "https://www.w3.org/2002/07/owl#",
    "https://www.w3.org/2000/01/rdf-schema#",
    "https://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "http://www.daml.org/2001/03/daml+oil#",
    "owl:",
    "rdfs:",
    "rdf:",
)
# The names of RDF and RDF Schema that OWL gives no meaning, and that files use like any other.
ORDINARY_NAMES = frozenset(
    [RDF + name for name in "first rest value subject predicate object Statement Bag Seq Alt".split()]
    + [RDFS + "member", RDFS + "Container", RDFS + "ContainerMembershipProperty"]
)
# Vocabularies that files use for notes without declaring them.
ANNOTATION_NAMESPACES = (
    RDF,
    RDFS,
    "http://purl.org/dc/",
    "http://www.w3.org/2004/02/skos/core#",
    "http://www.geneontology.org/formats/oboInOwl#",
    "http://purl.org/vocab/vann/",
    "http://creativecommons.org/ns#",
    "http://www.w3.org/2003/06/sw-vocab-status/ns#",
    "http://protege.stanford.edu/plugins/owl/protege#",
    "http://swrl.stanford.edu/ontologies/3.3/swrla.owl#",
)


def is_reserved(iri: str) -> bool:
    """Whether the name lies in a namespace of the language itself and is no ordinary name there."""
    if iri.startswith(RDF):
        return iri not in ORDINARY_NAMES and not iri.startswith("_", len(RDF))
    return iri.startswith(RESERVED_NAMESPACES) and iri not in ORDINARY_NAMES
