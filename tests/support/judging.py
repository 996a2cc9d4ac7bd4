"""Settles a difference between the engine and HermiT, and shrinks what is the engine's fault."""

import multiprocessing
import traceback
from dataclasses import dataclass

from dlreasoner.errors import TimeLimitError
from dlreasoner.options import Options
from support.answers import answer
from support.cases import INCONSISTENT, Case, differences
from support.oracle import NoVerdict
from support.shrinking import shrink, shrink_options


@dataclass(frozen=True)
class Failure:
    """`kind` is crash, timeout, or what Pellet makes of a `fact` on which HermiT contradicts the engine: wrong if
    it sides with HermiT, disputed if with the engine, and unconfirmed if it gives no verdict."""

    kind: str
    detail: str
    case: Case
    options: Options
    disguise: int
    fact: tuple = ()
    is_entailed: bool = False

    def text(self):
        """An ontology file, in the form that the regression tests read."""
        notes = [f"{self.kind}: {self.detail}", f"{self.options!r}, disguise={self.disguise}"]
        if self.fact:
            notes.append(f"{'entailed' if self.is_entailed else 'not entailed'}: {self.fact!r}")
        return "".join(f"# {note}\n" for note in notes) + self.case.text()


def outcome(case, options, disguise):
    """The answer, or (kind of failure, detail)."""
    try:
        return answer(case, options, disguise)
    except TimeLimitError:
        return "timeout", "the time limit passed"
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        return "crash", f"{type(error).__name__} in {place.name}: {' '.join(str(error).split())[:200]}"


def _serve(connection):
    while True:
        connection.send(outcome(*connection.recv()))


class IsolatedEngine:
    """`outcome` in a child process, so that a segmentation fault or an endless loop is only one more failure."""

    def __init__(self):
        self._child = None

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        if self._child:
            self._child.kill()
            self._child.join()
            self._connection.close()
            self._child = None

    def __call__(self, case, options, disguise):
        if self._child is None:
            self._connection, theirs = multiprocessing.Pipe()
            self._child = multiprocessing.get_context("spawn").Process(target=_serve, args=(theirs,), daemon=True)
            self._child.start()
            theirs.close()
        self._connection.send((case, options, disguise))
        try:
            if self._connection.poll(options.timeout + 10):
                return self._connection.recv()
            detail = "the time limit was ignored"
        except (EOFError, ConnectionError):
            self._child.join()
            detail = f"the process ended with status {self._child.exitcode}"
        self.__exit__()
        return "crash", detail


class Judge:
    def __init__(self, hermit, pellet, engine=outcome):
        self._hermit = hermit
        self._pellet = pellet
        self._engine = engine
        self.retractions = 0  # facts on which HermiT's consistency test contradicted HermiT's own services

    def own_answer(self, case, options):
        """The engine's answer, or an empty one if it has none, which `check` will then report."""
        result = self._engine(case, options, 0)
        return frozenset() if isinstance(result, tuple) else result

    def check(self, case, expected, options, disguise=0):
        """A Failure, or None if the engine is right. `expected` is HermiT's answer."""
        result = self._engine(case, options, disguise)
        if isinstance(result, tuple):
            return Failure(*result, case, options, disguise)
        disputed = None
        for fact in differences(result, expected):
            is_entailed = _verdict(self._hermit, case, fact, fact in expected)
            if is_entailed == (fact in result):
                self.retractions += 1
                continue
            detail = f"{'missed' if is_entailed else 'unsound'} {fact[0]}"
            kind = self._second_opinion(case, fact, is_entailed)
            failure = Failure(kind, detail, case, options, disguise, fact, is_entailed)
            if kind != "disputed":
                return failure
            disputed = disputed or failure
        return disputed

    def _second_opinion(self, case, fact, is_entailed):
        verdict = _verdict(self._pellet, case, fact, None)
        return "unconfirmed" if verdict is None else "wrong" if verdict == is_entailed else "disputed"

    def shrunk(self, failure):
        def fails(case, options, disguise):
            if failure.fact not in ((), INCONSISTENT, *case.possible_facts()):
                return False
            result = self._engine(case, options, disguise)
            if isinstance(result, tuple) or not failure.fact:
                return result == (failure.kind, failure.detail)
            claimed = failure.fact in result or INCONSISTENT in result
            return claimed != failure.is_entailed and _verdict(self._hermit, case, failure.fact, claimed) != claimed

        case, options, disguise = failure.case, failure.options, failure.disguise
        if disguise and fails(case, options, 0):
            disguise = 0
        options = shrink_options(options, lambda plainer: fails(case, plainer, disguise))
        case = shrink(case, lambda smaller: fails(smaller, options, disguise))
        options = shrink_options(options, lambda plainer: fails(case, plainer, disguise))
        kind = failure.kind
        if kind == "unconfirmed":
            kind = self._second_opinion(case, failure.fact, failure.is_entailed)
        return Failure(kind, failure.detail, case, options, disguise, failure.fact, failure.is_entailed)


def _verdict(oracle, case, fact, default):
    try:
        return oracle.entails(case, fact)
    except NoVerdict:
        return default
