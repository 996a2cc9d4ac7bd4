"""Times configurations of the reasoner against each other, as the papers did.

Each run has its own process, with a limit on CPU time and on memory.
If two runs contradict each other, or one is wrong, the exit code is 70.
"""

from __future__ import annotations

import os
import sys
import tempfile
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from importlib import import_module

import dlreasoner as dl
from dlreasoner.experiments import plots
from dlreasoner.experiments.report import Report, to_csv, to_json, to_markdown, to_terminal
from dlreasoner.experiments.sweep import Sweep

from . import common, terminal
from .main import INTERNAL_ERROR
from .progress import ProgressBar

# Each is a module `compare_NAME`, with TIMEOUT (the default, in seconds), `add_arguments(parser)` and
# `run(arguments, sweep) -> Report`. Its docstring is the description in its help.
EXPERIMENTS = {
    "ontology": "the time to classify ontologies",
    "tableaux98": "how many Tableaux'98 formulas are decided",
    "random": "time and satisfiability of random modal formulas",
    "temporal": "the temporal solver against a fully grounded encoding",
}
_FORMATS = ("table", "markdown", "csv", "json")


def add_arguments(parser: ArgumentParser) -> None:
    choices = parser.add_subparsers(dest="experiment", metavar="EXPERIMENT", required=True)
    for name, summary in EXPERIMENTS.items():
        experiment = import_module(f"{__package__}.compare_{name}")
        inner = choices.add_parser(
            name,
            help=summary,
            description=experiment.__doc__,
            allow_abbrev=False,
            formatter_class=RawDescriptionHelpFormatter,
        )
        inner.set_defaults(conduct=experiment.run, files=[], save_generated=None)
        experiment.add_arguments(inner)
        _add_shared_arguments(inner, experiment.TIMEOUT)


def _add_shared_arguments(parser: ArgumentParser, timeout: float) -> None:
    common.add_output_arguments(parser, _FORMATS)
    parser.add_argument("--plot", metavar="FILE", help="also draw the results, as .png, .svg or .pdf")
    group = parser.add_argument_group("runs")
    group.add_argument(
        "--timeout",
        type=common.positive_number,
        default=timeout,
        metavar="SECONDS",
        help=f"CPU time for each run (default: {timeout:g})",
    )
    group.add_argument(
        "--max-memory", type=common.positive_number, metavar="MIB", help="for each run (default: at most 4096)"
    )
    group.add_argument("--results", metavar="FILE", help="record each run here as it ends, and skip those recorded")
    place = group.add_mutually_exclusive_group()
    place.add_argument("--jobs", type=common.positive_integer, metavar="N", help="runs at a time (default: 1)")
    place.add_argument("--scheduler", metavar="ADDRESS", help="run on the workers of this Dask scheduler")
    group.add_argument("--stats", action="store_true", help="print how the runs ended")


def run(arguments: Namespace) -> int:
    form = _check_outputs(arguments)
    report, sweep = _conduct(arguments)
    report.parameters.update(timeout=sweep.limits.seconds, max_memory=sweep.limits.memory)
    if form == "table":
        text = to_terminal(report, terminal.wants_colour(arguments.output))
    else:
        text = {"markdown": to_markdown, "csv": to_csv, "json": to_json}[form](report)
    terminal.write(text, arguments.output)
    if sweep.resumed:
        terminal.tell(f"dlreasoner: {sweep.resumed} of {sweep.statuses.total()} runs are from {arguments.results}")
        if sweep.started_by != dl.__version__:
            terminal.warn(
                f"that file was begun by dlreasoner {sweep.started_by}, whose times may not be this release's"
            )
    if arguments.stats:
        terminal.tell("\n".join(f"{status:8}{count:8}" for status, count in sweep.statuses.items()))
    for error, count in sweep.errors.most_common():
        terminal.warn(f"{count} of {sweep.statuses.total()} runs crashed: {error}")
    for fault in report.faults:
        terminal.tell(f"dlreasoner: WRONG ANSWER: {fault}")
    if arguments.plot:
        plots.plot(report.charts, arguments.plot)
    all_crashed = sweep.errors and sweep.errors.total() == sweep.statuses.total()
    return INTERNAL_ERROR if report.faults or all_crashed else 0


def _check_outputs(arguments: Namespace) -> str:
    """The format. Refuses now what would otherwise fail, or destroy a file, after hours of work."""
    if arguments.timeout == float("inf") or arguments.max_memory == float("inf"):
        raise dl.InputError("the limits of a run must be finite")
    if arguments.plot:
        plots.check_plot_file(arguments.plot)
    files = [path for path in (arguments.plot, arguments.results, arguments.save_generated) if path is not None]
    if "-" in files or "" in files:
        raise dl.InputError("only --output can go to standard output; the others need the name of a file")
    paths = files if arguments.output in (None, "-") else [*files, arguments.output]
    if len({os.path.realpath(path) for path in paths}) < len(paths):
        raise dl.InputError("two outputs have the same file")
    for path in paths:
        if os.path.isdir(path):
            raise dl.InputError("cannot write: it is a folder", path)
        common.output_format(Namespace(output=path, format=None, files=arguments.files), _FORMATS)
    if not arguments.format and (arguments.output or "").lower().endswith(".md"):
        return "markdown"
    return common.output_format(arguments, _FORMATS)


def _conduct(arguments: Namespace) -> tuple[Report, Sweep]:
    """Without --results the runs go to a temporary file, which is kept only if the sweep is cut short."""
    results = arguments.results
    if results is None:
        handle, results = tempfile.mkstemp(prefix="dlreasoner-compare-", suffix=".jsonl")
        os.close(handle)
    progress = ProgressBar() if terminal.is_capable(sys.stderr) else None
    sweep = report = None
    try:
        sweep = Sweep(
            arguments.timeout, arguments.max_memory, arguments.jobs or 1, arguments.scheduler, results, progress
        )
        with sweep:
            report = arguments.conduct(arguments, sweep)
        return report, sweep
    finally:
        if progress:
            progress.close()
        if report is None and sweep and sweep.statuses:
            terminal.tell(f"dlreasoner: {sweep.statuses.total()} runs are saved; to go on, use --results {results}")
        elif arguments.results is None:
            os.unlink(results)
