#!/usr/bin/env python3
"""Runs mkfn beside its peers, checks that the answers agree, and prints the ratios.

docs/performance.md describes the method.
"""

import argparse
import math
import os
import re
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from acting_jobs import acting_jobs
from growth import print_growth
from job import FD, Bench, Call, Growth, Job
from makefile_growth import makefile_growth, static_jobs
from makefile_jobs import makefile_jobs
from measure import TIME_LIMIT, Effort, median_seconds, run, run_with_peak
from pattern_growth import cliff_jobs, pattern_growth
from pattern_jobs import pattern_jobs
from pipe_jobs import pipe_jobs
from word_growth import word_growth
from word_jobs import word_jobs

HERE = Path(__file__).resolve().parent
JOBS: dict[str, list[Callable[[Bench], Iterator[Job]]]] = {
    "words": [word_jobs],
    "pipes": [pipe_jobs],
    "patterns": [pattern_jobs, cliff_jobs],
    "makefiles": [makefile_jobs, static_jobs],
    "acting": [acting_jobs],
}
GROWTH: dict[str, Callable[[Bench], Iterator[Growth]]] = {
    "words": word_growth,
    "patterns": pattern_growth,
    "makefiles": makefile_growth,
}


class BrokenJob(Exception):
    """Its times would mean nothing."""


def answer(job: Job, call: Call, scratch: Path) -> tuple[int, list[bytes]] | None:
    """The status and the words, or nothing at the time limit."""
    outcome = run(call, scratch / "answer")
    if math.isinf(outcome.seconds):
        return None
    separators = b"\0" + job.ignored_bytes
    words = (scratch / "answer").read_bytes().translate(bytes.maketrans(separators, b" " * len(separators))).split()
    return outcome.status, words if job.is_ordered else sorted(words)


def checked_peers(job: Job, bench: Bench, missing: set[str]) -> tuple[dict[str, Call], list[str]]:
    """The peers that can be timed, and what is the matter with the others."""
    ours = answer(job, job.call(job.ours), bench.scratch)
    if not ours:
        raise BrokenJob(f"mkfn takes over {TIME_LIMIT} s")
    status, words = ours
    if status != job.status or bool(words) == job.prints_nothing:
        raise BrokenJob(f"mkfn gives status {status} and {len(words)} words")
    usable, remarks = {}, []
    for name, peer in job.peers.items():
        call = job.call(peer)
        if missing & {call.command[0], *" ".join(call.command).split()}:
            remarks.append(f"{name} is missing")
        elif not (theirs := answer(job, call, bench.scratch)):
            remarks.append(f"{name} takes over {TIME_LIMIT} s")
        elif name == "release" and theirs[0] != status:
            remarks.append("the release cannot do it")
        elif not isinstance(peer, Call) and theirs[1] != words:
            raise BrokenJob(f"mkfn and {name} disagree")
        else:
            usable[name] = call
    return usable, remarks


def measured_cells(job: Job, bench: Bench, missing: set[str], effort: Effort) -> list[str]:
    peers, remarks = checked_peers(job, bench, missing)
    ours, *theirs = median_seconds([job.call(job.ours), *peers.values()], effort, job.is_brief)
    peak = run_with_peak(job.call(job.ours), bench.scratch).mebibytes
    digits = 2 if job.is_brief else 1
    times = [f"{name} {1000 * seconds:.{digits}f}" for name, seconds in zip(peers, theirs, strict=True)]
    ratio = min(theirs) / ours if theirs else None
    goals = []
    if job.goal and ratio:
        goals.append(f"{job.goal:.2g}{' MISSED' * (ratio < job.goal)}")
    if job.most_mebibytes:
        goals.append(f"{job.most_mebibytes} MiB{' MISSED' * (peak > job.most_mebibytes)}")
    shown_ratio = f"{ratio:.2f}" if ratio else ""
    return [f"{1000 * ours:.{digits}f}", ", ".join(times + remarks), shown_ratio, ", ".join(goals), f"{peak:.1f}"]


