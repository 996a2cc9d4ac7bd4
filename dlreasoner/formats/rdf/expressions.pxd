cimport cython

from dlreasoner.formats.rdf.graph cimport Graph

@cython.final
cdef class ExpressionReader:
    cdef readonly Graph graph
    cdef readonly object kinds, limits
    cdef public object line
    cdef public set used, cells, noted
    cdef readonly dict overdefined, entities
    cdef dict _named, _labels, _built, _defined, _inverses, _failed
    cdef object _largest
    cdef Py_ssize_t _cells_read

    @cython.locals(known=dict)
    cpdef entity(self, kind, iri)
    cpdef individual(self, node)
    cpdef annotation_value(self, node)
    cpdef long property_kinds(self, node) except -1
    cpdef property(self, node, long kind)
    cpdef list items(self, cell)
    cdef _count_cell(self)
    cpdef expression(self, node, sort)
    @cython.locals(arguments=list, built=tuple)
    cdef _build(self, node, sort, dict path)
    @cython.locals(statement=tuple)
    cdef tuple _definitions(self, subject)
    cdef tuple _plan(self, node, sort)
    cdef tuple _plan_connective(self, predicate, value, dict details, sort)
    cdef tuple _plan_restriction(self, predicate, value, dict details)
