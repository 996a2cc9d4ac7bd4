"""Times our `sync_reasoner` against owlready2's own, each on a freshly loaded world, and compares what they infer.

python benchmarks/owlready.py galen.owl --repeat 3
"""

import argparse
import os
import statistics
import time

import owlready2

from dlreasoner.owlready import sync_reasoner


def cpu_time():
    return sum(os.times()[:4])  # with that of the Java process


def run(reasoner, path, clock, with_objects):
    world = owlready2.World()
    with open(path, "rb") as file:
        world.get_ontology("http://example.org/loaded#").load(fileobj=file, only_local=True)
    held = list(world.classes()) if with_objects else []
    start = clock()
    reasoner(world, debug=0)
    seconds = clock() - start
    return seconds, {name.iri: {above.iri for above in named_ancestors(name)} for name in held or world.classes()}


def named_ancestors(name):
    return [above for above in name.ancestors() if isinstance(above, owlready2.ThingClass)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", help="in a syntax that owlready2 reads")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--objects", action="store_true", help="load every class in Python first, to be reparented")
    parser.add_argument("--cpu", action="store_true", help="measure CPU time, not elapsed time")
    arguments = parser.parse_args()
    clock = cpu_time if arguments.cpu else time.perf_counter
    print("| Ontology | owlready2 with HermiT | dlreasoner | Ratio | Classes whose ancestors differ |")
    print("|---|---|---|---|---|")
    for path in arguments.files:
        rounds = [
            [run(reasoner, path, clock, arguments.objects) for reasoner in (owlready2.sync_reasoner, sync_reasoner)]
            for _ in range(arguments.repeat)
        ]
        theirs, ours = (statistics.median(pair[side][0] for pair in rounds) for side in (0, 1))
        (_, expected), (_, found) = rounds[0]
        differing = sum(found.get(iri) != expected.get(iri) for iri in expected.keys() | found.keys())
        print(f"| {os.path.basename(path)} | {theirs:.2f} s | {ours:.2f} s | {ours / theirs:.2f} | {differing} |")


if __name__ == "__main__":
    main()
