"""The benchmark's jobs for one function, one walk or one variable."""

import json
import os
import random
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from job import FD, NO_INPUT, Bench, Command, Job, write_list

HERE = Path(__file__).resolve().parent


def word_jobs(bench: Bench) -> Iterator[Job]:
    ours, scratch, names, paths = bench.ours, bench.scratch, bench.names, bench.paths

    def write(name: str, words: list[bytes], end: bytes = b"\n") -> Path:
        return write_list(scratch / name, words, end)

    def beside_baseline(title: str, command: Command, stdin: Path = NO_INPUT) -> Job:
        return Job(f"{title}, beside the baseline", command, {"baseline": [bench.baseline, *command[1:]]}, 0.95, stdin)

    def make_printing(expression: str, *before: str) -> Command:
        with tempfile.NamedTemporaryFile("w", dir=scratch, delete=False) as file:
            # The error stops make before it looks at any target.
            file.write(f"$(info {expression})\n$(error done)\n")
        return [bench.make, *before, "-f", file.name]

    def make(call: str) -> Command:
        return make_printing(f"$({call}$(file </dev/stdin))")

    mawk_notdir = ["mawk", "-F/", "{ print $NF }"]
    last_dot = '{ n = split($NF, p, "."); '
    filters = {
        "ripgrep": ["rg", "--no-unicode", r"\.[ch]$"],
        "grep": ["grep", r"\.[ch]$"],
        "make": make("filter %.c %.h,"),
    }
    sorters = {"sort -u": ["sort", "-u"], "make": make("sort ")}
    yield Job("notdir", ours("notdir"), {"mawk": mawk_notdir, "make": make("notdir ")}, 12, paths)
    mawk_dir = ["mawk", "-F/", "{ print substr($0, 1, length($0) - length($NF)) }"]
    yield Job("dir", ours("dir"), {"mawk": mawk_dir, "make": make("dir ")}, 8, paths)
    mawk_suffix = ["mawk", "-F/", last_dot + 'if (n > 1) print "." p[n] }']
    yield Job("suffix", ours("suffix"), {"mawk": mawk_suffix, "make": make("suffix ")}, 8, paths)
    mawk_basename = ["mawk", "-F/", last_dot + "print substr($0, 1, length($0) - (n > 1) * (length(p[n]) + 1)) }"]
    yield Job("basename", ours("basename"), {"mawk": mawk_basename, "make": make("basename ")}, 8, paths)
    peers = {"make": make("patsubst %.h,o/%.o,"), "sed": ["sed", r"/\.h$/{s/^/o\//;s/h$/o/}"]}
    yield Job("patsubst %.h o/%.o", ours("patsubst %.h o/%.o"), peers, 12, paths)
    peers = {"mawk": ["mawk", '{ print "build/" $0 }'], "make": make("addprefix build/,")}
    yield Job("addprefix build/", ours("addprefix build/"), peers, 6, paths)
    yield Job("filter '%.c %.h'", ours("filter '%.c %.h'"), filters, 5, paths)
    peers = {"sed": ["sed", "-E", r"s/\.([a-z]+)$/_\1/"]}
    yield Job("replace", [bench.mkfn, "replace", r"\.([a-z]+)$", r"_\1"], peers, 2, paths)
    yield Job("words", ours("words"), {"make": make("words "), "wc -w": ["wc", "-w"]}, 12, paths)
    yield Job("sort", ours("sort"), sorters, 5, paths)
    yield Job("uniq", ours("uniq"), {"mawk": ["mawk", "!s[$0]++"]}, 10, paths)
    repeats = write("repeats", names[:950_000] + names[:50_000])
    peers = {"sort, uniq -d": ["sh", "-c", "sort | uniq -d"]}
    yield Job("duplicates", ours("duplicates"), peers, 3, repeats, is_ordered=False)
    peers = {"ripgrep": ["rg", "--no-unicode", r"/include/.*\.h$"]}
    yield Job("match '**/include/**/*.h'", ours("match '**/include/**/*.h'"), peers, 1.5, paths)
    unquoted = (name for name in bench.found if re.fullmatch(rb"/usr/[^'\"\\]*", name))
    files = [name for name in unquoted if os.path.exists(name)]
    existing = write("existing", random.Random(2).sample(files, min(100_000, len(files))))
    yield Job("realpath, 100,000 files", ours("realpath"), {"xargs realpath": ["xargs", "realpath"]}, 4, existing)
    (scratch / "json").write_text(json.dumps([name.decode() for name in names]))
    peers = {"jq": ["jq", "-r", ".[]"]}
    yield Job("--in=json --out=lines strip", ours("--in=json --out=lines strip"), peers, 20, scratch / "json")
    plain = write("plain", [name for name in names if re.fullmatch(rb"[\w./+@-]+", name)])
    for out in ["shell", "json"]:
        peers = {"plain output": ours("strip")}
        yield Job(f"--out={out} strip", ours(f"--out={out} strip"), peers, 0.5, plain, ignored_bytes=b'[",]')

    peers = {"busybox": ["busybox", "basename", "src/foo.c"], "basename": ["basename", "src/foo.c"]}
    yield Job("one call of notdir", ours("notdir src/foo.c"), peers, 1.7, is_brief=True)
    peers = {"fd, sorted": ["sh", "-c", f"{FD} -HI -s -tf -tl -g '*.h' --strip-cwd-prefix | sort"]}
    yield Job("ls-files '*.h' in /usr", ours("--lines ls-files --no-ignore '*.h'"), peers, 1.5, directory=Path("/usr"))
    peers = {"fd": [FD, "-I", "-s", "-g", "*.h", "/usr"]}
    yield Job("wildcard '/usr/**/*.h'", ours("--lines wildcard '/usr/**/*.h'"), peers, 1.2, is_ordered=False)
    makefile = ["-f", bench.large_makefile]
    peers = {"make": make_printing("$(CC)", *makefile)}
    yield Job("var, large makefile", [bench.mkfn, "var", *makefile, "CC"], peers, 1.5, is_brief=True)
    workload = ["-f", str(HERE / "workload.mk")]
    peers = {"make": make_printing("$(RESULT)", *workload)}
    yield Job("var, call and foreach", [bench.mkfn, "var", *workload, "RESULT"], peers, 1.5)
    if bench.busybox_sources:
        peers = {"make": make_printing("$(KERNELVERSION)", "-f", "Makefile")}
        command = ours("var --static KERNELVERSION")
        yield Job("var --static, busybox", command, peers, 10, directory=bench.busybox_sources)
    else:
        print("'var --static, busybox' is left out, as it needs --busybox", file=sys.stderr)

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
    yield Job("reading alone (cat)", ["cat"], {}, None, paths)

    for arguments in ["notdir", "addprefix build/", "sort"]:
        yield beside_baseline(arguments, ours(arguments), paths)
    yield beside_baseline("notdir, short words", ours("notdir"), short)
    yield beside_baseline("filter, 100,000 literals", ours(f"filter --from {literals}"), paths)
    yield beside_baseline("var, call and foreach", [bench.mkfn, "var", *workload, "RESULT"])
