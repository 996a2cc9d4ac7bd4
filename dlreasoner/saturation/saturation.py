# cython: infer_types=True, boundscheck=False
"""Saturates classes, and judges for each whether that was enough.

Whatever saturation derives is true. It has derived everything if the contexts that a class reaches unravel into a
model: each disjunction holds, no count is passed, and no nominal or data value is involved.
"""

from __future__ import annotations

import cython
from cython.cimports.dlreasoner.concepts.layout import AND, AT_MOST, ATOM, SELF, TOP
from cython.cimports.dlreasoner.saturation.layout import Context, Link
from cython.cimports.dlreasoner.saturation.links import Links
from cython.cimports.dlreasoner.saturation.order import ClassOrder


class Saturation(Links):
    """The contexts of one thread. Threads share nothing, so a context that two need is made twice."""

    @cython.locals(order=ClassOrder, first=cython.int, last=cython.int)
    def saturate(self, order: ClassOrder, first: int, last: int) -> None:
        with cython.nogil:
            self.saturate_from(TOP)
            for position in range(first, last):
                self.saturate_from(self.concepts.classes[order.numbers[position]])

    def finish(self) -> int:
        """Gives the number of contexts."""
        with cython.nogil:
            self._judge()
        return self.contexts.size()

    def seed_tableau(self) -> None:
        """The store then points into this object, which must be kept."""
        for concept in range(1, cython.cast(cython.int, self.context_of.size())):
            if self.context_of[concept] >= 0:
                self.concepts.consequences[concept] = cython.address(self.contexts[self.context_of[concept]].label)

    def has_model(self) -> bool:
        """Whether saturation shows the axioms on classes and properties to be consistent."""
        context = self.result_for(TOP)
        return not context.undecided and not context.unsatisfiable

    def result_for(self, concept: int) -> cython.pointer[Context]:
        if cython.cast(cython.size_t, concept) >= self.context_of.size() or self.context_of[concept] < 0:
            return cython.NULL
        return self.contexts[self.context_of[concept]]

    def _judge(self) -> None:
        for index in range(cython.cast(cython.int, self.contexts.size())):
            context = self.contexts[index]
            if context.unsatisfiable:
                context.undecided = False
            elif context.undecided or not self._is_model(index):
                context.undecided = True
                self.agenda.push_back(index)
            if self.fuel < 0:
                self.refuel()
        while not self.agenda.empty():
            index = self.agenda.back()
            self.agenda.pop_back()
            for predecessor in self.contexts[index].predecessors:
                context = self.contexts[predecessor]
                if not context.undecided and not context.unsatisfiable:
                    for link in context.links:
                        context.undecided |= link.target == index
                    if context.undecided:
                        self.agenda.push_back(predecessor)

    def _is_model(self, index: int) -> bool:
        context = self.contexts[index]
        if context.sideways.empty():
            return True
        self.activate(index)
        for concept in context.sideways:
            node = self.concepts.nodes[concept >> 1]
            if node.kind == AND and not self._disjunction_holds(concept):
                return False
            if node.kind == AT_MOST and not concept & 1 and self._count_successors(context, concept) > node.number:
                return False
            if node.kind == SELF and not concept & 1 and not self._loop_is_harmless(context, node.role):
                return False
        for position in range(context.links.size()):
            if not self._link_is_harmless(context, cython.address(context.links[position])):
                return False
        return True

    def _disjunction_holds(self, disjunction: int) -> bool:
        """In the model, an atom that is not derived is false, unless it has a lazy definition."""
        node = self.concepts.nodes[disjunction >> 1]
        for position in range(node.first, node.last):
            negation = self.concepts.operands[position]
            if self.holds(negation ^ 1):
                return True
            if self.concepts.nodes[negation >> 1].kind == ATOM and not negation & 1:
                if not self.holds(negation) and not self.concepts.is_lazy(negation):
                    return True
        return False

    def _loop_is_harmless(self, context: cython.pointer[Context], role: int) -> bool:
        if self.concepts.has_disjoint_role[role] or self.concepts.has_disjoint_role[role ^ 1]:
            return False
        for concept in context.label:
            node = self.concepts.nodes[concept >> 1]
            if node.kind == (SELF if concept & 1 else AT_MOST):
                if self.concepts.is_subrole(role, node.role) or self.concepts.is_subrole(role ^ 1, node.role):
                    return False
        return True

    def _link_is_harmless(self, context: cython.pointer[Context], link: cython.pointer[Link]) -> bool:
        for position in range(link.first_role, link.last_role):
            for other in range(position, link.last_role):
                if self.concepts.roles_clash(context.link_roles[position], context.link_roles[other]):
                    return False
        target = self.contexts[link.target]
        for limit in target.limits:
            node = self.concepts.nodes[limit >> 1]
            if node.number == 1 and node.filler == TOP:  # the rules have made the predecessor that one neighbour
                continue
            if self.link_is_below(context, link, 1, node.role) and not self.holds(node.filler ^ 1):
                if self._count_successors(target, limit) >= node.number:
                    return False
        return True

    def _count_successors(self, context: cython.pointer[Context], limit: int) -> int:
        node = self.concepts.nodes[limit >> 1]
        count = cython.declare(cython.longlong, 0)
        for position in range(context.links.size()):
            link = cython.address(context.links[position])
            if self.link_is_below(context, link, 0, node.role):
                exempt = cython.declare(cython.bint, False)
                if node.filler != TOP:
                    for concept in self.contexts[link.target].label:
                        exempt |= concept == node.filler ^ 1
                count += 0 if exempt else link.count
        return count
