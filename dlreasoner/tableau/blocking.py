# cython: infer_types=True, boundscheck=False
"""Blocking and caching where concepts may flow from a node to its parent.

A node need not be expanded if a finished one can be copied into its place. The blocker's label must include the
node's, and the blocker must be content with the node's parent:

- the parent has whatever the blocker's ∀ restrictions send up the edge;
- it serves each at-least restriction for which the blocker needed its own parent;
- it counts toward no at-most restriction that the blocker's other neighbours have filled.

Pairwise blocking is a special case, so the search ends. The blocker may be an older node, in which case the block is
checked again whenever either changes, or a node of an earlier model: that is the cache. A cached subtree with edges to
individuals is *tied*, and fits only while every individual has the label that it had then.
"""

from __future__ import annotations

import cython
from cython.cimports.dlreasoner.concepts.layout import TOP
from cython.cimports.dlreasoner.concepts.store import least_count, least_filler
from cython.cimports.dlreasoner.tableau.counting import Counting
from cython.cimports.dlreasoner.tableau.layout import (
    AT_LEAST,
    BLOCKER,
    BLOCKS,
    BLOCKS_TAG,
    CHANGE,
    DEAD,
    EDGE,
    FLAGS,
    LABEL_LISTS,
    LIMIT,
    NAMED,
    NONE,
    NOTE,
    OF_OBJECTS,
    SETTLED,
    UNIVERSAL,
    VALUE,
)
from cython.cimports.libc.stdint import uint64_t

_MOST_CACHED_TRIED = cython.declare(cython.int, 16)
_UNSTORED = cython.declare(cython.int, -1)


