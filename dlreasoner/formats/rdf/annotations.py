"""Reads the annotations of ontologies, axioms and other annotations."""

from __future__ import annotations

from dlreasoner.formats.rdf import vocabulary as v
from dlreasoner.formats.rdf.kinds import ANNOTATION
from dlreasoner.model.terms import Expression, Literal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from dlreasoner.formats.rdf.expressions import ExpressionReader
    from dlreasoner.formats.rdf.graph import Graph, Node

    Triple = tuple[Node, str, Node]


def find_reifications(graph: Graph, nodes: list[Node]) -> dict[Triple, list[Node]]:
    """The triples that these nodes annotate. One that the graph lacks is added to it.

    That happens where a writer repeats an anonymous class in place of pointing at it.
    """
    reifications: dict[Triple, list[Node]] = {}
    for node in dict.fromkeys(nodes):
        parts = [(predicate, value) for predicate, value in graph.about(node) if predicate in v.REIFICATION_PARTS]
        if len(parts) == len(dict(parts)) == 3:
            subject, predicate, value = map(dict(parts).get, v.REIFICATION_PARTS)
            if type(subject) is not Literal and type(predicate) is str:
                reifications.setdefault((subject, predicate, value), []).append(node)
                graph.add(subject, predicate, value, graph.line_of(node))
    return reifications


class AnnotationReader:
    def __init__(self, reader: ExpressionReader, reifications: dict[Triple, list[Node]]) -> None:
        self.reader = reader
        self.reifications = reifications
        self._accepted: dict[str, bool] = {}

    def accepts(self, predicate: str) -> bool:
        """Whether a triple with this predicate can be an annotation."""
        accepted = self._accepted.get(predicate)
        if accepted is None:
            declared = bool(self.reader.kinds.bits.get(predicate, 0) & ANNOTATION)
            accepted = self._accepted[predicate] = declared or not v.is_reserved(predicate)
        return accepted

    def of(self, node: Node) -> tuple[Expression, ...]:
        """The annotations on a node, each with those on it.

        A reification has one source, so following them from an axiom or ontology never comes back to it.
        """
        reader = self.reader
        outer: list[tuple[Any, ...]] = []
        finished: list[Expression] = []
        pending = self._statements([node])
        while True:
            for triple in pending:
                _, predicate, value = triple
                parts = (reader.entity("AnnotationProperty", predicate), reader.annotation_value(value))
                nested = self.reifications.get(triple)
                if nested:
                    if len(outer) >= reader.limits.nesting:
                        raise reader.limits.passed("nesting", reader.graph.source, reader.graph.line_of(node))
                    outer.append((finished, pending, parts))
                    finished, pending = [], self._statements([inner for inner in nested if inner != node])
                    break
                finished.append(Expression("Annotation", parts))
            else:
                if not outer:
                    return tuple(finished)
                inner = finished
                finished, pending, parts = outer.pop()
                finished.append(Expression("Annotation", (*parts, *inner)))

    def _statements(self, nodes: list[Node]) -> Iterator[Triple]:
        about = self.reader.graph.about
        return iter([(node, *pair) for node in nodes for pair in about(node) if self.accepts(pair[0])])
