# cython: infer_types=True, boundscheck=False
"""The rules between contexts, complete for Horn-SHIF with chains. M and N are cores.

    M ⊑ ∃R.N    M ⊑ ∀R.C                    ⟹   M ⊑ ∃R.(N ⊓ C)
    M ⊑ ∃R.N    N ⊑ ∀R⁻.C                   ⟹   M ⊑ C
    M ⊑ ∃R.N    N ⊑ ⊥                       ⟹   M ⊑ ⊥
    M ⊑ ∃R.N    M ⊑ ∃S.N′   M ⊑ ≤1 T        ⟹   M ⊑ ∃(R ⊓ S).(N ⊓ N′)      where R, S ⊑ T
    M ⊑ ∃R.N    N ⊑ ∃S.N′   N ⊑ ≤1 T        ⟹   M ⊑ N′ ⊓ ∃(R ⊓ S⁻).N       where R⁻, S ⊑ T

A context pulls from its successors, and asks its predecessors to pull again when it has something new for them.
"""

from __future__ import annotations

import cython
from cython.cimports.dlreasoner.concepts.layout import ALL, AT_MOST, BOTTOM, TOP
from cython.cimports.dlreasoner.concepts.store import least_count, least_filler
from cython.cimports.dlreasoner.saturation.closure import Closure
from cython.cimports.dlreasoner.saturation.layout import Context, Demand, Link
from cython.cimports.libcpp.algorithm import sort, unique

# In the worst case there is a context for every set of concepts. Past this allowance the tableau takes over.
_CONTEXTS_PER_CONCEPT = cython.declare(cython.long, 4)
_CONTEXTS_ANYWAY = cython.declare(cython.long, 20_000)


