"""Writes an ontology in the syntax that is asked for."""

from __future__ import annotations

from dlreasoner.errors import InputError
from dlreasoner.formats.detection import syntax_named
from dlreasoner.model.ontology import Ontology

WRITABLE_SYNTAXES = ("functional", "rdfxml", "turtle", "ntriples")


def write(ontology: Ontology, syntax: str) -> str:
    """The ontology's header and own axioms. Its imports stay imports."""
    syntax = syntax_named(syntax)
    if syntax not in WRITABLE_SYNTAXES:
        raise InputError(f"{syntax} is read but not written; choose from {', '.join(WRITABLE_SYNTAXES)}")
    if syntax == "functional":
        from dlreasoner.formats import functional_writing

        return functional_writing.write(ontology)
    from dlreasoner.formats import rdf_writing

    return rdf_writing.write(ontology, syntax)
