"""A plain decision procedure for SHF ontologies without individuals: type elimination.

A type says of each class name and each existential restriction whether it holds. Start with all types that obey the
class axioms, and remove each that demands a successor for which no type is left. Those that remain form a model.
A set of types is a bit mask, and type number t has atom i if bit i of t is set.
"""

from itertools import combinations, pairwise

from dlreasoner.model.vocabulary import NOTHING, THING
from support.cases import INCONSISTENT, closed, make, name_of

MOST_ATOMS = 15


class TooLarge(Exception):
    pass


def some(role, filler):
    return make("ObjectSomeValuesFrom", role, filler)


def inclusions_of(axiom):
    kind, arguments = axiom.kind, axiom.args
    if kind == "SubClassOf":
        return [arguments]
    if kind == "EquivalentClasses":
        return list(pairwise([*arguments, arguments[0]]))
    if kind == "DisjointClasses":
        return [(left, ~right) for left, right in combinations(arguments, 2)]
    if kind == "DisjointUnion":
        whole, union = arguments[0], make("ObjectUnionOf", *arguments[1:])
        return [(whole, union), (union, whole), *inclusions_of(make("DisjointClasses", *arguments[1:]))]
    if kind == "ObjectPropertyDomain":
        return [(some(arguments[0], THING), arguments[1])]
    if kind == "ObjectPropertyRange":
        return [(some(arguments[0], ~arguments[1]), NOTHING)]
    assert kind.endswith(("ObjectProperty", "ObjectPropertyOf", "ObjectProperties")), kind
    return []


class TypeElimination:
    def __init__(self, case):
        self.transitive = {a.args[0] for a in case.axioms if a.kind == "TransitiveObjectProperty"}
        self.functional = {a.args[0] for a in case.axioms if a.kind == "FunctionalObjectProperty"}
        self.above = self._role_hierarchy(case)
        inclusions = [pair for axiom in case.axioms for pair in inclusions_of(axiom)]
        self.existentials = self._existentials([*case.queries, *(side for pair in inclusions for side in pair)])
        atoms = self.existentials + case.entities("Class")
        if len(atoms) > MOST_ATOMS:
            raise TooLarge
        count = 1 << len(atoms)
        self.all = (1 << count) - 1
        self.extensions = {
            atom: int(("1" * 2**i + "0" * 2**i) * (count >> i + 1), 2) for i, atom in enumerate(atoms)
        } | {THING: self.all, NOTHING: 0}
        self.types = self.all
        for sub, sup in inclusions:
            self.types &= ~self.extension(sub) | self.extension(sup)
        self._eliminate()

    def is_satisfiable(self, expression):
        return bool(self.types & self.extension(expression))

    def extension(self, expression):
        if expression in self.extensions:
            return self.extensions[expression]
        if expression.kind == "ObjectComplementOf":
            return self.all & ~self.extension(expression.args[0])
        if expression.kind == "ObjectAllValuesFrom":
            return self.extension(~some(expression.args[0], ~expression.args[1]))
        if expression.kind == "ObjectUnionOf":
            return self.extension(~make("ObjectIntersectionOf", *(~operand for operand in expression.args)))
        assert expression.kind == "ObjectIntersectionOf", expression
        types = self.all
        for operand in expression.args:
            types &= self.extension(operand)
        return types

    def _role_hierarchy(self, case):
        above = {role: {role} for role in case.entities("ObjectProperty")}
        for axiom in case.axioms * len(above):
            if axiom.kind == "SubObjectPropertyOf":
                above[axiom.args[0]] |= above[axiom.args[1]]
            elif axiom.kind == "EquivalentObjectProperties":
                for sub, sup in pairwise([*axiom.args, axiom.args[0]]):
                    above[sub] |= above[sup]
        return above

    def _existentials(self, expressions):
        found = []
        for term in (term for expression in expressions for term in expression.walk()):
            if term.kind in ("ObjectSomeValuesFrom", "ObjectAllValuesFrom"):
                role, filler = term.args[0], term.args[1] if term.kind == "ObjectSomeValuesFrom" else ~term.args[1]
                below = [other for other in self.transitive if role in self.above[other]]
                found += [some(other, filler) for other in (role, *below)]
        return list(dict.fromkeys(found))

    def _eliminate(self):
        # What a type demands depends only on its existentials, which are its low bits.
        period = 1 << len(self.existentials)
        alike = self.all // ((1 << period) - 1)
        demands = {bits: self._demands(bits) for bits in range(period) if self.types & alike << bits}
        before = None
        while before != self.types:
            before = self.types
            for bits, successors in demands.items():
                if not all(self.types & candidates for candidates in successors):
                    self.types &= ~(alike << bits)

    def _demands(self, bits):
        """For each existential that holds, the types that could be its successor."""
        holding = [atom.args for i, atom in enumerate(self.existentials) if bits >> i & 1]
        failing = [atom.args for i, atom in enumerate(self.existentials) if not bits >> i & 1]
        demands = []
        for role, filler in holding:
            edge, candidates = set(self.above[role]), self.extension(filler)
            for other, other_filler in holding * len(holding) if edge & self.functional else ():
                if edge & self.above[other] & self.functional:  # both must be met by the one successor
                    edge |= self.above[other]
                    candidates &= self.extension(other_filler)
            for other, other_filler in failing:
                if other in edge:
                    candidates &= ~self.extension(other_filler)
                for middle in edge & self.transitive:
                    if other in self.above[middle]:
                        candidates &= ~self.extension(some(middle, other_filler))
            demands.append(candidates)
        return demands


def class_facts(case):
    """The "sub" facts of the case, or that it is inconsistent."""
    model = TypeElimination(case)
    if not model.types:
        return frozenset([INCONSISTENT])
    classes = {name_of(named): named for named in (*case.entities("Class"), THING, NOTHING)}
    subjects = classes | {f"Q{number}": query for number, query in enumerate(case.queries)}
    pairs = ((sub, sup) for sub in subjects for sup in classes)
    return closed(case, {("sub", a, b) for a, b in pairs if not model.is_satisfiable(subjects[a] & ~classes[b])})
