"""Classifies each ontology under each configuration, and checks that the
taxonomies agree: Table 3 of Horrocks and Patel-Schneider (1998).

With no FILE, it generates an ontology in the style of GALEN.
"""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace

import dlreasoner as dl
from dlreasoner.experiments import galen_like
from dlreasoner.experiments.configurations import ontology_engines
from dlreasoner.experiments.ontology import Subject, compare
from dlreasoner.experiments.report import Report
from dlreasoner.experiments.sweep import Sweep

from . import common, compare_configurations, terminal

TIMEOUT = 60
_USUAL_SIZE = 400


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help="an ontology or example:NAME; each gets its own table")
    parser.add_argument(
        "--generate",
        type=common.positive_integer,
        action="append",
        metavar="CLASSES",
        help=f"generate an ontology of this size (default with no FILE: {_USUAL_SIZE}); may be repeated",
    )
    parser.add_argument("--save-generated", metavar="FILE", help="write the generated ontology, in functional syntax")
    parser.add_argument(
        "--repeat", type=common.positive_integer, default=1, metavar="N", help="give the median of N runs"
    )
    parser.add_argument("--strict", action="store_true", help="refuse an ontology if an axiom would be left out")
    parser.add_argument("--paper", action="store_true", help="show the paper's figures beside ours")
    compare_configurations.add_arguments(parser, ontology_engines())
    common.add_reading_arguments(parser)


def run(arguments: Namespace, sweep: Sweep) -> Report:
    configurations = compare_configurations.configurations(arguments, ontology_engines())
    sizes = list(dict.fromkeys(arguments.generate or ([] if arguments.files else [_USUAL_SIZE])))
    if arguments.save_generated and len(sizes) != 1:
        raise dl.InputError("--save-generated needs exactly one generated ontology")
    subjects = [
        Subject.of(name, common.load(arguments, [file]), arguments.strict) for file, name in _names(arguments.files)
    ]
    for size in sizes:
        name = f"GALEN-style, {size} classes, seed {arguments.seed}"
        subjects.append(Subject(name, galen_like.generate(size, arguments.seed)))
    if arguments.save_generated:
        dl.write_atomically(arguments.save_generated, subjects[-1].text)
    for subject in subjects:
        if subject.warning:
            terminal.warn(subject.warning)
    return compare(subjects, configurations, sweep, arguments.repeat, arguments.paper)


def _names(files: list[str]) -> list[tuple[str, str]]:
    """Each file with the name of its table: without the folder, unless two would then be alike."""
    files = list(dict.fromkeys(files))
    short = [os.path.basename(file) for file in files]
    return list(zip(files, short if len(set(short)) == len(files) else files, strict=True))
