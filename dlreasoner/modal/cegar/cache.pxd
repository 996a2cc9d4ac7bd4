from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

cdef class WorldCache:
    # Sets of worlds are bit sets, in blocks of 64.
    cdef vector[vector[uint64_t]] holders   # by literal: the worlds that hold it, from its first block on
    cdef vector[long long] first_block      # by literal
    cdef vector[uint64_t] usable            # not refuted or dropped
    cdef vector[uint64_t] proven            # known to lie in a model
    cdef long long size

    cdef long long add(self) except -1
    cdef void hold(self, int literal) except *
    cdef void drop(self, long long world) noexcept
    cdef void prove(self, long long world) noexcept
    cdef bint is_proven(self, long long world) noexcept
    cdef long long find(self, vector[int] &label, long long oldest, long long newest) noexcept
