"""What is entailed of pairs of individuals, and of their data values.

One model gives the candidates. Those that hold in it with no choice made are entailed; each other one is tested.
"""

from __future__ import annotations

from dlreasoner.model.terms import Expression
from dlreasoner.model.vocabulary import TOP_OBJECT_PROPERTY
from dlreasoner.tableau.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from dlreasoner.engine.session import Session
    from dlreasoner.model.terms import Entity, Literal, Term


def _model(session: Session, assumptions: list[tuple[int, int]]) -> tuple[View, dict[int, list[tuple[Entity, int]]]]:
    """A model, and for each node the named individuals that it stands for, with the reason."""
    prover = session.prover(with_individuals=True)
    prover.test(assumptions)
    view = View(prover.last_tableau())
    names: dict[int, list[tuple[Entity, int]]] = {}
    for entity in session.knowledge.individuals:
        node, reason = view.resolve(session.knowledge.translator.individual(entity))
        names.setdefault(node, []).append((entity, reason))
    return view, names


def _is_entailed(session: Session, individual: Entity, concept: int) -> bool:
    session.knowledge.link()
    subject = session.knowledge.translator.individual(individual)
    return not session.prover(with_individuals=True, needs_graph=True).test([(subject, concept ^ 1)])


def _nominal(session: Session, individual: Entity) -> int:
    return session.knowledge.concepts.nominal(session.knowledge.translator.individual(individual))


def same_individuals(session: Session) -> list[list[Entity]]:
    groups: list[list[Entity]] = []
    for names in _model(session, [])[1].values():
        certain = [entity for entity, reason in names if not reason]
        alike = [certain] if certain else []
        for entity in (entity for entity, reason in names if reason):
            group = next((group for group in alike if _is_entailed(session, entity, _nominal(session, group[0]))), None)
            if group is None:
                alike.append([entity])
            else:
                group.append(entity)
        groups += (group for group in alike if len(group) > 1)
    return groups


def related(session: Session, object_property: Term) -> list[tuple[Entity, Entity]]:
    knowledge = session.knowledge
    if object_property == TOP_OBJECT_PROPERTY:
        return [(subject, other) for subject in knowledge.individuals for other in knowledge.individuals]
    role = knowledge.roles.number(object_property)
    candidates = _along_paths(session, role) if role in knowledge.roles.complex else _along_edges(session, role)
    certainty: dict[tuple[Entity, Entity], bool] = {}
    for subject, other, certain in candidates:
        certainty[subject, other] = certain or certainty.get((subject, other), False)
    return [
        (subject, other)
        for (subject, other), certain in certainty.items()
        if certain or _is_entailed(session, subject, knowledge.concepts.existential(role, _nominal(session, other)))
    ]


def _along_edges(session: Session, role: int) -> Iterator[tuple[Entity, Entity, bool]]:
    view, names = _model(session, [])
    for node, subjects in names.items():
        for neighbour, reason in view.neighbours(node, role):
            for other, other_reason in names.get(neighbour, ()):
                for subject, subject_reason in subjects:
                    yield subject, other, not (reason or other_reason or subject_reason)


def _along_paths(session: Session, role: int) -> Iterator[tuple[Entity, Entity, bool]]:
    """A path may lead through unnamed or blocked nodes, so each individual sends a marker back along the role."""
    knowledge = session.knowledge
    marked = {knowledge.marker(entity): entity for entity in knowledge.individuals}
    assumptions = [
        (knowledge.translator.individual(entity), knowledge.concepts.universal(role ^ 1, marker))
        for marker, entity in marked.items()
    ]
    knowledge.link()
    view, names = _model(session, assumptions)
    for node, subjects in names.items():
        for concept, reason in view.label(node).items():
            if concept in marked:
                for subject, subject_reason in subjects:
                    yield subject, marked[concept], not (reason or subject_reason)


def data_values(session: Session, data_property: Term) -> list[tuple[Entity, Literal]]:
    from dlreasoner.datatypes import ALL_VALUES, literal_of

    knowledge = session.knowledge
    role = knowledge.roles.number(data_property)
    written = knowledge.translator.literals()
    view, names = _model(session, [])
    value_counts = {node: sum(view.is_value(edge[0]) for edge in view.edges(node)) for node in names}
    candidates: dict[tuple[Entity, object], tuple[Literal, bool]] = {}
    for node, subjects in names.items():
        # With more values than there are data nodes, a node can avoid any given one.
        plenty = 1 + (sum(value_counts.values()) if knowledge.keys else value_counts[node])
        for value_node, reason in view.neighbours(node, role):
            label = view.label(value_node)
            allowed = ALL_VALUES
            for concept in label:
                allowed = allowed & knowledge.translator.values_of(concept)
            count = allowed.count(plenty + 1)
            as_written = min((written[concept] for concept in label if concept in written), key=repr, default=None)
            for value in allowed.values(count) if count <= plenty else ():
                for subject, subject_reason in subjects:
                    if not candidates.get((subject, value), (None, False))[1]:
                        certain = count == 1 and not (reason or subject_reason or any(label.values()))
                        candidates[subject, value] = as_written or literal_of(value), certain
    return [
        (subject, literal)
        for (subject, _), (literal, certain) in candidates.items()
        if certain
        or _is_entailed(
            session, subject, knowledge.translate(Expression("DataHasValue", (data_property, literal))).concept
        )
    ]
