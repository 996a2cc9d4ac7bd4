"""The reasoning services, on model terms: compiles the axioms, and sends each question to the right kernel."""

from dlreasoner.engine.services import Engine

__all__ = ["Engine"]
