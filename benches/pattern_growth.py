"""The inputs of patterns, walks and orders that can grow, and the jobs on which the cost is apt to explode."""

import os
import subprocess
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from job import ENVIRONMENT, Bench, Call, Growth, Job, write_list
from pattern_jobs import CHECK_IGNORE

# In each shape, N stands for the pattern's number.
PERCENT_SHAPES = ["dirN/file.c", "dirN/%.c", "%/fileN.c", "/usr/%N"]
GLOB_SHAPES = ["dirN/file.c", "*.extN", "*fooN*", "**/dirN/**/*.h", "*[ab]N?x*"]
RULE_SHAPES = ["fileN", "*.extN", "*fooN*", "/dirN/*.c", "**/dirN/**", "*.[Tt]N[Pp]", "*fooN*.h"]
USUAL_RULES = b"*.o\nbuild/\n*foo*\n**/cache/**\n**/gen/*.c\n/a1/**/out\n*.py[cod]\n"
USUAL_NAMES = 20_000
Words = Callable[[int], list[bytes]]


def numbered(shape: str, count: int) -> list[bytes]:
    return [shape.replace("N", str(number)).encode() for number in range(count)]


def long_names(length: int) -> list[bytes]:
    return [b"src/%s%d.c" % (b"a" * length, number) for number in range(200)]


def deep_names(depth: int) -> list[bytes]:
    return [b"a1/%d/%sb.c" % (number, b"a1/" * depth) for number in range(1_000)]


