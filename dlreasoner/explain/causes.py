"""Sorts unsatisfiable classes and properties into root causes and those that follow from one.

A root has a justification within which no other is unsatisfiable for a smaller reason. What states that it needs an
instance of a root follows from that root without a test; this keeps thousands of consequences cheap.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from dlreasoner.explain.justifications import Justifier
from dlreasoner.explain.syntax import constructor, signature
from dlreasoner.model.terms import Axiom, Entity, Expression, Term
from dlreasoner.model.vocabulary import ANY_LITERAL, NOTHING, THING

_NEEDS_ITS_PARTS = ("IntersectionOf", "SomeValuesFrom", "HasValue", "HasSelf", "InverseOf")


def emptiness(entity: Entity) -> Axiom:
    """The axiom that says that the class or property is unsatisfiable."""
    if entity.kind == "ObjectProperty":
        return Axiom("SubClassOf", (Expression("ObjectSomeValuesFrom", (entity, THING)), NOTHING))
    if entity.kind == "DataProperty":
        return Axiom("SubClassOf", (Expression("DataSomeValuesFrom", (entity, ANY_LITERAL)), NOTHING))
    return Axiom("SubClassOf", (entity, NOTHING))


def root_causes(
    unsatisfiable: Sequence[Entity],
    axioms: Iterable[Axiom],
    module_for: Callable[[Axiom], list[Axiom]],
    justifier_for: Callable[[Axiom], Justifier],
) -> list[tuple[Entity, list[Axiom], list[Entity]]]:
    """Each root with its justification and what follows from it; the root with most consequences first."""
    faulty = set(unsatisfiable)
    dependants: dict[Entity, list[Entity]] = {}
    for dependant, needed in _stated_needs(axioms, faulty):
        dependants.setdefault(needed, []).append(dependant)
    roots: dict[Entity, list[Axiom]] = {}
    root_with: dict[frozenset[Axiom], Entity] = {}
    cause_of: dict[Entity, Entity] = {}

    def blame(entity: Entity, root: Entity) -> None:
        pending = [entity]
        while pending:
            entity = pending.pop()
            if entity not in cause_of:
                cause_of[entity] = root
                pending += dependants.get(entity, ())

    def innermost(entity: Entity, justification: list[Axiom]) -> tuple[Entity, list[Axiom]]:
        mentioned = dict.fromkeys(name for axiom in justification for name in signature(axiom) if name in faulty)
        for other in mentioned:  # one pass will do: what is satisfiable stays so as the justification shrinks
            justifier = justifier_for(emptiness(other))
            if other != entity and justifier.follows_from(justification):
                if len(smaller := justifier.one(justification)) < len(justification):
                    entity, justification = other, smaller
        return entity, justification

    needy = {dependant for group in dependants.values() for dependant in group}
    for entity in sorted(unsatisfiable, key=needy.__contains__):
        if entity not in cause_of:
            conclusion = emptiness(entity)
            root, justification = innermost(entity, justifier_for(conclusion).one(module_for(conclusion)))
            root = root_with.setdefault(frozenset(justification), root)
            roots.setdefault(root, justification)
            blame(root, root)
            blame(entity, root)
    derived: dict[Entity, list[Entity]] = {root: [] for root in roots}
    for entity in unsatisfiable:
        if entity not in roots:
            derived[cause_of[entity]].append(entity)
    return [(root, roots[root], derived[root]) for root in sorted(roots, key=lambda root: -len(derived[root]))]


def _stated_needs(axioms: Iterable[Axiom], among: set[Entity]) -> Iterator[tuple[Entity, Entity]]:
    """(A, B) where an axiom says in so many words that A has no instance unless B has one."""
    for axiom in axioms:
        if axiom.kind.startswith(("Equivalent", "InverseObject")):
            pairs = [(member, axiom.args) for member in axiom.args if member in among]
        elif axiom.kind.startswith("Sub") or axiom.kind.endswith(("Domain", "Range")):
            pairs = [(axiom.args[0], axiom.args[1:])] if axiom.args[0] in among else []
        else:
            continue
        for dependant, requirements in pairs:
            yield from ((dependant, name) for name in _needed(requirements) if name in among and name != dependant)


def _needed(requirements: Iterable[Term]) -> Iterator[Entity]:
    pending, seen = list(requirements), set()
    while pending:
        term = pending.pop()
        if isinstance(term, Entity):
            yield term
        elif id(term) not in seen:
            seen.add(id(term))
            if constructor(term) in _NEEDS_ITS_PARTS:
                pending += term.args
            elif constructor(term) in ("MinCardinality", "ExactCardinality") and term.args[0] > 0:
                pending += term.args[1:]
