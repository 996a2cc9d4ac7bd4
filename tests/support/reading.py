"""Helpers for the tests of readers."""

from dlreasoner.formats.loading import load
from support.random_documents import canonical

EX = "http://example.org/o#"


def functional(axioms, namespace=EX, header=""):
    """A whole document in functional syntax. The axioms start on line 3."""
    return f"Prefix(:=<{namespace}>)\nOntology({header}\n{axioms}\n)\n"


def logical(ontology):
    return {canonical(axiom) for axiom in ontology.all_axioms() if axiom.is_logical}


def stated(axioms, namespace=EX):
    """The logical axioms that this functional syntax stands for."""
    return logical(load(text=functional(axioms, namespace)))
