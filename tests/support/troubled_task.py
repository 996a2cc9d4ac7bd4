"""A task for the runner of `compare` that goes wrong in whichever way it is told to."""

import os
import signal
import time

preparations = []


def prepare(name="", text=None):
    if name == "unbuildable":
        raise ValueError("cannot build this")
    preparations.append(name)
    return text


def measure(text, clock, act="", **_):
    preparations.append("changed by a run")
    if act == "dawdle":
        spin(0.3)
    with clock:
        if act == "spin":
            spin(1000)
        elif act == "work":
            spin(0.05)
        elif act == "sleep":
            time.sleep(0.4)
        elif act == "grow":
            hoard = []
            for _ in range(100):
                hoard.append(b"x" * 5_000_000)
                time.sleep(0.005)
        elif act == "raise":
            raise KeyError("lost")
        elif act == "die":
            os.kill(os.getpid(), signal.SIGKILL)
        elif act == "kill host":
            os.kill(os.getppid(), signal.SIGKILL)
        elif act == "print":
            os.write(1, b"noise\n")
    return {"process": os.getpid(), "host": os.getppid(), "preparations": preparations, "text": text}


def spin(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        pass
