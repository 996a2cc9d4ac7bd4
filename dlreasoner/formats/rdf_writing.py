"""Writes an ontology in an RDF syntax. The same ontology always gives the same text."""

from __future__ import annotations

import gc

from dlreasoner.errors import InputError
from dlreasoner.formats.rdf.layout import Layout
from dlreasoner.formats.rdf.triples import to_graph
from dlreasoner.formats.rdfxml_writing import write_rdfxml
from dlreasoner.formats.turtle_writing import write_ntriples, write_turtle
from dlreasoner.model.ontology import Ontology

_WRITERS = {"rdfxml": write_rdfxml, "turtle": write_turtle, "ntriples": write_ntriples}


def write(ontology: Ontology, syntax: str) -> str:
    """The header and the ontology's own axioms; imports stay imports."""
    if syntax not in _WRITERS:
        raise InputError(f"cannot write {syntax!r}; the RDF syntaxes are {', '.join(_WRITERS)}")
    collecting = gc.isenabled()
    gc.disable()  # the triples are millions of objects and no garbage
    try:
        return _WRITERS[syntax](Layout(to_graph(ontology)))
    finally:
        if collecting:
            gc.enable()
