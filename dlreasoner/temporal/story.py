"""One candidate answer: the objects, the intervals, and when each fact holds."""

from __future__ import annotations

from collections.abc import Iterator

from dlreasoner.temporal.problem import Sort
from dlreasoner.temporal.timeline import Timeline

Objects = tuple[str, ...]


class Story:
    """Times are counted in the timeline's cells, and a set of cells is a bit mask."""

    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        self.size = len(timeline.cells) - 1
        self.always = (1 << self.size) - 1
        self.objects: dict[Sort, list[str]] = {}
        self.meaning: dict[str, str] = {}
        self.intervals: dict[str, tuple[int, int]] = {}
        self.facts: dict[str, dict[Objects, int]] = {}
        self._indexes: dict[str, dict[tuple[int, ...], dict[Objects, list[tuple[Objects, int]]]]] = {}

    def rows(self, predicate: str, places: tuple[int, ...], values: Objects) -> list[tuple[Objects, int]]:
        """The predicate's facts that have these values in these places."""
        indexes = self._indexes.setdefault(predicate, {})
        if places not in indexes:
            index = indexes[places] = {}
            for row in self.facts[predicate].items():
                index.setdefault(tuple([row[0][place] for place in places]), []).append(row)
        return indexes[places].get(values, [])

    def set_cells(self, predicate: str, objects: Objects, cells: int) -> None:
        self.facts[predicate][objects] = cells
        self._indexes.pop(predicate, None)


def runs(cells: int) -> Iterator[tuple[int, int]]:
    """The start and end of each unbroken run in a mask."""
    while cells:
        lowest = cells & -cells
        carried = cells + lowest
        yield lowest.bit_length() - 1, (carried & -carried).bit_length() - 1
        cells &= carried


def mask(start: int, end: int) -> int:
    return (1 << end) - (1 << start)
