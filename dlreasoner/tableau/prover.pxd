from libcpp.deque cimport deque
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from dlreasoner.concepts.store cimport Concepts
from dlreasoner.tableau.layout cimport PseudoModel
from dlreasoner.tableau.search cimport Assumption, Tableau

cdef class Prover:
    cdef Concepts concepts
    cdef Tableau _first
    cdef Tableau _fallback          # starts from the individuals' deterministic facts; used if the base is to blame
    cdef bint _fell_back
    cdef bint model_merging
    cdef vector[Assumption] _assumptions
    cdef deque[PseudoModel] _pseudo_models
    cdef unordered_map[int, size_t] _pseudo_model_of
    cdef long long merged_models
    cdef vector[int] _label

    cdef bint _test(self) except -1 nogil
    cdef bint can_hold(self, int concept, int further) except -1 nogil
    cdef int read_classes(self, int individual, vector[int]& known, vector[int]& possible) except -1 nogil
    cdef int _read_classes(self, Tableau tableau, int individual, vector[int]& known, vector[int]& possible) except -1 nogil
    cdef int read_pseudo_model(self, PseudoModel* model) except -1 nogil
    cdef PseudoModel* pseudo_model(self, int concept) except NULL nogil
    cdef bint merges_with(self, PseudoModel* model, int concept) except -1 nogil
