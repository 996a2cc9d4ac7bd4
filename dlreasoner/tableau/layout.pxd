from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

cdef enum:
    NONE = -1

# Each node chains its facts in one list for each kind. The first five kinds make up its label.
cdef enum:
    PLAIN
    DISJUNCTION
    UNIVERSAL
    AT_LEAST
    LIMIT       # an at-most restriction
    EDGE        # a: the neighbour; b: the role. Every edge is stored at both ends
    GROUP       # a: a number shared by nodes that all differ
    UNEQUAL     # a: a node that differs from this one
    BLOCKS      # a: a node that this one blocks or once blocked
    NOTE        # anything else that is looked up by key
    LISTS
    CHANGE      # on the trail only; a: the field that changed; b: its old value

cdef enum:
    LABEL_LISTS = 5

# A fact is found by the key (node, a, b). Except in edges, b is one of these tags.
cdef enum:
    CONCEPT_TAG = -1    # a: the concept
    GROUP_TAG = -2
    UNEQUAL_TAG = -3
    BLOCKS_TAG = -4
    WATCH_TAG = -5      # when the concept a comes, look at the disjunction whose fact is `note`
    GENERATED_TAG = -6  # the data values for the at-least restriction a exist
    WITNESS_TAG = -7    # the node `note` stands for the neighbours of kind a
    FORBIDDEN_TAG = -8  # there is no neighbour of kind a
    EQUAL_TAG = -9      # this data node has the value of the data node a
    FAILED_TAG = -16    # minus a concept: a failed as a disjunct of it, or as a neighbour that counts toward it

cdef struct Fact:
    int node
    int a
    int b
    int dependency
    int note            # in a concept: SEEDED or not; in a disjunction, later, a fact that satisfied it
    int kind
    int next_in_bucket
    int next_in_list

cdef enum:
    SEEDED = -2         # came with all its own consequences

cdef enum:  # node flags
    NAMED = 1           # an individual, or a node that a count ties to one: never blocked or copied
    VALUE = 2           # a data value
    STUB = 4            # collects its label, to be solved in a frame of its own
    DEAD = 8            # merged or pruned

cdef enum:  # fields of a node that are restored on backtracking
    FLAGS
    BLOCKER             # NONE, a node, or -2 - (offset in the cache); in a solved stub, its world
    MERGED_INTO
    MERGE_DEPENDENCY
    FIELDS

cdef enum:  # queues of nodes to visit
    TREE_QUEUE
    RECHECK_QUEUE
    NAMED_QUEUE
    QUEUES

cdef struct Node:
    int parent
    int depth
    int label_size
    int stamp
    uint64_t label_hash
    int fields[4]
    int newest[10]      # by kind of fact
    int queued_at[3]

# A dependency set is a node in a DAG of unions, so joining two costs one step. 0 is the empty set.
cdef struct Dependency:
    int left            # NONE in a leaf
    int right           # in a frame's leaf: the fact of the stub that it stands for
    int level           # the latest level in the set
    int stamp

cdef enum:  # what to do when a level fails
    NEGATE              # add the negation of the concept a to the node
    SEPARATE            # record that the node differs from the node a
    REMEMBER            # record the note (node, a, b)
    FRAME               # the stub `node` is unsatisfiable; a is the node that it was copied to
    BARRIER             # the test has failed

cdef struct Agenda:
    int heads[3]
    int current         # the node being visited, or NONE
    bint just_arrived
    int next_individual # the sweep that visits every individual at least once

cdef struct Level:
    int on_failure
    int node
    int a
    int b
    int all_choices     # the dependency set of this level and of all below it in the same frame
    int fact_count
    int node_count
    int dependency_count
    int frame_count
    int provisional_count
    int queue_sizes[3]
    Agenda agenda

cdef struct Frame:
    int level
    int serial
    int rests_on        # the serial of the oldest frame that blocked something inside this one
    int world

cdef struct Entry:  # of the cache
    uint64_t key
    int offset      # where its numbers start in the pool
    int older       # the next entry with the same key, or NONE
    int rests_on    # in frames: SETTLED, WITHDRAWN, or the serial of the frame that must succeed for it to hold
    int world

cdef enum:
    SETTLED = 0x7FFFFFFF
    WITHDRAWN = -1

cdef struct Core:
    uint64_t signature  # one bit for each member
    int offset

cdef struct PseudoModel:
    bint built
    bint usable
    bint touches_individuals
    vector[int] label       # sorted
    vector[int] roles       # of the root's edges
    vector[int] loops       # of its edges to itself

cdef struct Counters:
    long long tests
    long long nodes
    long long branches
    long long propagations
    long long backjumps
    long long cache_hits
    long long blocks
    long long merges

cdef enum:  # which of a node's neighbours are counted by arithmetic
    OF_OBJECTS = 1
    OF_VALUES = 2

cdef enum:  # heuristics, in the order of options.HEURISTICS
    OLDEST_JW
    JW
    RANDOM_NEGATIVE
    RANDOM_POSITIVE

cdef enum:  # outcomes of a test
    UNSATISFIABLE
    SATISFIABLE
    BASE_TO_BLAME       # it failed, but perhaps only because of choices made for the individuals beforehand


cdef inline uint64_t mixed(uint64_t number) noexcept nogil:
    cdef uint64_t code = (number + 1) * 0x9E3779B97F4A7C15ULL
    code = (code ^ (code >> 29)) * 0xBF58476D1CE4E5B9ULL
    return code ^ (code >> 32)

# Keys that differ a little in `a` share a cache line, so looking for a concept brings its negation along.
cdef inline size_t key_hash(int node, int a, int b) noexcept nogil:
    return ((node * 0x9E3779B97F4A7C15ULL + (a >> 4) * 0xC2B2AE3D27D4EB4FULL + b * 0x165667B19E3779F9ULL) >> 32) ^ (a & 15)
