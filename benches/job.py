"""What the benchmark's modules describe: a job beside its peers, or an input that grows."""

import os
import random
import re
import shlex
import shutil
import subprocess
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

ENVIRONMENT = {"PATH": os.environ["PATH"], "LC_ALL": "C"}
NAMES = 1_000_000
NO_INPUT = Path(os.devnull)
# Debian calls it fdfind.
FD = "fdfind" if shutil.which("fdfind") else "fd"
Command = list[str]


@dataclass
class Call:
    """A command with its input."""

    command: Command
    stdin: Path = NO_INPUT
    directory: Path | None = None
    through_pipe: bool = False


@dataclass
class Job:
    """A row of the table: a call of mkfn beside its peers."""

    title: str
    ours: Command
    # A command gets the job's input, and must give the same words. A `Call` has its own input, and so its own answer.
    peers: Mapping[str, Command | Call]
    # The least ratio of the fastest peer's time to ours.
    goal: float | None = None
    stdin: Path = NO_INPUT
    through_pipe: bool = False
    is_ordered: bool = True
    is_brief: bool = False
    directory: Path | None = None
    # Where the peer writes the same words in another format.
    ignored_bytes: bytes = b""
    # Otherwise an empty answer counts as a broken job.
    prints_nothing: bool = False
    status: int = 0
    most_mebibytes: int | None = None

    def call(self, command: Command | Call) -> Call:
        return command if isinstance(command, Call) else Call(command, self.stdin, self.directory, self.through_pipe)


@dataclass
class Growth:
    """An input that is measured at its usual size and at ten times that."""

    title: str
    size: int
    # Writes an input of the given size into the given empty directory. The command must start with mkfn.
    prepare: Callable[[int, Path], Call]
    reads_makefile: bool = False


@dataclass
class Bench:
    """The programs to measure, and the inputs that many jobs share. Each input is made when it is first used."""

    mkfn: str
    # An earlier mkfn whose speed some jobs must keep.
    baseline: str
    make: str
    large_makefile: str
    busybox_sources: Path | None
    root: str
    scratch: Path

    def ours(self, arguments: str) -> Command:
        return [self.mkfn, *shlex.split(arguments)]

    @cached_property
    def found(self) -> list[bytes]:
        """The plain names of the tree at `root`."""
        listing = subprocess.run(["find", self.root, "-xdev", "-print0"], capture_output=True, check=False).stdout
        return sorted(name for name in listing.split(b"\0") if re.fullmatch(rb"/[!-~]+", name))

    @cached_property
    def names(self) -> list[bytes]:
        """A million distinct names, shuffled. If the tree has fewer, they are used again below /1, /2 and so on."""
        copies = range(NAMES // len(self.found) + 1)
        names = [b"/%d%s" % (copy, name) if copy else name for copy in copies for name in self.found]
        random.Random(1).shuffle(names)
        return names[:NAMES]

    @cached_property
    def paths(self) -> Path:
        """The file that holds `names`."""
        return write_list(self.scratch / "paths", self.names)


def write_list(path: Path, words: Iterable[bytes], end: bytes = b"\n") -> Path:
    path.write_bytes(end.join(words) + end)
    return path
