from libcpp.utility cimport pair
from libcpp.vector cimport vector

from dlreasoner.tableau.branching cimport Branching
from dlreasoner.tableau.layout cimport Fact

cdef class Counting(Branching):
    cdef bint in_frames             # successors are stubs, each solved by itself
    cdef bint successor_ordering
    cdef int large_count            # from this many neighbours on, they are counted by arithmetic
    cdef bint counts_values         # that goes for data values too
    cdef bint has_named_more        # the NN-rule has been used, in this test or an earlier one
    cdef vector[int] counted        # edges: one to each neighbour that may count toward an at-most restriction
    cdef vector[int] _clique
    cdef vector[pair[int, int]] _wanting

    cdef int large_counts(self, int node) noexcept nogil
    cdef int _sort_of(self, int concept) noexcept nogil
    cdef bint is_reliable(self, int node, int neighbour) noexcept nogil
    cdef int count_witnesses(self, int node, int concept, int ignored) noexcept nogil
    cdef int collect_counted(self, int node, int concept, int ignored) except -1 nogil
    cdef int at_most_rule(self, int node, int by_arithmetic) except -1 nogil
    cdef int _name_rule(self, Fact limit) except -1 nogil
    cdef int _merge_rule(self, Fact limit) except -1 nogil
    cdef int _counted_because(self, int edge, int filler) except -1 nogil
    cdef bint collect_wanting(self, int node, int by_arithmetic) except -1 nogil
    cdef int at_least_rule(self, int node) except -1 nogil
    cdef bint _is_wanting(self, int index) noexcept nogil
    cdef int _generate(self, int index) except -1 nogil
    cdef int _reuse_only_neighbour(self, Fact fact) except -1 nogil
    cdef int new_successor(self, int node, int role) except -1 nogil
