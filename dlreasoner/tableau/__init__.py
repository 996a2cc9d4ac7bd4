"""The compiled tableau. `prover.Prover` is its front; it sees integers only.

`search.Tableau` is built in layers, one to a file: graph, rules, branching, counting, blocking, frames, search.
"""
