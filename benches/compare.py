#!/usr/bin/env python3
"""Runs mkfn beside its peers, checks that the answers agree, and prints the ratios.

docs/performance.md describes the method.
"""

import argparse
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from job import ENVIRONMENT, Command, Job
from makefile_jobs import makefile_jobs
from pattern_jobs import pattern_jobs
from pipe_jobs import pipe_jobs
from word_jobs import word_jobs

NAMES = 1_000_000
HERE = Path(__file__).resolve().parent
# grep notices /dev/null, and stops at its first match.
SINK = Path("/dev/zero")


def run(command: Command, job: Job, stdout: Path) -> float:
    """Gives the seconds that it took."""
    with job.stdin.open("rb") as source, stdout.open("wb") as sink:
        start = time.perf_counter()
        feeder = subprocess.Popen(["cat"], stdin=source, stdout=subprocess.PIPE) if job.through_pipe else None
        stdin = feeder.stdout if feeder else source
        subprocess.run(
            command,
            stdin=stdin,
            stdout=sink,
            stderr=subprocess.DEVNULL,
            env=ENVIRONMENT,
            cwd=job.directory,
            check=False,
        )
        if feeder:
            feeder.communicate()
        return time.perf_counter() - start


def check_answers(job: Job, scratch: Path) -> None:
    def answer(command: Command) -> list[bytes]:
        run(command, job, scratch / "answer")
        separators = b"\0" + job.ignored_bytes
        words = (scratch / "answer").read_bytes().translate(bytes.maketrans(separators, b" " * len(separators))).split()
        return words if job.is_ordered else sorted(words)

    ours = answer(job.ours)
    for name, command in job.peers.items():
        if not ours or answer(command) != ours:
            sys.exit(f"{job.title}: mkfn and {name} disagree")


def run_briefly(command: Command, stdin: Path, sink: int) -> float:
    """Like `run`, with so little work around the program that its start-up shows."""
    source = (os.POSIX_SPAWN_OPEN, 0, str(stdin), os.O_RDONLY, 0)
    outputs = [(os.POSIX_SPAWN_DUP2, sink, 1), (os.POSIX_SPAWN_DUP2, sink, 2)]
    program = shutil.which(command[0]) or command[0]
    start = time.perf_counter()
    os.waitpid(os.posix_spawn(program, command, ENVIRONMENT, file_actions=[source, *outputs]), 0)
    return time.perf_counter() - start


def median_times(job: Job, rounds: int) -> list[float]:
    """Ours first. The programs take turns, so that a busy moment hits them alike."""
    commands = [job.ours, *job.peers.values()]
    if job.is_brief:
        with SINK.open("wb") as sink:
            turns = range(200 * rounds)
            times = [[run_briefly(command, job.stdin, sink.fileno()) for command in commands] for _ in turns]
    else:
        times = [[run(command, job, SINK) for command in commands] for _ in range(rounds)]
    return [statistics.median(series) for series in zip(*times, strict=True)]


def peak_mebibytes(job: Job, scratch: Path) -> float:
    run(["time", "-f", "%M", "-o", str(scratch / "peak"), *job.ours], job, SINK)
    return int((scratch / "peak").read_text().split()[-1]) / 1024


def found_names(root: str) -> list[bytes]:
    listing = subprocess.run(["find", root, "-xdev", "-print0"], capture_output=True, check=False).stdout
    return sorted(name for name in listing.split(b"\0") if re.fullmatch(rb"/[!-~]+", name))


