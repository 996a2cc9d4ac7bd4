"""A description-logic reasoner."""

from dlreasoner import model as _model  # noqa: F401  (says how to build, in an unbuilt checkout)

__version__ = "0.1.0"
