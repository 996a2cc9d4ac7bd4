"""Compares the public `entails`, `query` and `realize` with HermiT."""

from contextlib import suppress
from decimal import Decimal

import dlreasoner as dl
from dlreasoner.model.terms import Entity
from support.answers import answer
from support.cases import BASE, INCONSISTENT, Case, differences, make, name_of, value_fact
from support.oracle import NoVerdict

# With a case's own literals, these reach each kind of value that the random data ranges tell apart.
_OTHER_VALUES = [
    -1,
    0,
    1,
    2,
    3,
    4,
    9,
    Decimal("0.25"),
    Decimal("1.25"),
    1.5,
    2.5,
    9.5,
    True,
    False,
    "a",
    "aa",
    "b",
    "z",
]


def entailment_verdicts(case, conclusions, options, hermit, pellet, most_denied=25):
    """Yields (conclusion, our answer, the oracles') for all that we affirm and some that we deny.

    Each oracle's own entailment test has faults, so one that agrees with us is enough. Failing that, a consistency
    test decides where `_denial` has one; otherwise the last is None unless both contradict us.
    """
    reasoner = dl.Reasoner(case.declared_axioms(), options)
    if not reasoner.is_consistent():
        return
    known = {*case.entities(), *(term for term in case.terms() if isinstance(term, Entity))}
    ours = {axioms: reasoner.entails(axioms) for axioms in conclusions}
    denied = [axioms for axioms in ours if not ours[axioms]][:most_denied]
    asked = [axioms for axioms in ours if ours[axioms]] + denied
    # HermiT misjudges names that are new to it, so the premise declares those of the conclusions.
    new = {named for axioms in asked for named in Case(axioms).entities()} - known
    premise = Case((*case.axioms, *(dl.axiom("Declaration", named) for named in sorted(new, key=repr))))
    for axioms, theirs in zip(asked, _verdicts(hermit, premise, asked), strict=True):
        if theirs != ours[axioms]:
            (second,) = _verdicts(pellet, premise, [axioms])
            theirs = second if second in (theirs, ours[axioms]) else None
        if theirs != ours[axioms] and (denial := _path_denial(axioms) or _denial(axioms[0], case)):
            with suppress(NoVerdict):
                theirs = hermit.entails(Case((*case.axioms, *denial)), INCONSISTENT)
        yield axioms, ours[axioms], None if ours[axioms] and not theirs and _has_derived_key(case) else theirs


def _has_derived_key(case):
    """HermiT misses what follows from these; see regressions/key-on-a-derived-class.ofn."""
    return any(axiom.kind == "HasKey" and axiom.args[0].args for axiom in case.axioms)


def _path_denial(steps):
    """The same as `_denial`, for a path of assertions that ends in an anonymous individual."""
    if steps[-1].args[-1].kind != "AnonymousIndividual":
        return []
    path = dl.Thing
    for step in reversed(steps):
        path = step.args[0] & path if step.kind == "ClassAssertion" else dl.some(step.args[0], path)
    start = steps[0].args[1]
    return [dl.ClassAssertion(~path, start) if start.kind == "NamedIndividual" else dl.SubClassOf(path, dl.Nothing)]


def _denial(conclusion, case):
    """Assertions that have a model with the case just if the conclusion does not follow, for the kinds in dispute."""
    if conclusion.kind == "ClassAssertion" and conclusion.args[1].kind == "NamedIndividual":
        return [dl.ClassAssertion(~conclusion.args[0], conclusion.args[1])]
    if conclusion.kind == "DisjointDataProperties" and len(conclusion.args) == 2:
        shared = dl.DataProperty(BASE + "shared")
        inclusions = [dl.axiom("SubDataPropertyOf", shared, link) for link in conclusion.args]
        return [*inclusions, dl.ClassAssertion(dl.some(shared), "_:x")]
    if conclusion.kind != "HasKey":
        return []
    keyed, objects, data = conclusion.args
    pair = [dl.Individual(BASE + name) for name in ("first", "second")]
    denial = [dl.axiom("DifferentIndividuals", *pair), *(dl.ClassAssertion(keyed, one) for one in pair)]
    for number, link in enumerate(objects.args):
        denial += [dl.ObjectPropertyAssertion(link, one, f"{BASE}shared{number}") for one in pair]
    partner, values = dl.ObjectProperty(BASE + "partner"), dict.fromkeys([*case.literals(), *_OTHER_VALUES])
    for link in data.args:
        choices = [dl.has_value(link, value) & dl.only(partner, dl.has_value(link, value)) for value in values]
        denial.append(dl.ClassAssertion(make("ObjectUnionOf", *choices), pair[0]))
    return [*denial, dl.ObjectPropertyAssertion(partner, *pair)]


