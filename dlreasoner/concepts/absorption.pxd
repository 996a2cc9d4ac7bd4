from libc.stdint cimport uint64_t
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from dlreasoner.concepts.axioms cimport AxiomReader, Two
from dlreasoner.concepts.store cimport Concepts

cdef class Absorber:
    cdef Concepts concepts
    cdef AxiomReader reader
    cdef bint lazy, absorbing, strong
    cdef bint looks_back            # triggers may be sent from successors along inverse roles
    cdef vector[Two] _inclusions
    cdef vector[int] _definition    # by node: the body of an atom's first definition, or -1
    cdef vector[char] _state        # by node: how far its definition has got
    cdef vector[int] _trigger       # by concept: an atom that is in the label wherever the concept holds; -1 if not yet made
    cdef vector[char] _exact        # by concept: whether the trigger means the same as the concept
    cdef vector[int] _seen          # by node: the last `_visit` that met it
    cdef int _visit
    cdef vector[int] _pending
    cdef unordered_map[uint64_t, int] _joint   # two atoms → the atom that stands for both

    cdef int _make_room(self) except -1
    cdef int _define_in_order(self, int atom) except -1
    cdef int _push_defined_atoms(self, int body, vector[int]& stack) except -1
    cdef int _define(self, int atom) except -1
    cdef int _trigger_of(self, int concept, int name) except -1
    cdef bint _push_missing_parts(self, int concept) except -1
    cdef int _make_trigger(self, int concept, int name) except -1
    cdef int _when_all(self, vector[int]& triggers, int result) except -1
    cdef int _conjuncts_into(self, int concept, vector[int]& conjuncts) except -1
    cdef int _unfold_into(self, int concept, int result) except -1
    cdef int _absorb(self, int below, int above) except -1
    cdef int _forbid(self, vector[int]& conjuncts, int otherwise) except -1