class Links(Closure):
    def __init__(self, *arguments: object) -> None:
        Closure.__init__(self, *arguments)
        self.spare_contexts = _CONTEXTS_ANYWAY + _CONTEXTS_PER_CONCEPT * self.concepts.nodes.size()

    def saturate_from(self, concept: int) -> None:
        self._core.assign(1, concept)
        index = self.context_for(self._core)
        if not self.contexts[index].started:
            self._schedule(index)
        while not self.agenda.empty():
            index = self.agenda.back()
            self.agenda.pop_back()
            if self.contexts[index].waiting:
                self._evaluate(index)

    def _schedule(self, context: int) -> None:
        if not self.contexts[context].waiting or not self.contexts[context].started:
            self.contexts[context].waiting = True
            self.agenda.push_back(context)

    def _evaluate(self, index: int) -> None:
        self.activate(index)
        context = self.active
        context.waiting = False
        if not context.started:
            context.started = True
            for concept in self.concepts.everywhere:
                self.derive(concept)
        self.close()
        while not context.unsatisfiable:
            for position in range(context.links.size()):
                self._pull(cython.address(context.links[position]))
            if cython.cast(cython.size_t, context.closed) < context.label.size():
                self.close()
            elif not context.links_stale:
                break
            elif self._relink(index):
                break
        if self.exports_changed:
            for predecessor in context.predecessors:
                self._schedule(predecessor)

    def _collect_demands(self) -> None:
        """Lists what the active context asks of successors, and groups what functional roles make one."""
        context = self.active
        self._demands.clear()
        self._downward.clear()
        for concept in context.sideways:
            node = cython.address(self.concepts.nodes[concept >> 1])
            if node.kind == ALL and not concept & 1:
                self._downward.push_back(concept)
            elif (node.kind == ALL or node.kind == AT_MOST) and concept & 1:
                if self.concepts.is_data_role[node.role]:
                    context.undecided = True
                    continue
                own = cython.cast(cython.int, self._demands.size())
                self._demands.push_back(Demand(concept, node.role, least_filler(node), least_count(node), own))
                for position in range(0, context.gained_roles.size(), 2):
                    if context.gained_roles[position] == concept:
                        self._demands.push_back(Demand(concept, context.gained_roles[position + 1], TOP, 1, own))
        for concept in context.sideways:
            node = cython.address(self.concepts.nodes[concept >> 1])
            if node.kind == AT_MOST and not concept & 1 and node.number == 1 and node.filler == TOP:
                first = -1
                for demand in range(cython.cast(cython.int, self._demands.size())):
                    if self.concepts.is_subrole(self._demands[demand].role, node.role):
                        first = demand if first < 0 else first
                        self._unite(first, demand)
                        if self._demands[demand].count > 1:
                            self.derive(BOTTOM)

    def _group_of(self, demand: int) -> int:
        while self._demands[demand].group != demand:
            demand = self._demands[demand].group
        return demand

    def _unite(self, demand: int, other: int) -> None:
        """A group is led by its first demand."""
        demand, other = self._group_of(demand), self._group_of(other)
        self._demands[max(demand, other)].group = min(demand, other)

    def _relink(self, index: int) -> bool:
        """Makes the active context's links anew. Says whether it must first wait for new successors."""
        context = self.active
        context.links_stale = False
        self.exports_changed |= not context.limits.empty()
        self._collect_demands()
        self._old_links.swap(context.links)
        self._old_roles.swap(context.link_roles)
        context.links.clear()
        context.link_roles.clear()
        count = cython.cast(cython.int, self._demands.size())
        grouped = cython.declare(cython.bint, False)
        for demand in range(count):
            self._demands[demand].group = self._group_of(demand)
            grouped |= self._demands[demand].group != demand
        for leader in range(count):
            if self._demands[leader].group != leader:
                continue
            link = Link(-1, context.link_roles.size(), 0, self._demands[leader].restriction, 1, 0)
            self._core.clear()
            for member in range(leader, count if grouped else leader + 1):
                if self._demands[member].group == leader:
                    self._core.push_back(self._demands[member].filler)
                    link.count = max(link.count, self._demands[member].count)
                    link.last_role = context.link_roles.size()
                    if not self.link_is_below(context, cython.address(link), 0, self._demands[member].role):
                        context.link_roles.push_back(self._demands[member].role)
            link.last_role = context.link_roles.size()
            link.target = self._target_for(cython.address(link))
            self._inherit_from_old(index, cython.address(link))
            context.links.push_back(link)
        for link in context.links:
            if not self.contexts[link.target].started:
                self._schedule(index)
                self._schedule(link.target)
        return context.waiting

    def _target_for(self, link: cython.pointer[Link]) -> int:
        """The context for the fillers in `_core`, with the roles' ranges and what the active context sends down."""
        context = self.active
        for position in range(link.first_role, link.last_role):
            for implied in self.concepts.domain[context.link_roles[position] ^ 1]:
                self._core.push_back(implied)
        own = self._core.size()
        self.fuel -= self._downward.size()
        for universal in self._downward:
            node = cython.address(self.concepts.nodes[universal >> 1])
            for position in range(node.first, node.last, 2):
                if Links.link_is_below(self, context, link, 0, self.concepts.operands[position]):
                    self._core.push_back(self.concepts.operands[position + 1])
        sends_down = cython.declare(cython.bint, self._core.size() > own)
        if sends_down and self.spare_contexts <= 0:
            self._core.resize(own)
            context.undecided = True
        if self._core.size() > 1:
            sort(self._core.begin(), self._core.end())
            self._core.erase(unique(self._core.begin(), self._core.end()), self._core.end())
            if self._core[0] == TOP and self._core.size() > 1:
                self._core.erase(self._core.begin())
        before = self.contexts.size()
        target = self.context_for(self._core)
        self.spare_contexts -= sends_down and self.contexts.size() > before
        return target

    def _inherit_from_old(self, index: int, link: cython.pointer[Link]) -> None:
        """An unchanged link keeps its progress, and a target that knows this predecessor is not told twice."""
        known = False
        for old in self._old_links:
            if old.target == link.target:
                known = True
                if old.last_role - old.first_role == 1 and link.last_role - link.first_role == 1:
                    if self._old_roles[old.first_role] == self.active.link_roles[link.first_role]:
                        link.pulled = old.pulled
        if not known:
            self.contexts[link.target].predecessors.push_back(index)

    def link_is_below(
        self, context: cython.pointer[Context], link: cython.pointer[Link], flip: int, above: int
    ) -> bool:
        """Whether the link, or its inverse if `flip` is 1, is an edge by this role."""
        for position in range(link.first_role, link.last_role):
            if self.concepts.is_subrole(context.link_roles[position] ^ flip, above):
                return True
        return False

    def _pull(self, link: cython.pointer[Link]) -> None:
        target = self.contexts[link.target]
        if target.unsatisfiable:
            self.derive(BOTTOM)
        self.fuel -= 1 + target.upward.size() - link.pulled
        while cython.cast(cython.size_t, link.pulled) < target.upward.size():
            node = cython.address(self.concepts.nodes[target.upward[link.pulled] >> 1])
            link.pulled += 1
            for position in range(node.first, node.last, 2):
                if Links.link_is_below(self, self.active, link, 1, self.concepts.operands[position]):
                    self.derive(self.concepts.operands[position + 1])
        for limit in target.limits:
            node = cython.address(self.concepts.nodes[limit >> 1])
            if node.number == 1 and node.filler == TOP and Links.link_is_below(self, self.active, link, 1, node.role):
                self._become_only_neighbour(link, node.role)

    def _become_only_neighbour(self, link: cython.pointer[Link], role: int) -> None:
        """The target has one neighbour by the role, so its successors by that role are the active context."""
        target = self.contexts[link.target]
        for position in range(target.links.size()):
            onward = cython.address(target.links[position])
            if self.link_is_below(target, onward, 0, role):
                beyond = self.contexts[onward.target]
                for place in range(beyond.core_size):
                    self.derive(beyond.label[place])
                for place in range(onward.first_role, onward.last_role):
                    self._gain_role(link, target.link_roles[place] ^ 1)

    def _gain_role(self, link: cython.pointer[Link], role: int) -> int:
        context = self.active
        if self.link_is_below(context, link, 0, role):
            return 0
        for position in range(0, context.gained_roles.size(), 2):
            if context.gained_roles[position] == link.restriction and context.gained_roles[position + 1] == role:
                return 0
        context.gained_roles.push_back(link.restriction)
        context.gained_roles.push_back(role)
        context.links_stale = True
        for implied in self.concepts.domain[role]:
            self.derive(implied)
        return 0
