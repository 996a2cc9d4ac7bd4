from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from dlreasoner.tableau.counting cimport Counting

cdef class Blocking(Counting):
    cdef bint caching
    cdef uint64_t arrival_hash      # the label of the node being visited, as the visit found it
    cdef vector[int] _up_roles      # the roles from the node to be blocked to its parent
    cdef vector[int] _run
    cdef vector[int] _offsets       # by node, while storing a model
    cdef vector[int] _spreading
    cdef vector[char] _tied         # by node, while storing a model: its subtree has an edge to a named node
    cdef bint used_tied_entry       # in this test

    cdef bint try_to_block(self, int node, uint64_t earlier_hash) except -1 nogil
    cdef bint try_to_block_ancestors(self, int node) except -1 nogil
    cdef int offer_as_blocker(self, int node) except -1 nogil
    cdef int _collect_up_roles(self, int node) except -1 nogil
    cdef int _blocker_by_hash(self, int node, uint64_t code) except? -1 nogil
    cdef bint _can_block(self, int blocker, int node) except -1 nogil
    cdef bint _cached_can_block(self, int offset, int node) noexcept nogil
    cdef bint _leads_up(self, int role) noexcept nogil
    cdef bint _parent_obeys(self, int parent, int universal) noexcept nogil
    cdef bint _parent_serves(self, int parent, int at_least) noexcept nogil
    cdef bint _parent_counts(self, int parent, int at_most) noexcept nogil
    cdef bint _role_to_parent(self, int node, int role) noexcept nogil
    cdef bint _needs_parent(self, int node, int at_least, bint by_arithmetic) noexcept nogil
    cdef bint _has_no_room(self, int node, int at_most, bint by_arithmetic) except -1 nogil
    cdef int store_model(self, int first_node, int first_fact) except -1 nogil
    cdef bint _is_tied(self, int blocker) noexcept nogil
    cdef bint _individuals_match(self, int offset) noexcept nogil
    cdef bint recheck_tied_blocks(self, int first_fact) except -1 nogil
    cdef int _mark_tied(self, int first_node) except -1 nogil
    cdef int _store_node(self, int node, bint tied) except -1 nogil
