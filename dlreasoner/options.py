"""Every setting of the reasoner, in one table. The command line and the comparisons are generated from it."""

from __future__ import annotations

from dlreasoner.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# name: (whether DLP had it in 1998, what it does). All are on by default, and none changes an answer.
SWITCHES = {
    "normalisation": (True, "sort, simplify and share concepts, so that one clashes with its negation unexpanded"),
    "semantic_branching": (True, "after a disjunct fails, go on with its negation"),
    "bcp": (True, "expand a disjunction that has one disjunct left, without branching"),
    "backjumping": (True, "after a clash, go back to the last choice that it depends on"),
    "caching": (True, "remember which node labels are satisfiable"),
    "successor_ordering": (True, "expand first the successors that depend on the oldest choices"),
    "lazy_unfolding": (True, "expand a class's axioms only in nodes that have the class"),
    "absorption": (True, "turn general inclusions into axioms of one class"),
    "told_subsumers": (True, "take stated superclasses without a test"),
    "model_merging": (True, "refute a subsumption by joining two stored models"),
    "strong_absorption": (False, "also absorb conjunctions, existentials, nominals and definitions"),
    "disjunct_learning": (False, "try last the disjuncts that have failed most"),
    "restarts": (False, "start a search that keeps failing again, in another way"),
    "possible_subsumers": (False, "read known and possible subsumers from models, in place of traversal"),
    "graph_reuse": (False, "start each test from the individuals' finished completion graph"),
    "saturation": (False, "derive consequences first, and leave only the rest to the tableau"),
}
HEURISTICS = ("oldest-jw", "jw", "random-negative", "random-positive")
ENGINES = ("auto", "tableau")
# name: (default, what it sets)
SETTINGS: dict[str, tuple[Any, str]] = {
    "engine": ("auto", "auto saturates first; tableau uses the tableau alone"),
    "heuristic": ("oldest-jw", "how the tableau picks a disjunct"),
    "seed": (0, "seed of the random heuristics"),
    "jobs": (None, "threads for saturation and independent tests (default: one for each core)"),
    "timeout": (None, "seconds allowed for each question"),
    "max_memory": (None, "MiB that the process may use (default: nine tenths of what the machine allows)"),
    "strict": (False, "refuse an ontology if an axiom would be left out"),
}
# The configurations of Horrocks and Patel-Schneider's comparison.
PRESETS: dict[str, dict[str, Any]] = {
    **{name: {"heuristic": name} for name in HEURISTICS},
    "no-caching": {"caching": False},
    "no-backjumping": {"backjumping": False},
    "no-semantic-branching": {"semantic_branching": False},
    "no-bcp": {"bcp": False},
    "no-normalisation": {"normalisation": False},
}
_DEFAULTS = {**dict.fromkeys(SWITCHES, True), **{name: default for name, (default, _) in SETTINGS.items()}}


class Options:
    """Immutable settings: `Options(caching=False)`, `Options(preset="no-bcp", timeout=60)`.

    A preset implies the tableau engine. `dlp_only=True` turns off every switch that DLP lacked.
    Settings given by name win over both.
    """

    def __init__(self, *, preset: str | None = None, dlp_only: bool = False, **settings: Any) -> None:
        values = dict(_DEFAULTS)
        if dlp_only:
            values.update({name: in_dlp for name, (in_dlp, _) in SWITCHES.items()}, engine="tableau")
        if preset is not None:
            _check_choice("preset", preset, tuple(PRESETS))
            values.update(PRESETS[preset], engine="tableau")
        for name in settings:
            _check_choice("option", name, tuple(_DEFAULTS))
        values.update(settings)
        _check_values(values)
        self.__dict__.update(values)

    def replace(self, **settings: Any) -> Options:
        return Options(**{**self.__dict__, **settings})

    def changed(self) -> dict[str, Any]:
        """The settings that differ from their defaults."""
        return {name: value for name, value in self.__dict__.items() if value != _DEFAULTS[name]}

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"Options are immutable: use replace({name}=...)")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Options) and self.__dict__ == other.__dict__

    def __hash__(self) -> int:
        return hash(tuple(self.__dict__.values()))

    def __repr__(self) -> str:
        return f"Options({', '.join(f'{name}={value!r}' for name, value in self.changed().items())})"

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...


def _check_choice(what: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"unknown {what} {value!r}; choose from {', '.join(choices)}")


def _check_values(values: dict[str, Any]) -> None:
    _check_choice("engine", values["engine"], ENGINES)
    _check_choice("heuristic", values["heuristic"], HEURISTICS)
    for name in (*SWITCHES, "strict"):
        if not isinstance(values[name], bool):
            raise InputError(f"{name} must be True or False, not {values[name]!r}")
    if not isinstance(values["seed"], int):
        raise InputError(f"seed must be a whole number, not {values['seed']!r}")
    for name, kinds in (("jobs", (int,)), ("timeout", (int, float)), ("max_memory", (int, float))):
        value = values[name]
        if value is not None and not (isinstance(value, kinds) and value > 0):
            raise InputError(f"{name} must be a positive number, not {value!r}")
