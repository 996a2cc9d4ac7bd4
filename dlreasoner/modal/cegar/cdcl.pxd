from libcpp.vector cimport vector

cdef enum:
    NONE = -1           # no literal, clause or heap position
    HEADER = 2          # a clause in the arena: its size, its glue (0: never deleted), then its literals

cdef struct Watch:
    int clause          # offset in the arena; its complement (~) if the clause is binary
    int blocker         # another literal of the clause: if it is true, the clause need not be read

cdef class Solver:
    cdef vector[int] arena
    cdef vector[vector[Watch]] watches  # by literal: the clauses to visit when it becomes false
    cdef vector[signed char] value      # by literal: 1, -1, or 0 if unassigned
    cdef vector[int] level              # by variable
    cdef vector[int] reason             # by variable: the clause that implied it, or NONE
    cdef vector[int] phase              # by variable: its literal that was true last
    cdef vector[int] trail
    cdef vector[size_t] level_starts    # positions in the trail; its size is the current level
    cdef size_t propagated              # how much of the trail
    cdef bint refuted                   # the clauses have no model at all

    cdef vector[double] activity        # by variable
    cdef double increment
    cdef vector[int] heap               # variables, the most active first
    cdef vector[int] heap_position      # by variable
    cdef vector[char] contested         # by variable: met in a conflict since `clear_order`
    cdef vector[int] contested_list

    cdef vector[char] seen              # by variable; all zero between calls
    cdef vector[int] marked
    cdef vector[int] pending
    cdef vector[int] clause             # the one being built
    cdef vector[int] core
    cdef vector[long long] level_stamp
    cdef int deletable
    cdef int deletable_limit

    cdef long long conflicts
    cdef long long decisions
    cdef long long propagations
    cdef long long backjumps

    cdef void add_clause(self) except *
    cdef int attach(self, int glue) except -1
    cdef void watch(self, int clause) except *
    cdef inline void assign(self, int literal, int reason) noexcept
    cdef void open_level(self) except *
    cdef void backtrack(self, size_t level) except *
    cdef int propagate(self) except -2
    cdef void learn(self, int conflict) except *
    cdef void resolve(self, int conflict) except *
    cdef void minimise(self) except *
    cdef bint is_implied(self, int literal) except -1
    cdef void find_core(self, int conflict) except *
    cdef void forget(self) except *
    cdef void bump(self, int variable) except *
    cdef void enqueue(self, int variable) except *
    cdef void sift_up(self, int variable, int position) noexcept
    cdef int most_active(self) noexcept
    cdef void clear_order(self) noexcept