def print_jobs(jobs: Iterator[Job], bench: Bench, effort: Effort) -> bool:
    """Tells whether no job was broken."""
    programs = [bench.baseline, bench.make, "busybox", FD, "jq", "mawk", "rg"]
    missing = {program for program in programs if not shutil.which(program)}
    is_sound = True
    print("| job | mkfn, ms | peers, ms | ratio | goal | peak MiB |\n| --- | --- | --- | --- | --- | --- |")
    for job in jobs:
        try:
            cells = measured_cells(job, bench, missing, effort)
        except BrokenJob as cause:
            cells, is_sound = ["", f"BROKEN: {cause}", "", "", ""], False
        print("|", " | ".join([job.title, *cells]), "|", flush=True)
    return is_sound


def against_mkfn(jobs: Iterator[Job], mkfn: str, release: str | None, warnings: bool) -> Iterator[Job]:
    """Each distinct call beside the same call of an earlier release, and beside itself with --quiet."""
    seen = []
    for job in jobs:
        call = job.call(job.ours)
        if job.ours[0] != mkfn or call in seen:
            continue
        seen.append(call)
        if release:
            yield replace(job, peers={"release": [release, *job.ours[1:]]}, goal=1)
        if warnings and "--quiet" not in job.ours:
            yield replace(job, peers={"--quiet": [mkfn, "--quiet", *job.ours[1:]]}, goal=0.95)


def program(name: str) -> str:
    """Jobs run in other directories."""
    return os.path.abspath(name) if "/" in name else name


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("only", nargs="?", default="", help="run the jobs whose title matches this regex")
    add("--mkfn", type=program, default=str(HERE.parent / "target/release/mkfn"))
    add("--baseline", type=program, default="mkfn-baseline", help="an earlier mkfn, the peer of a few jobs")
    add("--make", type=program, default=os.environ.get("MKFN_TEST_MAKE", "make"), help="GNU make 4.4.1")
    add("--makefile", default=sysconfig.get_makefile_filename(), help="a large one")
    add("--busybox", type=Path, help="its source tree; without one, that job is left out")
    add("--root", default="/", help="the tree that supplies the names")
    add("--release", type=program, help="an earlier mkfn, to compare every job with in place of its peers")
    add("--warnings", action="store_true", help="compare every job with --quiet in place of its peers")
    add("--growth", action="store_true", help="measure how time and memory grow with ten times the input")
    add("--group", action="append", choices=JOBS)
    add("--rounds", type=int, help="the fewest for a row: 5, or 3 with --growth")
    add("--seconds", type=float, help="the least time for a row: 1.5, or 0.3 with --growth")
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    needed = [options.mkfn, "git", "time", *([options.release] if options.release else [])]
    if missing := [tool for tool in needed if not shutil.which(tool)]:
        sys.exit(f"missing: {', '.join(missing)}")
    usual = Effort(3, 0.3) if options.growth else Effort(5, 1.5)
    effort = Effort(options.rounds or usual.rounds, usual.seconds if options.seconds is None else options.seconds)
    groups = options.group or JOBS
    is_chosen = re.compile(options.only).search

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(
            options.mkfn, options.baseline, options.make, options.makefile, options.busybox, options.root, Path(scratch)
        )
        if options.growth:
            inputs = (growth for group in groups if group in GROWTH for growth in GROWTH[group](bench))
            print_growth((growth for growth in inputs if is_chosen(growth.title)), bench.scratch, effort)
            return
        jobs = (job for group in groups for source in JOBS[group] for job in source(bench))
        chosen: Iterator[Job] = (job for job in jobs if is_chosen(job.title))
        if options.release or options.warnings:
            chosen = against_mkfn(chosen, bench.mkfn, options.release, options.warnings)
        if not print_jobs(chosen, bench, effort):
            sys.exit("some jobs are broken")


if __name__ == "__main__":
    main()
