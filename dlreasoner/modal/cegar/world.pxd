from libcpp.vector cimport vector

from dlreasoner.modal.cegar.cdcl cimport NONE, Solver

cdef enum:              # the store's kinds of literal
    TRUE, FALSE, ATOM, NEGATED_ATOM, AND, OR, BOX, DIAMOND

cdef class WorldSolver(Solver):
    # By literal. Its parts are parts[first_part[literal] : first_part[literal + 1]], the cheapest first.
    cdef vector[char] kind
    cdef vector[int] first_part
    cdef vector[int] parts
    cdef vector[int] guard          # of a disjunction: the literal that makes its clause hold
    cdef vector[char] occurs        # in the problem, with this sign
    cdef vector[char] needed        # is in the agenda
    cdef int assumption             # true in every world
    cdef bint reflexive
    cdef bint counting
    cdef object poll

    cdef vector[int] label
    cdef vector[int] wishes         # literals that the world should hold too, if that comes cheap
    cdef size_t wished              # how many of them have been tried
    cdef bint own_successor         # whether to wish that the world meets its own diamonds
    cdef vector[int] agenda         # the literals that the world needs, in the order found
    cdef size_t expanded            # how many of them have had their conjuncts added
    cdef size_t settled             # how many of them need no choice
    cdef vector[size_t] saved       # by level: the agenda's size, `settled` and `wished` when it was opened
    cdef vector[int] suggested      # decisions to make next
    cdef long long next_poll
    cdef long long pigeonholes

    cdef void encode(self, object store, int root) except *
    cdef void encode_literal(self, int literal, vector[int] &uses) except *
    cdef void add_implication(self, int premise, int conclusion) except *
    cdef void open_level(self) except *
    cdef void backtrack(self, size_t level) except *
    cdef bint solve(self, bint briefly) except -1
    cdef void shrink_core(self) except *
    cdef bint assume(self) except -1
    cdef void need(self, int literal) except *
    cdef void expand(self) except *
    cdef int choose(self, bint by_activity) except -2
    cdef bint wish(self, int literal) except -1
    cdef int satisfy(self, int disjunction) except -2
    cdef void count_pigeons(self) except *
    cdef void let_signals_in(self) except *
