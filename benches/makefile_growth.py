"""The inputs of a makefile that can grow, and the jobs on many conditions that `--static` cannot decide."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from job import Bench, Call, Growth, Job
from makefile_jobs import write_project

# The text of a makefile of the given size.
Text = Callable[[int], str]


def times(count: int, text: str) -> str:
    """In each copy, `#` is its number and `~` the next one."""
    return "".join(text.replace("#", str(number)).replace("~", str(number + 1)) for number in range(count))


def each(text: str, before: str = "", after: str = "") -> Text:
    """In `after`, `#` is the number of copies."""
    return lambda count: before + times(count, text) + after.replace("#", str(count))


def nested(opening: str, inner: str, closing: str, before: str = "") -> Text:
    return lambda count: before + times(count, opening) + inner + closing * count + "\n"


def undecided(assignment: str, before: str = "", after: str = "") -> Text:
    return each(f"ifeq ($(shell p#),y)\n{assignment}\nendif\n", before, f"{after}KNOWN = 1\n")


def listed(names: str, rules: str, before: str = "") -> Text:
    """`all` needs the names, and each has its own rules."""
    return lambda count: f"{before}all: {times(count, names + ' ')}; @: $^\n{times(count, rules)}"


# The title, the usual size, the command and the makefile.
VARIABLES: list[tuple[str, int, str, Text]] = [
    ("variables", 10_000, "var V0", each("V# = a# $(W#)\n")),
    ("variables", 5_000, "vars --describe", each("V# = a# $(W#)\n")),
    ("length of a value", 50_000, "var V", each("a#.c ", "W = ", "\nV := $(W:.c=.o)\n")),
    ("continuation lines", 50_000, "var V", each("a#.c \\\n", "V = ", "\n")),
    ("+= to a recursive variable", 20_000, "var V", each("V += a#\n")),
    ("+= to a simple variable", 20_000, "var V", each("V += a#\n", "V :=\n")),
    ("+= for a target", 10_000, "recipe t", each("t: V += a#\n", after="t: ; $V\n")),
    ("a chain of references", 900, "var V0", each("V# = a $(V~)\n")),
    ("conditions", 10_000, "var V", each("ifneq (#,)\nV += a\nelse\nV += b\nendif\n")),
    ("else ifeq", 10_000, "var V", each("else ifeq (#,x)\nV = #\n", "ifdef NONE\n", "else\nV = 1\nendif\n")),
    ("nested conditions", 10_000, "var V0", nested("ifneq (#,)\nV# = a\n", "", "endif\n")),
    ("nested calls", 900, "var V", nested("$(strip ", "a", ")", "V = ")),
    ("evals", 5_000, "var V0", each("$(eval $(call rule,#))\n", "define rule\nV$1 := $1\nt$1: ; $$@\nendef\n")),
    ("exported variables", 10_000, "var V0", each("export V# = a\n", after="W := $(shell true)\n")),
]
RULES: list[tuple[str, int, str, Text]] = [
    ("rules", 10_000, "targets", each("t#: s#\n\t@: $@\n")),
    ("rules", 5_000, "targets --describe", lambda count: times(count, "t#: s# HELP\n").replace("HELP", "## Make it")),
    ("rules", 2_000, "prerequisites all", listed("t#", "t#: s\n\t@: $@\n", "s:\n")),
    ("rules", 2_000, "affected s", listed("t#", "t#: s\n\t@: $@\n", "s:\n")),
    ("rules", 2_000, "recipe all", listed("t#", "t#: s\n\t@: $@\n", "s:\n")),
    ("lines of a recipe", 10_000, "recipe t", each("\t@: $@ #\n", "t:\n")),
    (":: rules", 2_000, "recipe t", each("t::\n\t@: $@ #\n")),
    ("rules of one target", 2_000, "recipe t", each("t: p#\n.PHONY: p#\n", "t: ; @: $+\n")),
    ("a chain of rules", 2_000, "prerequisites t0", each("t#: t~ ; @:\n", after="t#:\n")),
    ("a chain of rules", 900, "recipe t0", each("t#: t~ ; @:\n", after="t#:\n")),
    ("targets of one rule", 2_000, "affected s", each("t# ", "s:\n", ": s ; @:\n")),
    ("targets of one &: rule", 1_000, "affected s", each("t# ", "s:\n", "&: s ; @:\n")),
    ("targets of a static pattern", 2_000, "affected s", each("t#.o ", "s:\n", ": %.o: %.h s ; @:\n")),
    ("pattern rules", 1_000, "prerequisites all", listed("d#/a.o", "d#/%.o: s#/%.h ; @:\ns#/a.h:\n")),
    ("suffixes", 100, "prerequisites all", listed("a.o#", ".SUFFIXES: .s# .o#\n.s#.o#: ; @:\na.s#:\n")),
    ("files that are not intermediate", 500, "prerequisites all",
     listed("t#.x", "t#.z:\n.NOTINTERMEDIATE: t#.w\n", "%.x: %.y ; @:\n%.y: %.z ; @:\n")),
    ("second expansions", 1_000, "prerequisites all", listed("t#", "t#: $$@.h ; @:\n", ".SECONDEXPANSION:\n")),
    ("variables of targets", 5_000, "recipe t0", each("t#: V = #\nt#: ; $V\n")),
    ("variables of patterns", 1_000, "prerequisites all",
     listed("d#/t", "d#/%: V = #\nd#/t: $$V.h ; @:\n", ".SECONDEXPANSION:\n")),
    ("inherited variables", 900, "recipe --goal t0 last", each("t#: V += #\nt#: t~\n", after="t#: last\nlast: ; $V\n")),
    ("vpath lines", 1_000, "prerequisites all", listed("t#.h", "vpath t#.% d#\nd#/t#.h:\n")),
    ("directories of VPATH", 1_000, "prerequisites all", each("VPATH += d#\n", after="all: a.h b.h c.h ; @:\n")),
]
# These run no command only under `--static`.
UNKNOWNS: list[tuple[str, int, str, Text]] = [
    ("commands", 2_000, "var KNOWN", each("V# := $(shell p#)\n", after="KNOWN = 1\n")),
    ("+= of output", 2_000, "var KNOWN", each("V += $(shell p#)\n", "V :=\n", "KNOWN = 1\n")),
    ("+= after output", 20_000, "var KNOWN", each("V += a#\n", "V := a\nW := $(shell p)\n", "KNOWN = 1\n")),
    ("conditions on their own variables", 2_000, "var KNOWN", undecided("V# := a")),
    ("conditions on :=", 1_000, "var KNOWN", undecided("V := $(V)a")),
    ("conditions on := of code", 1_000, "var KNOWN", undecided("V := $(V)$$(A#)", "V :=\n")),
    ("conditions on := of a recursive variable", 100, "var KNOWN", undecided("V := $(V)a", "V = $(X)\n")),
    ("conditions on +=", 1_000, "var KNOWN", undecided("V += a#")),
    ("conditions on += to a known word", 1_000, "var KNOWN", undecided("V += a#", "V = a\n")),
    ("conditions on += of references", 1_000, "var KNOWN", undecided("V += $(A#)", after="W := $V\n")),
    ("conditions on a filtered list", 150, "var KNOWN", undecided("V += a#.c", after="W := $(filter %.c,$V)\n")),
    ("conditions on filter-out", 100, "var KNOWN", undecided("V := $(filter-out a#,$V) b#", "V = a1 a2\n")),
    ("conditions on rules", 1_000, "prerequisites all", undecided("all: t#\nt#: ; @:")),
    ("nested conditions", 300, "var KNOWN", nested("ifeq ($(shell p#),y)\nV# = a\n", "", "endif\n", "KNOWN = 1\n")),
    ("variables of unknown name", 300, "var KNOWN", each("V#_$(shell p#) = a\n", after="KNOWN = 1\n")),
    ("targets of unknown name", 2_000, "recipe t", each("$(shell p#): s#\n", after="t: ; @: $@\n")),
]


def on_makefile(bench: Bench, arguments: str, text: Text, size: int, directory: Path) -> Call:
    directory.mkdir(exist_ok=True)
    (directory / "Makefile").write_text(text(size))
    return Call(bench.ours(arguments), directory=directory)


def makefile_growth(bench: Bench) -> Iterator[Growth]:
    def included(text: Text, content: str, size: int, directory: Path) -> Call:
        for number in range(size):
            (directory / f"{number}.mk").write_text(content.replace("#", str(number)).replace("~", str(number + 1)))
        return on_makefile(bench, "var V", text, size, directory)

    def project(arguments: str, size: int, directory: Path) -> Call:
        write_project(directory, size)
        return Call(bench.ours(arguments), directory=directory)

    def assignments(size: int, directory: Path) -> Call:
        return on_makefile(bench, "var V0" + times(size, " V#=a"), each(""), size, directory)

    for title, size, arguments, text in VARIABLES + RULES:
        yield Growth(f"{title}, {arguments}", size, partial(on_makefile, bench, arguments, text), reads_makefile=True)
    for title, size, arguments, text in UNKNOWNS:
        yield Growth(f"{title}, --static {arguments}", size, partial(on_makefile, bench, f"--static {arguments}", text))
    yield Growth("includes", 500, partial(included, each("include #.mk\n"), "V += #\n"), reads_makefile=True)
    deep = partial(included, lambda _: "include 0.mk\n", "V += #\n-include ~.mk\n")
    yield Growth("nested includes", 90, deep, reads_makefile=True)
    missing = partial(on_makefile, bench, "var V", each("include #.d\n", "V = 1\n%.d: ; @:\n"))
    yield Growth("includes that are still to be made", 500, missing, reads_makefile=True)
    yield Growth("assignments on the command line", 2_000, assignments, reads_makefile=True)
    for arguments in ["var OBJECTS", "affected include/part7/header7.h"]:
        yield Growth(f"objects with .d files, {arguments}", 500, partial(project, arguments), reads_makefile=True)


def static_jobs(bench: Bench) -> Iterator[Job]:
    def call(assignment: str, blocks: int, name: str) -> Call:
        return on_makefile(bench, "var --static KNOWN", undecided(assignment), blocks, bench.scratch / name)

    half, whole = call("V := $(V)a", 525, "rewritten-half"), call("V := $(V)a", 1_050, "rewritten")
    yield Job("var --static, := under 1,050 conditions", whole.command, {"525": half}, 0.2, directory=whole.directory)
    added = call("V += a", 10_000, "added")
    title = "var --static, += under 10,000 conditions"
    yield Job(title, added.command, {}, directory=added.directory, most_mebibytes=100)
