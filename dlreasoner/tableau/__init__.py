"""The compiled tableau. `prover.Prover` is its front; it sees integers only.

`search.Tableau` is built in layers, one to a file: graph, rules, branching, counting, blocking, frames, search.
"""


class BetterInFrames(Exception):
    """The search is hard, and only absorption's own inverse roles keep it from using frames, which cache far more."""
