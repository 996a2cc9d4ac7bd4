"""Small ontologies written inline, in functional syntax."""

import dlreasoner as dl

BASE = "http://example.org/t#"


def document(axioms):
    return f"Prefix(:=<{BASE}>)\nOntology(\n{axioms}\n)\n"


def ontology(axioms):
    return dl.load(text=document(axioms))


def reasoner(axioms, **settings):
    return dl.Reasoner(ontology(axioms), dl.Options(**settings))


def local(entities):
    """The local names, as one string."""
    return " ".join(entity.iri.rpartition("#")[2] for entity in entities)


def pigeonholes(holes):
    """Axioms under which :Crowd is unsatisfiable, and search takes exponential time to see it."""
    pigeons = range(holes + 1)
    somewhere = [f"ObjectUnionOf({' '.join(f':P{p}in{h}' for h in range(holes))})" for p in pigeons]
    alone = [f"DisjointClasses({' '.join(f':P{p}in{h}' for p in pigeons)})" for h in range(holes)]
    return "\n".join([f"EquivalentClasses(:Crowd ObjectIntersectionOf({' '.join(somewhere)}))", *alone])
