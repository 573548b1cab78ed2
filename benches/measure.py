"""Runs calls, and takes their time and memory."""

import math
import os
import shutil
import signal
import statistics
import subprocess
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from job import ENVIRONMENT, Call

# grep notices /dev/null, and stops at its first match.
SINK = Path("/dev/zero")
TIME_LIMIT = 20
BRIEF_CALLS = 200
Round = TypeVar("Round")


@dataclass
class Outcome:
    # Infinite for a call that was stopped at the time limit.
    seconds: float
    status: int
    mebibytes: float = math.nan


@dataclass
class Effort:
    """A measurement takes at least this many rounds, and at least this long."""

    rounds: int
    seconds: float

    def repeat(self, one_round: Callable[[], Round]) -> list[Round]:
        end = time.monotonic() + self.seconds
        rounds: list[Round] = []
        while len(rounds) < self.rounds or time.monotonic() < end:
            rounds.append(one_round())
        return rounds


def run(call: Call, stdout: Path = SINK) -> Outcome:
    with call.stdin.open("rb") as source, stdout.open("wb") as sink:
        watchdog = threading.Timer(TIME_LIMIT, lambda: os.killpg(process.pid, signal.SIGKILL))
        watchdog.start()
        try:
            start = time.perf_counter()
            feeder = subprocess.Popen(["cat"], stdin=source, stdout=subprocess.PIPE) if call.through_pipe else None
            process = subprocess.Popen(
                call.command,
                stdin=feeder.stdout if feeder else source,
                stdout=sink,
                stderr=subprocess.DEVNULL,
                env=ENVIRONMENT,
                cwd=call.directory,
                start_new_session=True,
            )
            status = process.wait()
            if feeder:
                feeder.communicate()
            seconds = time.perf_counter() - start
        finally:
            watchdog.cancel()
    return Outcome(seconds if seconds < TIME_LIMIT else math.inf, status)


def run_with_peak(call: Call, scratch: Path) -> Outcome:
    """A child of Python would start with Python's own peak, so `time` stands between."""
    report = scratch / "peak"
    outcome = run(replace(call, command=["time", "-f", "%M", "-o", str(report), *call.command]))
    if math.isfinite(outcome.seconds):
        outcome.mebibytes = int(report.read_text().split()[-1]) / 1024
    return outcome


def run_briefly(call: Call, sink: int) -> float:
    """Like `run`, with so little work around the program that its start-up shows."""
    source = (os.POSIX_SPAWN_OPEN, 0, str(call.stdin), os.O_RDONLY, 0)
    outputs = [(os.POSIX_SPAWN_DUP2, sink, 1), (os.POSIX_SPAWN_DUP2, sink, 2)]
    program = shutil.which(call.command[0]) or call.command[0]
    start = time.perf_counter()
    os.waitpid(os.posix_spawn(program, call.command, ENVIRONMENT, file_actions=[source, *outputs]), 0)
    return time.perf_counter() - start


def median_seconds(calls: list[Call], effort: Effort, is_brief: bool) -> list[float]:
    """The calls take turns, so that a busy moment hits them alike."""
    if is_brief:
        with SINK.open("wb") as sink:
            many = replace(effort, rounds=BRIEF_CALLS * effort.rounds)
            rounds = many.repeat(lambda: [run_briefly(call, sink.fileno()) for call in calls])
    else:
        rounds = effort.repeat(lambda: [run(call).seconds for call in calls])
    return [statistics.median(series) for series in zip(*rounds, strict=True)]


def median_outcomes(calls: list[Call], effort: Effort, scratch: Path) -> list[Outcome]:
    """Time and peak memory of calls that take turns. A first round warms up, and ends it if a call is too slow."""
    first = [run_with_peak(call, scratch) for call in calls]
    if any(math.isinf(outcome.seconds) for outcome in first):
        return first
    rounds = effort.repeat(lambda: [run_with_peak(call, scratch) for call in calls])
    return [
        Outcome(
            statistics.median(outcome.seconds for outcome in series),
            series[0].status,
            statistics.median(outcome.mebibytes for outcome in series),
        )
        for series in zip(*rounds, strict=True)
    ]
