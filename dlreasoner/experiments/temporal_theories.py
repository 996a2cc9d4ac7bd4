"""The theories of the temporal experiments: the paper's two at any size, and small random ones."""

from __future__ import annotations

import random
from importlib.resources import files

from dlreasoner.temporal import Literal, Theory, parse
from dlreasoner.temporal.temporal_graph import RELATIONS

_POINTS_BETWEEN_SIGHTINGS = 5
_PLACES = {"P": ["thing"], "Q": [], "R": ["thing", "thing"], "Color": ["thing", "colour"], "Warm": ["colour"]}
_NAMES = {"thing": ["a", "b"], "colour": ["red", "blue", "green"]}
_VARIABLES = {"thing": ["?x", "?y"], "colour": ["?c", "?d"]}
_WEIGHTS = [None, None, 1, 1, 2, 3, 5, "1/2", "7/3"]


def path_text(times: int) -> str:
    lines = _example("path").splitlines()
    return "\n".join(f"times {times}" if line.startswith("times ") else line for line in lines)


def colour_text(values: int) -> str:
    """A car is seen in a new colour at every fifth time point."""
    rules = [line for line in _example("colour").splitlines() if not line.startswith("Color(")]
    sightings = [f"Color(car, colour{n + 1}, t{1 + n * _POINTS_BETWEEN_SIGHTINGS})" for n in range(values)]
    return "\n".join([*rules, *sightings])


def _example(name: str) -> str:
    return (files("dlreasoner.ontologies") / f"{name}.temporal").read_text(encoding="utf-8")


def random_theory(seed: int) -> Theory:
    """Small enough to ground in full. Two in three draw on the whole language, and the third is all about order."""
    chance = random.Random(seed)
    return parse(str(_RandomTheory(chance).theory) if seed % 3 else _theory_of_order(chance))


def _theory_of_order(chance: random.Random) -> str:
    """One long stretch of time, in which new intervals must find room and episodes have a price."""
    facts = chance.choice([["P({})"], ["P({})", "Q({})"], [f"Color(a, {name}, {{}})" for name in _NAMES["colour"]]])
    named = ["i"] * chance.choice([0, 0, 1, 2])
    fixed = ["t1", "last", "E", *named]

    def fact(time: str) -> str:
        return chance.choice(["", "", "~"]) + chance.choice(facts).format(time)

    def relation(time: str, others: list[str]) -> str:
        name = chance.choice([*RELATIONS, "Meets", "Meets", "Before", "During"])
        first, second = chance.sample([time, chance.choice(others)], 2)
        return f"{chance.choice(['', '', '', '~'])}{name}({first}, {second})"

    def arrow() -> str:
        return f"=>({chance.choice(_WEIGHTS) or 'inf'})"

    lines = [f"times {chance.randint(4, 8)}", "attribute Color" if len(facts) == 3 else ""]
    lines += [f"{arrow()} {fact(chance.choice(['t1', 'last', *named]))}" for _ in range(chance.randint(1, 3))]
    for _ in range(chance.randint(1, 2)):
        second = [fact("?v"), relation("?v", ["?u"])] if chance.random() < 0.5 else []
        lines.append(f"=>({chance.choice(['9', 'inf'])}) " + " & ".join([fact("?u"), relation("?u", fixed), *second]))
    for _ in range(chance.randint(1, 3)):
        antecedent, times = [fact("?s") for _ in range(chance.choice([1, 1, 1, 2]))], ["?s"]
        if chance.random() < 0.4:
            antecedent += [relation("?t", times), *[fact("?t")] * (chance.random() < 0.7)]
            times.append("?t")
        if chance.random() < 0.3:
            antecedent.append(relation("?s", fixed))
        new_interval = f"{fact('?u')} & {relation('?u', times)}"
        consequents = ["false", fact(chance.choice(times)), relation("?s", fixed + times[1:]), *[new_interval] * 2]
        lines.append(f"{' & '.join(antecedent)} {arrow()} {chance.choice(consequents)}")
    return "\n".join(lines)


