from libcpp.vector cimport vector

from dlreasoner.tableau.graph cimport Graph
from dlreasoner.tableau.layout cimport Fact

cdef class Rules(Graph):
    cdef bint bcp
    cdef vector[int] _doomed

    cdef int propagate(self) except -1 nogil
    cdef int _concept_rule(self, int index) except -1 nogil
    cdef int _seed_rule(self, Fact fact) except -1 nogil
    cdef int _pair_rule(self, Fact fact) except -1 nogil
    cdef int _universal_rule(self, Fact fact) except -1 nogil
    cdef int _follow(self, Fact universal, Fact edge) except -1 nogil
    cdef int _edge_rule(self, Fact edge) except -1 nogil
    cdef bint _is_checked_at_other_end(self, Fact edge) noexcept nogil
    cdef int _loop_rule(self, int node) except -1 nogil
    cdef int _watch(self, int index) except -1 nogil
    cdef int _unit_rule(self, int index) except -1 nogil
    cdef bint is_satisfied(self, int index) noexcept nogil
    cdef int difference_dependency(self, int node, int other) except -2 nogil
    cdef int join_group(self, int node, int group, int dependency) except -1 nogil
    cdef int merge(self, int node, int other, int dependency) except -1 nogil
    cdef int prune_children(self, int node, int spared_flags) except -1 nogil
    cdef int _doom_children(self, int node, int spared_flags) except -1 nogil
    cdef int _kill(self, int node) except -1 nogil
    cdef int recheck_blocked(self, int blocker) except -1 nogil
