"""Looks for a small finite model with a SAT solver, for when the tableau's graph cannot be folded into one.

For each domain size the axioms are grounded: a variable for each element in each class expression, and for each pair
in each property. Data properties choose among a few sample values. The effort is bounded by counts and not by time,
so the outcome is the same on every machine. Finding nothing proves nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, pairwise, product
from typing import Any

from pysat.solvers import Solver

from dlreasoner.datatypes import ALL_VALUES, value_of, value_set
from dlreasoner.explain.checker import Interpretation
from dlreasoner.explain.closure import inclusions
from dlreasoner.explain.syntax import bottom_up, constructor
from dlreasoner.model import vocabulary
from dlreasoner.model.terms import Axiom, Entity, Term

_SIZES = (1, 2, 3, 4, 5, 6, 8, 11, 16, 24)
_MOST_CLAUSES = 600_000  # for all sizes together
_CONFLICTS, _ROUNDS = 500, 6  # for each size; limits are polled between rounds
_MOST_SAMPLES = 12  # from each data range
TRUE, FALSE = 1, -1


class _TooLarge(Exception):
    pass


def find_small_model(axioms: Sequence[Axiom], wanted: Term, poll: Callable[[], None]) -> Interpretation | None:
    """An interpretation meant to satisfy the axioms with element 0 in `wanted`. The caller checks it."""
    parts = dict.fromkeys(part for term in (*axioms, wanted) for part in term.walk())
    definitions = {axiom.args[0]: axiom.args[1] for axiom in axioms if axiom.kind == "DatatypeDefinition"}
    samples = _sample_values(parts, definitions)
    allowance = _MOST_CLAUSES
    for size in _SIZES:
        with Solver(name="minisat22") as solver:
            grounding = _Grounding(size, samples, definitions, solver, allowance, poll)
            try:
                grounding.require([grounding.table(wanted)[0]])
                grounding.add_axioms(axioms)
            except _TooLarge:
                return None
            allowance = grounding.allowance
            for _ in range(_ROUNDS):
                poll()
                solver.conf_budget(_CONFLICTS)
                if (outcome := solver.solve_limited(expect_interrupt=True)) is not None:  # leaves Ctrl-C to Python
                    break
            if outcome:
                return grounding.read(set(solver.get_model()))
    return None


def _sample_values(parts: Iterable[Term], definitions: dict[Entity, Term]) -> list[Any]:
    """Some values from each region that the data ranges cut the data domain into."""
    restrictions = [part for part in parts if part.kind.startswith("Data") and part.args]
    counts = [part.args[0] + 1 for part in restrictions if part.kind.endswith("Cardinality")]
    regions = [ALL_VALUES] if any(part.kind == "DataProperty" for part in parts) else []
    for part in restrictions:
        if part.kind.endswith(("ValuesFrom", "HasValue", "Cardinality", "Range")) and len(regions) < _MOST_SAMPLES**2:
            inside = value_set(part.args[-1], definitions)
            regions = [half for region in regions for half in (region & inside, region & ~inside) if half.count(1)]
    stated = [value_of(part.args[2]) for part in parts if part.kind.endswith("DataPropertyAssertion")]
    each = min(max([3, *counts]), _MOST_SAMPLES)
    return list(dict.fromkeys([*stated, *(value for region in regions for value in region.values(each))]))


class _Grounding:
    """A class, individual, data range or literal is a row of literals; a property has a row for each element."""

    def __init__(
        self,
        size: int,
        samples: list[Any],
        definitions: dict[Entity, Term],
        solver: Solver,
        allowance: int,
        poll: Callable[[], None],
    ) -> None:
        self.allowance = allowance
        self._size = size
        self._samples = samples
        self._definitions = definitions
        self._solver = solver
        self._poll = poll
        self._variables = TRUE
        self._individuals = 0
        solver.add_clause([TRUE])
        self._tables: dict[Term, Any] = {
            vocabulary.THING: [TRUE] * size,
            vocabulary.NOTHING: [FALSE] * size,
            vocabulary.TOP_OBJECT_PROPERTY: [[TRUE] * size] * size,
            vocabulary.BOTTOM_OBJECT_PROPERTY: [[FALSE] * size] * size,
            vocabulary.TOP_DATA_PROPERTY: [[TRUE] * len(samples)] * size,
            vocabulary.BOTTOM_DATA_PROPERTY: [[FALSE] * len(samples)] * size,
        }
        self._built_in = set(self._tables)

    def require(self, clause: list[int]) -> None:
        self.allowance -= 1
        if self.allowance % 4096 == 0:
            self._poll()
        if self.allowance < 0:
            raise _TooLarge
        self._solver.add_clause(clause)

    def table(self, term: Term) -> Any:
        for part in bottom_up(term, self._tables):
            self._tables[part] = self._ground(part, [self._tables.get(inner, inner) for inner in part.args])
        return self._tables[term]

    def add_axioms(self, axioms: Sequence[Axiom]) -> None:
        elements = range(self._size)
        for chain, upper in inclusions(axioms):
            steps = [self.table(step) for step in chain]
            path = steps[0] if steps else [[TRUE if x == y else FALSE for y in elements] for x in elements]
            for step in steps[1:]:
                longer = [self._row(self._size) for _ in elements]
                for x, y, z in product(elements, repeat=3):
                    self.require([-path[x][y], -step[y][z], longer[x][z]])
                path = longer
            for lower_row, upper_row in zip(path, self.table(upper), strict=True):
                self._include(lower_row, upper_row)
        for axiom in sorted(axioms, key=lambda axiom: axiom.kind == "HasKey"):  # keys need all the individuals
            self._add_axiom(axiom.kind, [self.table(argument) for argument in axiom.args])

    def read(self, true: set[int]) -> Interpretation:
        world = Interpretation(self._size)
        for name, table in self._tables.items():
            if not isinstance(name, Entity) or name in self._built_in:
                continue
            if name.kind == "Class":
                world.classes[name] = sum(1 << x for x, literal in enumerate(table) if literal in true)
            elif name.kind.endswith("Individual"):
                world.individuals[name] = next(x for x, literal in enumerate(table) if literal in true)
            elif name.kind.endswith("Property"):
                rows = {x: [y for y, literal in enumerate(row) if literal in true] for x, row in enumerate(table)}
                if name.kind == "ObjectProperty":
                    world.relations[name] = {x: sum(1 << y for y in row) for x, row in rows.items() if row}
                else:
                    world.values[name] = {x: {self._samples[y] for y in row} for x, row in rows.items() if row}
        return world

    def _add_axiom(self, kind: str, tables: list[Any]) -> None:
        first = tables[0]
        if kind == "SubClassOf":
            self._include(*tables)
        elif kind == "ClassAssertion":
            self._include(tables[1], first)
        elif kind in ("EquivalentClasses", "SameIndividual"):
            for lower, upper in pairwise([*tables, first]):
                self._include(lower, upper)
        elif kind in ("DisjointClasses", "DifferentIndividuals"):
            self._separate(tables)
        elif kind == "DisjointUnion":
            self._add_axiom("EquivalentClasses", [first, list(map(self._any, zip(*tables[1:], strict=True)))])
            self._separate(tables[1:])
        elif kind in ("DisjointObjectProperties", "DisjointDataProperties", "AsymmetricObjectProperty"):
            for rows in zip(*([first, _transposed(first)] if len(tables) == 1 else tables), strict=True):
                self._separate(rows)
        elif kind.endswith(("Domain", "Range")):
            for row in _transposed(first) if kind.endswith("Domain") else first:
                self._include(row, tables[1])
        elif "Functional" in kind:
            for row in _transposed(first) if kind.startswith("Inverse") else first:
                self.require([-self._at_least(2, row)])
        elif kind == "IrreflexiveObjectProperty":
            self._include([row[x] for x, row in enumerate(first)], [FALSE] * self._size)
        elif kind.endswith("PropertyAssertion"):
            sign = -1 if kind.startswith("Negative") else 1
            for row, is_subject in zip(first, tables[1], strict=True):
                for edge, is_target in zip(row, tables[2], strict=True):
                    self.require([-is_subject, -is_target, sign * edge])
        elif kind == "HasKey":
            self._add_key(*tables)

    def _add_key(self, keyed: list[int], relations: list[Any], data: list[Any]) -> None:
        rows = [table for name, table in self._tables.items() if name.kind == "NamedIndividual"]
        is_named = [self._any([row[x] for row in rows]) for x in range(self._size)]
        for x, y in combinations(range(self._size), 2):
            alike = [self._any(self._meet(link[x], link[y], is_named)) for link in relations]
            alike += [self._any(self._meet(link[x], link[y])) for link in data]
            self.require([-literal for literal in (keyed[x], keyed[y], is_named[x], is_named[y], *alike)])

    def _ground(self, term: Term, parts: list[Any]) -> Any:
        kind = term.kind
        if kind == "Class":
            return self._row(self._size)
        if kind in ("ObjectProperty", "DataProperty"):
            return [
                self._row(self._size if kind == "ObjectProperty" else len(self._samples)) for _ in range(self._size)
            ]
        if kind.endswith("Individual"):
            self._individuals += 1
            reach = min(self._size, self._individuals + 1)  # the elements can be renumbered so that this holds
            row = self._row(reach) + [FALSE] * (self._size - reach)
            self.require(row)
            self.require([-self._at_least(2, row)])
            return row
        if kind in ("KeyProperties", "IRI", "ObjectPropertyChain"):
            return parts
        if kind == "ObjectInverseOf":
            return _transposed(parts[0])
        if kind == "ObjectIntersectionOf":
            return self._meet([TRUE] * self._size, *parts)
        if kind in ("ObjectUnionOf", "ObjectOneOf"):
            return [self._any([part[x] for part in parts]) for x in range(self._size)]
        if kind == "ObjectComplementOf":
            return [-literal for literal in parts[0]]
        if kind == "ObjectHasSelf":
            return [row[x] for x, row in enumerate(parts[0])]
        if kind.endswith(("ValuesFrom", "HasValue", "Cardinality")):
            return [self._restrict(constructor(term), parts, row) for row in parts[-2]]
        values = value_set(term, self._definitions)
        return [TRUE if value in values else FALSE for value in self._samples]

    def _restrict(self, kind: str, parts: list[Any], edges: list[int]) -> int:
        if kind == "AllValuesFrom":
            return -self._any(self._meet(edges, [-literal for literal in parts[-1]]))
        neighbours = self._meet(edges, parts[-1])
        if not kind.endswith("Cardinality"):
            return self._any(neighbours)
        enough = TRUE if kind == "MaxCardinality" else self._at_least(parts[0], neighbours)
        too_many = FALSE if kind == "MinCardinality" else self._at_least(parts[0] + 1, neighbours)
        return -self._any([-enough, too_many])

    def _row(self, length: int) -> list[int]:
        self._variables += length
        return list(range(self._variables - length + 1, self._variables + 1))

    def _any(self, literals: Sequence[int]) -> int:
        open_ones = [literal for literal in literals if literal != FALSE]
        if TRUE in open_ones or len(open_ones) < 2:
            return TRUE if TRUE in open_ones else open_ones[0] if open_ones else FALSE
        [gate] = self._row(1)
        self.require([-gate, *open_ones])
        self._include(open_ones, [gate] * len(open_ones))
        return gate

    def _meet(self, *rows: Sequence[int]) -> list[int]:
        return [-self._any([-literal for literal in column]) for column in zip(*rows, strict=True)]

    def _at_least(self, count: int, literals: Sequence[int]) -> int:
        """A sequential counter: `reached[n]` says that n of the literals so far are true."""
        if count > len(literals):
            return FALSE
        reached = [TRUE] + [FALSE] * count
        for literal in literals:
            one_more = self._meet(reached[:-1], [literal] * count)
            reached = [TRUE, *map(self._any, zip(reached[1:], one_more, strict=True))]
        return reached[count]

    def _include(self, lower: Sequence[int], upper: Sequence[int]) -> None:
        for premise, conclusion in zip(lower, upper, strict=True):
            self.require([-premise, conclusion])

    def _separate(self, rows: Sequence[Sequence[int]]) -> None:
        for one, other in combinations(rows, 2):
            self._include(one, [-literal for literal in other])


def _transposed(rows: list[list[int]]) -> list[list[int]]:
    return [list(column) for column in zip(*rows, strict=True)]
