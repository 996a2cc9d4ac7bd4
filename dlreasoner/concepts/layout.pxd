# A concept is an integer: twice the index of its DAG node, plus one if it is negated.
# A role is an integer too, and its low bit marks the inverse.

cdef enum:
    TOP = 0
    BOTTOM = 1

cdef enum:  # kinds of DAG node
    CONSTANT    # ⊤
    ATOM        # a class; `number` is its index, or -1 if absorption made it up
    NOMINAL     # {individual `number`}
    AND         # the operands are its conjuncts
    ALL         # ∀role.filler; the operands are pairs (role, what a neighbour by that role gets)
    AT_MOST     # ≤ number role.filler, with number ≥ 1
    SELF        # ∃role.Self
    DATA        # the data range with index `number`

cdef struct Concept:
    int kind
    int role    # -1 in an ALL that is an inner state of a role's automaton; those are never negated
    int filler
    int number
    int first   # operands[first:last]
    int last

cdef struct PairRule:  # the owning atom ⊓ partner ⊑ result
    int partner
    int result

cdef enum:  # kinds of assertion
    IS_A        # subject is in the concept `detail`
    RELATED     # subject has `other` as a neighbour by the role `detail`
    SAME
    DIFFERENT   # subject differs from all others that have the group number `detail`

cdef struct Assertion:
    int kind
    int subject
    int other
    int detail
