"""Turns the instances that the matcher finds into clauses, and introduces their new objects and intervals.

An instance is one clause: its antecedent fails, or its consequent holds, or its cost is paid.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from dlreasoner.monitor import Monitor
from dlreasoner.temporal.maxsat import FALSE, TRUE
from dlreasoner.temporal.points import Place, Span, new_place, ordered, slots_of
from dlreasoner.temporal.problem import Fact, Side, Sort, is_variable
from dlreasoner.temporal.rules import Order, Rule
from dlreasoner.temporal.temporal_graph import END, START, Point, Time
from dlreasoner.temporal.world import NEW, World

_UNSEEN = f"{NEW}unseen"  # a new object beyond the limit, of which anything may be true

Names = dict[str, str]  # the object of each name and variable
Spans = dict[Time, Span]


class Grounder:
    def __init__(self, world: World, scale: int, monitor: Monitor) -> None:
        """Weights times `scale` are whole numbers."""
        self._world, self._sat, self._scale, self._monitor = world, world.sat, scale, monitor
        self._size = world.timeline.size
        self._done: set[tuple[object, ...]] = set()
        self._payments: dict[tuple[object, ...], int] = {}
        self._episodes: dict[tuple[object, ...], Span] = {}
        self._fixed = [Place(position) for position in range(2 * self._size + 1)]
        for sort in world.more_objects:
            self._demand_purpose(sort)

    def ground(self, rule: Rule, names: Names, anchors: tuple[int, ...]) -> bool:
        """Adds the instance whose time variables are anchored at these slot boundaries. False if it was there."""
        key = rule, anchors, *names.values()
        if key in self._done:
            return False
        self._done.add(key)
        self._monitor.poll()
        world, sat = self._world, self._sat
        clause = [-world.means[name, names[name]] for name in rule.names]
        clause += [-world.exists[names[variable]] for variable in rule.antecedent.object_variables]
        for first, second, positive in rule.antecedent.identities:
            if (names[first] == names[second]) != positive:
                return True
        spans: Spans = {time: world.span_of(time) for time in rule.times}
        for (time, side), boundary in zip(rule.anchors.items(), anchors, strict=True):
            missed = self._misses(rule.facts_at.get(time, []), names, side, boundary)
            if TRUE in missed:
                return True
            clause += missed
            spans[time] = self._span(rule, time, names, boundary, missed)
        for fact in rule.antecedent.facts:
            if fact.time not in rule.anchors:
                clause.append(self._fails(fact, names, spans[fact.time]))
        clause += [self._relation((edges, not positive), spans) for edges, positive in rule.conditions]
        if rule.consequent and TRUE not in clause:
            clause.append(self._consequent(rule, rule.consequent, names, spans))
        if TRUE in clause:
            return True
        if rule.weight is not None:
            group = rule, anchors, *[names[variable] for variable in rule.counted]
            if group not in self._payments:
                self._payments[group] = sat.variable()
                sat.charge(self._payments[group], int(rule.weight * self._scale))
            clause.append(self._payments[group])
        sat.add(clause)
        self._monitor.statistics.count("instances")
        return True

    def ground_all(self, rule: Rule) -> None:
        ranges = self._world.ranges(rule)
        for anchors in product(range(self._size + 1), repeat=len(rule.anchors)):
            self._monitor.poll()
            at: dict[Point, int] = dict(zip(rule.anchors.items(), anchors, strict=True))
            if all(at.get(other, at[point]) == at[point] for point in at for other in rule.ties.get(point, ())):
                for objects in product(*ranges.values()):
                    self.ground(rule, dict(zip(ranges, objects, strict=True)), anchors)

    def _at(self, fact: Fact, names: Names, slot: int) -> int:
        """The fact, with its sign, at the slot's first point."""
        literal = self._world.row(fact.predicate, tuple([names[term] for term in fact.objects]))[slot]
        return literal if fact.positive else -literal

    def _row(self, fact: Fact, names: Names, slots: range) -> Iterator[tuple[int, int]]:
        row = self._world.row(fact.predicate, tuple([names[term] for term in fact.objects]))
        return ((slot, row[slot] if fact.positive else -row[slot]) for slot in slots)

    def _misses(self, facts: list[Fact], names: Names, side: int, boundary: int) -> list[int]:
        """A clause that says that no episode of the facts starts (or ends) at the boundary."""
        inner, outer = (boundary, boundary - 1) if side == START else (boundary - 1, boundary)
        if not 0 <= inner < self._size:
            return [TRUE]
        clause = [-self._at(fact, names, inner) for fact in facts]
        if facts and 0 <= outer < self._size:
            clause.append(self._sat.all_of([self._at(fact, names, outer) for fact in facts]))
        if boundary - 1 in self._world.crowded:
            clause += self._doubts(facts, names, boundary - 1)
        return clause

    def _doubts(self, facts: list[Fact], names: Names, slot: int) -> list[int]:
        return [self._world.doubt(fact.predicate, self._at(fact, names, slot), slot) for fact in facts]

    def _span(self, rule: Rule, time: str, names: Names, boundary: int, missed: list[int]) -> Span:
        side = rule.anchors[time]
        if time in rule.facts_at and rule.needs_both_ends(time):
            facts = rule.facts_at[time]
            key = side, boundary, *[(f.predicate, f.positive, *[names[term] for term in f.objects]) for f in facts]
            if key not in self._episodes:
                self._episodes[key] = self._episode(facts, names, side, boundary, missed)
            return self._episodes[key]
        return self._beside(2 * boundary, side, 2 if (time, 1 - side) in rule.compared else 1)

    def _beside(self, position: int, side: int, width: int) -> Span:
        start = position if side == START else position - width
        return self._fixed[start], self._fixed[start + width]

    def _episode(self, facts: list[Fact], names: Names, side: int, boundary: int, missed: list[int]) -> Span:
        """The episode with this anchor, if there is one. Its other end is where the facts first fail."""
        sat = self._sat
        step = 1 if side == START else -1
        reach = boundary + step
        while 0 < reach < self._size and all(self._at(f, names, min(reach, reach + step)) != FALSE for f in facts):
            reach += step
        far = new_place(sat, min(boundary, reach), max(boundary, reach), self._world.crowding)
        span = (self._fixed[2 * boundary], far) if side == START else (far, self._fixed[2 * boundary])
        exact = sat.variable()
        sat.add([*missed, exact])
        sat.add([-exact, ordered(sat, *span, True)])
        for fact in facts:
            sat.add([-exact, self._holds(fact, names, span)])
        for end in range(boundary + step, reach, step):
            outer = end if side == START else end - 1
            stops = [-self._at(fact, names, outer) for fact in facts]
            doubts = self._doubts(facts, names, outer) if side == END else []
            sat.add([-exact, *far.elsewhere(2 * end), *stops, *doubts])
        return span

    def _holds(self, fact: Fact, names: Names, span: Span) -> int:
        """Says that the fact holds throughout the span."""
        world, sat = self._world, self._sat
        if fact.predicate in world.problem.eternal:
            return self._at(fact, names, 0)
        start, end = span
        clauses = []
        for slot, literal in self._row(fact, names, slots_of(span)):
            ended, doubt = -end.at_least(2 * slot + 1), world.doubt(fact.predicate, literal, slot)
            clauses.append([start.at_least(2 * slot + 2), ended, literal, doubt])
            if doubt != FALSE:
                clauses.append([start.at_least(2 * slot + 1), ended, literal])
        if not start.steps and not end.steps:
            return sat.all_of([sat.any_of(clause) for clause in clauses])
        gate = sat.variable()
        for clause in clauses:
            sat.add([-gate, *clause])
        return gate

    def _fails(self, fact: Fact, names: Names, span: Span) -> int:
        """Says that the fact fails somewhere in the span."""
        world, sat = self._world, self._sat
        if fact.predicate in world.problem.eternal:
            return -self._at(fact, names, 0)
        ways = []
        for slot, literal in self._row(fact, names, slots_of(span)):
            wrong = sat.any_of((-literal, world.doubt(fact.predicate, literal, slot)))
            ways.append(sat.all_of((-span[START].at_least(2 * slot + 2), span[END].at_least(2 * slot + 1), wrong)))
        return sat.any_of(ways)

    def _relation(self, order: Order, spans: Spans) -> int:
        edges, positive = order
        if positive:
            return self._sat.all_of([self._edge(p, q, strictly, spans) for p, q, strictly in edges])
        return self._sat.any_of([self._edge(q, p, not strictly, spans) for p, q, strictly in edges])

    def _edge(self, earlier: Point, later: Point, strictly: bool, spans: Spans) -> int:
        graph = self._world.knowledge.graph
        first, second = spans[earlier[0]][earlier[1]], spans[later[0]][later[1]]
        named = not is_variable(earlier[0]) and not is_variable(later[0])
        if graph and named and graph.entails(later, earlier, not strictly):
            return FALSE
        return ordered(self._sat, first, second, strictly)

    def _consequent(self, rule: Rule, side: Side, names: Names, spans: Spans) -> int:
        world, sat = self._world, self._sat
        parts = [self._introduce_interval(rule, time, spans) for time in side.time_variables]
        if FALSE in parts:
            return FALSE
        parts += [self._relation(order, spans) for order in rule.demands]
        ways = []
        for witnesses in product(*[self._witnesses(rule.sort_of[variable]) for variable in side.object_variables]):
            self._monitor.poll()
            chosen = names | {variable: o for variable, (o, _) in zip(side.object_variables, witnesses, strict=True)}
            way = [exists for _, exists in witnesses]
            for first, second, positive in side.identities:
                pair = chosen[first], chosen[second]
                if (pair[0] == pair[1]) != positive and pair != (_UNSEEN, _UNSEEN):
                    way.append(FALSE)
            for fact in side.facts:
                if FALSE in way:
                    break
                if not any(chosen[term] == _UNSEEN for term in fact.objects):
                    way.append(self._holds(fact, chosen, spans[fact.time]))
                elif fact.positive and fact.predicate in world.problem.closed:
                    way.append(FALSE)
            ways.append(sat.all_of(way))
        return sat.all_of([*parts, sat.any_of(ways)])

    def _witnesses(self, sort: Sort) -> list[tuple[str, int]]:
        world = self._world
        seen = [(name, world.exists[name]) for name in world.objects[sort]]
        return [*seen, (_UNSEEN, world.more_objects[sort])] if sort in world.more_objects else seen

    def _introduce_interval(self, rule: Rule, time: str, spans: Spans) -> int:
        """Adds a new interval to `spans`, and returns the literal that says it is a proper one."""
        world = self._world
        ends: list[Place | None] = [None, None]
        for side in (START, END) if world.knowledge.graph else ():
            tied = [spans[other][end] for other, end in rule.demanded_ties.get((time, side), ()) if other in spans]
            ends[side] = tied[0] if tied else None
        for side, place in enumerate(ends):
            if place and not place.steps and (time, 1 - side) not in rule.compared:  # one point is enough
                if place.low == (2 * self._size if side == START else 0):
                    return FALSE
                spans[time] = self._beside(place.low, side, 1)
                return TRUE
        start, end = (place or new_place(self._sat, 0, self._size, self._room_inside) for place in ends)
        spans[time] = start, end
        return ordered(self._sat, start, end, True)

    def _room_inside(self, slot: int) -> int:
        return self._world.beyond if slot in self._world.stretchable else FALSE

    def _demand_purpose(self, sort: Sort) -> None:
        """A new object that no consequent and no attribute uses can be dropped at no cost, so rule such ones out.

        An object that a consequent uses has, at some time, all that the consequent says of it alone.
        """
        world, sat = self._world, self._sat
        if any(world.problem.sorts_of(attribute)[1] == sort for attribute in world.problem.attributes):
            return
        ever = self._fixed[0], self._fixed[-1]
        for name in world.objects[sort]:
            if not name.startswith(NEW):
                continue
            uses = []
            for rule in world.knowledge.rules:
                side = rule.consequent
                for variable in [v for v in side.object_variables if rule.sort_of[v] == sort] if side else ():
                    own = [fact for fact in side.facts if set(fact.objects) == {variable}] if side else []
                    denied = [fact._replace(positive=not fact.positive) for fact in own]
                    uses.append(sat.all_of([self._fails(fact, {variable: name}, ever) for fact in denied]))
            sat.add([-world.exists[name], *uses])
