"""Starts and ends of intervals that the search has yet to place, as SAT variables.

Position 2k is the start of slot k, 2k + 1 its middle, and 2k + 2 its end. A middle stands for all the points inside
a slot. Only a story beyond the current limit has ends there, and the order of two such ends is left open.
"""

from __future__ import annotations

from collections.abc import Callable

from dlreasoner.temporal.maxsat import FALSE, TRUE, MaxSat


class Place:
    """A position from `low` to `high`. `steps[i]` says that it is beyond `low + i`."""

    __slots__ = ("high", "low", "steps")

    def __init__(self, low: int, steps: list[int] | tuple[()] = ()) -> None:
        self.low = low
        self.high = low + len(steps)
        self.steps = steps

    def at_least(self, position: int) -> int:
        if position <= self.low:
            return TRUE
        return FALSE if position > self.high else self.steps[position - self.low - 1]

    def elsewhere(self, position: int) -> list[int]:
        """A clause that says it is not at this position."""
        return [-self.at_least(position), self.at_least(position + 1)]


Span = tuple[Place, Place]


def new_place(sat: MaxSat, first: int, last: int, middle_allowed: Callable[[int], int]) -> Place:
    """Somewhere from the start of slot `first` to that of slot `last`. A slot's middle needs the literal given."""
    steps: list[int] = []
    for slot in range(first, last):
        inside = past = sat.variable()
        if steps:
            sat.add([-inside, steps[-1]])
        allowed = middle_allowed(slot)
        if allowed != FALSE:
            past = sat.variable()
            sat.add([-past, inside])
            sat.add([-inside, past, allowed])
        steps += (inside, past)
    return Place(2 * first, steps)


def ordered(sat: MaxSat, earlier: Place, later: Place, strictly: bool) -> int:
    if earlier is later and strictly:
        return FALSE
    if earlier is later or earlier.high + strictly <= later.low:
        return TRUE
    if not earlier.steps:
        return later.at_least(earlier.low + strictly)
    if not later.steps:
        return -earlier.at_least(later.low + 1 - strictly)
    gate = sat.variable()
    for position in range(max(earlier.low, later.low), earlier.high + 1):
        step = strictly and position % 2 == 0
        sat.add([-gate, -earlier.at_least(position), later.at_least(position + step)])
    return gate


def beside(position: int, side: int, width: int) -> Span:
    """The span that starts (or ends) at the position. Width 2 is a slot, and 1 the nearest point of it."""
    start = position - side * width
    return Place(start), Place(start + width)


def slots_of(span: Span) -> range:
    """The slots that the span may touch."""
    return range(span[0].low // 2, (span[1].high + 1) // 2)
