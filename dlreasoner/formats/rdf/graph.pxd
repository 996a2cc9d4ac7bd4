cimport cython

@cython.final
cdef class Graph:
    cdef public str source
    cdef public dict subjects       # node -> {(predicate, object): line}
    cdef public dict prefixes
    cdef public dict labelled
    cdef readonly Py_ssize_t blank_count

    cpdef new_blank(self)
    cpdef blank(self, label)
    @cython.locals(statements=dict)
    cpdef add(self, subject, predicate, value, line)
    cpdef dict about(self, subject)