def a_million(found: list[bytes]) -> list[bytes]:
    """Distinct names. If the tree has fewer, they are used again below /1, /2 and so on."""
    copies = range(NAMES // len(found) + 1)
    names = [b"/%d%s" % (copy, name) if copy else name for copy in copies for name in found]
    random.Random(1).shuffle(names)
    return names[:NAMES]


def all_jobs(options: argparse.Namespace, scratch: Path) -> Iterator[Job]:
    found = found_names(options.root)
    names = a_million(found)
    paths = scratch / "paths"
    paths.write_bytes(b"\n".join(names) + b"\n")
    print(f"{len(names):,} names, {paths.stat().st_size / 1e6:.0f} MB\n")
    groups: dict[str, Callable[[], Iterator[Job]]] = {
        "words": lambda: word_jobs(options, scratch, found, names, paths),
        "pipes": lambda: pipe_jobs(options.mkfn, scratch, names, paths),
        "patterns": lambda: pattern_jobs(options.mkfn, scratch, found, names, paths),
        "makefiles": lambda: makefile_jobs(options.mkfn, options.make, scratch),
    }
    for group in options.group or groups:
        yield from groups[group]()


def against_quiet(jobs: Iterator[Job], mkfn: str) -> Iterator[Job]:
    """Shows what the warnings cost: the only peer is the same call with --quiet."""
    for job in jobs:
        if job.ours[0] == mkfn:
            yield replace(job, peers={"--quiet": [mkfn, "--quiet", *job.ours[1:]]}, goal=0.95)


def against_release(jobs: Iterator[Job], mkfn: str, release: str) -> Iterator[Job]:
    """The jobs that an earlier release can do, with that as the only peer."""
    for job in jobs:
        if job.ours[0] != mkfn:
            continue
        command = [release, *job.ours[1:]]
        trial = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, cwd=job.directory, check=False)
        if trial.returncode == 0:
            yield replace(job, peers={"release": command}, goal=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="run the jobs whose title matches this regex")
    parser.add_argument("--mkfn", default=str(HERE.parent / "target/release/mkfn"))
    parser.add_argument("--make", default=os.environ.get("MKFN_TEST_MAKE", "make"), help="GNU make 4.4.1")
    parser.add_argument("--makefile", default=sysconfig.get_makefile_filename(), help="a large one")
    parser.add_argument("--busybox", type=Path, help="its source tree; without one, that job is left out")
    parser.add_argument("--root", default="/", help="the tree that supplies the names")
    parser.add_argument("--release", help="an earlier mkfn, to compare with in place of the peers")
    parser.add_argument("--warnings", action="store_true", help="compare with --quiet in place of the peers")
    parser.add_argument("--group", action="append", choices=["words", "pipes", "patterns", "makefiles"])
    parser.add_argument("--rounds", type=int, default=11)
    options = parser.parse_args()
    tools = [options.mkfn, options.make, "busybox", "git", "jq", "mawk", "rg", "time"]
    missing = [tool for tool in tools if not shutil.which(tool)]
    if missing or not (shutil.which("fdfind") or shutil.which("fd")):
        sys.exit(f"missing: {', '.join(missing) or 'fd'}")

    with tempfile.TemporaryDirectory() as directory:
        scratch = Path(directory)
        chosen: Iterator[Job] = (job for job in all_jobs(options, scratch) if re.search(options.only, job.title))
        if options.release:
            chosen = against_release(chosen, options.mkfn, options.release)
        if options.warnings:
            chosen = against_quiet(chosen, options.mkfn)
        for number, job in enumerate(chosen):
            if number == 0:
                print("| job | mkfn, ms | peers, ms | ratio | goal | peak MiB |\n| --- | --- | --- | --- | --- | --- |")
            if job.peers:
                check_answers(job, scratch)
            ours, *theirs = (1000 * seconds for seconds in median_times(job, options.rounds))
            digits = 2 if job.is_brief else 1
            peers = ", ".join(f"{name} {taken:.{digits}f}" for name, taken in zip(job.peers, theirs, strict=True))
            ratio = f"{min(theirs) / ours:.2f}" if theirs else ""
            cells = [
                job.title,
                f"{ours:.{digits}f}",
                peers,
                ratio,
                job.goal or "",
                f"{peak_mebibytes(job, scratch):.1f}",
            ]
            print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
