"""The public face of the writers."""

from __future__ import annotations

from dlreasoner.formats.writing import write
from dlreasoner.model.ontology import Ontology


def serialize(ontology: Ontology, syntax: str = "rdfxml") -> str:
    """The header and the ontology's own axioms in rdfxml, turtle, ntriples or functional. Imports stay imports."""
    if not isinstance(ontology, Ontology):
        raise TypeError(f"expected an Ontology, not {type(ontology).__name__}")
    return write(ontology, syntax)
