cdef class Formula:
    cdef readonly str operator
    cdef readonly tuple args
    cdef readonly str name      # of an atom, or of the modality of a box or diamond
    cdef Py_hash_t _hash

cdef Formula unchecked(str operator, tuple args, str name)
cpdef list bottom_up(object roots, bint flatten=*)
cpdef list operands(Formula formula)
