"""The timed task of `compare ontology`: from axioms in memory to the class hierarchy."""

from __future__ import annotations

from contextlib import AbstractContextManager, nullcontext
from typing import Any

import dlreasoner as dl
from dlreasoner.experiments.runs import digest

# Classified first, so that no import and no first touch of the code falls into the timed part.
_WARM_UP = """Prefix(:=<urn:warm-up:>) Ontology(EquivalentClasses(:A ObjectUnionOf(:B ObjectSomeValuesFrom(:r :C)))
SubClassOf(:D ObjectSomeValuesFrom(:r :C)))"""
INCONSISTENT = "inconsistent"


def prepare(text: str, **identity: object) -> dl.Ontology:
    # The text was written by us, from an ontology that has passed the user's limits.
    limits = dl.Limits(nesting=len(text), unpacked_bytes=4 * len(text))
    return dl.load(text=text, syntax="functional", limits=limits)


def measure(
    ontology: dl.Ontology, clock: AbstractContextManager[None], repeat: int = 0, **settings: Any
) -> dict[str, Any]:
    options = dl.Options(jobs=1, **settings)
    _classify(dl.load(text=_WARM_UP, syntax="functional"), options, nullcontext())
    return _classify(ontology, options, clock)


def _classify(ontology: dl.Ontology, options: dl.Options, clock: AbstractContextManager[None]) -> dict[str, Any]:
    with clock:
        reasoner = dl.Reasoner(ontology, options, warn=False)
        try:
            taxonomy = reasoner.classify()
        except dl.InconsistentOntologyError:
            taxonomy = None
    answer = INCONSISTENT if taxonomy is None else digest(taxonomy.render("tsv"))
    return {"taxonomy": answer, "counts": reasoner.statistics.counts}
