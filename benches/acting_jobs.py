"""The benchmark's jobs of the steps that act on files."""

import os
import shlex
from collections.abc import Iterator
from pathlib import Path

from job import FD, Bench, Job


def fill(directory: Path, names: list[str], modified: int) -> None:
    for name in names:
        path = directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        os.utime(path, (modified, modified))


def acting_jobs(bench: Bench) -> Iterator[Job]:
    tree = bench.scratch / "derived"
    stems = [f"d{number // 100}/f{number}" for number in range(50_000)]
    fill(tree, [f"src/{stem}.md" for stem in stems], 1_000_000_000)
    fill(tree, [f"out/{stem}.html" for stem in stems], 1_000_000_001)
    rules = "all: $(patsubst src/%.md,out/%.html,$(wildcard src/*/*.md))\nout/%.html: src/%.md ; cp $< $@\n"
    (tree / "Makefile").write_text(rules)
    ours = bench.ours("pipe wildcard 'src/*/*.md' + derive --update src/%.md out/%.html cp '$in' '$out'")
    make = {"make -rR": [bench.make, "-srR"]}
    yield Job("derive --update, 50,000 files up to date", ours, make, 2, directory=tree, prints_nothing=True)

    flat = bench.scratch / "flat"
    fill(flat, [f"f{number}" for number in range(2000)], 1_000_000_000)
    ours = bench.ours("pipe ls-files + each -j2 f true '$f'")
    fd = {"fd -j2 -x": [FD, "-j2", "-x", "true"]}
    yield Job("each -j2 true, 2,000 names", ours, fd, 1, directory=flat, prints_nothing=True)

    # The first call ends only after the last, so all other output has to wait.
    waiting = bench.scratch / "waiting"
    waiting.mkdir()
    (waiting / "text").write_bytes(b"x" * 20_000_000)
    script = '[ $n != 1 ] || until rm end 2>/dev/null; do sleep 0.01; done; cat text; [ $n != 40 ] || >end'
    line = f"seq 40 | {shlex.quote(bench.mkfn)} pipe each -j2 --sh n {shlex.quote(script)} | wc -c"
    yield Job("40 calls of 20 MB behind a slow one", ["sh", "-c", line], {}, directory=waiting, most_mebibytes=64)
