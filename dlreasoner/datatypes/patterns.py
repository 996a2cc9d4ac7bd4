"""Compiles the regular expressions of XML Schema. A pattern matches whole texts, and `^` and `$` are ordinary."""

from __future__ import annotations

from functools import lru_cache

from dlreasoner.datatypes.automata import ANY_LENGTH, CHARACTERS, MOST_STATES, NO_LENGTH, Language, explore
from dlreasoner.datatypes.characters import BAD_PATTERN, CharacterReader
from dlreasoner.datatypes.intervals import Intervals
from dlreasoner.datatypes.sets import require
from dlreasoner.errors import LimitError, UnsupportedError

LARGE_PATTERN = "a pattern whose automaton is too large"
_QUANTIFIERS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_MOST_NODES = 10 * MOST_STATES
_MOST_VISITS = 100 * MOST_STATES


class _Graph:
    """A nondeterministic automaton. Each atom is a run of nodes that is entered at its first and left from its last."""

    def __init__(self) -> None:
        self.reads: list[Intervals | None] = []  # the characters that lead from a node to the next
        self.jumps: list[list[int]] = []  # the distances of its empty moves, so that a run can be copied as it is
        self._visits = 0

    def add(self, characters: Intervals | None = None) -> int:
        self.reads.append(characters)
        self.jumps.append([])
        return len(self.reads) - 1

    def link(self, source: int, target: int) -> None:
        self.jumps[source].append(target - source)

    def repeat(self, first: int, least: int, most: int | None) -> int:
        """Replaces the run from `first` to the end by its repetition, and gives the new last node."""
        reads, jumps = self.reads[first:], self.jumps[first:]
        copies = max(least, 1) if most is None else most
        require(first + copies * (len(reads) + 1) <= _MOST_NODES, LARGE_PATTERN)
        del self.reads[first:], self.jumps[first:]
        joints = [self.add()]
        for _ in range(copies):
            self.link(joints[-1], len(self.reads))
            self.reads += reads
            self.jumps += map(list, jumps)
            joints.append(self.add())
            self.link(joints[-1] - 1, joints[-1])
        if most is None:
            self.link(joints[-1], joints[-2] + 1)
        last = self.add()
        for joint in joints[least:]:
            self.link(joint, last)
        return last

    def closure(self, nodes: list[int]) -> frozenset[int]:
        """The nodes within reach of empty moves that read a character or accept."""
        found = set(nodes)
        while nodes:
            node = nodes.pop()
            for distance in self.jumps[node]:
                if node + distance not in found:
                    found.add(node + distance)
                    nodes.append(node + distance)
        self._visits += len(found)
        require(self._visits <= _MOST_VISITS, LARGE_PATTERN)
        return frozenset(node for node in found if self.reads[node] is not None or node == len(self.reads) - 1)


@lru_cache(maxsize=256)
def compile_pattern(pattern: str) -> Language:
    try:
        return _determinise(_parse(CharacterReader(pattern)))
    except LimitError:
        raise UnsupportedError(LARGE_PATTERN) from None


def _parse(reader: CharacterReader) -> _Graph:
    graph = _Graph()
    last = graph.add()
    groups: list[tuple[int, int, list[int]]] = [(last, last, [])]  # the node before, the first, and its branches' ends
    while reader.peek():
        if reader.skip("("):
            groups.append((last, graph.add(), []))
            last = groups[-1][1]
        elif reader.skip("|"):
            groups[-1][2].append(last)
            last = graph.add()
            graph.link(groups[-1][1], last)
        else:
            if reader.skip(")"):
                require(len(groups) > 1, BAD_PATTERN)
                before, first, ends = groups.pop()
                last = _join(graph, [*ends, last])
            else:
                before, first = last, graph.add(reader.atom())
                last = graph.add()
            if bounds := _quantifier(reader):
                last = graph.repeat(first, *bounds)
            graph.link(before, first)
    require(len(groups) == 1, BAD_PATTERN)
    _join(graph, [*groups[0][2], last])
    return graph


def _join(graph: _Graph, ends: list[int]) -> int:
    last = graph.add()
    for end in ends:
        graph.link(end, last)
    return last


def _quantifier(reader: CharacterReader) -> tuple[int, int | None] | None:
    if reader.peek() in _QUANTIFIERS:
        return _QUANTIFIERS[reader.take()]
    if not reader.skip("{"):
        return None
    least, comma, most = reader.until("}").partition(",")
    require(least and (least + most).isascii() and (least + most).isdigit(), BAD_PATTERN)
    require(len(least) < 20 and len(most) < 20, LARGE_PATTERN)
    if comma and not most:
        return int(least), None
    require(int(least) <= int(most or least), BAD_PATTERN)
    return int(least), int(most or least)


def _determinise(graph: _Graph) -> Language:
    classes = {id(codes): codes for codes in graph.reads if codes is not None}
    letters = [CHARACTERS]
    for codes in {(codes.below, codes.cuts): codes for codes in classes.values()}.values():
        letters = [part for letter in letters for part in (letter & codes, letter & ~codes) if part]
    letters_in = {
        identity: [number for number, letter in enumerate(letters) if letter.cuts[0] in codes]
        for identity, codes in classes.items()
    }

    def successors(nodes: frozenset[int]) -> list[frozenset[int]]:
        targets: list[list[int]] = [[] for _ in letters]
        for node in nodes:
            for letter in letters_in.get(id(graph.reads[node]), ()):
                targets[letter].append(node + 1)
        closures = {key: graph.closure(list(key)) for key in set(map(tuple, targets))}
        return [closures[tuple(target)] for target in targets]

    states, table = explore(graph.closure([0]), successors)
    accepting = len(graph.reads) - 1
    return Language(letters, table, [ANY_LENGTH if accepting in nodes else NO_LENGTH for nodes in states])
