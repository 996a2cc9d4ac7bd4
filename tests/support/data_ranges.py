"""Short ways to write datatypes, literals and restrictions."""

from dlreasoner.model.terms import Entity, Expression, Literal
from dlreasoner.model.vocabulary import OWL, RDF, RDFS, XSD

_NAMESPACES = {"real": OWL, "rational": OWL, "Literal": RDFS, "PlainLiteral": RDF, "XMLLiteral": RDF, "langRange": RDF}


def _iri(name):
    return _NAMESPACES.get(name, XSD) + name


def datatype(name):
    return Entity("Datatype", _iri(name))


def literal(text, name):
    return Literal(text, _iri(name))


def restricted(name, **facets):
    """A facet's value is a literal, an int or a str."""
    arguments = [datatype(name)]
    for facet, value in facets.items():
        if not isinstance(value, Literal):
            value = literal(str(value), "integer" if isinstance(value, int) else "string")
        arguments += Entity("IRI", _iri(facet)), value
    return Expression("DatatypeRestriction", tuple(arguments))