def _verdicts(oracle, premise, conclusions):
    try:
        return oracle.verdicts(premise, conclusions)
    except NoVerdict:
        return [None] * len(conclusions)


def service_differences(case, facts, options):
    """Where `query` and `realize` differ from `facts`, the answer to the case with its queries named N0, N1, ..."""
    reasoner = dl.Reasoner(case.declared_axioms(), options)
    if INCONSISTENT in facts or not reasoner.is_consistent():
        return [] if reasoner.is_consistent() != (INCONSISTENT in facts) else [INCONSISTENT]
    classes = {"Thing", "Nothing", *map(name_of, case.entities("Class"))}
    individuals = set(map(name_of, case.entities("NamedIndividual")))

    def below(sub, sup):
        return sup in (sub, "Thing") or sub == "Nothing" or not facts.isdisjoint({("sub", sub, sup), _empty(sub)})

    def strictly(sub, sup):
        return below(sub, sup) and not below(sup, sub)

    def lowest(names):
        return {name for name in names if not any(strictly(other, name) for other in names)}

    def members(name):
        return {one for one in individuals if name == "Thing" or ("type", one, name) in facts}

    checks = []
    for number, expression in enumerate(case.queries):
        name = f"N{number}"
        every, direct = reasoner.query(expression), reasoner.query(expression, direct=True)
        above = {other for other in classes if strictly(name, other)}
        under = {other for other in classes if strictly(other, name) and not below(other, "Nothing")}
        highest = {one for one in under if not any(strictly(one, other) for other in under)}
        checks += [
            (name, "equivalents", every.equivalents, {one for one in classes if below(one, name) and below(name, one)}),
            (name, "superclasses", every.superclasses, above),
            (name, "direct superclasses", direct.superclasses, lowest(above)),
            (name, "subclasses", every.subclasses, under),
            (name, "direct subclasses", direct.subclasses, highest),
            (name, "instances", every.instances, members(name)),
            (name, "direct instances", direct.instances, members(name).difference(*map(members, under))),
        ]
    realization = reasoner.realize()
    for individual in case.entities("NamedIndividual"):
        name = name_of(individual)
        types = {one for one in classes if name in members(one)}
        same = {one for one in individuals if ("same", *sorted((name, one))) in facts}
        checks += [
            (name, "types", realization.types(individual), types),
            (name, "direct types", realization.types(individual, direct=True), lowest(types)),
            (name, "same", realization.same_as(individual), same),
        ]
        for role in case.entities("ObjectProperty"):
            targets = {one for one in individuals if ("related", name_of(role), name, one) in facts}
            checks.append((name, name_of(role), realization.values(individual, role), targets))
    found = [(*about, ours, theirs) for *about, ours, theirs in checks if sorted(map(name_of, ours)) != sorted(theirs)]
    values = {
        value_fact(name_of(link), name_of(individual), literal)
        for link in case.entities("DataProperty")
        for individual, literal in realization.pairs(link)
    }
    return found + [fact for fact in facts if fact[0] == "value" and fact not in values]


def confirmed_facts(case, options, hermit):
    """HermiT's answer to the case with its queries named. Where its services contradict the engine, its consistency
    test decides."""
    named = with_queries_named(case)
    facts, ours = hermit.answer(named), answer(named, options)
    return facts ^ {fact for fact in differences(ours, facts) if hermit.entails(named, fact) != (fact in facts)}


def with_queries_named(case):
    names = (dl.Class(f"{BASE}N{number}") for number in range(len(case.queries)))
    return Case((*case.axioms, *map(dl.EquivalentClasses, names, case.queries)))


def _empty(name):
    return "sub", name, "Nothing"