class _RandomTheory:
    def __init__(self, chance: random.Random) -> None:
        self._chance = chance
        self.theory = theory = Theory(times=chance.randint(2, 7))
        self._predicates = chance.sample(sorted(_PLACES), chance.randint(1, 3))
        self._eternal = [name for name in self._predicates if chance.random() < 0.15]
        # Few mentioned times leave long stretches between them.
        self._times = ["E", "t1", "last", *(self._fixed_time() for _ in range(chance.randint(0, 2)))]
        self._times += ["i", "j"][: chance.choice([0, 0, 0, 1, 1, 2])]
        self._identities = chance.random() < 0.3
        for _ in range(chance.randint(2, 6)):
            theory.fact(self._literal([], [], 0.8), weight=chance.choice(_WEIGHTS))
        for _ in range(chance.randint(1, 4)):
            self._add_constraint()
        if "Color" in self._predicates and chance.random() < 0.7:
            self._add_change()
        self._declare()

    def _fixed_time(self) -> str:
        first, last = sorted(self._chance.randint(1, self.theory.times or 1) for _ in range(2))
        return f"t{first}..t{last}" if self._chance.random() < 0.5 else f"t{first}"

    def _add_constraint(self) -> None:
        chance = self._chance
        objects = chance.sample(["?x", "?y", "?c", "?d"], chance.randint(0, 3))
        times = ["?s", "?t"][: chance.choice([0, 1, 1, 2, 2])]
        antecedent = [self._literal(objects, times, 0.8) for _ in range(chance.choice([0, 1, 1, 2, 2, 3]))]
        times += ["?u"] * (chance.random() < 0.25)
        consequent = [self._literal(objects, times, 0.7) for _ in range(chance.choice([0, 1, 1, 1, 2, 2, 3]))]
        if len(times) > 1 and chance.random() < 0.5:
            chance.choice([antecedent, consequent]).append(Literal("Meets", *chance.sample(times, 2)))
        if antecedent or consequent:
            self.theory.constraint(antecedent, consequent, chance.choice(_WEIGHTS))

    def _add_change(self) -> None:
        """A price on some changes of colour, and sightings that may call for them."""
        chance = self._chance
        for time in ("t1", "last"):
            sighting = Literal("Color", "a", chance.choice(_NAMES["colour"]), time)
            self.theory.fact(sighting, weight=chance.choice(_WEIGHTS))
        owner = chance.choice(["?x", "?x", "?y", "a"])
        change = [Literal("Color", "?x", "?c", "?s"), Literal("Color", owner, "?d", "?t"), Literal("Meets", "?s", "?t")]
        tests = [Literal("Same", "?d", "?c"), Literal("Same", "?d", "red"), Literal("Warm", "?d", "E")]
        tests += [~test for test in tests]
        if chance.random() < 0.5:
            self.theory.fact(Literal("Warm", "red", "E"))
            self.theory.closed("Warm")
        antecedent = change + chance.sample(tests, chance.randint(0, 2))
        self.theory.constraint(antecedent, chance.sample(tests, chance.randint(0, 2)), chance.choice(_WEIGHTS))

    def _literal(self, objects: list[str], times: list[str], share_positive: float) -> Literal:
        chance = self._chance
        positive, kind = chance.random() < share_positive, chance.random()
        if kind < 0.25 and (times or "i" in self._times):
            first = chance.choice(times or [time for time in self._times if time in ("i", "j")])
            others = [time for time in times if time != first]
            second = chance.choice(others if others and chance.random() < 0.6 else self._times)
            return Literal(chance.choice(RELATIONS), *chance.sample([first, second], 2), positive=positive)
        if kind > 0.8 and (objects or self._identities):
            sort = chance.choice(sorted(_NAMES))
            pair = self._object(sort, objects), self._object(sort, objects)
            return Literal("Same", *pair, positive=chance.random() < 0.5)
        predicate = chance.choice(self._predicates)
        time = chance.choice(times if times and chance.random() < 0.8 else self._times)
        arguments = [self._object(sort, objects) for sort in _PLACES[predicate]]
        return Literal(predicate, *arguments, "E" if predicate in self._eternal else time, positive=positive)

    def _object(self, sort: str, objects: list[str]) -> str:
        variables = [variable for variable in objects if variable in _VARIABLES[sort]]
        return self._chance.choice(variables if variables and self._chance.random() < 0.8 else _NAMES[sort])

    def _declare(self) -> None:
        chance, theory = self._chance, self.theory
        literals = [literal for c in theory.constraints for literal in (*c.antecedent, *c.consequent)]
        for predicate in sorted({literal.predicate for literal in literals} & set(_PLACES)):
            if predicate == "Color":
                theory.attribute(predicate, _NAMES["colour"][: chance.choice([0, 0, 2])])
            elif predicate == "R" and chance.random() < 0.3:
                theory.attribute(predicate)
            elif chance.random() < 0.15:
                theory.closed(predicate)
        names = {argument for literal in literals for argument in literal.arguments}
        for name in sorted(names & {"b", "green", "red"}) if self._identities else ():
            if chance.random() < 0.5:
                theory.unknown(name)
