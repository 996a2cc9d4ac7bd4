"""Runs a whole command and measures it from outside, for the benchmarks beside this file. Needs a POSIX system."""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

# A child's peak memory starts at that of its parent, so the command is started from a process that holds nothing.
_LAUNCHER = """
import os, signal, sys, time
start = time.perf_counter()
child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=[(os.POSIX_SPAWN_DUP2, 2, 1)])
_, status, usage = os.wait4(child, 0)
seconds = time.perf_counter() - start
print([os.waitstatus_to_exitcode(status), seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss])
"""


@dataclass
class Measurement:
    """`code` is None after a time-out. `output` is both streams together."""

    code: int | None
    seconds: float
    cpu_seconds: float = 0.0
    mebibytes: float = 0.0
    output: str = ""


def dlreasoner_command():
    beside = Path(sys.executable).with_name("dlreasoner")
    return str(beside) if beside.exists() else shutil.which("dlreasoner") or sys.exit("dlreasoner is not installed")


def measure(command, timeout):
    with tempfile.TemporaryFile() as output:
        launcher = subprocess.Popen(
            [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=output,
            start_new_session=True,
        )
        try:
            figures, _ = launcher.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            return Measurement(None, timeout)
        finally:
            if launcher.returncode is None:
                os.killpg(launcher.pid, signal.SIGKILL)
                launcher.communicate()
        output.seek(0)
        text = output.read().decode(errors="replace")
    code, seconds, cpu_seconds, peak = json.loads(figures) if figures else (launcher.returncode, 0, 0, 0)
    return Measurement(code, seconds, cpu_seconds, peak / (1 << (20 if sys.platform == "darwin" else 10)), text)


def median_of(measurements):
    """The run with the middle time; of an even number, the slower of the two."""
    return sorted(measurements, key=lambda measurement: measurement.seconds)[len(measurements) // 2]
