# cython: infer_types=True, boundscheck=False
"""Choices, and the way back from a clash.

Every choice has two branches. When the first fails, the second is no choice any more: it is a fact that depends on
the other causes of the clash. With semantic branching that fact is the disjunct's negation; with syntactic
branching it is only a note that the disjunct has been tried.
"""

from __future__ import annotations

import cython
from cython.cimports.dlreasoner.concepts.layout import ALL, AND, AT_MOST
from cython.cimports.dlreasoner.tableau.layout import (
    DISJUNCTION,
    FAILED_TAG,
    JW,
    NEGATE,
    NONE,
    NOTE,
    OLDEST_JW,
    RANDOM_POSITIVE,
    REMEMBER,
    SEPARATE,
    Level,
    mixed,
)
from cython.cimports.dlreasoner.tableau.rules import Rules
from cython.cimports.libc.math import ldexp


class Branching(Rules):
    def disjunction_rule(self, node: int) -> bool:
        """Branches on one of the node's open disjunctions. Says whether there was one."""
        self._collect_candidates(node)
        if self._candidates.empty():
            return False
        if self.heuristic != OLDEST_JW and self.heuristic != JW:
            index = self._candidates[self._random_below(self._candidates.size())]
            if not self._conclude(index):
                self._branch(
                    index, self._open[self._random_below(self._open.size())], self.heuristic == RANDOM_POSITIVE
                )
            return True

        self._weighed.clear()
        settled = False
        for index in self._candidates:
            settled = self._conclude(index)
            if settled:
                break
            self._weigh(index)
        best, best_index, best_score = NONE, NONE, -1.0
        for position in range(0, self._weighed.size(), 2):
            disjunct = self._weighed[position]
            score = self.weights[disjunct] + self.weights[disjunct ^ 1]
            if self.disjunct_learning:
                score /= self._reluctance(disjunct)
            if score > best_score or score == best_score and self.weights[disjunct] > self.weights[best]:
                best, best_index, best_score = disjunct, self._weighed[position + 1], score
        for position in range(0, self._weighed.size(), 2):
            self.weights[self._weighed[position]] = 0
        if not settled:
            self._branch(best_index, best, True)
        return True

    def _collect_candidates(self, node: int) -> None:
        """The open disjunctions; for the oldest-first heuristic, only those that depend on the earliest choices."""
        self._candidates.clear()
        oldest = 0x7FFFFFFF
        index = self.nodes[node].newest[DISJUNCTION]
        while index != NONE:
            self.fuel -= 1
            age = self.dependencies[self.facts[index].dependency].level if self.heuristic == OLDEST_JW else 0
            if age <= oldest and not self.is_satisfied(index):
                if age < oldest:
                    oldest = age
                    self._candidates.clear()
                self._candidates.push_back(index)
            index = self.facts[index].next_in_list

    def _closed_because(self, index: int, disjunct: int) -> int:
        """Why this disjunct of the disjunction need not be tried, or NONE."""
        node = self.facts[index].node
        if not self.semantic_branching:
            tried = self.find(node, disjunct, FAILED_TAG - self.facts[index].a)
            if tried != NONE:
                return self.facts[tried].dependency
            if not self.bcp:
                return NONE
        return self.dependency_of(node, disjunct ^ 1)

    def _collect_open(self, index: int) -> None:
        self._open.clear()
        concept = self.concepts.nodes[self.facts[index].a >> 1]
        for position in range(concept.first, concept.last):
            if Branching._closed_because(self, index, self.concepts.operands[position] ^ 1) == NONE:
                self._open.push_back(self.concepts.operands[position] ^ 1)

    def _conclude(self, index: int) -> bool:
        """Collects the open disjuncts. If they leave no choice, draws the conclusion and says so."""
        Branching._collect_open(self, index)
        if self._open.size() > 1 or self._open.size() == 1 and self.semantic_branching and not self.bcp:
            return False
        fact = self.facts[index]
        concept = self.concepts.nodes[fact.a >> 1]
        for position in range(concept.first, concept.last):
            reason = self._closed_because(index, self.concepts.operands[position] ^ 1)
            if reason != NONE:
                fact.dependency = self.join(fact.dependency, reason)
        if self._open.empty():
            self.fail(fact.dependency)
        else:
            self.add(fact.node, self._open[0], fact.dependency, 0)
        return True

    def _weigh(self, index: int) -> None:
        """Jeroslow and Wang: each occurrence in a disjunction of n open disjuncts is worth 2 to the -n."""
        worth = ldexp(1.0, -min(cython.cast(cython.int, self._open.size()), 1000))
        for disjunct in self._open:
            if self.weights[disjunct] == 0:
                self._weighed.push_back(disjunct)
                self._weighed.push_back(index)
            self.weights[disjunct] += worth

    def _reluctance(self, disjunct: int) -> float:
        """Grows with past failures. It starts low for disjuncts that neither unfold nor make successors."""
        kind = self.concepts.nodes[disjunct >> 1].kind
        if kind == ALL or kind == AT_MOST:
            cost = 1.3 if disjunct & 1 else 1.1
        elif kind == AND or not self.concepts.unfolding[disjunct].empty():
            cost = 1.2
        else:
            cost = 1.0 if disjunct & 1 else 1.15
        return cost + self.failures[disjunct]

    def _branch(self, index: int, disjunct: int, positive: bool) -> None:
        fact = self.facts[index]
        if self.semantic_branching:
            self.choose_concept(fact.node, disjunct if positive else disjunct ^ 1)
        else:
            self.add(fact.node, disjunct, self.choose(REMEMBER, fact.node, disjunct, FAILED_TAG - fact.a), 0)

    def _random_below(self, bound: int) -> int:
        self.random_state += 1
        return mixed(self.random_state) % bound

    def choose_concept(self, node: int, concept: int) -> None:
        self.add(node, concept, self.choose(NEGATE, node, concept, 0), 0)

    def choose_merge(self, node: int, other: int) -> None:
        self.merge(node, other, self.choose(SEPARATE, node, other, 0))

    def blamed_level(self) -> int:
        """The latest level that the clash depends on. Without backjumping, it depends on every one."""
        if not self.backjumping and not self.levels.empty():
            self.clash = self.levels.back().all_choices
        return self.dependencies[self.clash].level

    def collect_causes(self, level: int) -> None:
        """Splits the clash's dependency set. Parts that are older than the level are kept whole."""
        self.older_causes.clear()
        self.newer_causes.clear()
        stamp = self.new_stamp()
        self._walk.assign(1, self.clash)
        while not self._walk.empty():
            index = self._walk.back()
            self._walk.pop_back()
            dependency = cython.address(self.dependencies[index])
            if dependency.stamp == stamp:
                continue
            dependency.stamp = stamp
            if index < self.levels[level - 1].dependency_count:
                self.older_causes.push_back(index)
            elif dependency.left == NONE:
                self.newer_causes.push_back(dependency.right)
            else:
                self._walk.push_back(dependency.left)
                self._walk.push_back(dependency.right)

    def take_other_branch(self, level: int) -> None:
        """Precondition: `collect_causes(level)`."""
        failed = cython.declare(Level, self.levels[level - 1])
        self.roll_back(level)
        dependency = 0
        for cause in self.older_causes:
            dependency = self.join(dependency, cause)
        if failed.on_failure == NEGATE:
            self.failures[failed.a] += 1
            self.add(failed.node, failed.a ^ 1, dependency, 0)
        elif failed.on_failure == SEPARATE:
            self.separate(failed.node, failed.a, dependency)
        else:
            if failed.b <= FAILED_TAG and self.concepts.nodes[(FAILED_TAG - failed.b) >> 1].kind == AND:
                self.failures[failed.a] += 1
            self.record(NOTE, failed.node, failed.a, failed.b, dependency, NONE)
