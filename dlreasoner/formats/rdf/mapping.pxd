cimport cython

from dlreasoner.formats.rdf.expressions cimport ExpressionReader
from dlreasoner.formats.rdf.graph cimport Graph

cdef frozenset _PARTS, _STRUCTURAL, _STRUCTURAL_OF_NAMES

@cython.final
cdef class Mapping:
    cdef Graph graph
    cdef ExpressionReader reader
    cdef object kinds, annotations
    cdef dict having, reifications, _handlers
    cdef list axioms, omitted, _undecided
    cdef set _annotated, _repeated, _abandoned, _structures

    @cython.locals(statements=dict)
    cdef _map_triples(self)
    @cython.locals(found=tuple)
    cdef _map(self, handler, subject, predicate, value, line)
    cdef _annotation(self, subject, predicate, value)
    cdef _equate(self, left, right, sort)
