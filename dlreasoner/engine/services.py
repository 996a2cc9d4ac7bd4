"""The questions that can be put to an ontology."""

from __future__ import annotations

from _thread import RLock

from dlreasoner.concepts.knowledge import Knowledge
from dlreasoner.engine.session import ROOT, Session
from dlreasoner.errors import InconsistentOntologyError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dlreasoner.concepts.knowledge import Question
    from dlreasoner.engine.models import Model
    from dlreasoner.model.terms import Axiom, Entity, Literal, Term
    from dlreasoner.monitor import Monitor
    from dlreasoner.options import Options
    from dlreasoner.tableau.prover import Prover
    from dlreasoner.taxonomy.hierarchy import Hierarchy


class _Turn:
    """One caller at a time works on the kernels. Afterwards their counts are booked and stopped ones dropped."""

    def __init__(self, sessions: dict[tuple[bool, bool], Session]) -> None:
        self._sessions = sessions
        self._lock = RLock()

    def __enter__(self) -> None:
        self._lock.acquire()

    def __exit__(self, failure: object, *details: object) -> None:
        try:
            for session in self._sessions.values():
                session.report()
                if failure is not None:
                    session.recover()
        finally:
            self._lock.release()


class Engine:
    """Methods that list things raise InconsistentOntologyError if there is no model."""

    def __init__(self, axioms: list[Axiom], options: Options, monitor: Monitor) -> None:
        self._axioms = axioms
        self._options = options
        self._monitor = monitor
        self._sessions: dict[tuple[bool, bool], Session] = {}
        self._turn = _Turn(self._sessions)
        self._main = self._session(False, False)
        self._hierarchy: Hierarchy | None = None
        self._types: dict[Entity, list[Entity]] | None = None
        knowledge = self._main.knowledge
        self.omitted = knowledge.omitted
        self.logic = knowledge.logic()
        monitor.statistics.logic = monitor.statistics.logic or self.logic
        self.classes = knowledge.classes
        self.individuals = knowledge.individuals
        self.object_properties = [entity for entity in knowledge.properties if entity.kind == "ObjectProperty"]
        self.data_properties = [entity for entity in knowledge.properties if entity.kind == "DataProperty"]

    def _session(self, all_roles: bool, top_role: bool) -> Session:
        """Most questions go to the main session. Those that it was not compiled for get another."""
        if (all_roles, top_role) not in self._sessions:
            with self._monitor.phase("normalisation"):
                knowledge = Knowledge(self._axioms, self._options, self._monitor.poll, all_roles, top_role)
            self._sessions[all_roles, top_role] = Session(knowledge, self._options, self._monitor)
        return self._sessions[all_roles, top_role]

    def _translate(self, expression: Term) -> tuple[Session, Question]:
        question = self._main.knowledge.translate(expression)
        if not question.needs_all_roles and not question.needs_top_role:
            return self._main, question
        session = self._session(True, question.needs_top_role)
        return session, session.knowledge.translate(expression)

    def _prepare(self, expression: Term, individual: Term | None = None) -> tuple[Session, Prover, int, int]:
        """Where to ask about the expression, and the numbers there of the individual and the concept."""
        session, question = self._translate(expression)
        subject = ROOT if individual is None else session.knowledge.translator.individual(individual)
        prover = session.prover(question.has_nominals or individual is not None, question.needs_graph)
        return session, prover, subject, question.concept

    def _require_consistency(self) -> None:
        if not self._main.is_consistent():
            raise InconsistentOntologyError("the ontology is inconsistent")

    def is_consistent(self) -> bool:
        with self._turn:
            return self._main.is_consistent()

    def is_satisfiable(self, expression: Term) -> bool:
        return self._can_hold(None, expression, negated=False)

    def is_instance(self, individual: Term, expression: Term) -> bool:
        return not self._can_hold(individual, expression, negated=True)

    def _can_hold(self, individual: Term | None, expression: Term, negated: bool) -> bool:
        with self._turn:
            consistent = self._main.is_consistent()
            _, prover, subject, concept = self._prepare(expression, individual)
            with self._monitor.phase("tests"):
                return consistent and prover.test([(subject, concept ^ negated)])

    def classify(self) -> Hierarchy:
        with self._turn:
            if self._hierarchy is None:
                self._require_consistency()
                self._hierarchy = self._main.classify()
            return self._hierarchy

    def superclasses(self, expression: Term) -> list[Entity] | None:
        """Every named class but Thing that subsumes the expression; None if it is unsatisfiable."""
        with self._turn:
            self._require_consistency()
            session, prover, _, concept = self._prepare(expression)
            with self._monitor.phase("tests"):
                numbers = session.finder(prover).subsumers_of(concept)
            return None if numbers is None else [self.classes[number] for number in numbers]

    def types(self, individual: Entity) -> list[Entity]:
        """Every named class but Thing that the individual is an instance of. All are found on the first call."""
        from dlreasoner.engine.individuals import types

        with self._turn:
            self._require_consistency()
            if self._types is None:
                with self._monitor.phase("realisation"):
                    self._types = types(self._main, self.individuals)
            return self._types[individual] if individual in self._types else types(self._main, [individual])[individual]

    def instances(self, expression: Term, candidates: list[Entity]) -> list[Entity]:
        from dlreasoner.engine.individuals import instances

        with self._turn:
            self._require_consistency()
            session, question = self._translate(expression)
            with self._monitor.phase("realisation"):
                return instances(session, question, candidates)

    def same_individuals(self) -> list[list[Entity]]:
        from dlreasoner.engine.individuals import same_individuals

        with self._turn:
            self._require_consistency()
            return same_individuals(self._main)

    def related(self, object_property: Term) -> list[tuple[Entity, Entity]]:
        """The entailed pairs of named individuals."""
        from dlreasoner.engine.individuals import related

        with self._turn:
            self._require_consistency()
            return related(self._main, object_property)

    def data_values(self, data_property: Term) -> list[tuple[Entity, Literal]]:
        from dlreasoner.engine.individuals import data_values

        with self._turn:
            self._require_consistency()
            return data_values(self._main, data_property)

    def super_properties(self, property_: Entity) -> list[Entity] | None:
        """The named properties that include this one, or None if it is empty. The top one has those equal to it."""
        from dlreasoner.engine.properties import super_properties

        with self._turn:
            self._require_consistency()
            return super_properties(property_, self._session, self._can_hold_with)

    def _can_hold_with(self, axioms: list[Axiom], expression: Term) -> bool:
        return Engine(self._axioms + axioms, self._options, self._monitor).is_satisfiable(expression)

    def is_simple(self, object_property: Term) -> bool:
        with self._turn:
            roles = self._main.knowledge.roles
            return roles.number(object_property) not in roles.complex

    def model(self, expression: Term) -> Model | None:
        """A model whose root is in the expression, or None if there is none."""
        from dlreasoner.engine.models import find_model

        with self._turn, self._monitor.phase("model"):
            return find_model(self._axioms, expression, self._options, self._monitor)
