"""Every error that the package raises on purpose."""

from __future__ import annotations


class Error(Exception):
    """The base of all the package's errors."""


class InputError(Error, ValueError):
    """A file, formula, name or option is wrong. The command exits with 2."""

    def __init__(self, cause: str, source: str = "", line: int = 0) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        if self.source:
            return f"{self.source}:{self.line}: {self.cause}" if self.line else f"{self.source}: {self.cause}"
        return f"line {self.line}: {self.cause}" if self.line else self.cause


class InconsistentOntologyError(Error):
    """The ontology has no model, so there is no hierarchy to give. The command exits with 1."""


class NoAnswerError(Error):
    """The question stays open. The command exits with 3."""


class TimeLimitError(NoAnswerError, TimeoutError):
    """The time allowed has passed."""


class LimitError(NoAnswerError):
    """A stated limit on size, depth or memory was reached."""


class UnsupportedError(NoAnswerError):
    """A question lies outside OWL 2 DL, or an axiom does and `strict` forbids leaving it out."""
