from libcpp.vector cimport vector

from dlreasoner.tableau.blocking cimport Blocking

cdef class Frames(Blocking):
    cdef int _serial
    cdef vector[int] _label
    cdef bint recording             # keep each solved label as a world, so that a model can be shown
    cdef vector[vector[int]] world_labels
    cdef vector[vector[int]] world_edges    # pairs (role, world)

    cdef int solve_stub(self, int stub) except -1 nogil
    cdef int fail_on_known_core(self, int stub) except -1 nogil
    cdef int _rely_on(self, int stub, int serial, int world) except -1 nogil
    cdef bint _includes(self, int node, int* members, int count) noexcept nogil
    cdef int _open_frame(self, int stub) except -1 nogil
    cdef int close_frame(self) except -1 nogil
    cdef int _record_world(self, int node, int world) except -1 nogil
    cdef int fail_frame(self, int level) except -1 nogil
