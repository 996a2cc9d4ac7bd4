"""A description-logic reasoner.

    import dlreasoner as dl

    reasoner = dl.Reasoner(dl.load(dl.example("medical")))
    reasoner.is_subclass("Endocarditis", "HeartDisease")

Each name is imported on first use, since start-up time counts.
"""

from dlreasoner import model as _model  # noqa: F401  (says how to build, in an unbuilt checkout)

__version__ = "0.1.0"

# module: the names that it exports. The imports below repeat this for type checkers.
_EXPORTS = {
    "builders": """Class ObjectProperty DataProperty Individual Datatype Thing Nothing
        some only at_least at_most exactly has_value has_self one_of inverse
        axiom SubClassOf EquivalentClasses DisjointClasses
        ClassAssertion ObjectPropertyAssertion DataPropertyAssertion""",
    "errors": "Error InconsistentOntologyError InputError LimitError NoAnswerError TimeLimitError UnsupportedError",
    "examples": "example",
    "explain.counterexample": "Counterexample",
    "explain.explanation": "Diagnosis Explanation",
    "files": "write_atomically",
    "formats.limits": "Limits",
    "formats.loading": "load",
    "inference.gate": "GateError",
    "inference.release": "reason",
    "inference.saving": "serialize",
    "model.ontology": "Omission Ontology",
    "model.terms": "Axiom Entity Expression Literal Term",
    "monitor": "Statistics",
    "omissions": "IncompleteWarning",
    "options": "Options",
    "reasoner": "Reasoner",
    "services.query": "QueryResult",
    "services.realization": "Realization",
    "taxonomy.taxonomy": "Taxonomy",
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names.split()}
_SUBPACKAGES = ("modal", "temporal")

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dlreasoner import modal as modal
    from dlreasoner import temporal as temporal
    from dlreasoner.builders import Class as Class
    from dlreasoner.builders import ClassAssertion as ClassAssertion
    from dlreasoner.builders import DataProperty as DataProperty
    from dlreasoner.builders import DataPropertyAssertion as DataPropertyAssertion
    from dlreasoner.builders import Datatype as Datatype
    from dlreasoner.builders import DisjointClasses as DisjointClasses
    from dlreasoner.builders import EquivalentClasses as EquivalentClasses
    from dlreasoner.builders import Individual as Individual
    from dlreasoner.builders import Nothing as Nothing
    from dlreasoner.builders import ObjectProperty as ObjectProperty
    from dlreasoner.builders import ObjectPropertyAssertion as ObjectPropertyAssertion
    from dlreasoner.builders import SubClassOf as SubClassOf
    from dlreasoner.builders import Thing as Thing
    from dlreasoner.builders import at_least as at_least
    from dlreasoner.builders import at_most as at_most
    from dlreasoner.builders import axiom as axiom
    from dlreasoner.builders import exactly as exactly
    from dlreasoner.builders import has_self as has_self
    from dlreasoner.builders import has_value as has_value
    from dlreasoner.builders import inverse as inverse
    from dlreasoner.builders import one_of as one_of
    from dlreasoner.builders import only as only
    from dlreasoner.builders import some as some
    from dlreasoner.errors import Error as Error
    from dlreasoner.errors import InconsistentOntologyError as InconsistentOntologyError
    from dlreasoner.errors import InputError as InputError
    from dlreasoner.errors import LimitError as LimitError
    from dlreasoner.errors import NoAnswerError as NoAnswerError
    from dlreasoner.errors import TimeLimitError as TimeLimitError
    from dlreasoner.errors import UnsupportedError as UnsupportedError
    from dlreasoner.examples import example as example
    from dlreasoner.explain.counterexample import Counterexample as Counterexample
    from dlreasoner.explain.explanation import Diagnosis as Diagnosis
    from dlreasoner.explain.explanation import Explanation as Explanation
    from dlreasoner.files import write_atomically as write_atomically
    from dlreasoner.formats.limits import Limits as Limits
    from dlreasoner.formats.loading import load as load
    from dlreasoner.inference.gate import GateError as GateError
    from dlreasoner.inference.release import reason as reason
    from dlreasoner.inference.saving import serialize as serialize
    from dlreasoner.model.ontology import Omission as Omission
    from dlreasoner.model.ontology import Ontology as Ontology
    from dlreasoner.model.terms import Axiom as Axiom
    from dlreasoner.model.terms import Entity as Entity
    from dlreasoner.model.terms import Expression as Expression
    from dlreasoner.model.terms import Literal as Literal
    from dlreasoner.model.terms import Term as Term
    from dlreasoner.monitor import Statistics as Statistics
    from dlreasoner.omissions import IncompleteWarning as IncompleteWarning
    from dlreasoner.options import Options as Options
    from dlreasoner.reasoner import Reasoner as Reasoner
    from dlreasoner.services.query import QueryResult as QueryResult
    from dlreasoner.services.realization import Realization as Realization
    from dlreasoner.taxonomy.taxonomy import Taxonomy as Taxonomy
else:
    __all__ = sorted(_MODULE_OF)

    def __getattr__(name: str) -> object:
        if name in _SUBPACKAGES:
            return __import__(f"{__name__}.{name}", fromlist=["__name__"])
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = getattr(__import__(f"{__name__}.{_MODULE_OF[name]}", fromlist=[name]), name)
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return [*__all__, *_SUBPACKAGES, "__version__"]
