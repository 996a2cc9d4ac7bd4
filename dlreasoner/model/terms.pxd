cdef class Term:
    cdef readonly str kind      # the functional-syntax keyword
    cdef readonly tuple args
    cdef Py_hash_t _hash        # 0 until first asked for

cdef class Entity(Term):
    cdef readonly str iri
    # The number that the last translator gave it. On a large ontology, a dictionary costs three cache misses more.
    cdef size_t numbered_by
    cdef int number

cdef class Literal(Term):
    cdef readonly str lexical
    cdef readonly str datatype
    cdef readonly str language

cdef class Expression(Term):
    pass

cdef class Axiom(Term):
    cdef readonly tuple annotations
    cdef readonly str source
    cdef readonly long line
