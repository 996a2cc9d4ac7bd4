"""Times the RDF and OWL/XML readers at two sizes, to show that they are linear, and rdflib's parser beside them."""

import argparse
import sys
import time
import tracemalloc
from pathlib import Path

import rdflib

from dlreasoner.formats.loading import load
from dlreasoner.model.ontology import Ontology
from dlreasoner.model.terms import Axiom, Entity, Expression, Literal
from dlreasoner.model.vocabulary import LABEL

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support.rdf_documents import SYNTAXES, text_in  # noqa: E402

RDFLIB_NAMES = {"rdfxml": "xml", "turtle": "turtle", "ntriples": "nt", "jsonld": "json-ld"}


def generated(count: int) -> Ontology:
    """Each class has a label, a parent, and an annotated existential restriction."""
    part_of = Entity("ObjectProperty", "http://example.org/partOf")
    classes = [Entity("Class", f"http://example.org/C{number}") for number in range(count)]
    note = (Expression("Annotation", (LABEL, Literal("checked"))),)
    ontology = Ontology(iri="http://example.org/")
    for number, each in enumerate(classes):
        ontology.axioms += [
            Axiom("AnnotationAssertion", (LABEL, Entity("IRI", each.iri), Literal(f"class {number}"))),
            Axiom("SubClassOf", (each, classes[number // 2])),
            Axiom("SubClassOf", (each, Expression("ObjectSomeValuesFrom", (part_of, classes[number // 3]))), note),
        ]
    return ontology


def cpu_seconds(function, **arguments) -> float:
    start = time.process_time()
    function(**arguments)
    return time.process_time() - start


def peak_mib(text: str, syntax: str) -> float:
    tracemalloc.start()
    load(text=text, syntax=syntax)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--classes", type=int, default=3000, help="in the small ontology; the large has ten times more")
    count = parser.parse_args().classes
    small, large = generated(count), generated(10 * count)
    print(f"| Syntax | {count:,} classes, s | rdflib, s | {10 * count:,} classes, s | Python heap, MiB |")
    print("|---|---|---|---|---|")
    for syntax in SYNTAXES:
        text, long_text = text_in(small, syntax), text_in(large, syntax)
        heap = f"{peak_mib(text, syntax):.0f} and {peak_mib(long_text, syntax):.0f}"
        theirs = "-"
        if syntax in RDFLIB_NAMES:
            theirs = f"{cpu_seconds(rdflib.Graph().parse, data=text, format=RDFLIB_NAMES[syntax]):.2f}"
        ours, ours_long = (cpu_seconds(load, text=each, syntax=syntax) for each in (text, long_text))
        print(f"| {syntax} | {ours:.2f} | {theirs} | {ours_long:.2f} | {heap} |", flush=True)


if __name__ == "__main__":
    main()
