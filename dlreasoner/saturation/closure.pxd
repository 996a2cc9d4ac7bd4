from libc.stdint cimport uint64_t
from libcpp.deque cimport deque
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from dlreasoner.concepts.store cimport Concepts
from dlreasoner.saturation.layout cimport Context

cdef class Closure:
    cdef Concepts concepts
    cdef object poll
    cdef long fuel
    cdef deque[Context] storage         # never moves a context
    cdef vector[Context*] contexts
    cdef vector[int] context_of         # by concept: the context with just that core, or -1
    cdef unordered_map[uint64_t, int] _by_hash
    cdef vector[char] reach             # by node: DOWN and UP
    cdef Context* active
    cdef vector[unsigned] _stamps       # by concept: equal to `_stamp` if it is in the active label
    cdef unsigned _stamp
    cdef bint has_loops
    cdef bint exports_changed           # the active context has news for its predecessors

    cdef int refuel(self) except -1 nogil
    cdef int context_for(self, vector[int]& core) except -1 nogil
    cdef int _new_context(self, vector[int]& core) except -1 nogil
    cdef int activate(self, int context) noexcept nogil
    cdef bint holds(self, int concept) noexcept nogil
    cdef int derive(self, int concept) except -1 nogil
    cdef int close(self) except -1 nogil
    cdef int _apply_rules(self, int concept) except -1 nogil
    cdef int _apply_pair_rules(self, int atom) except -1 nogil
    cdef int _add_loop(self, int role) except -1 nogil
    cdef int _apply_to_loop(self, int universal, int role) except -1 nogil
    cdef int _apply_unit_rule(self, int disjunction) except -1 nogil