def create_files(top: Path, names: Iterable[bytes]) -> None:
    for name in names:
        path = top / os.fsdecode(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()


def small_tree(count: int) -> list[bytes]:
    return [b"d%d/e%d/file%d.c" % (number % 20, number % 200, number) for number in range(count)]


def relative_names(bench: Bench, count: int) -> list[bytes]:
    return [name[1:] for name in bench.names[:count]]


def text_growth(bench: Bench) -> Iterator[Growth]:
    """Patterns that never ask the file system."""

    def call(arguments: list[str], names: list[bytes], directory: Path) -> Call:
        return Call([bench.mkfn, *arguments], write_list(directory / "list", names), directory)

    def from_file(arguments: str, shape: str, count: int, directory: Path) -> Call:
        write_list(directory / "patterns", numbered(shape, count))
        return call([*arguments.split(), "patterns"], relative_names(bench, USUAL_NAMES), directory)

    def with_operand(function: str, operand: Callable[[int], str], size: int, directory: Path) -> Call:
        return call([function, operand(size)], relative_names(bench, USUAL_NAMES), directory)

    def globs(shape: str, count: int) -> str:
        return b" ".join(numbered(shape, count)).decode()

    def on_names(arguments: str, names: Words, size: int, directory: Path) -> Call:
        (directory / "rules").write_bytes(USUAL_RULES)
        return call(bench.ours(arguments)[1:], names(size), directory)

    def on_like_names(function: str, pattern: Callable[[int], str], length: int, directory: Path) -> Call:
        (directory / "rules").write_text(pattern(length) + "\n")
        operand = "rules" if function == "not-ignored" else pattern(length)
        return call([*function.split(), operand], long_names(10 * length)[:20], directory)

    for shape in PERCENT_SHAPES:
        yield Growth(f"patterns like {shape}, filter", 10_000, partial(from_file, "filter --from", shape))
    yield Growth("patterns, -i filter-out", 10_000, partial(from_file, "-i filter-out --from", "dirN/%.c"))
    yield Growth("patterns, --makepp filter", 300, partial(from_file, "--makepp filter --from", "*fooN*"))
    for shape in GLOB_SHAPES:
        yield Growth(f"globs like {shape}, match", 300, partial(with_operand, "match", partial(globs, shape)))
    alternatives = partial(with_operand, "match", lambda count: "*.{" + globs("eN", count).replace(" ", ",") + "}")
    yield Growth("alternatives in braces, match", 1_000, alternatives)
    nested = partial(with_operand, "match", lambda depth: "{a," * depth + "b" + "}" * depth)
    yield Growth("depth of braces, match", 1_000, nested)
    for shape in RULE_SHAPES:
        yield Growth(f"rules like {shape}, not-ignored", 1_000, partial(from_file, "not-ignored", shape))

    for arguments in ["filter %.c", "patsubst src/%.c %.o", "match '*a?b* **/x/*.h'", "not-ignored rules"]:
        yield Growth(f"length of names, {arguments}", 10_000, partial(on_names, arguments, long_names))
        yield Growth(f"depth of names, {arguments}", 100, partial(on_names, arguments, deep_names))
    patterns: list[tuple[str, Callable[[int], str]]] = [
        ("a%b", lambda length: f"src/{'a' * length}%{'a' * length}b"),
        ("*a*a*b*", lambda length: "*a" * length + "*b*"),
        ("*aab*", lambda length: f"*{'a' * length}b*"),
        ("*a?a?b*", lambda length: f"*{'a?' * (length // 10)}b*"),
    ]
    for title, pattern in patterns:
        for function in ["filter"] if "%" in title else ["match", "not-ignored", "--makepp filter"]:
            prepare = partial(on_like_names, function, pattern)
            yield Growth(f"length of names and of {title}, {function}", 200, prepare)


def tree_growth(bench: Bench) -> Iterator[Growth]:
    """Functions that read directories."""

    def in_tree(arguments: str, names: Words, size: int, directory: Path) -> Call:
        create_files(directory / "tree", names(size))
        (directory / "tree/.gitignore").write_bytes(USUAL_RULES)
        return Call(bench.ours(arguments), write_list(directory / "list", names(size)), directory / "tree")

    def on_list(arguments: str, words: Words, size: int, directory: Path) -> Call:
        return Call(bench.ours(arguments), write_list(directory / "list", words(size)), directory)

    def deep_pattern(depth: int) -> list[bytes]:
        return [b"a/" * depth + b"*"]

    def one_directory(count: int) -> list[bytes]:
        return numbered("fileN.c", count)

    def chain(depth: int) -> list[bytes]:
        return [b"%s%d.c" % (b"a/" * level, number) for level in range(depth) for number in range(5)]

    def with_operands(function: str, shape: str, count: int, directory: Path) -> Call:
        call = in_tree(function, small_tree, 2_000, directory)
        call.command.append(b" ".join(numbered(shape, count)).decode())
        return call

    def with_rules(shape: str, count: int, directory: Path) -> Call:
        call = in_tree("ls-files", small_tree, 2_000, directory)
        write_list(directory / "tree/.gitignore", numbered(shape, count))
        return call

    def with_ignore_files(count: int, directory: Path) -> Call:
        call = in_tree("ls-files", partial(numbered, "dN/a.c"), count, directory)
        for number in range(count):
            (directory / f"tree/d{number}/.gitignore").write_bytes(USUAL_RULES)
        return call

    for arguments in ["ls-files", "wildcard '**/*.c'", "realpath", "resolve", "root-of '*.mod'"]:
        yield Growth(f"files in one directory, {arguments}", 1_000, partial(in_tree, arguments, one_directory))
        # The names hold a hundred times the bytes.
        yield Growth(f"depth of a tree, {arguments}", 20, partial(in_tree, arguments, chain))
    for function, shape in [("ls-files", "*fooN*"), ("ls-files", "d1/eN"), ("wildcard", "d1/*/*N.h")]:
        yield Growth(f"globs like {shape}, {function}", 50, partial(with_operands, function, shape))
    yield Growth("depth of a pattern, wildcard", 20_000, partial(on_list, "wildcard", deep_pattern))
    for shape in ["markerN", "*.extN"]:
        yield Growth(f"markers like {shape}, root-of", 30, partial(with_operands, "root-of", shape))
    for shape in ["*fooN*", "**/dirN/**"]:
        yield Growth(f"rules like {shape}, ls-files", 1_000, partial(with_rules, shape))
    yield Growth("ignore files, ls-files", 200, with_ignore_files)


def list_growth(bench: Bench) -> Iterator[Growth]:
    """Weights, versions and flags."""

    def on_list(arguments: str, words: Words, size: int, directory: Path) -> Call:
        return Call(bench.ours(arguments), write_list(directory / "list", words(size)))

    def weighted(count: int, shares: int, directory: Path) -> Call:
        names = bench.names[:count]
        write_list(directory / "weights", (b"%d %s" % (len(name) % 9, name) for name in names))
        command = bench.ours(f"shard --weights weights 1 {shares}")
        return Call(command, write_list(directory / "list", names), directory)

    def versions(count: int) -> list[bytes]:
        return [b"s3/v%d.%d.%d-rc.%d" % (n % 7, n % 101, n % 13, n) for n in range(count)]

    def long_versions(length: int) -> list[bytes]:
        return [b"1." * length + end for end in [b"1", b"x", b"1-", b"1-a", b"1+1"]]

    def flags(count: int) -> list[bytes]:
        return numbered("-isystem dN -Wl,-Bstatic -lN -Xlinker -rpath -Xlinker /N", count)

    def long_flag(count: int) -> list[bytes]:
        return [b"-Wl,-rpath", *numbered("-Wl,/N,-rpath", count), b"-Wl,/"]

    yield Growth("weights, shard", 20_000, lambda count, directory: weighted(count, 8, directory))
    yield Growth("shares, shard", 1_000, partial(weighted, USUAL_NAMES))
    for function in ["semver-sort", "version-sort"]:
        yield Growth(f"versions, {function}", 30_000, partial(on_list, function, versions))
        yield Growth(f"length of versions, {function}", 50_000, partial(on_list, function, long_versions))
    for arguments in ["--format=flags uniq", "--format=flags uniq --last"]:
        yield Growth(f"flags, {arguments}", 5_000, partial(on_list, arguments, flags))
    yield Growth("parts of one flag, uniq", 10_000, partial(on_list, "--format=flags uniq", long_flag))


def pattern_growth(bench: Bench) -> Iterator[Growth]:
    yield from text_growth(bench)
    yield from tree_growth(bench)
    yield from list_growth(bench)


def cliff_jobs(bench: Bench) -> Iterator[Job]:
    listing = write_list(bench.scratch / "relative", relative_names(bench, USUAL_NAMES), b"\0")
    for number, shape in enumerate(["*fooN*", "**/dirN/**", "*.[Tt]N[Pp]"]):
        top = bench.scratch / f"rules{number}"
        subprocess.run(["git", "init", "-qb", "main", top], env=ENVIRONMENT, check=True)
        write_list(top / ".gitignore", numbered(shape, 100))
        command = bench.ours("-0 not-ignored .gitignore")
        yield Job(f"not-ignored, 100 rules like {shape}", command, CHECK_IGNORE, 1, listing, directory=top)

    arguments = "filter-out '*test*.c'"
    peers = {"--quiet": bench.ours(f"--quiet {arguments}")}
    yield Job(f"{arguments}, which matches nothing", bench.ours(arguments), peers, 1 / 1.1, bench.paths)

    command = bench.ours("--in=git-status --out=lines strip")
    line, tenth = (write_list(bench.scratch / f"line{size}", [b" M " + b"a" * size]) for size in [50 << 20, 5 << 20])
    smaller = {"a tenth of it": Call(command, tenth, through_pipe=True)}
    yield Job("--in=git-status, a line of 50 MiB", command, smaller, 1 / 15, line, through_pipe=True)
