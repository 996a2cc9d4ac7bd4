"""Decides whether a finite interpretation satisfies an axiom, straight from the OWL 2 Direct Semantics.

It shares nothing with the reasoner but the terms and the datatypes' value sets. A set of elements is a bit mask.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import combinations
from operator import and_, or_
from typing import Any

from dlreasoner.datatypes import ValueSet, value_of, value_set
from dlreasoner.explain.syntax import bottom_up, constructor
from dlreasoner.model.terms import Axiom, Entity, Term
from dlreasoner.model.vocabulary import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    NOTHING,
    THING,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
)

Relation = dict[int, int]  # element: its successors, if it has any
_DATA_RANGES = ("DataIntersectionOf", "DataUnionOf", "DataComplementOf", "DataOneOf", "DatatypeRestriction", "Datatype")


class Interpretation:
    """The elements are 0 to size - 1. A class or property that is not listed is empty."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.classes: dict[Entity, int] = {}
        self.relations: dict[Entity, Relation] = {}
        self.values: dict[Entity, dict[int, set[Any]]] = {}  # as `datatypes.value_of` gives them
        self.individuals: dict[Entity, int] = {}


def members(elements: int) -> Iterator[int]:
    while elements:
        lowest = elements & -elements
        yield lowest.bit_length() - 1
        elements ^= lowest


def inverted(relation: Relation) -> Relation:
    inverse: Relation = {}
    for successors, elements in _rows(relation).items():
        for successor in members(successors):
            inverse[successor] = inverse.get(successor, 0) | elements
    return inverse


def composed(first: Relation, second: Relation) -> Relation:
    starts, rows = _mask(second), _rows(second)
    ends_from: dict[int, int] = {0: 0}
    for middles in {successors & starts for successors in first.values()} - {0}:
        if middles.bit_count() < len(rows):
            ends_from[middles] = reduce(or_, (second[middle] for middle in members(middles)))
        else:
            ends_from[middles] = reduce(or_, (ends for ends, elements in rows.items() if elements & middles))
    return {element: ends for element, successors in first.items() if (ends := ends_from[successors & starts])}


def _rows(relation: Relation) -> dict[int, int]:
    """Each set of successors, with the elements that have it. Dense relations have few different ones."""
    rows: dict[int, int] = {}
    for element, successors in relation.items():
        rows[successors] = rows.get(successors, 0) | 1 << element
    return rows


def _mask(elements: Iterable[int]) -> int:
    return sum(1 << element for element in elements)


class Checker:
    """`axioms` supply the datatype definitions. The interpretation must not change while the checker is in use."""

    def __init__(self, interpretation: Interpretation, axioms: Iterable[Axiom]) -> None:
        self._world = interpretation
        self._all = (1 << interpretation.size) - 1
        self._definitions = {axiom.args[0]: axiom.args[1] for axiom in axioms if axiom.kind == "DatatypeDefinition"}
        self._meanings: dict[Term, Any] = {
            THING: self._all,
            NOTHING: 0,
            TOP_OBJECT_PROPERTY: dict.fromkeys(range(interpretation.size), self._all),
            BOTTOM_OBJECT_PROPERTY: {},
            TOP_DATA_PROPERTY: None,  # infinite, so each use of it is a case of its own
            BOTTOM_DATA_PROPERTY: {},
        }

    def meaning(self, term: Term) -> Any:
        """A mask for a class, a Relation, a data property's values by element, a ValueSet, an element or a value."""
        if term.kind == "Class":
            return self._meanings.get(term) or self._world.classes.get(term, 0)  # type: ignore[call-overload]
        for part in bottom_up(term, self._meanings):
            self._meanings[part] = self._evaluate(part, [self._meanings.get(inner, inner) for inner in part.args])
        return self._meanings[term]

    def satisfies(self, axiom: Axiom) -> bool:
        if axiom.kind == "SubClassOf":
            lower = self.meaning(axiom.args[0])
            return not lower or not lower & ~self.meaning(axiom.args[1])
        if not axiom.is_logical:
            return True
        return bool(_CONDITIONS[axiom.kind](self, *map(self.meaning, axiom.args)))

    def _evaluate(self, term: Any, parts: list[Any]) -> Any:
        kind = term.kind
        if kind == "Class":
            return self._world.classes.get(term, 0)
        if kind == "ObjectProperty":
            return self._world.relations.get(term, {})
        if kind == "DataProperty":
            return self._world.values.get(term, {})
        if kind == "NamedIndividual":
            return self._world.individuals[term]
        if kind == "AnonymousIndividual":
            return self._world.individuals.get(term, 0)
        if kind == "Literal":
            return value_of(term)
        if kind in _DATA_RANGES:
            return value_set(term, self._definitions)
        if kind in ("KeyProperties", "IRI"):
            return parts
        if kind == "ObjectInverseOf":
            return inverted(parts[0])
        if kind == "ObjectPropertyChain":
            return reduce(composed, parts)
        if kind == "ObjectIntersectionOf":
            return reduce(and_, parts, self._all)
        if kind == "ObjectUnionOf":
            return reduce(or_, parts, 0)
        if kind == "ObjectComplementOf":
            return self._all ^ parts[0]
        if kind == "ObjectOneOf":
            return _mask(set(parts))
        if kind == "ObjectHasSelf":
            return _mask(element for element, successors in parts[0].items() if successors >> element & 1)
        return self._restriction(constructor(term), kind.startswith("Data"), parts)

    def _restriction(self, kind: str, is_data: bool, parts: list[Any]) -> int:
        at_least = self._with_values if is_data else self._with_successors
        if kind == "SomeValuesFrom":
            return at_least(1, *parts)
        if kind == "AllValuesFrom":
            return self._all ^ at_least(1, parts[0], ~parts[1])
        if kind == "HasValue":
            return at_least(1, parts[0], ValueSet.of([parts[1]]) if is_data else 1 << parts[1])
        count, link, filler = parts
        enough = self._all if kind == "MaxCardinality" or count == 0 else at_least(count, link, filler)
        return enough if kind == "MinCardinality" else enough & ~at_least(count + 1, link, filler)

    def _with_successors(self, count: int, relation: Relation, filler: Any) -> int:
        return _mask(element for element, successors in relation.items() if (successors & filler).bit_count() >= count)

    def _with_values(self, count: int, values: dict[int, set[Any]] | None, filler: Any) -> int:
        if values is None:
            return self._all if filler.count(count) >= count else 0
        return _mask(element for element, own in values.items() if sum(value in filler for value in own) >= count)

    def _is_key(self, keyed: int, relations: list[Relation], data: list[dict[int, set[Any]] | None]) -> bool:
        named = _mask({element for name, element in self._world.individuals.items() if name.kind == "NamedIndividual"})
        return not any(
            all(relation.get(one, 0) & relation.get(other, 0) & named for relation in relations)
            and all(values is None or values.get(one, set()) & values.get(other, set()) for values in data)
            for one, other in combinations(members(keyed & named), 2)
        )

    def _has_range(self, values: dict[int, set[Any]] | None, allowed: ValueSet) -> bool:
        return not self._with_values(1, values, ~allowed)


