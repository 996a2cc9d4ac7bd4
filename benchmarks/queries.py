"""Measures queries on a classified ontology: between named classes, and with class expressions.

    python benchmarks/queries.py galen.owl

The questions are drawn, with a seed, from the ontology's own classes and restrictions. Half of those between named
classes are true. Their answers are checked against the taxonomy, and a sample against an unclassified reasoner.
"""

import argparse
import random
import statistics
from time import perf_counter

import dlreasoner as dl


def named_pairs(taxonomy, classes, count, draw):
    ancestors = {named: taxonomy.ancestors(named) or [dl.Thing] for named in classes}
    lowers = draw.choices(classes, k=count)
    return [(lower, draw.choice(ancestors[lower] if draw.random() < 0.5 else classes)) for lower in lowers]


def expression_pairs(reasoner, classes, count, draw):
    """`A and R` against a class, and a class against `B and R`, as text; R is one of the ontology's restrictions."""
    restrictions = [
        part
        for axiom in reasoner.ontology.all_axioms()
        if axiom.is_logical
        for part in axiom.walk()
        if part.kind in ("ObjectSomeValuesFrom", "ObjectAllValuesFrom")
    ] or classes
    taxonomy, pairs = reasoner.classify(), []
    for named in draw.choices(classes, k=count):
        other, restriction = draw.choice(taxonomy.ancestors(named) or [dl.Thing]), draw.choice(restrictions)
        pair = (other & restriction, named) if draw.random() < 0.5 else (named, other & restriction)
        pairs.append(tuple(map(reasoner.describe, pair)))
    return pairs


def rate(reasoner, pairs):
    start = perf_counter()
    answers = [reasoner.is_subclass(lower, upper) for lower, upper in pairs]
    return f"{len(pairs) / (perf_counter() - start):,.0f} a second", answers


def latency(ask, questions):
    milliseconds = []
    for question in questions:
        start = perf_counter()
        ask(question)
        milliseconds.append(1000 * (perf_counter() - start))
    slow = statistics.quantiles(milliseconds, n=20, method="inclusive")[-1]
    return f"median {statistics.median(milliseconds):.2f} ms, 95th percentile {slow:.2f} ms"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file")
    parser.add_argument("--named", type=int, default=300_000, help="questions between named classes")
    parser.add_argument("--expressions", type=int, default=1000, help="questions with class expressions")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    draw = random.Random(arguments.seed)
    ontology = dl.load(arguments.file)
    reasoner = dl.Reasoner(ontology)
    taxonomy = reasoner.classify()
    classes = sorted(set(taxonomy) - set(taxonomy.unsatisfiable), key=lambda named: named.iri)
    rows = []

    pairs = named_pairs(taxonomy, classes, arguments.named, draw)
    above = {named: {named, *taxonomy.equivalents(named), *taxonomy.ancestors(named)} for named in classes}
    expected = [upper in above[lower] for lower, upper in pairs]
    unclassified = dl.Reasoner(ontology)
    assert [unclassified.is_subclass(*pair) for pair in pairs[:200]] == expected[:200]
    text = {named: reasoner.describe(named) for named in {*classes, dl.Thing, *taxonomy.equivalents(dl.Thing)}}
    for given_as, questions in (("entities", pairs), ("names", [(text[a], text[b]) for a, b in pairs])):
        cold = dl.Reasoner(ontology)  # so that building its indexes is part of the time
        cold.classify()
        figure, answers = rate(cold, questions)
        assert answers == expected
        rows.append((f"`is_subclass`, named classes given as {given_as}", len(questions), figure))

    questions = expression_pairs(reasoner, classes, arguments.expressions, draw)
    figure = latency(lambda pair: reasoner.is_subclass(*pair), questions)
    rows.append(("`is_subclass`, with a class expression as text", len(questions), figure))
    expressions = [max(pair, key=lambda side: " and " in side) for pair in questions]
    figure = latency(lambda expression: reasoner.query(expression).superclasses, expressions)
    rows.append(("`query`, superclasses of a class expression", len(expressions), figure))
    fewer = expressions[: max(2, len(expressions) // 10)]
    figure = latency(lambda expression: reasoner.query(expression).subclasses, fewer)
    rows.append(("`query`, subclasses of a class expression", len(fewer), figure))
    assert reasoner.classify() is taxonomy

    print(f"| Question ({len(taxonomy):,} classes) | Asked | Speed |\n|---|---:|---|")
    for question, asked, figure in rows:
        print(f"| {question} | {asked:,} | {figure} |")


if __name__ == "__main__":
    main()
