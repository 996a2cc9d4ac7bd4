from libcpp.vector cimport vector

cdef class ClassOrder:
    cdef vector[int] numbers
