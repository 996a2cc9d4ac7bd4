from libcpp.utility cimport pair
from libcpp.vector cimport vector

from dlreasoner.tableau.frames cimport Frames

ctypedef pair[int, int] Assumption  # (individual, or NONE for the root; concept)

cdef class Tableau(Frames):
    cdef object theories
    cdef bint has_keys
    cdef int first_marker, last_marker  # the range of concepts that holds the keys' markers
    cdef bint with_individuals
    cdef bint keeps_base        # the individuals are completed once, and tests start from there
    cdef bint restarts
    cdef long long _clashes_left    # until the next restart
    cdef long long _merges_at_last_clash
    cdef bint _did_arithmetic       # since the last clash
    cdef int _usual_large_count
    cdef bint _has_base
    cdef bint _prepared
    cdef bint _consistent
    cdef int barrier            # the level at which the last test began, or 0
    cdef int root
    cdef vector[vector[int]] wishes # by individual: concepts to try first

    cdef int test(self, vector[Assumption]& assumptions) except -1 nogil
    cdef int _prepare(self) except -1 nogil
    cdef int _load_individuals(self) except -1 nogil
    cdef int _attempt(self, vector[Assumption]& assumptions) except -1 nogil
    cdef int _search_with_restarts(self, vector[Assumption]& assumptions) except -1 nogil
    cdef int _vary(self, int attempt) except -1 nogil
    cdef int _search(self) except -1 nogil
    cdef int _backtrack(self) except -1 nogil
    cdef bint _arrive_at_next(self) noexcept nogil
    cdef bint _take_from(self, int queue) noexcept nogil
    cdef int _charge_for_clash(self) noexcept nogil
    cdef int _step(self, int node) except -1 nogil
    cdef int _generate_successors(self, int node) except -1 nogil
    cdef bint _has_values(self, int node) noexcept nogil
    cdef bint touched_individuals(self) noexcept nogil
    cdef bint _keys_may_apply(self) noexcept nogil
    cdef bint _wish_rule(self, int node) except -1 nogil
    cdef int _ask(self, int theory, int node) except -1 nogil