class Blocking(Counting):
    def try_to_block(self, node: int, earlier_hash: int) -> bool:
        """Blocks or unblocks the node. Blockers are looked up by its label, now and when it had `earlier_hash`."""
        if self.nodes[node].parent == NONE or self.is_named(node):
            return False
        self._collect_up_roles(node)
        blocker = self.nodes[node].fields[BLOCKER]
        if blocker != NONE and self._can_block(blocker, node):
            return True
        blocker = self._blocker_by_hash(node, self.nodes[node].label_hash)
        if blocker == NONE and earlier_hash != self.nodes[node].label_hash:
            blocker = self._blocker_by_hash(node, earlier_hash)
        self.change(node, BLOCKER, blocker)
        if blocker == NONE:
            return False
        if blocker >= 0:
            self.counters.blocks += 1
            self.record(BLOCKS, blocker, node, BLOCKS_TAG, 0, NONE)
        else:
            self.counters.cache_hits += 1
            self.used_tied_entry |= self._is_tied(blocker)
        self.prune_children(node, NAMED | VALUE)
        self.recheck_blocked(node)
        return True

    def try_to_block_ancestors(self, node: int) -> bool:
        """An ancestor can become blockable with no change of its own. Looking now and then bounds the depth."""
        depth = self.nodes[node].depth
        if depth % 8 == 0 and (depth <= 64 or depth & (depth - 1) == 0):
            while not self.is_named(node) and self.nodes[node].parent != NONE:
                node = self.nodes[node].parent
                if self.try_to_block(node, self.nodes[node].label_hash):
                    return True
        return False

    def offer_as_blocker(self, node: int) -> None:
        """Files the node under its present label."""
        code = self.nodes[node].label_hash
        low, high = cython.cast(cython.int, code), cython.cast(cython.int, code >> 32)
        index = self.find(NONE, low, high)
        while index != NONE and self.facts[index].note != node:
            index = self.find_next(index)
        if index == NONE:
            self.record(NOTE, NONE, low, high, 0, node)

    def _collect_up_roles(self, node: int) -> None:
        self._up_roles.clear()
        index = self.nodes[node].newest[EDGE]
        while index != NONE:
            if self.facts[index].a == self.nodes[node].parent:
                self._up_roles.push_back(self.facts[index].b)
            index = self.facts[index].next_in_list

    def _blocker_by_hash(self, node: int, code: int) -> int:
        entry = self.cache.newest(code)
        for _ in range(_MOST_CACHED_TRIED):
            if entry == NONE:
                break
            if self._cached_can_block(self.cache.entries[entry].offset, node):
                return -2 - self.cache.entries[entry].offset
            entry = self.cache.entries[entry].older
        index = self.find(NONE, cython.cast(cython.int, code), cython.cast(cython.int, code >> 32))
        while index != NONE:
            if self._can_block(self.facts[index].note, node):
                return self.facts[index].note
            index = self.find_next(index)
        return NONE

    def _can_block(self, blocker: int, node: int) -> bool:
        if blocker < 0:
            return self._cached_can_block(-2 - blocker, node)
        candidate = cython.address(self.nodes[blocker])
        if blocker >= node or candidate.fields[FLAGS] or candidate.fields[BLOCKER] != NONE:
            return False
        if candidate.label_size < self.nodes[node].label_size:
            return False
        self.fuel -= candidate.label_size
        parent = self.nodes[node].parent
        index = candidate.newest[UNIVERSAL]
        while index != NONE:
            if not Blocking._parent_obeys(self, parent, self.facts[index].a):
                return False
            index = self.facts[index].next_in_list
        for kind in range(LABEL_LISTS):
            index = self.nodes[node].newest[kind]
            while index != NONE:
                if not self.has(blocker, self.facts[index].a):
                    return False
                index = self.facts[index].next_in_list
        by_arithmetic = self.large_counts(blocker) & OF_OBJECTS
        index = candidate.newest[AT_LEAST]
        while index != NONE:
            concept = self.facts[index].a
            if self._needs_parent(blocker, concept, by_arithmetic) and not self._parent_serves(parent, concept):
                return False
            index = self.facts[index].next_in_list
        index = candidate.newest[LIMIT]
        while index != NONE:
            concept = self.facts[index].a
            if self._parent_counts(parent, concept) and self._has_no_room(blocker, concept, by_arithmetic):
                return False
            index = self.facts[index].next_in_list
        # A copy that also kept the blocker's own edge to the parent would have one neighbour fewer.
        index = candidate.newest[EDGE] if self.is_named(parent) and candidate.parent != parent else NONE
        while index != NONE and self.facts[index].a != parent:
            index = self.facts[index].next_in_list
        return index == NONE

    def _cached_can_block(self, offset: int, node: int) -> bool:
        """The pool has runs: the individuals' hash if tied, ∀s, at-leasts that need a parent, full at-mosts, label."""
        parent = self.nodes[node].parent
        run = cython.address(self.cache.pool[offset])
        if run[0] and (self.is_named(parent) or not self._individuals_match(offset)):
            return False
        run += run[0] + 1
        for position in range(1, run[0] + 1):
            if not Blocking._parent_obeys(self, parent, run[position]):
                return False
        run += run[0] + 1
        for position in range(1, run[0] + 1):
            if not self._parent_serves(parent, run[position]):
                return False
        run += run[0] + 1
        for position in range(1, run[0] + 1):
            if self._parent_counts(parent, run[position]):
                return False
        run += run[0] + 1
        self.fuel -= run[0]
        to_spare = run[0] - self.nodes[node].label_size
        for position in range(1, run[0] + 1):
            to_spare -= not self.has(node, run[position])
            if to_spare < 0:
                break
        return to_spare == 0

    def _is_tied(self, blocker: int) -> bool:
        return blocker < NONE and self.cache.pool[-2 - blocker] != 0

    def _individuals_match(self, offset: int) -> bool:
        low, high = cython.cast(cython.int, self.individuals_hash), cython.cast(cython.int, self.individuals_hash >> 32)
        return self.cache.pool[offset + 1] == low and self.cache.pool[offset + 2] == high

    def recheck_tied_blocks(self, first_fact: int) -> bool:
        """For when all else is done. Says whether the individuals have changed under a block of this test."""
        stale = cython.declare(cython.bint, False)
        for index in range(first_fact, cython.cast(cython.int, self.facts.size())):
            if self.facts[index].kind != CHANGE:
                continue
            node = self.facts[index].node
            blocker = self.nodes[node].fields[BLOCKER]
            if self._is_tied(blocker) and not self.is_dead(node):
                if self.is_named(self.nodes[node].parent) or not self._individuals_match(-2 - blocker):
                    self.touch(node)
                    stale = True
        return stale

    def _leads_up(self, role: int) -> bool:
        for up_role in self._up_roles:
            if self.concepts.is_subrole(up_role, role):
                return True
        return False

    def _parent_obeys(self, parent: int, universal: int) -> bool:
        concept = cython.address(self.concepts.nodes[universal >> 1])
        for position in range(concept.first, concept.last, 2):
            if Blocking._leads_up(self, self.concepts.operands[position]):
                if not self.has(parent, self.concepts.operands[position + 1]):
                    return False
        return True

    def _parent_serves(self, parent: int, at_least: int) -> bool:
        concept = cython.address(self.concepts.nodes[at_least >> 1])
        return self._leads_up(concept.role) and self.has(parent, least_filler(concept))

    def _parent_counts(self, parent: int, at_most: int) -> bool:
        concept = cython.address(self.concepts.nodes[at_most >> 1])
        return self._leads_up(concept.role) and (concept.filler == TOP or not self.has(parent, concept.filler ^ 1))

    def _role_to_parent(self, node: int, role: int) -> bool:
        index = self.nodes[node].newest[EDGE]
        while index != NONE:
            if self.facts[index].a == self.nodes[node].parent and self.concepts.is_subrole(self.facts[index].b, role):
                return True
            index = self.facts[index].next_in_list
        return False

    def _needs_parent(self, node: int, at_least: int, by_arithmetic: bool) -> bool:
        concept = cython.address(self.concepts.nodes[at_least >> 1])
        parent = self.nodes[node].parent
        if not self._role_to_parent(node, concept.role) or not self.has(parent, least_filler(concept)):
            return False
        return by_arithmetic or self.count_witnesses(node, at_least, parent) < least_count(concept)

    def _has_no_room(self, node: int, at_most: int, by_arithmetic: bool) -> bool:
        concept = self.concepts.nodes[at_most >> 1]
        parent = self.nodes[node].parent
        if by_arithmetic:  # one child stands for many, so only the place of the node's own parent is surely free
            return not self._role_to_parent(node, concept.role) or self.has(parent, concept.filler ^ 1)
        return self.collect_counted(node, at_most, parent) >= concept.number

    def store_model(self, first_node: int, first_fact: int) -> None:
        """Caches the nodes from `first_node` on, under every label that they were filed under."""
        self._offsets.clear()
        self._offsets.resize(self.nodes.size() - first_node, _UNSTORED)
        self._tied.clear()
        self._tied.resize(self._offsets.size())
        if self.individual_count:
            self._mark_tied(first_node)
        for index in range(first_fact, cython.cast(cython.int, self.facts.size())):
            fact = self.facts[index]
            if fact.node != NONE or fact.note < first_node or self.cache.is_full():
                continue
            node = cython.address(self.nodes[fact.note])
            if node.fields[FLAGS] or node.fields[BLOCKER] != NONE:
                continue
            if self._tied[fact.note - first_node] and self.has_named_more:  # no hash covers those nodes
                continue
            if self._offsets[fact.note - first_node] == _UNSTORED:
                self._offsets[fact.note - first_node] = self._store_node(fact.note, self._tied[fact.note - first_node])
            code = cython.cast(uint64_t, cython.cast(cython.uint, fact.b)) << 32 | cython.cast(cython.uint, fact.a)
            self.cache.add_entry(code, self._offsets[fact.note - first_node], SETTLED, NONE)

    def _mark_tied(self, first_node: int) -> None:
        """A tie spreads to a node's parent, and to the nodes that it blocks."""
        self._spreading.clear()
        for node in range(first_node, cython.cast(cython.int, self.nodes.size())):
            if self.nodes[node].fields[FLAGS]:
                continue
            blocker = self.nodes[node].fields[BLOCKER]
            if 0 <= blocker < first_node or self._is_tied(blocker):
                self._spreading.push_back(node)
            index = self.nodes[node].newest[EDGE]
            while index != NONE:
                neighbour = self.facts[index].a
                if (
                    neighbour != self.nodes[node].parent
                    and self.nodes[neighbour].fields[FLAGS] & (NAMED | DEAD) == NAMED
                ):
                    self._spreading.push_back(node)
                index = self.facts[index].next_in_list
        while not self._spreading.empty():
            node = self._spreading.back()
            self._spreading.pop_back()
            if node < first_node or self.nodes[node].fields[FLAGS] or self._tied[node - first_node]:
                continue
            self._tied[node - first_node] = True
            self._spreading.push_back(self.nodes[node].parent)
            index = self.nodes[node].newest[BLOCKS]
            while index != NONE:
                if self.nodes[self.facts[index].a].fields[BLOCKER] == node:
                    self._spreading.push_back(self.facts[index].a)
                index = self.facts[index].next_in_list

    def _store_node(self, node: int, tied: bool) -> int:
        self._run.clear()
        if tied:
            self._run.push_back(cython.cast(cython.int, self.individuals_hash))
            self._run.push_back(cython.cast(cython.int, self.individuals_hash >> 32))
        offset = self.cache.add_run(self._run)
        wanted = cython.declare(cython.bint)
        by_arithmetic = self.large_counts(node) & OF_OBJECTS
        for kind in range(UNIVERSAL, LIMIT + 1):
            self._run.clear()
            index = self.nodes[node].newest[kind]
            while index != NONE:
                concept = self.facts[index].a
                if kind == AT_LEAST:
                    wanted = self._needs_parent(node, concept, by_arithmetic)
                else:
                    wanted = kind == UNIVERSAL or self._has_no_room(node, concept, by_arithmetic)
                if wanted:
                    self._run.push_back(concept)
                index = self.facts[index].next_in_list
            self.cache.add_run(self._run)
        self.collect_label(node, self._run)
        self.cache.add_run(self._run)
        return offset
