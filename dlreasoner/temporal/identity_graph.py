"""Equality and inequality of names, as a graph: equal names form one node, and inequalities join nodes.

Transitivity then needs no rule, and the search never tries an identity that the hard facts rule out.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

Item = TypeVar("Item", bound=Hashable)


class Partition(Generic[Item]):
    """Union-find."""

    def __init__(self) -> None:
        self._parent: dict[Item, Item] = {}

    def find(self, item: Item) -> Item:
        parent = self._parent
        parent.setdefault(item, item)
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    def join(self, first: Item, second: Item) -> None:
        self._parent[self.find(second)] = self.find(first)


class IdentityGraph:
    def __init__(self, edges: Iterable[tuple[str, str, bool]]) -> None:
        """Each edge is two names, and whether they are the same."""
        edges = list(edges)
        self._nodes: Partition[str] = Partition()
        for first, second, same in edges:
            if same:
                self._nodes.join(first, second)
        self._apart = {self._pair(first, second) for first, second, same in edges if not same}

    def narrow(self, meanings: dict[str, list[str]]) -> dict[str, list[str]] | None:
        """Keeps of each name's possible objects those that the graph allows. None on a contradiction.

        An object is called by the first of its names, and `meanings` lists the names in that order.
        """
        if any(len(pair) == 1 for pair in self._apart):
            return None
        allowed: dict[str, list[str]] = {}
        first_name: dict[str, str] = {}
        for name, objects in meanings.items():
            node = self._nodes.find(name)
            if first_name.setdefault(node, name) == name:
                leaders = [other for other in objects if first_name[self._nodes.find(other)] == other]
                allowed[node] = [other for other in leaders if self._pair(name, other) not in self._apart]
            else:
                shared = set(objects)
                allowed[node] = [other for other in allowed[node] if other in shared]
        if not all(allowed.values()):
            return None
        return {name: allowed[self._nodes.find(name)] for name in meanings}

    def _pair(self, first: str, second: str) -> frozenset[str]:
        return frozenset((self._nodes.find(first), self._nodes.find(second)))
