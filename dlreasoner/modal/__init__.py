"""Modal logic: formulas, provers for twelve logics, Kripke models, and the mapping to and from concepts."""

from dlreasoner.modal.engines import ENGINES
from dlreasoner.modal.formula import FALSE, TRUE, Formula, all_of, any_of, atom, box, dia, iff
from dlreasoner.modal.kripke import KripkeModel
from dlreasoner.modal.logics import LOGICS
from dlreasoner.modal.mapping import from_axioms, from_concept, to_axioms, to_concept
from dlreasoner.modal.prover import Prover
from dlreasoner.modal.reading import parse, read_formulas

__all__ = [
    "ENGINES",
    "FALSE",
    "LOGICS",
    "TRUE",
    "Formula",
    "KripkeModel",
    "Prover",
    "all_of",
    "any_of",
    "atom",
    "box",
    "dia",
    "from_axioms",
    "from_concept",
    "iff",
    "parse",
    "read_formulas",
    "to_axioms",
    "to_concept",
]
