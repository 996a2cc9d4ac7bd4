"""A test ontology with its queries, and the facts that a reasoner can be asked about it.

A fact is a tuple of strings, with entities by local name and queries as Q0, Q1 and so on:

    ("inconsistent",)                    which then stands alone
    ("sub", class or query, class)       Thing may stand on the left and Nothing on the right
    ("type", individual, class or query)
    ("same", individual, individual)
    ("related", property, individual, individual)
    ("value", property, individual, lexical form, datatype, language)
    ("subrole", property, property)      topObjectProperty may stand on the left and bottomObjectProperty on the right
    ("subdata", property, property)      bottomDataProperty may stand on the right

An answer is the set of all facts that are entailed, without those that hold in every ontology.
"""

from dataclasses import dataclass
from itertools import product, starmap

from dlreasoner.datatypes import literal_of, value_of
from dlreasoner.model.terms import Axiom, Entity, Expression, Literal
from dlreasoner.model.vocabulary import ANY_LITERAL, OWL, STANDARD_PREFIXES

BASE = "http://example.org/t#"
INCONSISTENT = ("inconsistent",)
_BUILT_IN = ("Thing", "Nothing", "topObjectProperty", "bottomObjectProperty", "topDataProperty", "bottomDataProperty")


def entity(kind, name):
    return Entity(kind, (OWL if name in _BUILT_IN else BASE) + name)


def name_of(named):
    return named.iri.rpartition("#")[2]


def make(kind, *arguments):
    return Expression(kind, arguments)


def axiom(kind, *arguments):
    return Axiom(kind, arguments)


def value_fact(data_property, individual, literal):
    canonical = literal_of(value_of(literal))
    return "value", data_property, individual, canonical.lexical, canonical.datatype, canonical.language


