"""Times `Reasoner.explain` on sampled subsumptions of an ontology, and on pairs that are none.

python benchmarks/explanations.py galen.owl --count 100
"""

import argparse
import random
import statistics
import time

import dlreasoner as dl


def samples(reasoner, count, rng):
    """The links that no axiom states are the ones that people ask about, and the hardest."""
    taxonomy = reasoner.classify()
    classes = [name for name in taxonomy if name not in set(taxonomy.unsatisfiable)]
    inferred = [(name, parent) for name in classes for parent in taxonomy.inferred_parents(name)]
    some = rng.choices(classes, k=4 * count)
    distant = [(name, rng.choice(above)) for name in some if (above := without_thing(taxonomy.ancestors(name)))]
    unrelated = [pair for pair in zip(some, reversed(some), strict=True) if not reasoner.is_subclass(*pair)]
    return {
        "why: an inferred direct link": rng.sample(inferred, min(count, len(inferred))),
        "why: any ancestor": distant[:count],
        "why not": unrelated[:count],
    }


def without_thing(classes):
    return [name for name in classes if name != dl.Thing]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("--count", type=int, default=100, help="questions of each kind")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cpu", action="store_true", help="measure CPU time, not elapsed time")
    arguments = parser.parse_args()
    clock = time.process_time if arguments.cpu else time.perf_counter
    ontology = dl.load(arguments.file)
    print("| Question | Asked | Median | 90th percentile | Slowest | Median size | Verified models |")
    print("|---|---|---|---|---|---|---|")
    for kind, pairs in samples(dl.Reasoner(ontology), arguments.count, random.Random(arguments.seed)).items():
        seconds, sizes, models = [], [], []
        for pair in pairs:
            start = clock()
            explanation = dl.Reasoner(ontology).explain(*pair)  # a new reasoner, as each run of the command has
            seconds.append(clock() - start)
            if explanation.entailed:
                sizes.append(len(explanation.justifications[0]))
            else:
                sizes.append(len(explanation.counterexample.classes))
                models.append(explanation.counterexample.is_model)
        if seconds:
            seconds.sort()
            times = (statistics.median(seconds), seconds[int(0.9 * len(seconds))], seconds[-1])
            size = f"{statistics.median(sizes):g} {'elements' if models else 'axioms'}"
            cells = [kind, len(pairs), *(f"{spent:.2f} s" for spent in times), size, sum(models) if models else ""]
            print("| " + " | ".join(map(str, cells)) + " |", flush=True)


if __name__ == "__main__":
    main()
