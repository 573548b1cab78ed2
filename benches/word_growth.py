"""The inputs of the word functions that can grow: names, their length and depth, formats and steps."""

import json
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from job import Bench, Call, Growth, write_list

# They stand for the ways in which a function can treat a name: cut it, rewrite it, compare it or hold it.
FUNCTIONS = ["notdir", "abspath", "subpath 2 -2", "subst a bb", "upper", "sort", "version-sort", "uniq", "reverse"]
LONG_NAMES = 20


def quoted(word: bytes) -> bytes:
    return b'"' + word.replace(b"\\", b"\\\\").replace(b'"', b'\\"') + b'"'


def sh_quoted(word: bytes) -> bytes:
    return b"'" + word.replace(b"'", b"'\\''") + b"'"


# How each input format writes a list.
ENCODINGS: dict[str, Callable[[list[bytes]], bytes]] = {
    "words": b" ".join,
    "lines": b"\r\n".join,
    "null": lambda words: b"\0".join(words) + b"\0",
    "json": lambda words: json.dumps([word.decode() for word in words]).encode(),
    "shell": lambda words: b" ".join(map(sh_quoted, words)),
    "flags": lambda words: b" ".join(b"-isystem " + sh_quoted(word) for word in words),
    "git": lambda words: b"\n".join(map(quoted, words)),
    "git-status": lambda words: b"".join(b" M " + quoted(word) + b"\n" for word in words),
    "sep=<>": b"<>".join,
}
OUTPUTS = ["words", "lines", "null", "shell", "flags", "json", "sep=<>"]


def word_growth(bench: Bench) -> Iterator[Growth]:
    def many(count: int) -> list[bytes]:
        return bench.names[:count]

    def long(length: int) -> list[bytes]:
        return [b"src/%s%d.c" % (b"a" * length, number) for number in range(LONG_NAMES)]

    def deep(depth: int) -> list[bytes]:
        return [b"%s%d.c" % (b"a1/" * depth, number) for number in range(LONG_NAMES)]

    def one(length: int) -> list[bytes]:
        return [b"a'\\" * (length // 3)]

    def on_list(arguments: str, words: Callable[[int], list[bytes]], size: int, directory: Path) -> Call:
        return Call(bench.ours(arguments), write_list(directory / "list", words(size)))

    def encoded(name: str, words: Callable[[int], list[bytes]], size: int, directory: Path) -> Call:
        (directory / "list").write_bytes(ENCODINGS[name](words(size)))
        # A pipe hands over a long word in many parts.
        return Call(bench.ours(f"--in={name} --out=null strip"), directory / "list", through_pipe=words is one)

    def piped(count: int, directory: Path) -> Call:
        steps = " + ".join(["addsuffix .o", "basename"] * (count // 2))
        return on_list(f"pipe {steps}", many, 10_000, directory)

    def nested(count: int, directory: Path) -> Call:
        expression = "$(basename $(addsuffix .o," * (count // 2) + "$(stdin)" + "))" * (count // 2)
        return on_list(f"expand '{expression}'", many, 10_000, directory)

    for function in FUNCTIONS:
        yield Growth(f"names, {function}", 50_000, partial(on_list, function, many))
        yield Growth(f"length of names, {function}", 50_000, partial(on_list, function, long))
    for function in ["dir", "abspath", "subpath 2 -2", "resolve", "relative-to --dir a1/b", "root-of go.mod"]:
        yield Growth(f"depth of names, {function}", 1_000, partial(on_list, function, deep))
    for name in ENCODINGS:
        yield Growth(f"names, --in={name}", 30_000, partial(encoded, name, many))
        yield Growth(f"length of one name, --in={name}", 1_000_000, partial(encoded, name, one))
    for name in OUTPUTS:
        yield Growth(f"names, --out={name}", 30_000, partial(on_list, f"--out={name} strip", many))
        yield Growth(f"length of one name, --out={name}", 1_000_000, partial(on_list, f"--out={name} strip", one))
    yield Growth("steps of pipe", 40, piped)
    yield Growth("functions on $(stdin)", 40, nested)
