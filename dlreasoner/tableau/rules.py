# cython: infer_types=True, boundscheck=False
"""The rules that need no choice. Each fact passes through them once, before any choice is made."""

from __future__ import annotations

import cython
from cython.cimports.dlreasoner.concepts.layout import ALL, AND, NOMINAL, SELF
from cython.cimports.dlreasoner.concepts.store import least_filler
from cython.cimports.dlreasoner.tableau.graph import Graph
from cython.cimports.dlreasoner.tableau.layout import (
    AT_LEAST,
    BLOCKER,
    BLOCKS,
    CONCEPT_TAG,
    DEAD,
    DISJUNCTION,
    EDGE,
    FLAGS,
    GROUP,
    GROUP_TAG,
    LABEL_LISTS,
    MERGE_DEPENDENCY,
    MERGED_INTO,
    NAMED,
    NONE,
    NOTE,
    PLAIN,
    RECHECK_QUEUE,
    SEEDED,
    STUB,
    UNEQUAL,
    UNIVERSAL,
    VALUE,
    WATCH_TAG,
    Fact,
)


class Rules(Graph):
    def propagate(self) -> None:
        while self.propagated < self.facts.size() and self.clash == NONE:
            index = self.propagated
            self.propagated += 1
            self.fuel -= 1
            if self.fuel < 0:
                self.refuel()
            kind, node = self.facts[index].kind, self.facts[index].node
            if kind < LABEL_LISTS:
                if not self.nodes[node].fields[FLAGS] & (DEAD | STUB | VALUE):
                    Rules._concept_rule(self, index)
            elif kind == EDGE and not self.is_dead(node) and not self.is_dead(self.facts[index].a):
                self._edge_rule(self.facts[index])

    def _concept_rule(self, index: int) -> None:
        fact = self.facts[index]
        concept = self.concepts.nodes[fact.a >> 1]
        if fact.note != SEEDED:
            if self.concepts.consequences[fact.a]:
                self._seed_rule(fact)
            elif concept.kind == AND and not fact.a & 1:
                for position in range(concept.first, concept.last):
                    self.add(fact.node, self.concepts.operands[position], fact.dependency, 0)
            else:
                for implied in self.concepts.unfolding[fact.a]:
                    self.add(fact.node, implied, fact.dependency, 0)

        if self.bcp and self.nodes[fact.node].newest[DISJUNCTION] != NONE:
            watch = self.find(fact.node, fact.a, WATCH_TAG)
            while watch != NONE:
                self._unit_rule(self.facts[watch].note)
                watch = self.find_next(watch)

        if fact.kind == UNIVERSAL:
            self._universal_rule(fact)
        elif fact.kind == AT_LEAST:
            for implied in self.concepts.domain[concept.role]:
                self.add(fact.node, implied, fact.dependency, 0)
            filler = least_filler(cython.address(concept))
            if concept.kind == ALL and not filler & 1 and self.concepts.nodes[filler >> 1].kind == NOMINAL:
                target = self.resolve(self.concepts.nodes[filler >> 1].number, cython.address(fact.dependency))
                self.add_edge(fact.node, target, concept.role, fact.dependency)
        elif fact.kind == DISJUNCTION:
            if self.bcp:
                self._watch(index)
        elif fact.a & 1:
            if concept.kind == SELF:
                self._loop_rule(fact.node)
        elif concept.kind == SELF:
            self.add_edge(fact.node, fact.node, concept.role, fact.dependency)
        else:
            if not self.concepts.pair_rules[fact.a >> 1].empty():
                self._pair_rule(fact)
            if concept.kind == NOMINAL:
                target = self.resolve(concept.number, cython.address(fact.dependency))
                if target != fact.node:
                    self.merge(fact.node, target, fact.dependency)

    def _seed_rule(self, fact: Fact) -> None:
        """Adds all that saturation derived, which includes what successors would only later send back."""
        for implied in self.concepts.consequences[fact.a][0]:
            if self.add(fact.node, implied, fact.dependency, 0):
                self.facts.back().note = SEEDED

    def _pair_rule(self, fact: Fact) -> None:
        """Goes through the atom's rules or through the label, whichever is shorter."""
        rules = cython.address(self.concepts.pair_rules[fact.a >> 1])
        if rules.size() <= 4 * cython.cast(cython.size_t, self.nodes[fact.node].label_size):
            for rule in rules[0]:
                partner = self.find(fact.node, rule.partner, CONCEPT_TAG)
                if partner != NONE:
                    self.add(fact.node, rule.result, fact.dependency, self.facts[partner].dependency)
        else:
            partner = self.nodes[fact.node].newest[PLAIN]
            while partner != NONE:
                other = self.facts[partner]
                position = self.concepts.first_pair_rule(fact.a, other.a)
                while position < rules.size() and rules[0][position].partner == other.a:
                    self.add(fact.node, rules[0][position].result, fact.dependency, other.dependency)
                    position += 1
                partner = other.next_in_list

    def _universal_rule(self, fact: Fact) -> None:
        index = self.nodes[fact.node].newest[EDGE]
        while index != NONE:
            edge = self.facts[index]
            if not self.nodes[edge.a].fields[FLAGS] & DEAD:
                Rules._follow(self, fact, edge)
            index = edge.next_in_list

    def _follow(self, universal: Fact, edge: Fact) -> None:
        self.fuel -= 1
        concept = cython.address(self.concepts.nodes[universal.a >> 1])
        for position in range(concept.first, concept.last, 2):
            if self.concepts.is_subrole(edge.b, self.concepts.operands[position]):
                self.add(edge.a, self.concepts.operands[position + 1], universal.dependency, edge.dependency)

    def _edge_rule(self, edge: Fact) -> int:
        for implied in self.concepts.domain[edge.b]:
            self.add(edge.node, implied, edge.dependency, 0)
        if self.nodes[edge.node].fields[FLAGS] & (STUB | VALUE):
            return 0
        index = self.nodes[edge.node].newest[UNIVERSAL]
        while index != NONE:
            Rules._follow(self, self.facts[index], edge)
            index = self.facts[index].next_in_list
        if edge.node == edge.a:
            self._loop_rule(edge.node)
        if self.concepts.has_disjoint_role[edge.b] and not self._is_checked_at_other_end(edge):
            index = self.nodes[edge.node].newest[EDGE]
            while index != NONE:
                other = self.facts[index]
                if other.a == edge.a and self.concepts.roles_clash(edge.b, other.b):
                    self.fail(self.join(edge.dependency, other.dependency))
                index = other.next_in_list
        return 0

    def _is_checked_at_other_end(self, edge: Fact) -> bool:
        """Either end of an edge can look for a disjoint one beside it, so the end with fewer edges does."""
        here, there = self.nodes[edge.node].newest[EDGE], self.nodes[edge.a].newest[EDGE]
        while here != NONE and there != NONE:
            here, there = self.facts[here].next_in_list, self.facts[there].next_in_list
        return here != NONE and not self.nodes[edge.a].fields[FLAGS] & (STUB | VALUE)

    def _loop_rule(self, node: int) -> None:
        """An edge from the node to itself clashes with ¬∃R.Self."""
        edge = self.nodes[node].newest[EDGE]
        while edge != NONE:
            index = self.nodes[node].newest[PLAIN] if self.facts[edge].a == node else NONE
            while index != NONE:
                fact = self.facts[index]
                concept = self.concepts.nodes[fact.a >> 1]
                if concept.kind == SELF and fact.a & 1 and self.concepts.is_subrole(self.facts[edge].b, concept.role):
                    self.fail(self.join(fact.dependency, self.facts[edge].dependency))
                index = fact.next_in_list
            edge = self.facts[edge].next_in_list

    def is_satisfied(self, index: int) -> bool:
        """Whether the label has a disjunct of this disjunction. The last answer is tried first."""
        fact = cython.address(self.facts[index])
        concept = cython.address(self.concepts.nodes[fact.a >> 1])
        if 0 <= fact.note < cython.cast(cython.int, self.facts.size()):
            witness = cython.address(self.facts[fact.note])
            if witness.node == fact.node and witness.kind < LABEL_LISTS:
                for position in range(concept.first, concept.last):
                    if self.concepts.operands[position] ^ 1 == witness.a:
                        return True
        for position in range(concept.first, concept.last):
            disjunct = self.concepts.operands[position] ^ 1
            found = self.find(fact.node, disjunct, CONCEPT_TAG)
            if found != NONE or disjunct == 0:
                fact.note = found
                return True
        return False

    def _watch(self, index: int) -> None:
        if not self.is_satisfied(index) and not self._unit_rule(index):
            fact = self.facts[index]
            concept = self.concepts.nodes[fact.a >> 1]
            for position in range(concept.first, concept.last):
                self.record(NOTE, fact.node, self.concepts.operands[position], WATCH_TAG, 0, index)

    def _unit_rule(self, index: int) -> bool:
        """Boolean constraint propagation: from ¬C and C ⊔ D, D. Says whether the disjunction is settled."""
        fact = self.facts[index]
        concept = self.concepts.nodes[fact.a >> 1]
        left = NONE
        for position in range(concept.first, concept.last):
            negation = self.concepts.operands[position]
            if not self.has(fact.node, negation):
                if left != NONE:
                    return False
                left = negation ^ 1
        if left != NONE and self.has(fact.node, left):
            return True
        for position in range(concept.first, concept.last):
            negation = self.concepts.operands[position]
            if negation ^ 1 != left:
                fact.dependency = self.join(fact.dependency, self.dependency_of(fact.node, negation))
        self.counters.propagations += 1
        if left == NONE:
            self.fail(fact.dependency)
        else:
            self.add(fact.node, left, fact.dependency, 0)
        return True

    def difference_dependency(self, node: int, other: int) -> int:
        """Why the two nodes differ, or NONE if they may be the same."""
        index = self.difference(node, other)
        if index == NONE:
            return NONE
        fact = self.facts[index]
        if fact.kind == GROUP:
            return self.join(fact.dependency, self.facts[self.find(other, fact.a, GROUP_TAG)].dependency)
        return fact.dependency

    def join_group(self, node: int, group: int, dependency: int) -> None:
        earlier = self.find(node, group, GROUP_TAG)
        if earlier == NONE:
            self.record(GROUP, node, group, GROUP_TAG, dependency, NONE)
        else:
            self.fail(self.join(dependency, self.facts[earlier].dependency))

    def merge(self, node: int, other: int, dependency: int) -> int:
        """Moves the label and edges of one node to the other. A named node survives, or else the older one."""
        differing = self.difference_dependency(node, other)
        if differing != NONE:
            return self.fail(self.join(dependency, differing))
        self.counters.merges += 1
        target, source = min(node, other), max(node, other)
        if source < self.individual_count:  # the larger label stays, or a row of merges copies it again and again
            if self.nodes[source].label_size > self.nodes[target].label_size:
                target, source = source, target
        elif self.is_named(source) and not self.is_named(target):
            target, source = source, target
        self.prune_children(source, NAMED)
        for kind in range(UNEQUAL + 1):
            index = self.nodes[source].newest[kind]
            while index != NONE:
                fact = self.facts[index]
                if kind < LABEL_LISTS:
                    self.add(target, fact.a, fact.dependency, dependency)
                elif kind == GROUP:
                    self.join_group(target, fact.a, self.join(fact.dependency, dependency))
                elif not self.is_dead(fact.a):
                    neighbour = target if fact.a == source else fact.a
                    if kind == EDGE:
                        self.add_edge(target, neighbour, fact.b, self.join(fact.dependency, dependency))
                    else:
                        self.separate(target, neighbour, self.join(fact.dependency, dependency))
                index = fact.next_in_list
        self.change(source, MERGED_INTO, target)
        self.change(source, MERGE_DEPENDENCY, dependency)
        self._kill(source)
        self.touch(target)
        return 0

    def prune_children(self, node: int, spared_flags: int) -> None:
        """Removes the trees below the node. What they sent up stays, since it followed from the node's label."""
        self._doomed.clear()
        self._doom_children(node, spared_flags)
        while not self._doomed.empty():
            child = self._doomed.back()
            self._doomed.pop_back()
            if not self.is_dead(child):
                self._kill(child)
                self._doom_children(child, NAMED)

    def _doom_children(self, node: int, spared_flags: int) -> None:
        index = self.nodes[node].newest[EDGE]
        while index != NONE:
            neighbour = cython.address(self.nodes[self.facts[index].a])
            if neighbour.parent == node and not neighbour.fields[FLAGS] & (spared_flags | DEAD):
                self._doomed.push_back(self.facts[index].a)
            index = self.facts[index].next_in_list

    def _kill(self, node: int) -> None:
        self.change(node, FLAGS, self.nodes[node].fields[FLAGS] | DEAD)
        self.recheck_blocked(node)
        index = self.nodes[node].newest[EDGE]
        while index != NONE:
            if not self.is_dead(self.facts[index].a):
                self.touch(self.facts[index].a)
            index = self.facts[index].next_in_list

    def recheck_blocked(self, blocker: int) -> None:
        index = self.nodes[blocker].newest[BLOCKS]
        while index != NONE:
            blocked = self.facts[index].a
            if self.nodes[blocked].fields[BLOCKER] == blocker:
                self.enqueue(RECHECK_QUEUE, blocked)
            index = self.facts[index].next_in_list
