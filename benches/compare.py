#!/usr/bin/env python3
"""Runs mkfn beside its peers, checks that the answers agree, and prints the ratios.

docs/performance.md describes the method.
"""

import argparse
import json
import os
import random
import re
import shlex
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

NAMES = 1_000_000
HERE = Path(__file__).resolve().parent
ENVIRONMENT = {"PATH": os.environ["PATH"], "LC_ALL": "C"}
# grep notices /dev/null, and stops at its first match.
SINK = Path("/dev/zero")
Command = list[str]


@dataclass
class Job:
    title: str
    ours: Command
    peers: dict[str, Command]
    goal: float | None = None
    stdin: Path = Path(os.devnull)
    through_pipe: bool = False
    is_ordered: bool = True
    is_brief: bool = False
    directory: Path | None = None
    # Where the peer writes the same words in another format.
    ignored_bytes: bytes = b""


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


def run_briefly(command: Command, sink: int) -> float:
    """Like `run`, with so little work around the program that its start-up shows."""
    outputs = [(os.POSIX_SPAWN_DUP2, sink, 1), (os.POSIX_SPAWN_DUP2, sink, 2)]
    program = shutil.which(command[0]) or command[0]
    start = time.perf_counter()
    os.waitpid(os.posix_spawn(program, command, ENVIRONMENT, file_actions=outputs), 0)
    return time.perf_counter() - start


def median_times(job: Job, rounds: int) -> list[float]:
    """Ours first. The programs take turns, so that a busy moment hits them alike."""
    commands = [job.ours, *job.peers.values()]
    if job.is_brief:
        with SINK.open("wb") as sink:
            times = [[run_briefly(command, sink.fileno()) for command in commands] for _ in range(200 * rounds)]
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


