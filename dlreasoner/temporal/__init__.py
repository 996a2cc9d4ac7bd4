"""Finds the cheapest story that fits weighted constraints over time intervals. See docs/temporal.md."""

from dlreasoner.temporal.parsing import load, parse
from dlreasoner.temporal.result import Broken, Episode, Interval, Result
from dlreasoner.temporal.solving import MAX_INTERVALS, MAX_OBJECTS, SWITCHES, solve
from dlreasoner.temporal.theory import Constraint, Literal, Theory

__all__ = [
    "MAX_INTERVALS",
    "MAX_OBJECTS",
    "SWITCHES",
    "Broken",
    "Constraint",
    "Episode",
    "Interval",
    "Literal",
    "Result",
    "Theory",
    "load",
    "parse",
    "solve",
]
