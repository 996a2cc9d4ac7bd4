from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from dlreasoner.tableau.rules cimport Rules

cdef class Branching(Rules):
    cdef bint semantic_branching, backjumping, disjunct_learning
    cdef int heuristic
    cdef uint64_t random_state
    cdef vector[double] weights     # by concept; all zero between choices
    cdef vector[float] failures     # by concept: how often it has failed as a disjunct
    cdef vector[int] _candidates    # facts: the disjunctions to choose from
    cdef vector[int] _open          # the disjuncts still open in one disjunction
    cdef vector[int] _weighed
    cdef vector[int] _walk
    cdef vector[int] older_causes   # the parts of the last clash that outlive its level
    cdef vector[int] newer_causes   # the payloads of its leaves in that level

    cdef int disjunction_rule(self, int node) except -1 nogil
    cdef int _collect_candidates(self, int node) except -1 nogil
    cdef int _closed_because(self, int index, int disjunct) noexcept nogil
    cdef int _collect_open(self, int index) except -1 nogil
    cdef bint _conclude(self, int index) except -1 nogil
    cdef int _weigh(self, int index) except -1 nogil
    cdef double _reluctance(self, int disjunct) noexcept nogil
    cdef int _branch(self, int index, int disjunct, bint positive) except -1 nogil
    cdef size_t _random_below(self, size_t bound) noexcept nogil
    cdef int choose_concept(self, int node, int concept) except -1 nogil
    cdef int choose_merge(self, int node, int other) except -1 nogil
    cdef int blamed_level(self) noexcept nogil
    cdef int collect_causes(self, int level) except -1 nogil
    cdef int take_other_branch(self, int level) except -1 nogil
