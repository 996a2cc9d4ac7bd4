from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

cdef struct Link:       # a context's edge to the context that stands for one of its successors
    int target
    int first_role      # Context.link_roles[first_role:last_role]
    int last_role
    int restriction     # one of the at-least restrictions that the successor is for
    int count
    int pulled          # how many of the target's upward restrictions have been applied

cdef struct Context:
    int core_size       # the label starts with the core: the concepts that the context stands for
    int closed          # the rules have seen this much of the label
    int next_with_hash
    bint waiting
    bint started
    bint links_stale
    bint unsatisfiable
    bint undecided      # it met something that only the tableau can decide
    vector[int] label
    vector[int] upward      # ∀ restrictions that may speak of a predecessor
    vector[int] sideways    # the concepts that shape its links: at-leasts, at-mosts, downward ∀, disjunctions, Self
    vector[int] limits      # at-most restrictions that may count a predecessor
    vector[Link] links
    vector[int] link_roles
    vector[int] gained_roles    # pairs (at-least restriction, a further role that its edge has)
    vector[int] predecessors

cdef enum:  # where a restriction can have an effect
    DOWN = 1
    UP = 2

cdef struct Demand:     # while links are made: one role and filler that some successor must have
    int restriction
    int role
    int filler
    int count
    int group           # union-find parent
