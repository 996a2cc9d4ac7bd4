from libc.stdint cimport uint64_t
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from dlreasoner.concepts.layout cimport Assertion, Concept, PairRule

ctypedef vector[int]* Label

cdef class Concepts:
    cdef readonly bint normalising
    cdef vector[Concept] nodes
    cdef vector[int] operands
    cdef vector[uint64_t] _table            # open addressing, for unique storage: a hash code above a node's index
    cdef size_t _shared
    cdef vector[int] _conjuncts

    cdef vector[vector[int]] unfolding      # by concept: what it implies
    cdef vector[vector[PairRule]] pair_rules  # by node, sorted by partner
    cdef vector[int] everywhere             # what holds of every individual
    cdef vector[vector[int]] domain         # by role: what holds of whatever has such an edge
    cdef vector[Assertion] assertions
    cdef vector[int] classes                # by class index: its atom
    cdef vector[int] nominals               # by individual index: its nominal
    # A class whose definition is unfolded lazily can hold where no label shows it, but only where its hint does.
    cdef vector[vector[int]] hinted         # by node: the indices of such classes
    cdef vector[Label] consequences         # by concept: all that saturation derived from it, or NULL

    cdef vector[char] is_data_role
    cdef vector[char] has_disjoint_role
    cdef vector[pair[int, int]] disjoint_roles
    cdef vector[int] _row                   # by role: where its bits start in `_above`; 0 if it has no super-role
    cdef vector[int] _column                # by role: its bit in each row; 0 if it has no sub-role
    cdef vector[uint64_t] _above

    cdef int _append(self, int kind, int role, int filler, int number) except -1
    cdef int _intern(self, int kind, int role, int filler, int number, size_t first) except -1
    cdef bint _matches(self, size_t index, int kind, int role, int filler, int number, size_t first) noexcept
    cdef int _grow_table(self) except -1
    cpdef int fresh_atom(self) except -1
    cdef int new_class(self) except -1
    cpdef int new_individual(self) except -1
    cdef int new_data_range(self, int index) except -1
    cpdef int new_role(self, bint is_data) except -1
    cdef int conjunction(self, vector[int]& conjuncts) except -1
    cpdef int both(self, int left, int right) except -1
    cpdef int universal(self, int role, int filler) except -1
    cpdef int existential(self, int role, int filler) except -1
    cdef int at_most(self, int number, int role, int filler) except -1
    cdef int has_self(self, int role) except -1
    cpdef int class_atom(self, int index) except -1
    cpdef int nominal(self, int individual) except -1
    cpdef int implies(self, int concept, int result) except -1
    cdef int add_pair_rule(self, int left, int right, int result) except -1
    cdef int sort_pair_rules(self) except -1
    cdef size_t first_pair_rule(self, int concept, int partner) noexcept nogil
    cdef int add_assertion(self, int kind, int subject, int other, int detail) except -1
    cdef bint is_subrole(self, int role, int above) noexcept nogil
    cdef bint roles_clash(self, int role, int other) noexcept nogil
    cdef bint is_lazy(self, int concept) noexcept nogil


# A negated ALL is ≥ 1 and a negated AT_MOST is ≥ number + 1; an ALL's number is 0.
cdef inline int least_count(Concept* node) noexcept nogil:
    return node.number + 1

cdef inline int least_filler(Concept* node) noexcept nogil:
    return node.filler ^ (node.number == 0)
