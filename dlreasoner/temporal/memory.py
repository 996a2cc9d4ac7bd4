"""Memory retrieval: expects each attribute to keep the value that it was last seen with.

The search tries those values first, and the constraints on a change are grounded at once for leaving them. That is
what shows that a change cannot be avoided, where the matcher alone would refute one detour after another. Memory
excludes no value, so it never changes the cost of the answer.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import prod

from dlreasoner.temporal.problem import Fact
from dlreasoner.temporal.rules import Rule
from dlreasoner.temporal.temporal_graph import END
from dlreasoner.temporal.timed_facts import Names
from dlreasoner.temporal.world import World

_MAX_INSTANCES_FOR_A_VALUE = 500


class Memory:
    def __init__(self, world: World) -> None:
        self._world = world
        knowledge, timeline = world.knowledge, world.timeline
        # Soft observations, lightest first, and then hard ones: the later overwrite the earlier.
        soft = sorted((r for r in knowledge.rules if r.weight and not r.source.antecedent), key=lambda r: r.weight or 0)
        observed = [f for rule in soft if rule.consequent for f in rule.consequent.facts if knowledge.is_settled(f)]
        seen: dict[tuple[str, str], dict[int, str]] = {}
        for fact in (*observed, *knowledge.settled):
            if fact.positive and fact.predicate in world.problem.attributes and isinstance(fact.time, tuple):
                subject, value = (knowledge.meanings[name][0] for name in fact.objects)
                seen.setdefault((fact.predicate, subject), {}).update(dict.fromkeys(timeline.slots(fact.time), value))
        self._expected: dict[tuple[str, str], list[str]] = {}  # the value in each slot
        for key, values in seen.items():
            value = values[min(values)]
            self._expected[key] = [value := values.get(slot, value) for slot in range(timeline.size)]

    def expected_facts(self) -> list[int]:
        literals = [
            self._world.row(attribute, (subject, value))[slot]
            for (attribute, subject), values in self._expected.items()
            for slot, value in enumerate(values)
        ]
        return [literal for literal in literals if abs(literal) > 1]

    def expected_instances(self) -> Iterator[tuple[Rule, Names, tuple[int, ...]]]:
        """The instances in which an expected value comes to its end."""
        world = self._world
        for rule in world.knowledge.rules:
            fact = self._ending_fact(rule)
            if fact is None:
                continue
            ranges = world.ranges(rule)
            if prod(len(ranges[term]) for term in ranges if term not in fact.objects) > _MAX_INSTANCES_FOR_A_VALUE:
                continue
            for (attribute, subject), values in self._expected.items():
                if attribute != fact.predicate or subject not in ranges[fact.objects[0]]:
                    continue
                for slot, value in enumerate(values):
                    if value in ranges[fact.objects[1]]:
                        narrowed = ranges | {fact.objects[0]: [subject], fact.objects[1]: [value]}
                        for objects in product(*narrowed.values()):
                            yield rule, dict(zip(ranges, objects, strict=True)), (slot + 1,) * len(rule.anchors)

    def _ending_fact(self, rule: Rule) -> Fact | None:
        """The attribute fact whose end is the one moment that the rule is about, if there is one."""
        for time, side in rule.anchors.items():
            moment = {(time, END), *rule.ties.get((time, END), ())}
            if side == END and moment.issuperset(rule.anchors.items()):
                for fact in rule.facts_at.get(time, ()):
                    if fact.positive and fact.predicate in self._world.problem.attributes:
                        return fact
        return None
