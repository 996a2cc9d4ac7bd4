"""The order of time points, as a graph whose paths hold every relation that follows.

A time is its start and its end, with all its middle points between them. Each of Allen's relations is a few
"before" and "not after" edges among starts and ends, so `Meets(a, b)` and `Meets(b, c)` give `Before(a, c)`
with no rule for it, and a cycle through a "before" edge is a contradiction however long time is.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

START, END = 0, 1

# A variable, the name of an interval, or the fixed time (first point - 1, last point).
Time = str | tuple[int, int]
Point = tuple[Time, int]
Edge = tuple[Point, Point, bool]  # earlier, later, strictly

# In lower case the start, in upper case the end, of the first (a) and second (b) argument.
_DEFINITIONS = {
    "Before": "A<b",
    "Meets": "A=b",
    "Overlaps": "a<b b<A A<B",
    "Starts": "a=b A<B",
    "During": "b<a A<B",
    "Finishes": "b<a A=B",
    "Equals": "a=b A=B",
    "Includes": "a≤b B≤A",
    "Precedes": "A≤b",
}
_CONVERSES = {
    "After": "Before",
    "MetBy": "Meets",
    "OverlappedBy": "Overlaps",
    "StartedBy": "Starts",
    "Contains": "During",
    "FinishedBy": "Finishes",
}
RELATIONS = (*_DEFINITIONS, *_CONVERSES)


def edges_of(relation: str, first: Time, second: Time) -> list[Edge]:
    """The relation holds exactly when all these edges do."""
    if relation in _CONVERSES:
        relation, first, second = _CONVERSES[relation], second, first
    points = {"a": (first, START), "A": (first, END), "b": (second, START), "B": (second, END)}
    edges = []
    for comparison in _DEFINITIONS[relation].split():
        left, sign, right = points[comparison[0]], comparison[1], points[comparison[2]]
        edges.append((left, right, sign == "<"))
        if sign == "=":
            edges.append((right, left, False))
    return edges


def cycles(edges: Iterable[Edge]) -> Iterator[list[Edge]]:
    """For each strict edge that lies on a cycle, a shortest such cycle: its edges cannot all hold."""
    leaving: dict[Point, list[Edge]] = {}
    closing: dict[Point, list[Edge]] = {}
    for edge in edges:
        leaving.setdefault(edge[0], []).append(edge)
        if edge[2]:
            closing.setdefault(edge[1], []).append(edge)
    for origin, strict_edges in closing.items():
        paths: dict[Point, list[Edge]] = {origin: []}
        queue = [origin]
        for point in queue:
            for edge in leaving.get(point, ()):
                if edge[1] not in paths:
                    paths[edge[1]] = [*paths[point], edge]
                    queue.append(edge[1])
        yield from ([*paths[edge[0]], edge] for edge in strict_edges if edge[0] in paths)


class TemporalGraph:
    """What a set of edges says about points that all lie between 0 and `horizon`."""

    def __init__(self, edges: Iterable[Edge], horizon: int) -> None:
        edges = list(edges)
        self._horizon = horizon
        times = dict.fromkeys(point[0] for edge in edges for point in edge[:2])
        edges += [((time, START), (time, END), True) for time in times]
        points = [(time, side) for time in times for side in (START, END)]
        self._bit = {point: 1 << index for index, point in enumerate(points)}
        self._not_after = dict(self._bit)  # for each point, the points that a path reaches from it
        self._before = dict.fromkeys(points, 0)  # those reached through a strict edge
        self._earliest = {point: self._own_range(point)[0] for point in points}
        self._latest = {point: self._own_range(point)[1] for point in points}
        self.consistent = self._close(edges)

    def range_of(self, point: Point) -> tuple[int, int]:
        """The earliest and the latest that the point can be."""
        return (self._earliest[point], self._latest[point]) if point in self._bit else self._own_range(point)

    def entails(self, earlier: Point, later: Point, strictly: bool) -> bool:
        reached = (self._before if strictly else self._not_after).get(earlier, 0)
        if reached & self._bit.get(later, 0):
            return True
        return self.range_of(earlier)[1] + strictly <= self.range_of(later)[0]

    def equal_to(self, point: Point) -> list[Point]:
        """The other points that lie on a cycle with this one."""
        reached, bit = self._not_after.get(point, 0), self._bit.get(point, 0)
        return [
            other
            for other, other_bit in self._bit.items()
            if other != point and reached & other_bit and self._not_after[other] & bit
        ]

    def _own_range(self, point: Point) -> tuple[int, int]:
        time, side = point
        return (side, self._horizon - 1 + side) if isinstance(time, str) else (time[side], time[side])

    def _close(self, edges: list[Edge]) -> bool:
        """Pushes reachability and bounds along the edges until nothing changes. False on a contradiction."""
        touching: dict[Point, list[Edge]] = {point: [] for point in self._bit}
        for edge in edges:
            touching[edge[0]].append(edge)
            touching[edge[1]].append(edge)
        not_after, before, earliest, latest = self._not_after, self._before, self._earliest, self._latest
        while edges:
            changed: dict[Point, None] = {}
            for first, second, strictly in (*edges, *reversed(edges)):
                old = not_after[first], before[first], latest[first], earliest[second]
                not_after[first] |= not_after[second]
                before[first] |= not_after[second] if strictly else before[second]
                latest[first] = min(latest[first], latest[second] - strictly)
                earliest[second] = max(earliest[second], earliest[first] + strictly)
                if before[first] & self._bit[first] or earliest[second] > latest[second]:
                    return False
                if old != (not_after[first], before[first], latest[first], earliest[second]):
                    changed[first] = changed[second] = None
            edges = list(dict.fromkeys(edge for point in changed for edge in touching[point]))
        return all(earliest[point] <= latest[point] for point in self._bit)