def _is_within(lower: Any, upper: Any) -> bool:
    """For relations and for data properties; None is the top data property."""
    if lower is None or upper is None:
        return upper is None
    return all(element in upper and upper[element] & own == own for element, own in lower.items())


def _meet(first: Any, second: Any) -> bool:
    if first is None or second is None:
        return first != {} and second != {}
    return any(element in second and own & second[element] for element, own in first.items())


def _are_equal(checker: Checker, first: Any, *others: Any) -> bool:
    return all(other == first for other in others)


def _are_disjoint(classes: Sequence[int]) -> bool:
    return sum(classes) == reduce(or_, classes, 0)


def _is_functional(relation: Relation) -> bool:
    return all(successors.bit_count() == 1 for successors in relation.values())


def _has_value(values: dict[int, set[Any]] | None, element: int, value: Any) -> bool:
    return values is None or value in values.get(element, ())


def _loops(relation: Relation) -> int:
    return sum(successors >> element & 1 for element, successors in relation.items())


# The kind of axiom: its condition, which gets the checker and the meanings of the axiom's arguments.
_CONDITIONS: dict[str, Callable[..., Any]] = {
    **dict.fromkeys(
        ("EquivalentClasses", "EquivalentObjectProperties", "EquivalentDataProperties", "SameIndividual"), _are_equal
    ),
    "DisjointClasses": lambda c, *classes: _are_disjoint(classes),
    "DisjointUnion": lambda c, whole, *parts: _are_disjoint(parts) and whole == sum(parts),
    "HasKey": Checker._is_key,
    **dict.fromkeys(("SubObjectPropertyOf", "SubDataPropertyOf"), lambda c, lower, upper: _is_within(lower, upper)),
    **dict.fromkeys(
        ("DisjointObjectProperties", "DisjointDataProperties"),
        lambda c, *links: not any(_meet(*pair) for pair in combinations(links, 2)),
    ),
    **dict.fromkeys(
        ("ObjectPropertyDomain", "DataPropertyDomain"),
        lambda c, link, domain: not (c._all if link is None else _mask(link)) & ~domain,
    ),
    "ObjectPropertyRange": lambda c, link, filler: not reduce(or_, link.values(), 0) & ~filler,
    "InverseObjectProperties": lambda c, first, second: first == inverted(second),
    "FunctionalObjectProperty": lambda c, link: _is_functional(link),
    "InverseFunctionalObjectProperty": lambda c, link: _is_functional(inverted(link)),
    "ReflexiveObjectProperty": lambda c, link: _loops(link) == c._world.size,
    "IrreflexiveObjectProperty": lambda c, link: not _loops(link),
    "SymmetricObjectProperty": lambda c, link: link == inverted(link),
    "AsymmetricObjectProperty": lambda c, link: not _meet(link, inverted(link)),
    "TransitiveObjectProperty": lambda c, link: _is_within(composed(link, link), link),
    "DataPropertyRange": Checker._has_range,
    "FunctionalDataProperty": lambda c, values: values is not None and all(len(own) == 1 for own in values.values()),
    "DatatypeDefinition": lambda c, defined, stated: not ((defined & ~stated) | (stated & ~defined)).count(1),
    "ClassAssertion": lambda c, expression, element: expression >> element & 1,
    "DifferentIndividuals": lambda c, *elements: len(set(elements)) == len(elements),
    "ObjectPropertyAssertion": lambda c, link, subject, target: link.get(subject, 0) >> target & 1,
    "NegativeObjectPropertyAssertion": lambda c, link, subject, target: not link.get(subject, 0) >> target & 1,
    "DataPropertyAssertion": lambda c, *fact: _has_value(*fact),
    "NegativeDataPropertyAssertion": lambda c, *fact: not _has_value(*fact),
}
