"""The benchmark's jobs on generated makefiles. compare.py runs them."""

import os
import random
from collections.abc import Iterator
from pathlib import Path

from job import Bench, Job

OBJECTS = 10_000
HEADERS_EACH = 100
SHELL_CALLS = 500


def write_project(directory: Path, objects: int) -> None:
    """A tree that is up to date. As from a compiler, each object's headers are in a file of its own."""
    choose = random.Random(3)
    headers = [f"include/part{number % 20}/header{number}.h" for number in range(objects // 5)]
    stems = [f"part{number % 100}/file{number}" for number in range(objects)]
    files = dict.fromkeys([*headers, "app"], "")
    for stem in stems:
        needed = " \\\n ".join(choose.sample(headers, HEADERS_EACH))
        files |= {f"src/{stem}.c": "", f"obj/{stem}.o": "", f"obj/{stem}.d": f"obj/{stem}.o: src/{stem}.c {needed}\n"}
    files["Makefile"] = (
        f"OBJECTS := {' '.join(f'obj/{stem}.o' for stem in stems)}\n"
        "app: $(OBJECTS) ; $@\nobj/%.o: src/%.c ; $@\n-include $(OBJECTS:.o=.d)\n"
    )
    for name, text in files.items():
        path = directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        os.utime(path, (1e9, 1e9))


def write_shell_calls(directory: Path) -> None:
    """make starts half of these commands itself, and gives the others to the shell."""
    commands = [f"echo {number}" if number % 2 else f"echo {number}; true" for number in range(SHELL_CALLS)]
    lines = [f"V{number} := $(shell {command})\nALL += $(V{number})\n" for number, command in enumerate(commands)]
    directory.mkdir()
    (directory / "Makefile").write_text("".join(lines))
    # The error stops make before it looks at any target.
    (directory / "print.mk").write_text("$(info $(ALL))\n$(error done)\n")


def makefile_jobs(bench: Bench) -> Iterator[Job]:
    mkfn, make, scratch = bench.mkfn, bench.make, bench.scratch
    changed = "include/part7/header7.h"
    for objects, goal in [(OBJECTS, 3), (OBJECTS // 4, None)]:
        directory = scratch / f"project{objects}"
        write_project(directory, objects)
        # Each recipe is its target's name, so `make -n` prints what it would remake.
        peers = {"make -n -W": [make, "-n", "-W", changed]}
        ours = [mkfn, "affected", changed]
        yield Job(f"affected, {objects:,} objects", ours, peers, goal, is_ordered=False, directory=directory)
    write_shell_calls(scratch / "calls")
    peers = {"make": [make, "-f", "Makefile", "-f", "print.mk"]}
    yield Job(f"var, {SHELL_CALLS} shell calls", [mkfn, "var", "ALL"], peers, 1, directory=scratch / "calls")
