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
    "errors": "Error InconsistentOntologyError InputError LimitError NoAnswerError TimeLimitError UnsupportedError",
    "files": "write_atomically",
    "formats.limits": "Limits",
    "formats.loading": "load",
    "model.ontology": "Omission Ontology",
    "model.terms": "Axiom Entity Expression Literal Term",
    "monitor": "Statistics",
    "options": "Options",
    "reasoner": "Reasoner",
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names.split()}

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dlreasoner.errors import Error as Error
    from dlreasoner.errors import InconsistentOntologyError as InconsistentOntologyError
    from dlreasoner.errors import InputError as InputError
    from dlreasoner.errors import LimitError as LimitError
    from dlreasoner.errors import NoAnswerError as NoAnswerError
    from dlreasoner.errors import TimeLimitError as TimeLimitError
    from dlreasoner.errors import UnsupportedError as UnsupportedError
    from dlreasoner.files import write_atomically as write_atomically
    from dlreasoner.model.ontology import Omission as Omission
    from dlreasoner.model.ontology import Ontology as Ontology
    from dlreasoner.model.terms import Axiom as Axiom
    from dlreasoner.model.terms import Entity as Entity
    from dlreasoner.model.terms import Expression as Expression
    from dlreasoner.model.terms import Literal as Literal
    from dlreasoner.model.terms import Term as Term
    from dlreasoner.monitor import Statistics as Statistics
    from dlreasoner.options import Options as Options
else:
    __all__ = sorted(_MODULE_OF)

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = getattr(__import__(f"{__name__}.{_MODULE_OF[name]}", fromlist=[name]), name)
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
