"""Prints how time and peak memory grow when an input is ten times as large."""

import math
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from job import Call, Growth
from measure import TIME_LIMIT, Effort, Outcome, median_outcomes

FACTOR = 10
# Sorting and cache misses take a linear job somewhat past ten. A quadratic one nears a hundred.
STEEP = 20


def with_options(call: Call, options: list[str]) -> Call:
    return replace(call, command=[call.command[0], *options, *call.command[1:]])


def cells(usual: Outcome, large: Outcome) -> list[str]:
    if math.isinf(usual.seconds) or math.isinf(large.seconds):
        return [f"{1000 * usual.seconds:.1f}", "", "", "", "", f"STEEP: over {TIME_LIMIT} s"]
    time, memory = large.seconds / usual.seconds, large.mebibytes / usual.mebibytes
    remarks = [f"status {status}" for status in sorted({usual.status, large.status} - {0})]
    if max(time, memory) > STEEP:
        remarks.append("STEEP")
    figures = [1000 * usual.seconds, 1000 * large.seconds, time, large.mebibytes, memory]
    return [*(f"{figure:.1f}" for figure in figures), ", ".join(remarks)]


def print_growth(inputs: Iterator[Growth], scratch: Path, effort: Effort) -> None:
    print("| input | usual size | options | ms | ms, ten times | factor | peak MiB, ten times | factor | remark |")
    print("| --- " * 9 + "|")
    for growth in inputs:
        variants = [[], ["--quiet"]] + [["--static"], ["--static", "--quiet"]] * growth.reads_makefile
        with tempfile.TemporaryDirectory(dir=scratch) as usual, tempfile.TemporaryDirectory(dir=scratch) as large:
            calls = [growth.prepare(growth.size, Path(usual)), growth.prepare(FACTOR * growth.size, Path(large))]
            for options in variants:
                outcomes = median_outcomes([with_options(call, options) for call in calls], effort, scratch)
                row = [growth.title, f"{growth.size:,}", " ".join(options), *cells(*outcomes)]
                print("|", " | ".join(row), "|", flush=True)
