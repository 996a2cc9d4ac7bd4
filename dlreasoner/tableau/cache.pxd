from libc.stdint cimport uint64_t
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from dlreasoner.tableau.layout cimport Core, Entry

cdef class LabelCache:
    cdef vector[int] pool           # runs of numbers, each led by its length
    cdef vector[Entry] entries      # satisfiable labels
    cdef unordered_map[uint64_t, int] _newest
    cdef vector[int] provisional    # entries that rest on an open frame
    cdef vector[vector[Core]] cores # unsatisfiable sets, each under one of its members

    cdef int newest(self, uint64_t key) noexcept nogil
    cdef int add_run(self, vector[int]& numbers) except -1 nogil
    cdef int add_entry(self, uint64_t key, int offset, int rests_on, int world) except -1 nogil
    cdef int settle_from(self, size_t count) except -1 nogil
    cdef int withdraw_from(self, size_t count) except -1 nogil
    cdef int add_core(self, vector[int]& members) except -1 nogil
    cdef bint is_full(self) noexcept nogil
