from libcpp.vector cimport vector

from dlreasoner.concepts.store cimport Concepts
from dlreasoner.tableau.layout cimport PseudoModel
from dlreasoner.tableau.search cimport Tableau

cdef int read_pseudo_model(Tableau tableau, PseudoModel* model) except -1 nogil
cdef bint can_merge(Concepts concepts, PseudoModel* left, PseudoModel* right) noexcept nogil
cdef bint _has(PseudoModel* model, int concept) noexcept nogil
cdef bint _any_below(Concepts concepts, vector[int]& roles, int above) noexcept nogil
cdef bint _tolerates(Concepts concepts, PseudoModel* model, PseudoModel* other) noexcept nogil
