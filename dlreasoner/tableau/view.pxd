from dlreasoner.tableau.search cimport Tableau

cdef class View:
    cdef Tableau tableau
