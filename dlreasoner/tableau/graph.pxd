from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from dlreasoner.concepts.store cimport Concepts
from dlreasoner.tableau.cache cimport LabelCache
from dlreasoner.tableau.layout cimport Agenda, Counters, Dependency, Fact, Frame, Level, Node

cdef class Graph:
    cdef Concepts concepts
    cdef LabelCache cache
    cdef object poll
    cdef vector[Fact] facts         # also the trail, and from `propagated` on the queue of deterministic work
    cdef size_t propagated
    cdef vector[int] _buckets
    cdef size_t _bucket_mask
    cdef vector[Node] nodes         # the individuals come first, by their numbers
    cdef int individual_count
    cdef uint64_t individuals_hash  # of all their labels
    cdef vector[Dependency] dependencies
    cdef vector[Level] levels       # level n is levels[n - 1]
    cdef vector[Frame] frames
    cdef vector[vector[int]] queues
    cdef Agenda agenda
    cdef int clash                  # NONE, or the dependency set of the clash
    cdef int _stamp
    cdef long fuel                  # work left until the next poll
    cdef Counters counters

    cdef int find(self, int node, int a, int b) noexcept nogil
    cdef int find_next(self, int fact) noexcept nogil
    cdef int dependency_of(self, int node, int concept) noexcept nogil
    cdef bint has(self, int node, int concept) noexcept nogil
    cdef bint is_dead(self, int node) noexcept nogil
    cdef bint is_named(self, int node) noexcept nogil
    cdef int collect_label(self, int node, vector[int]& label) except -1 nogil
    cdef int record(self, int kind, int node, int a, int b, int dependency, int note) except -1 nogil
    cdef int _rehash(self) except -1 nogil
    cdef int add(self, int node, int concept, int dependency, int further) except -1 nogil
    cdef int add_edge(self, int node, int neighbour, int role, int dependency) except -1 nogil
    cdef int _touch_for_edge(self, int node, int role) except -1 nogil
    cdef int separate(self, int node, int other, int dependency) except -1 nogil
    cdef int difference(self, int node, int other) noexcept nogil
    cdef int fail(self, int dependency) noexcept nogil
    cdef int new_node(self, int parent, int flags) except -1 nogil
    cdef int change(self, int node, int field, int value) except -1 nogil
    cdef int resolve(self, int node, int* dependency) except -1 nogil
    cdef int join(self, int left, int right) except -1 nogil
    cdef int new_leaf(self, int payload) except -1 nogil
    cdef int new_stamp(self) noexcept nogil
    cdef int touch(self, int node) except -1 nogil
    cdef int enqueue(self, int queue, int node) except -1 nogil
    cdef int open_level(self, int on_failure, int node, int a, int b) except -1 nogil
    cdef int choose(self, int on_failure, int node, int a, int b) except -1 nogil
    cdef int roll_back(self, int level) except -1 nogil
    cdef int refuel(self) except -1 nogil
