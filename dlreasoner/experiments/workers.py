"""Where runs are carried out: by hosts on this machine, or by hosts on the workers of a Dask cluster."""

from __future__ import annotations

import json
import logging
import os
import signal
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import IO, Any

import dlreasoner
from dlreasoner.errors import InputError
from dlreasoner.experiments.host import describe_exit
from dlreasoner.experiments.runs import CRASH, TIMEOUT, Outcome, Run, RunLimits

CAN_FORK = hasattr(os, "fork")
_SECONDS_TO_CONNECT = 10


class Worker:
    """Carries out one run at a time through a host process, and starts another if that one dies."""

    def __init__(self) -> None:
        self._host: subprocess.Popen[bytes] | None = None
        self._log: IO[bytes]
        self._prepared: object = None
        self._lock = threading.Lock()
        self._stopped = False

    def execute(self, run: Run, limits: RunLimits) -> Outcome:
        host = self._host or self._start()
        assert host.stdin and host.stdout
        request = {"task": run.task, "settings": run.settings, "seconds": limits.seconds, "memory": limits.memory}
        if self._prepared != (run.task, run.problem):
            request["problem"] = run.problem if run.text is None else {**run.problem, "text": run.text}
            self._prepared = (run.task, run.problem)
        with suppress(OSError):  # a dead host shows in the missing answer
            host.stdin.write(json.dumps(request).encode() + b"\n")
            host.stdin.flush()
        answer = host.stdout.readline()
        answered = answer.endswith(b"\n")
        outcome = json.loads(answer) if answered else self._cause_of_death(host)
        if not (answered and CAN_FORK):
            self.close()
        if outcome["status"] == TIMEOUT:
            outcome["seconds"] = limits.seconds
        return Outcome(**outcome)

    def stop(self) -> None:
        """Ends the run in progress, from any thread, and refuses later ones."""
        with self._lock:
            self._stopped = True
            self._kill()

    def close(self) -> None:
        with self._lock:
            self._kill()
            if self._host:
                with suppress(OSError), self._log, self._host:  # closes the pipes and waits
                    pass
            self._host = self._prepared = None

    def _kill(self) -> None:
        if self._host and self._host.returncode is None:
            with suppress(OSError):
                if hasattr(os, "killpg"):
                    os.killpg(self._host.pid, signal.SIGKILL)
                else:
                    self._host.kill()

    def _start(self) -> subprocess.Popen[bytes]:
        # One hash seed, so that a run repeats itself; a session of its own, so that Ctrl-C reaches only the sweep.
        environment = {**os.environ, "PYTHONHASHSEED": "0", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        with self._lock:
            if self._stopped:
                raise RuntimeError("the sweep has ended")
            self._log = tempfile.TemporaryFile()
            self._host = subprocess.Popen(
                [sys.executable, "-P", "-m", "dlreasoner.experiments.host", "fork" if CAN_FORK else "once"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env=environment,
                start_new_session=True,
            )
            return self._host

    def _cause_of_death(self, host: subprocess.Popen[bytes]) -> dict[str, Any]:
        code = host.wait()
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").splitlines()
        if any(line.startswith("Timeout (") for line in lines):  # faulthandler's watchdog
            return {"status": TIMEOUT}
        return {"status": CRASH, "error": lines[-1] if code == 1 and lines else describe_exit(code)}


class LocalPool:
    """`jobs` workers on this machine."""

    def __init__(self, jobs: int) -> None:
        self.capacity = 2 * jobs  # so that a worker finds its next run waiting
        self._threads = ThreadPoolExecutor(jobs)
        self._workers = [Worker() for _ in range(jobs)]
        self._idle = list(self._workers)

    def submit(self, run: Run, limits: RunLimits) -> Future[Outcome]:
        return self._threads.submit(self._execute, run, limits)

    def close(self) -> None:
        for worker in self._workers:
            worker.stop()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:
            worker.close()

    def _execute(self, run: Run, limits: RunLimits) -> Outcome:
        worker = self._idle.pop()
        try:
            return worker.execute(run, limits)
        finally:
            self._idle.append(worker)


class DaskPool:
    """The workers of a running cluster. They need this version of the package, and no file: a run carries its input."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
            from distributed.comm import get_address_host
        except ImportError:
            raise InputError("--scheduler needs Dask: pip install 'dlreasoner[dask]'") from None
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # it logs a lost connection as tracebacks
        try:
            get_address_host(address)  # a client with a malformed address cannot even be closed
            self._client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach the Dask scheduler: {error}", address) from None
        self._address = address
        try:
            self.capacity = 4 * self._count_threads()
        except BaseException:
            self.close()
            raise

    def submit(self, run: Run, limits: RunLimits) -> Future[Outcome]:
        """The future is cancelled if the scheduler is lost."""
        future: Future[Outcome] = Future()

        def pass_on(remote: Any) -> None:
            try:
                future.set_result(remote.result())
            except Exception as error:
                if remote.cancelled() or self._client.status != "running":
                    future.cancel()
                else:
                    future.set_exception(error)

        try:
            self._client.submit(_execute_on_cluster, run, limits, pure=False).add_done_callback(pass_on)
        except Exception:
            if self._client.status == "running":
                raise
            future.cancel()
        return future

    def close(self) -> None:
        self._client.close()

    def _count_threads(self) -> int:
        try:
            self._client.wait_for_workers(1, timeout=_SECONDS_TO_CONNECT)
        except TimeoutError:
            raise InputError("the Dask cluster has no workers", self._address) from None
        # A lambda travels as its code, so it also runs where the package is missing.
        versions = self._client.run(lambda: __import__("dlreasoner").__version__, on_error="return")
        for worker, version in versions.items():
            if version != dlreasoner.__version__:
                raise InputError(f"the worker {worker} lacks dlreasoner {dlreasoner.__version__}", self._address)
        return sum(self._client.nthreads().values())


_cluster_threads = threading.local()


def _execute_on_cluster(run: Run, limits: RunLimits) -> Outcome:
    """Each thread of a Dask worker keeps a host, which ends when the worker does."""
    if not hasattr(_cluster_threads, "worker"):
        _cluster_threads.worker = Worker()
    outcome: Outcome = _cluster_threads.worker.execute(run, limits)
    return outcome
