"""One row of the benchmark: a call of mkfn, and the peers that give the same words."""

import os
from dataclasses import dataclass
from pathlib import Path

ENVIRONMENT = {"PATH": os.environ["PATH"], "LC_ALL": "C"}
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
