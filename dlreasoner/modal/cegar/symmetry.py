"""Negating an atom throughout a set of formulas keeps it satisfiable: negate the atom in its model too.

So if that turns one diamond into another, and leaves the world's boxes and the assumptions as they are, the first
diamond's successor proves that the second has one. A formula that forces a full binary tree then costs one branch.
"""

from __future__ import annotations

from dlreasoner.modal.store import AND, ATOM, NEGATED_ATOM, Store

_ABSENT = -2  # an image that is not stored, with either sign
_STEPS_FOR_EACH_LITERAL = 20


class Mirrors:
    def __init__(self, store: Store, assumption: int) -> None:
        self._store = store
        self._assumption = assumption
        self._images: dict[int, dict[int, int]] = {}  # atom -> unnegated literal -> its image
        self._steps = 0
        self._shapes: list[int] = []  # by literal: a hash that is blind to the signs of atoms
        for literal, (kind, parts, name) in enumerate(zip(store.kinds, store.parts, store.names, strict=True)):
            inner = tuple(sorted([self._shapes[part] for part in parts]))
            self._shapes.append(literal >> 1 if kind in (ATOM, NEGATED_ATOM) else hash((kind, inner, name)))

    def among(self, diamond: int, others: list[int], boxes: list[int], worlds: int) -> set[int]:
        """Those of `others` that mirror the diamond under a negation that keeps the boxes and the assumption.

        The work of all calls is kept in proportion to the formula and to the `worlds` that the search has made.
        """
        alike = {other for other in others if self._shapes[other] == self._shapes[diamond]}
        found: set[int] = set()
        allowance = _STEPS_FOR_EACH_LITERAL * len(self._shapes) + worlds
        if alike and self._steps < allowance:
            kept = set(boxes)
            for atom in self._atoms(diamond):
                if self._steps >= allowance:
                    break
                image = self._image(diamond, atom)
                if image in alike and self._image(self._assumption, atom) == self._assumption:
                    if all(self._image(box, atom) in kept for box in boxes):
                        found.add(image)
        return found

    def _atoms(self, literal: int) -> list[int]:
        reached = [literal & ~1]
        seen = set(reached)
        for whole in reached:
            new = {part & ~1 for part in self._store.parts[whole]} - seen
            seen |= new
            reached += new
        self._steps += len(reached)
        return [part for part in reached if self._store.kinds[part] == ATOM]

    def _image(self, literal: int, atom: int) -> int:
        store = self._store
        images = self._images.setdefault(atom, {atom: atom ^ 1})
        pending = [literal & ~1]
        while pending:
            whole = pending.pop()
            if whole in images:
                continue
            missing = [part & ~1 for part in store.parts[whole] if part & ~1 not in images]
            if missing:
                pending += [whole, *missing]
                continue
            self._steps += 1
            parts = tuple([images[part & ~1] ^ (part & 1) for part in store.parts[whole]])
            if parts == store.parts[whole]:
                images[whole] = whole
            else:
                kind = store.kinds[whole]
                image = store.find(kind, tuple(sorted(parts)) if kind == AND else parts, store.names[whole])
                images[whole] = _ABSENT if image is None else image
        return images[literal & ~1] ^ (literal & 1)