def jobs(options: argparse.Namespace, scratch: Path) -> Iterator[Job]:
    def write(name: str, words: list[bytes], end: bytes = b"\n", copies: int = 1) -> Path:
        with (scratch / name).open("wb") as file:
            for copy in range(copies):
                mark = b"/c%d" % copy if copy else b""
                file.write(mark + (end + mark).join(words) + end)
        return scratch / name

    def ours(arguments: str) -> Command:
        return [options.mkfn, *shlex.split(arguments)]

    def make_printing(expression: str, *before: str) -> Command:
        with tempfile.NamedTemporaryFile("w", dir=scratch, delete=False) as file:
            # The error stops make before it looks at any target.
            file.write(f"$(info {expression})\n$(error done)\n")
        return [options.make, *before, "-f", file.name]

    def make(call: str) -> Command:
        return make_printing(f"$({call}$(file </dev/stdin))")

    found = found_names(options.root)
    names = a_million(found)
    paths = write("paths", names)
    print(f"{len(names):,} names, {paths.stat().st_size / 1e6:.0f} MB\n")
    mawk_notdir = ["mawk", "-F/", "{ print $NF }"]
    last_dot = '{ n = split($NF, p, "."); '
    filters = {
        "ripgrep": ["rg", "--no-unicode", r"\.[ch]$"],
        "grep": ["grep", r"\.[ch]$"],
        "make": make("filter %.c %.h,"),
    }
    sorters = {"sort -u": ["sort", "-u"], "make": make("sort ")}
    yield Job("notdir", ours("notdir"), {"mawk": mawk_notdir, "make": make("notdir ")}, 10, paths)
    mawk_dir = ["mawk", "-F/", "{ print substr($0, 1, length($0) - length($NF)) }"]
    yield Job("dir", ours("dir"), {"mawk": mawk_dir, "make": make("dir ")}, 8, paths)
    mawk_suffix = ["mawk", "-F/", last_dot + 'if (n > 1) print "." p[n] }']
    yield Job("suffix", ours("suffix"), {"mawk": mawk_suffix, "make": make("suffix ")}, 8, paths)
    mawk_basename = ["mawk", "-F/", last_dot + "print substr($0, 1, length($0) - (n > 1) * (length(p[n]) + 1)) }"]
    yield Job("basename", ours("basename"), {"mawk": mawk_basename, "make": make("basename ")}, 8, paths)
    peers = {"make": make("patsubst %.h,o/%.o,"), "sed": ["sed", r"/\.h$/{s/^/o\//;s/h$/o/}"]}
    yield Job("patsubst %.h o/%.o", ours("patsubst %.h o/%.o"), peers, 10, paths)
    peers = {"mawk": ["mawk", '{ print "build/" $0 }'], "make": make("addprefix build/,")}
    yield Job("addprefix build/", ours("addprefix build/"), peers, 5, paths)
    yield Job("filter '%.c %.h'", ours("filter '%.c %.h'"), filters, 5, paths)
    yield Job("words", ours("words"), {"make": make("words "), "wc -w": ["wc", "-w"]}, 12, paths)
    yield Job("sort", ours("sort"), sorters, 5, paths)
    yield Job("uniq", ours("uniq"), {"mawk": ["mawk", "!s[$0]++"]}, 10, paths)
    peers = {"ripgrep": ["rg", "--no-unicode", r"/include/.*\.h$"]}
    yield Job("match '**/include/**/*.h'", ours("match '**/include/**/*.h'"), peers, 1.5, paths)
    files = [
        name for name in found if name.startswith(b"/usr/") and os.path.exists(name) and not set(name) & set(b"'\"\\")
    ]
    existing = write("existing", random.Random(2).sample(files, min(100_000, len(files))))
    yield Job("realpath, 100,000 files", ours("realpath"), {"xargs realpath": ["xargs", "realpath"]}, 4, existing)
    (scratch / "json").write_text(json.dumps([name.decode() for name in names]))
    peers = {"jq": ["jq", "-r", ".[]"]}
    yield Job("--in=json --out=lines strip", ours("--in=json --out=lines strip"), peers, 20, scratch / "json")
    plain = write("plain", [name for name in names if re.fullmatch(rb"[\w./+@-]+", name)])
    for out in ["shell", "json"]:
        peers = {"plain output": ours("strip")}
        yield Job(f"--out={out} strip", ours(f"--out={out} strip"), peers, 0.5, plain, ignored_bytes=b'[",]')
    calls = ["addprefix o/", "basename", "addsuffix .o"]
    peers = {"three mkfn in a pipe": ["sh", "-c", " | ".join(shlex.join(ours(call)) for call in calls)]}
    expression = "$(addsuffix .o,$(basename $(addprefix o/,$(stdin))))"
    yield Job("expand, three functions", ours(f"expand '{expression}'"), peers, 1.5, paths)

    peers = {"busybox": ["busybox", "basename", "src/foo.c"], "basename": ["basename", "src/foo.c"]}
    yield Job("one call of notdir", ours("notdir src/foo.c"), peers, 1.1, is_brief=True)
    fd = shutil.which("fdfind") or "fd"
    peers = {"fd, sorted": ["sh", "-c", f"{shlex.quote(fd)} -HI -s -tf -tl -g '*.h' --strip-cwd-prefix | sort"]}
    yield Job("ls-files '*.h' in /usr", ours("--lines ls-files --no-ignore '*.h'"), peers, 1.5, directory=Path("/usr"))
    peers = {"fd": [fd, "-I", "-s", "-g", "*.h", "/usr"]}
    yield Job("wildcard '/usr/**/*.h'", ours("--lines wildcard '/usr/**/*.h'"), peers, 1.2, is_ordered=False)
    makefile = ["-f", options.makefile]
    peers = {"make": make_printing("$(CC)", *makefile)}
    yield Job("var, large makefile", [options.mkfn, "var", *makefile, "CC"], peers, 1.5, is_brief=True)
    workload = ["-f", str(HERE / "workload.mk")]
    peers = {"make": make_printing("$(RESULT)", *workload)}
    yield Job("var, call and foreach", [options.mkfn, "var", *workload, "RESULT"], peers, 1.5)
    if options.busybox:
        peers = {"make": make_printing("$(KERNELVERSION)", "-f", "Makefile")}
        yield Job("var --static, busybox", ours("var --static KERNELVERSION"), peers, 10, directory=options.busybox)

    yield Job("notdir from a pipe", ours("notdir"), {"mawk": mawk_notdir}, None, paths, through_pipe=True)
    yield Job("notdir --lines", ours("notdir --lines"), {"mawk": mawk_notdir}, None, paths)
    peers = {"mawk": ["mawk", "-F/", "-vRS=\\0", "{ print $NF }"], "sed": ["sed", "-z", "s,.*/,,"]}
    yield Job("notdir -0", ours("notdir -0"), peers, None, write("terminated", names, b"\0"))
    short = write("short", [part for name in names for part in name.split(b"/") if 0 < len(part) <= 8][:5_000_000])
    yield Job("notdir, short words", ours("notdir"), {"mawk": mawk_notdir, "make": make("notdir ")}, None, short)
    yield Job("filter, short words", ours("filter '%.c %.h'"), filters, 1.5, short)
    yield Job("sort, short words", ours("sort"), {"sort -u": sorters["sort -u"]}, None, short)
    literals = write("literals", names[:100_000])
    peers = {"grep": ["grep", "-Fxf", str(literals)]}
    yield Job("filter, 100,000 literals", ours(f"filter --from {literals}"), peers, None, paths)
    patterns = write(
        "patterns", [name[: len(name) // 2] + b"%" + name[len(name) // 2 + 3 :] for name in names[:100_000]]
    )
    yield Job("filter, 100,000 % patterns", ours(f"filter --from {patterns}"), {}, None, paths)
    tenfold = write("tenfold", names, copies=10)
    yield Job("notdir, ten times the input", ours("notdir"), {}, None, tenfold)
    yield Job("sort, ten times the input", ours("sort"), {}, None, tenfold)
    yield Job("uniq, ten times the input", ours("uniq"), {}, None, tenfold)
    yield Job("match, ten times the input", ours("match '**/include/**/*.h'"), {}, None, tenfold)
    yield Job("expand, ten times the input", ours(f"expand '{expression}'"), {}, None, tenfold)
    yield Job("reading alone (cat)", ["cat"], {}, None, paths)


def against_release(all_jobs: Iterator[Job], mkfn: str, release: str) -> Iterator[Job]:
    """The jobs that an earlier release can do, with that as the only peer."""
    for job in all_jobs:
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
    parser.add_argument("--rounds", type=int, default=11)
    options = parser.parse_args()
    tools = [options.mkfn, options.make, "busybox", "jq", "mawk", "rg", "time"]
    missing = [tool for tool in tools if not shutil.which(tool)]
    if missing or not (shutil.which("fdfind") or shutil.which("fd")):
        sys.exit(f"missing: {', '.join(missing) or 'fd'}")

    with tempfile.TemporaryDirectory() as directory:
        scratch = Path(directory)
        chosen: Iterator[Job] = (job for job in jobs(options, scratch) if re.search(options.only, job.title))
        if options.release:
            chosen = against_release(chosen, options.mkfn, options.release)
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
