"""The SAT variables of a story at one depth: its objects, its named intervals, and its facts slot by slot.

With `beyond` false, the models are stories within the depth. With it free, every story of any size also leaves a
model that costs no more, so the cheapest model bounds them all from below. Such a story is seen in part:

- of the new objects of a sort only the first few, and `more_objects[sort]` says that there are others;
- of a long stretch only the first few states. Its last slot is then `crowded`: it stands for all the rest, and
  its variables give the state at its first point.

Whatever depends on the unseen part is given the benefit of the doubt.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from itertools import pairwise, product
from math import prod

from dlreasoner.temporal.maxsat import FALSE, TRUE, MaxSat
from dlreasoner.temporal.points import Place, Span, new_place, ordered, slots_of
from dlreasoner.temporal.problem import Fact, Sort
from dlreasoner.temporal.rules import Knowledge, Rule
from dlreasoner.temporal.story import Objects, Story
from dlreasoner.temporal.temporal_graph import END, START, Edge, Point, cycles
from dlreasoner.temporal.timeline import Timeline

NEW = "#"  # opens the name of a new object; no written name can
_MAX_FACTS_COMPARED = 2000

Atom = tuple[str, Objects]


class World:
    def __init__(self, knowledge: Knowledge, timeline: Timeline, new_objects: int, sat: MaxSat) -> None:
        self.knowledge, self.problem, self.timeline, self.sat = knowledge, knowledge.problem, timeline, sat
        self.beyond = sat.variable() if timeline.long_stretches or self.problem.open_sorts else FALSE
        self.crowded = {stretch[-1]: self._flag() for stretch in timeline.long_stretches}
        self.more_objects = {sort: self._flag() for sort in self.problem.open_sorts}
        self.stretchable = {slot for stretch in timeline.long_stretches for slot in stretch}
        self._uncompared = list(timeline.long_stretches)
        self._orders: dict[tuple[Point, Point], int] = {}
        self.has_value: dict[tuple[str, str], int] = {}  # for each attribute and subject
        self._rows: dict[Atom, list[int]] = {}
        self._owner: dict[int, tuple[Atom, int]] = {}  # of each fact variable, with its cells
        self._slot_cells = [timeline.cells_of(slot) for slot in range(timeline.size)]
        self._always = sum(self._slot_cells)
        self._add_objects(new_objects)
        self.intervals = {name: self._add_interval(name) for name in self.problem.intervals}
        self._add_settled_facts()

    def row(self, predicate: str, objects: Objects) -> list[int]:
        """The literal of the fact in each slot. Facts get their variables when first asked for."""
        atom = predicate, objects
        if atom not in self._rows:
            if predicate in self.problem.attributes:
                self._add_attribute(predicate, objects[0])
            else:
                self._rows[atom] = self._new_row(atom, [0] * self.timeline.size)
        return self._rows[atom]

    def ranges(self, rule: Rule) -> dict[str, list[str]]:
        """The objects that each name and each antecedent variable of the rule may stand for."""
        names = {name: self.knowledge.meanings[name] for name in rule.names}
        return names | {variable: self.objects[rule.sort_of[variable]] for variable in rule.antecedent.object_variables}

    def crowding(self, slot: int) -> int:
        return self.crowded.get(slot, FALSE)

    def not_after(self, first: Point, second: Point) -> int:
        """The edge of the temporal graph between two ends of named or fixed times. It may be negated."""
        if (first, second) not in self._orders:
            sat, graph = self.sat, self.knowledge.graph
            one, other = self.span_of(first[0])[first[1]], self.span_of(second[0])[second[1]]
            edge = FALSE if graph and graph.entails(second, first, True) else 0
            edge = edge or (TRUE if graph and graph.entails(first, second, False) else sat.variable())
            if edge != FALSE:
                sat.add([-edge, ordered(sat, one, other, False)])
            if edge != TRUE:
                sat.add([edge, ordered(sat, other, one, True)])
            self._orders[first, second] = edge
        return self._orders[first, second]

    def rule_out_cycles(self, model: set[int]) -> bool:
        """Ends within one crowded slot have only the temporal graph to order them. True if it finds a fault."""
        if self.beyond not in model or not self._orders:
            return False
        edges: dict[Edge, int] = {}
        for (first, second), literal in self._orders.items():
            if literal in model:
                edges[first, second, False] = literal
            else:
                edges[second, first, True] = -literal
        edges.update({((name, START), (name, END), True): TRUE for name in self.intervals})
        points = dict.fromkeys(point for pair in self._orders for point in pair)
        fixed = sorted((time[side], (time, side)) for time, side in points if isinstance(time, tuple))
        for (early, first), (late, second) in pairwise(fixed):
            edges[first, second, early < late] = TRUE
            if early == late:
                edges[second, first, False] = TRUE
        faults = list(cycles(edges))
        for cycle in faults:
            self.sat.add([-edges[edge] for edge in cycle])
        return bool(faults)

    def justify_crowding(self, model: set[int]) -> bool:
        """A stretch is only crowded if each of its slots opens with a change. True if that was news to the model."""
        due = [stretch for stretch in self._uncompared if self.crowded[stretch[-1]] in model]
        if not due:
            return False
        problem, sat = self.problem, self.sat
        self._uncompared = [stretch for stretch in self._uncompared if self.crowded[stretch[-1]] not in model]
        changing = [name for name in problem.arity if name not in problem.eternal and name not in problem.closed]
        ranges = {name: [self.objects[sort] for sort in problem.sorts_of(name)] for name in changing}
        if sum(prod(map(len, objects)) for objects in ranges.values()) > _MAX_FACTS_COMPARED:
            return False
        unseen = [self.more_objects.get(sort, FALSE) for name in changing for sort in problem.sorts_of(name)]
        rows = [(name, self.row(name, objects)) for name in changing for objects in product(*ranges[name])]
        for stretch in due:
            for slot in stretch[1:]:
                changes = [sat.all_of((row[slot - 1], -row[slot])) for _, row in rows]
                changes += [
                    sat.all_of((-row[slot - 1], row[slot])) for name, row in rows if name not in problem.attributes
                ]
                ends = [place.elsewhere(2 * slot) for span in self.intervals.values() for place in span]
                changes += [sat.all_of((-early, -late)) for early, late in ends]
                sat.add([-self.crowded[stretch[-1]], *unseen, *changes])
        return True

    def story(self, model: set[int]) -> Story:
        story = Story(self.timeline)
        story.objects = {
            sort: [o for o in objects if self.exists[o] in model] for sort, objects in self.objects.items()
        }
        story.meaning = {name: meant for (name, meant), literal in self.means.items() if literal in model}
        cell, cuts = self.timeline.cell, self.timeline.cuts
        for name, span in self.intervals.items():
            start, end = (place.low + sum(step in model for step in place.steps) for place in span)
            story.intervals[name] = cell[cuts[start // 2]], cell[cuts[(end + 1) // 2]]
        cells_of = dict(self.certain)
        for variable in sorted(model & self._owner.keys()):
            atom, cells = self._owner[variable]
            cells_of[atom] = cells_of.get(atom, 0) | cells
        story.facts = {predicate: {} for predicate in self.problem.arity}
        for (predicate, objects), cells in cells_of.items():
            story.facts[predicate][objects] = cells
        return story

    def _flag(self) -> int:
        flag = self.sat.variable()
        self.sat.add([-flag, self.beyond])
        return flag

    def _add_objects(self, new_objects: int) -> None:
        """An object goes by the first of its names, so a name is an object exactly when it stands for itself."""
        sat, meanings = self.sat, self.knowledge.meanings
        self.means: dict[tuple[str, str], int] = {}
        for name, choices in meanings.items():
            literals = [TRUE] if len(choices) == 1 else [sat.variable() for _ in choices]
            self.means.update({(name, meant): literal for meant, literal in zip(choices, literals, strict=True)})
            sat.add(literals)
            sat.at_most_one(literals)
            if len(choices) > 1 and choices[-1] == name:
                sat.prefer([literals[-1]])
        self.exists = {name: self.means.get((name, name), FALSE) for name in meanings}
        for (name, meant), literal in self.means.items():
            if name != meant:
                sat.add([-literal, self.exists[meant]])
        self.objects: dict[Sort, list[str]] = {
            sort: [name for name in names if self.exists[name] != FALSE] for sort, names in self.problem.names.items()
        }
        for number, (sort, more) in enumerate(self.more_objects.items()):
            previous = TRUE
            for index in range(new_objects):
                name = f"{NEW}{number}.{index}"
                self.objects[sort].append(name)
                self.exists[name] = sat.variable()
                sat.add([-self.exists[name], previous])
                previous = self.exists[name]
            sat.add([-more, previous])

    def _add_interval(self, name: str) -> Span:
        timeline, graph = self.timeline, self.knowledge.graph
        places: list[Place] = []
        for side in (START, END):
            earliest, latest = graph.range_of((name, side)) if graph else (0, self.problem.horizon)
            first = timeline.boundary[timeline.marks[bisect_right(timeline.marks, earliest) - 1]]
            last = timeline.boundary[timeline.marks[bisect_left(timeline.marks, latest)]]
            places.append(new_place(self.sat, first, last, self.crowding))
        self.sat.add([ordered(self.sat, places[START], places[END], True)])
        return places[START], places[END]

    def _add_settled_facts(self) -> None:
        size = self.timeline.size
        self._given: dict[Atom, list[int]] = {}  # TRUE, FALSE, or 0 where it is open
        self.certain: dict[Atom, int] = {}
        for fact in self.knowledge.settled:
            atom, value = (fact.predicate, fact.objects), TRUE if fact.positive else FALSE
            row = self._given.setdefault(atom, [0] * size)
            assert isinstance(fact.time, tuple)
            slots = range(size) if fact.predicate in self.problem.eternal else self.timeline.slots(fact.time)
            if -value in row[slots.start : slots.stop]:
                self.sat.add([])
            row[slots.start : slots.stop] = [value] * len(slots)
            if fact.positive:
                self.certain[atom] = self.certain.get(atom, 0) | sum(self._slot_cells[slots.start : slots.stop])
        self._unsettled: dict[str, list[Fact]] = {}
        for fact in self.problem.stated:
            if fact.positive and not self.knowledge.is_settled(fact):
                self._unsettled.setdefault(fact.predicate, []).append(fact)
        for predicate, objects in self.certain:
            if predicate in self.problem.attributes:
                self.row(predicate, objects)

    def _new_row(self, atom: Atom, otherwise: list[int]) -> list[int]:
        predicate, objects = atom
        sat, size = self.sat, self.timeline.size
        eternal, closed = predicate in self.problem.eternal, predicate in self.problem.closed
        if closed and predicate not in self._unsettled:
            return [value or FALSE for value in self._given.get(atom, otherwise)]
        row = list(self._given.get(atom, otherwise))
        needs = [self.exists[name] for name in objects if self.exists[name] != TRUE]
        for slot in range(1 if eternal else size):
            row[slot] = row[slot] or otherwise[slot]
            if row[slot]:
                continue
            support = self._support(atom, None if eternal else slot) if closed else TRUE
            if support == FALSE:
                row[slot] = FALSE
                continue
            row[slot] = variable = sat.variable()
            self._owner[variable] = atom, self._always if eternal else self._slot_cells[slot]
            for literal in (*needs, support) if closed else needs:
                sat.add([-variable, literal])
        return [row[0]] * size if eternal else row

    def _support(self, atom: Atom, slot: int | None) -> int:
        """Says that some stated fact, about an unknown name or a named interval, is about this atom and slot."""
        ways = []
        for fact in self._unsettled[atom[0]]:
            way = [self.means.get(pair, FALSE) for pair in zip(fact.objects, atom[1], strict=True)]
            if slot is not None:
                start, end = span = self.span_of(fact.time)
                inside = slot in slots_of(span)
                way += [-start.at_least(2 * slot + 1), end.at_least(2 * slot + 1)] if inside else [FALSE]
            ways.append(self.sat.all_of(way))
        return self.sat.any_of(ways)

    def span_of(self, time: str | tuple[int, int]) -> Span:
        if isinstance(time, str):
            return self.intervals[time]
        return Place(2 * self.timeline.boundary[time[0]]), Place(2 * self.timeline.boundary[time[1]])

    def _add_attribute(self, predicate: str, subject: str) -> None:
        sat, size = self.sat, self.timeline.size
        sort = self.problem.sorts_of(predicate)[1]
        atoms = [(predicate, (subject, value)) for value in self.objects[sort]]
        given = [self._given[atom] for atom in atoms if atom in self._given]
        taken = [FALSE if any(row[slot] == TRUE for row in given) else 0 for slot in range(size)]
        rows = [self._new_row(atom, taken) for atom in atoms]
        self._rows.update(zip(atoms, rows, strict=True))
        has_value = self.has_value[predicate, subject] = TRUE if FALSE in taken else sat.variable()
        for slot in range(1 if predicate in self.problem.eternal else size):
            values = [row[slot] for row in rows]
            sat.at_most_one(values)
            sat.add([-has_value, self.more_objects.get(sort, FALSE), *values])
            if has_value != TRUE:
                for value in values:
                    sat.add([-value, has_value])