@dataclass(frozen=True)
class Case:
    axioms: tuple
    queries: tuple = ()

    def terms(self):
        return dict.fromkeys(term for root in (*self.axioms, *self.queries) for term in root.walk())

    def entities(self, kind=None):
        found = (term for term in self.terms() if isinstance(term, Entity) and term.iri.startswith(BASE))
        return sorted((named for named in found if kind in (None, named.kind)), key=name_of)

    def literals(self):
        return [term for term in self.terms() if isinstance(term, Literal)]

    def declared_axioms(self):
        return [*(axiom("Declaration", named) for named in self.entities() if named.kind != "IRI"), *self.axioms]

    def with_queries_defined(self):
        """The same ontology with a class for each query, which changes no other answer."""
        definitions = (axiom("EquivalentClasses", entity("Class", f"Q{n}"), q) for n, q in enumerate(self.queries))
        return Case((*self.axioms, *definitions))

    def text(self):
        """Functional syntax, with the queries as defined classes."""
        body = "\n".join(map(repr, self.with_queries_defined().declared_axioms()))
        prefixes = {"": BASE, **STANDARD_PREFIXES}
        for prefix, namespace in prefixes.items():
            first, *others = body.split(f"<{namespace}")
            body = first + "".join(f"{prefix}:{other.replace('>', '', 1)}" for other in others)
        header = "".join(f"Prefix({prefix}:=<{iri}>)\n" for prefix, iri in prefixes.items() if f"{prefix}:" in body)
        return f"{header}Ontology(\n{body}\n)\n"

    @classmethod
    def from_text(cls, text):
        from dlreasoner.formats.loading import load

        axioms, queries = [], []
        for read in load(text=text, syntax="functional").axioms:
            first = read.args[0]
            if read.kind == "EquivalentClasses" and isinstance(first, Entity) and name_of(first).startswith("Q"):
                queries.append(read.args[1])
            elif read.is_logical:
                axioms.append(read)
        return cls(tuple(axioms), tuple(queries))

    def possible_facts(self):
        """Every fact that could be in the answer of a consistent case, with values from its own literals."""
        classes, individuals, roles, data = (
            [name_of(named) for named in self.entities(kind)]
            for kind in ("Class", "NamedIndividual", "ObjectProperty", "DataProperty")
        )
        subjects = classes + [f"Q{number}" for number in range(len(self.queries))]
        facts = {
            *product(["sub"], [*subjects, "Thing"], [*classes, "Nothing"]),
            *product(["type"], individuals, subjects),
            *product(["same"], individuals, individuals),
            *product(["related"], roles, individuals, individuals),
            *starmap(value_fact, product(data, individuals, self.literals())),
            *product(["subrole"], [*roles, "topObjectProperty"], [*roles, "bottomObjectProperty"]),
            *product(["subdata"], data, [*data, "bottomDataProperty"]),
        }
        return sorted(closed(self, facts))

    def denying(self, fact):
        """An ontology that is inconsistent exactly if this one entails the fact."""
        return Case((*self.axioms, *self._denial(*fact)))

    def _class(self, name):
        return self.queries[int(name[1:])] if name.startswith("Q") else entity("Class", name)

    def _denial(self, kind, *names):
        # Keys apply to named individuals only, so the witnesses are anonymous.
        witness, other = Entity("AnonymousIndividual", "_:witness"), Entity("AnonymousIndividual", "_:other")
        mark = entity("Class", "Mark")
        if kind == "inconsistent":
            return []
        if kind == "sub":
            sub, sup = map(self._class, names)
            return [axiom("ClassAssertion", sub, witness), axiom("ClassAssertion", ~sup, witness)]
        if kind == "type":
            return [axiom("ClassAssertion", ~self._class(names[1]), entity("NamedIndividual", names[0]))]
        if kind == "same":
            return [axiom("DifferentIndividuals", *(entity("NamedIndividual", name) for name in names))]
        if kind == "value":
            absent = make("DataComplementOf", make("DataOneOf", Literal(*names[2:])))
            only = make("DataAllValuesFrom", entity("DataProperty", names[0]), absent)
            return [axiom("ClassAssertion", only, entity("NamedIndividual", names[1]))]
        if kind == "subdata":
            sub, sup, part = (entity("DataProperty", name) for name in (*names, "part"))
            some = axiom("ClassAssertion", make("DataSomeValuesFrom", part, ANY_LITERAL), witness)
            apart = [] if names[1] == "bottomDataProperty" else [axiom("DisjointDataProperties", part, sup)]
            return [axiom("SubDataPropertyOf", part, sub), some, *apart]
        if kind == "related":
            role, edge = names[0], []
            witness, other = (entity("NamedIndividual", name) for name in names[1:])
        else:
            sub, role = names
            edge = [axiom("ObjectPropertyAssertion", entity("ObjectProperty", sub), witness, other)]
            edge = [] if sub == "topObjectProperty" else edge
        unmarked = axiom("ClassAssertion", make("ObjectAllValuesFrom", entity("ObjectProperty", role), ~mark), witness)
        return [*edge, axiom("ClassAssertion", mark, other), *([] if role == "bottomObjectProperty" else [unmarked])]


def differences(left, right):
    differing = left ^ right
    return [INCONSISTENT] if INCONSISTENT in differing else sorted(differing)


def closed(case, facts):
    """Puts facts in the form of an answer: what is empty lies below everything, and what is trivial is left out."""
    result = set()
    for kind, bottom, entity_kind in (
        ("sub", "Nothing", "Class"),
        ("subrole", "bottomObjectProperty", "ObjectProperty"),
        ("subdata", "bottomDataProperty", "DataProperty"),
    ):
        names = [name_of(named) for named in case.entities(entity_kind)]
        result |= {(kind, fact[1], name) for fact in facts if fact[::2] == (kind, bottom) for name in names}
    return frozenset(fact for fact in result | set(facts) if not _is_trivial(*fact))


def _is_trivial(kind, *names):
    if kind == "same":
        return names[0] >= names[1]
    if kind == "type":
        return names[1] == "Thing"
    if kind.startswith("sub"):
        sub, sup = names
        return sub == sup or sub.startswith(("Nothing", "bottom")) or sup.startswith(("Thing", "top", "Q"))
    return False
