# Makes terms without a Python call. Terms are immutable and so can form no cycle. They are taken from the
# cycle collector, which would otherwise visit every one of them on each of its full passes.

from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF
from libcpp.vector cimport vector

from dlreasoner.model.terms cimport Axiom, Entity, Expression

cdef extern from "Python.h":
    bint PyObject_GC_IsTracked(object)
    void PyObject_GC_UnTrack(void*)
    tuple PyTuple_New(Py_ssize_t)
    void PyTuple_SET_ITEM(object, Py_ssize_t, PyObject*)


cdef inline void untrack(object acyclic) noexcept:
    if PyObject_GC_IsTracked(acyclic):
        PyObject_GC_UnTrack(<void*>acyclic)


cdef inline Entity new_entity(str kind, str iri):
    cdef Entity entity = Entity.__new__(Entity)
    entity.kind = kind
    entity.args = ()
    entity.iri = iri
    untrack(entity)
    return entity


cdef inline Expression new_expression(str kind, tuple args):
    cdef Expression expression = Expression.__new__(Expression)
    expression.kind = kind
    expression.args = args
    expression._hash = hash((kind, args)) or 1
    untrack(args)
    untrack(expression)
    return expression


cdef inline Axiom new_axiom(str kind, tuple args, tuple annotations, str source, long line):
    cdef Axiom axiom = Axiom.__new__(Axiom)
    axiom.kind = kind
    axiom.args = args
    axiom.annotations = annotations
    axiom.source = source
    axiom.line = line
    untrack(args)
    untrack(annotations)
    untrack(axiom)
    return axiom


# A stack of terms that owns its references, so that they move into a tuple without being counted again.

cdef inline int push(vector[PyObject*]& stack, object term) except -1:
    stack.push_back(<PyObject*>term)
    Py_INCREF(term)
    return 0


cdef inline tuple pop_from(vector[PyObject*]& stack, size_t start):
    cdef size_t index
    cdef tuple taken = PyTuple_New(stack.size() - start)
    for index in range(start, stack.size()):
        PyTuple_SET_ITEM(taken, index - start, stack[index])
    stack.resize(start)
    return taken
