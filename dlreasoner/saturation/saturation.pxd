from dlreasoner.saturation.layout cimport Context, Link
from dlreasoner.saturation.links cimport Links

cdef class Saturation(Links):
    cdef int _judge(self) except -1 nogil
    cdef bint _is_model(self, int index) noexcept nogil
    cdef bint _disjunction_holds(self, int disjunction) noexcept nogil
    cdef bint _loop_is_harmless(self, Context* context, int role) noexcept nogil
    cdef bint _link_is_harmless(self, Context* context, Link* link) noexcept nogil
    cdef long long _count_successors(self, Context* context, int limit) noexcept nogil
    cdef Context* result_for(self, int concept) noexcept nogil
