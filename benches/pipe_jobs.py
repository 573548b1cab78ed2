"""The benchmark's jobs of several steps."""

import shlex
from collections.abc import Iterator

from job import Bench, Job


def pipe_jobs(bench: Bench) -> Iterator[Job]:
    mkfn, names, paths = bench.mkfn, bench.names, bench.paths
    steps = ["addprefix o/", "basename", "addsuffix .o"]
    peers = {"three mkfn in a pipe": ["sh", "-c", " | ".join(f"{shlex.quote(mkfn)} {step}" for step in steps)]}
    yield Job("pipe, three steps", [mkfn, "pipe", *" + ".join(steps).split()], peers, 2, paths)
    expression = "$(addsuffix .o,$(basename $(addprefix o/,$(stdin))))"
    yield Job("expand, three functions", [mkfn, "expand", expression], peers, 2, paths)

    arguments = "pipe filter %.h + dir-noslash + sort"
    peers = {"rg, sed, sort -u": ["sh", "-c", r"rg --no-unicode '\.h$' | sed 's,/[^/]*$,,' | sort -u"]}
    yield Job(arguments, [mkfn, *arguments.split()], peers, 5, paths)
    few = bench.scratch / "few"
    headers = [name for name in names[:10_000] if name.endswith(b".h") and not set(name) & set(b"'\"\\")]
    few.write_bytes(b"\n".join(headers[:10] + [name for name in names[:100] if name not in headers][:10]) + b"\n")
    peers = {"grep, xargs dirname, sort -u": ["sh", "-c", r"grep '\.h$' | xargs dirname | sort -u"]}
    # A script's shell is there anyway, but it starts the peers, so it starts mkfn too.
    ours = ["sh", "-c", f"{shlex.quote(mkfn)} {arguments}"]
    yield Job("the same on 20 names", ours, peers, 3, few, is_brief=True)
