"""The timed task of `compare tableaux98` and `compare random`: from a formula in memory to its satisfiability."""

from __future__ import annotations

from contextlib import AbstractContextManager
from typing import Any

from dlreasoner import modal
from dlreasoner.modal import generators

FAMILIES = {"branch": generators.branching, "ph": generators.pigeonhole}
_WARM_UP = modal.parse("(box(p v q) v box ~p) & (dia ~q v dia p) & dia(p & ~q)")
_loaded: set[str] = set()


def prepare(
    logic: str,
    text: str | None = None,
    family: dict[str, Any] | None = None,
    random: dict[str, Any] | None = None,
    **identity: object,
) -> tuple[str, modal.Formula]:
    """A benchmark formula, given as text or by its family, is a claim to be proved, so its negation is tested."""
    _load_engines(logic)
    if random is not None:
        return logic, generators.random_e(**random) if "inner_clauses" in random else generators.random_k(**random)
    if family is not None:
        return logic, ~FAMILIES[family["name"]](family["size"], valid=family["valid"], logic=logic)
    return logic, ~modal.parse(text or "")


def measure(
    question: tuple[str, modal.Formula], clock: AbstractContextManager[None], **settings: Any
) -> dict[str, Any]:
    logic, formula = question
    # A new process copies each page that it first writes to. That is no part of the reasoning.
    modal.Prover(logic, **settings).is_satisfiable(_WARM_UP)
    prover = modal.Prover(logic, **settings)
    with clock:
        satisfiable = prover.is_satisfiable(formula)
    return {"satisfiable": satisfiable, "counts": prover.statistics.counts}


def _load_engines(logic: str) -> None:
    """Engines import their parts on first use, which would otherwise happen again in every run."""
    if logic not in _loaded:
        _loaded.add(logic)
        for name, engine in modal.ENGINES.items():
            if logic in engine.logics:
                modal.Prover(logic, engine=name).is_satisfiable(_WARM_UP)
