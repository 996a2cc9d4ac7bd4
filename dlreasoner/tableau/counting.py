# cython: infer_types=True, boundscheck=False
"""The rules that make and merge neighbours: ∃, ≥ and ≤.

A node that is not named may be copied any number of times when the graph is unravelled into a model, and the
copies share its edges to named nodes. So a named node cannot rely on such a neighbour, unless it is its own child.
And if it limits their number, the neighbour becomes named too: that is the NN-rule, without its guess.
"""

from __future__ import annotations

import cython
from cython.cimports.dlreasoner.concepts.layout import TOP
from cython.cimports.dlreasoner.concepts.store import least_count, least_filler
from cython.cimports.dlreasoner.tableau.branching import Branching
from cython.cimports.dlreasoner.tableau.layout import (
    AT_LEAST,
    BLOCKER,
    DEAD,
    EDGE,
    FLAGS,
    GENERATED_TAG,
    LIMIT,
    NAMED,
    NONE,
    NOTE,
    OF_OBJECTS,
    OF_VALUES,
    STUB,
    VALUE,
    Fact,
)
from cython.cimports.libcpp.algorithm import sort
from cython.cimports.libcpp.utility import pair


class Counting(Branching):
    def large_counts(self, node: int) -> int:
        """OF_OBJECTS, OF_VALUES, both or 0: one count is large, or several add up and there are many ways to merge."""
        large, crowded, total = 0, 0, 0
        index = self.nodes[node].newest[AT_LEAST]
        while index != NONE:
            count = least_count(cython.address(self.concepts.nodes[self.facts[index].a >> 1]))
            if count >= self.large_count:
                large |= self._sort_of(self.facts[index].a)
            elif count > 1:
                crowded |= self._sort_of(self.facts[index].a)
                total += count
            index = self.facts[index].next_in_list
        index = self.nodes[node].newest[LIMIT] if total >= self.large_count else NONE
        while index != NONE:
            if 1 < self.concepts.nodes[self.facts[index].a >> 1].number < total:
                large |= crowded & self._sort_of(self.facts[index].a)
            index = self.facts[index].next_in_list
        return large if self.counts_values else large & OF_OBJECTS

    def _sort_of(self, concept: int) -> int:
        return OF_VALUES if self.concepts.is_data_role[self.concepts.nodes[concept >> 1].role] else OF_OBJECTS

    def is_reliable(self, node: int, neighbour: int) -> bool:
        return self.nodes[neighbour].parent == node or not self.is_named(node) or self.is_named(neighbour)

    def count_witnesses(self, node: int, concept: int, ignored: int) -> int:
        """How many neighbours satisfy the at-least restriction, up to the number that it needs."""
        restriction = cython.address(self.concepts.nodes[concept >> 1])
        stamp = self.new_stamp()
        count = 0
        index = self.nodes[node].newest[EDGE]
        while index != NONE and count < least_count(restriction):
            edge = cython.address(self.facts[index])
            self.fuel -= 1
            if self.concepts.is_subrole(edge.b, restriction.role) and edge.a != ignored:
                neighbour = cython.address(self.nodes[edge.a])
                if neighbour.stamp != stamp and not neighbour.fields[FLAGS] & DEAD:
                    neighbour.stamp = stamp
                    count += self.has(edge.a, least_filler(restriction)) and self.is_reliable(node, edge.a)
            index = edge.next_in_list
        return count

    def collect_counted(self, node: int, concept: int, ignored: int) -> int:
        """Fills `counted` for the at-most restriction, and gives its size."""
        restriction = cython.address(self.concepts.nodes[concept >> 1])
        stamp = self.new_stamp()
        self.counted.clear()
        index = self.nodes[node].newest[EDGE]
        while index != NONE:
            edge = cython.address(self.facts[index])
            self.fuel -= 1
            if self.concepts.is_subrole(edge.b, restriction.role) and edge.a != ignored:
                neighbour = cython.address(self.nodes[edge.a])
                if neighbour.stamp != stamp and not neighbour.fields[FLAGS] & DEAD:
                    neighbour.stamp = stamp
                    if restriction.filler == TOP or not self.has(edge.a, restriction.filler ^ 1):
                        self.counted.push_back(index)
            index = edge.next_in_list
        return self.counted.size()

    def at_most_rule(self, node: int, by_arithmetic: int) -> bool:
        """Takes one step toward an at-most restriction that does not hold yet. Says whether there was one."""
        index = self.nodes[node].newest[LIMIT]
        while index != NONE:
            limit = self.facts[index]
            concept = self.concepts.nodes[limit.a >> 1]
            count = self.collect_counted(node, limit.a, NONE)
            if self.is_named(node) and self._name_rule(limit):
                return True
            if count > concept.number and not by_arithmetic & self._sort_of(limit.a):
                self._merge_rule(limit)
                return True
            index = limit.next_in_list
        return False

    def _name_rule(self, limit: Fact) -> bool:
        filler = self.concepts.nodes[limit.a >> 1].filler
        for edge in self.counted:
            neighbour = self.facts[edge].a
            if self.is_reliable(limit.node, neighbour):
                continue
            if self.has(neighbour, filler):
                self.has_named_more = True
                self.change(neighbour, FLAGS, NAMED)
                self.change(neighbour, BLOCKER, NONE)
                self.recheck_blocked(neighbour)
                self.touch(neighbour)
                if self.nodes[neighbour].parent != NONE:  # it may have counted on copies of this child
                    self.touch(self.nodes[neighbour].parent)
            else:
                self.choose_concept(neighbour, filler ^ 1)
            return True
        return False

    def _merge_rule(self, limit: Fact) -> int:
        """Too many neighbours may count: decides one of them, merges two, or finds too many that differ."""
        concept = self.concepts.nodes[limit.a >> 1]
        undecided, mergeable, partner = NONE, NONE, NONE
        certain = 0
        self._clique.clear()
        for edge in self.counted:
            neighbour = self.facts[edge].a
            if not self.has(neighbour, concept.filler):
                undecided = neighbour
                continue
            certain += 1
            alike = NONE
            for member in self._clique:
                self.fuel -= 1
                if self.difference(neighbour, self.facts[member].a) == NONE:
                    alike = member
                    break
            if alike == NONE:
                self._clique.push_back(edge)
                if cython.cast(cython.int, self._clique.size()) > concept.number:
                    break
            elif mergeable == NONE:
                mergeable, partner = edge, alike
                if concept.number == 1:
                    break

        dependency = limit.dependency
        if cython.cast(cython.int, self._clique.size()) > concept.number:
            for position in range(self._clique.size()):
                dependency = self.join(dependency, self._counted_because(self._clique[position], concept.filler))
                neighbour, last = self.facts[self._clique[position]].a, NONE
                for earlier in range(position):
                    reason = self.difference_dependency(neighbour, self.facts[self._clique[earlier]].a)
                    if reason != last:
                        dependency, last = self.join(dependency, reason), reason
            return self.fail(dependency)
        if certain <= concept.number:
            return self.choose_concept(undecided, concept.filler ^ 1)
        if concept.number > 1:
            return self.choose_merge(self.facts[mergeable].a, self.facts[partner].a)
        dependency = self.join(dependency, self._counted_because(mergeable, concept.filler))
        dependency = self.join(dependency, self._counted_because(partner, concept.filler))
        return self.merge(self.facts[mergeable].a, self.facts[partner].a, dependency)

    def _counted_because(self, edge: int, filler: int) -> int:
        return self.join(self.facts[edge].dependency, self.dependency_of(self.facts[edge].a, filler))

    def _is_wanting(self, index: int) -> bool:
        fact = self.facts[index]
        concept = cython.address(self.concepts.nodes[fact.a >> 1])
        if least_count(concept) > 1 and self.concepts.is_data_role[concept.role]:
            return self.find(fact.node, fact.a, GENERATED_TAG) == NONE  # two data nodes may yet get one value
        return self.count_witnesses(fact.node, fact.a, NONE) < least_count(concept)

    def collect_wanting(self, node: int, by_arithmetic: int) -> bool:
        """Finds the at-least restrictions that lack neighbours, for `at_least_rule`. Says whether there are any."""
        self._wanting.clear()
        index = self.nodes[node].newest[AT_LEAST]
        while index != NONE:
            fact = self.facts[index]
            if not by_arithmetic or not by_arithmetic & self._sort_of(fact.a):
                if self._is_wanting(index):
                    self._wanting.push_back(
                        pair[cython.int, cython.int](self.dependencies[fact.dependency].level, index)
                    )
            index = fact.next_in_list
        if self.successor_ordering:  # a successor that fails on old choices undoes the most
            sort(self._wanting.begin(), self._wanting.end())
        return not self._wanting.empty()

    def at_least_rule(self, node: int) -> None:
        for wanting in self._wanting:
            if self._is_wanting(wanting.second):
                self._generate(wanting.second)
                self.propagate()
                if self.clash != NONE or self.is_dead(node):
                    break

    def _generate(self, index: int) -> int:
        fact = self.facts[index]
        concept = cython.address(self.concepts.nodes[fact.a >> 1])
        count = least_count(concept)
        limit = self.nodes[fact.node].newest[LIMIT]
        while limit != NONE:
            bound = self.concepts.nodes[self.facts[limit].a >> 1]
            if bound.number < count and (bound.filler == TOP or bound.filler == least_filler(concept)):
                if self.concepts.is_subrole(concept.role, bound.role):
                    return self.fail(self.join(fact.dependency, self.facts[limit].dependency))
            limit = self.facts[limit].next_in_list
        if count == 1 and self._reuse_only_neighbour(fact):
            return 0
        group = cython.cast(cython.int, self.facts.size())
        if count > 1:
            self.record(NOTE, fact.node, fact.a, GENERATED_TAG, 0, NONE)
        for _ in range(count):
            self.fuel -= 1
            if self.fuel < 0:
                self.refuel()
            successor = self.new_successor(fact.node, concept.role)
            self.add_edge(fact.node, successor, concept.role, fact.dependency)
            self.add(successor, least_filler(concept), fact.dependency, 0)
            if count > 1:
                self.join_group(successor, group, fact.dependency)
        return 0

    def _reuse_only_neighbour(self, fact: Fact) -> bool:
        """Under a functional role, gives the filler to the neighbour that a new one would be merged into."""
        concept = cython.address(self.concepts.nodes[fact.a >> 1])
        index = self.nodes[fact.node].newest[LIMIT]
        while index != NONE:
            limit = self.facts[index]
            bound = self.concepts.nodes[limit.a >> 1]
            if bound.number == 1 and bound.filler == TOP and self.concepts.is_subrole(concept.role, bound.role):
                if self.collect_counted(fact.node, limit.a, NONE):
                    edge = self.facts[self.counted[0]]
                    dependency = self.join(fact.dependency, self.join(limit.dependency, edge.dependency))
                    self.add_edge(fact.node, edge.a, concept.role, dependency)
                    self.add(edge.a, least_filler(concept), dependency, 0)
                    return True
            index = limit.next_in_list
        return False

    def new_successor(self, node: int, role: int) -> int:
        return self.new_node(node, VALUE if self.concepts.is_data_role[role] else STUB if self.in_frames else 0)
