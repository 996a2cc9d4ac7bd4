from libcpp.vector cimport vector

from dlreasoner.saturation.closure cimport Closure
from dlreasoner.saturation.layout cimport Context, Demand, Link

cdef class Links(Closure):
    cdef vector[int] agenda             # a stack of contexts to evaluate
    cdef long spare_contexts            # how many more may be made for what predecessors send down
    cdef vector[Demand] _demands
    cdef vector[int] _core
    cdef vector[int] _downward
    cdef vector[Link] _old_links
    cdef vector[int] _old_roles

    cdef int saturate_from(self, int concept) except -1 nogil
    cdef int _schedule(self, int context) except -1 nogil
    cdef int _evaluate(self, int index) except -1 nogil
    cdef int _collect_demands(self) except -1 nogil
    cdef int _group_of(self, int demand) noexcept nogil
    cdef int _unite(self, int demand, int other) noexcept nogil
    cdef bint _relink(self, int index) except -1 nogil
    cdef int _target_for(self, Link* link) except -1 nogil
    cdef int _inherit_from_old(self, int index, Link* link) except -1 nogil
    cdef bint link_is_below(self, Context* context, Link* link, int flip, int above) noexcept nogil
    cdef int _pull(self, Link* link) except -1 nogil
    cdef int _become_only_neighbour(self, Link* link, int role) except -1 nogil
    cdef int _gain_role(self, Link* link, int role) except -1 nogil
