"""A seeded generator of medical terminologies in the style of GALEN, of any size. It holds none of GALEN's content.

Two traits of GALEN make a tableau work hard, and both are here:

- General inclusions such as "a lesion in the heart has this consequence" turn into disjunctions that every lesion
  inherits. Few bear on any one test, so a search without backjumping tries all their combinations.
- Structures must have parts, which must have parts, and many wholes share them. A search without caching builds the
  same successors again and again.
"""

from __future__ import annotations

import random
from collections.abc import Sequence
from typing import TypeVar

from dlreasoner.errors import InputError

T = TypeVar("T")

SMALLEST = 50
# The share of all classes in each primitive hierarchy. The rest are defined.
_SHARES = {"Structure": 0.24, "Substance": 0.06, "Process": 0.08, "Lesion": 0.08, "Feature": 0.06, "State": 0.08}
_LAYERS_OF_PARTS = 5
_INCLUSIONS_PER_CLASS = 0.15
# hierarchy: the roles that its composites use, with the hierarchy of their fillers
_SANCTIONS = {
    "Structure": [("hasComponent", "Structure"), ("isMadeOf", "Substance"), ("hasFeature", "Feature")],
    "Process": [("actsOn", "Structure"), ("hasProduct", "Substance"), ("hasFeature", "Feature")],
    "Lesion": [("hasLocation", "Structure"), ("isOutcomeOf", "Process"), ("hasFeature", "Feature")],
}
_PROPERTY_AXIOMS = [
    "TransitiveObjectProperty(:hasPart)",
    "SubObjectPropertyOf(:hasComponent :hasPart)",
    "SubObjectPropertyOf(:hasLayer :hasPart)",
    "SubObjectPropertyOf(:hasLocation :involves)",
    "SubObjectPropertyOf(:actsOn :involves)",
]
_WIDER_ROLES = {"hasComponent": "hasPart", "hasLocation": "involves", "actsOn": "involves"}
_OTHER_ROLES = ("hasPart", "hasLayer", "involves", "hasState", "hasConsequence")


def generate(classes: int, seed: int = 0) -> str:
    """An ontology with this many classes, in functional syntax."""
    if classes < SMALLEST:
        raise InputError(f"a generated ontology has at least {SMALLEST} classes, not {classes}")
    return _Generator(classes, seed).text()


class _Generator:
    """Draws only with `random()`, the one method whose sequence Python keeps from version to version."""

    def __init__(self, classes: int, seed: int) -> None:
        self._draw = random.Random(seed).random
        self._axioms: list[str] = []
        self._members: dict[str, list[str]] = {}
        self._parent: dict[str, str] = {}
        self._children: dict[str, list[str]] = {}
        # Each composite as (hierarchy, base class, role, filler, the state of a feature or "").
        self._composites: list[tuple[str, str, str, str, str]] = []
        for hierarchy, share in _SHARES.items():
            self._add_hierarchy(hierarchy, int(share * classes))
        self._add_parts()
        self._defined = [f"Composite{n}" for n in range(classes - sum(map(len, self._members.values())))]
        for name in self._defined:
            self._define(name)
        for _ in range(int(_INCLUSIONS_PER_CLASS * classes)):
            self._add_inclusion()

    def text(self) -> str:
        roles = dict.fromkeys([*(role for pairs in _SANCTIONS.values() for role, _ in pairs), *_OTHER_ROLES])
        names = [*(name for members in self._members.values() for name in members), *self._defined]
        lines = ["Prefix(:=<http://example.org/galen-like#>)", "Ontology(<http://example.org/galen-like>"]
        lines += [f"Declaration(ObjectProperty(:{role}))" for role in roles]
        lines += [f"Declaration(Class(:{name}))" for name in names]
        return "\n".join([*lines, *_PROPERTY_AXIOMS, *self._axioms, ")", ""])

    def _pick(self, items: Sequence[T], bias: float = 1) -> T:
        """A bias above 1 favours early items, which in a hierarchy are the general ones."""
        return items[int(len(items) * self._draw() ** bias)]

    def _add_hierarchy(self, root: str, size: int) -> None:
        members = self._members[root] = [root]
        for number in range(1, size):
            name = f"{root}{number}"
            parent = self._parent[name] = self._pick(members, 1.5)
            self._children.setdefault(parent, []).append(name)
            self._axioms.append(f"SubClassOf(:{name} :{parent})")
            members.append(name)

    def _add_parts(self) -> None:
        """The most specific structures lie in layers, and each has parts in the next."""
        leaves = [name for name in self._members["Structure"] if name not in self._children]
        layers = [leaves[first::_LAYERS_OF_PARTS] for first in range(_LAYERS_OF_PARTS)]
        for wholes, parts in zip(layers, layers[1:], strict=False):
            for whole in wholes if parts else ():
                for role in ("hasComponent", "hasComponent", "hasLayer"):
                    self._axioms.append(f"SubClassOf(:{whole} {_some(role, ':' + self._pick(parts, 2))})")
        for name in leaves:
            self._axioms.append(
                f"SubClassOf(:{name} {_some('isMadeOf', ':' + self._pick(self._members['Substance']))})"
            )

    def _define(self, name: str) -> None:
        """Half of the composites narrow an earlier one without saying so, which leaves subsumptions to be found."""
        if self._composites and self._draw() < 0.5:
            hierarchy, base, role, filler, state = self._pick(self._composites)
            base, filler = self._narrower(base), self._narrower(filler)
        else:
            hierarchy = self._pick(list(_SANCTIONS))
            base = self._pick(self._members[hierarchy], 2)
            role, filler, state = self._criterion(hierarchy)
        self._composites.append((hierarchy, base, role, filler, state))
        role = _WIDER_ROLES.get(role, role) if self._draw() < 0.2 else role
        parts = [f":{base}", _restriction(role, filler, state)]
        if self._draw() < 0.3:
            parts.append(_restriction(*self._criterion(hierarchy)))
        self._axioms.append(f"EquivalentClasses(:{name} {_all_of(parts)})")

    def _add_inclusion(self) -> None:
        """Something that holds of a somewhat wider class than one of the composites."""
        hierarchy, base, role, filler, state = self._pick(self._composites)
        base = self._parent.get(base, base)
        condition = _all_of([f":{base}", _restriction(role, self._parent.get(filler, filler), state)])
        feature, state = self._pick(self._members["Feature"]), self._pick(self._members["State"])
        consequence = _restriction("hasFeature", feature, state)
        if hierarchy != "Structure" and self._draw() < 0.3:
            consequence = _restriction("hasConsequence", self._pick(self._members["Lesion"]), "")
        elif hierarchy != "Structure" and self._draw() < 0.3:  # a class, which brings disjunctions of its own
            consequence = f":{self._pick(self._members[hierarchy])}"
        self._axioms.append(f"SubClassOf({condition} {consequence})")

    def _criterion(self, hierarchy: str) -> tuple[str, str, str]:
        role, fillers = self._pick(_SANCTIONS[hierarchy], 1.5)
        state = self._pick(self._members["State"], 2) if fillers == "Feature" else ""
        return role, self._pick(self._members[fillers], 1.5), state

    def _narrower(self, name: str) -> str:
        return self._pick(self._children.get(name, [name]))


def _restriction(role: str, filler: str, state: str) -> str:
    return _some(role, _all_of([f":{filler}", _some("hasState", f":{state}")]) if state else f":{filler}")


def _some(role: str, filler: str) -> str:
    return f"ObjectSomeValuesFrom(:{role} {filler})"


def _all_of(parts: list[str]) -> str:
    return f"ObjectIntersectionOf({' '.join(parts)})"
