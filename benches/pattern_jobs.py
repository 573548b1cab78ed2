"""The benchmark's jobs for git's files, plain names and ignored case."""

import os
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from job import ENVIRONMENT, Bench, Job, write_list

REPOSITORY_FILES = 50_000
IGNORE_RULES = """
*.o *.a *.so *.so.* *.py[cod] *.log *.tmp *.sw? *~ .DS_Store .env .env.* !.env.example .idea/ .vscode/ .cache/
__pycache__/ node_modules/ /build/ /dist/ /coverage/ /target/ *.egg-info/ docs/_build/ **/generated/*.c core.[0-9]*
""".split()
# Of git's four fields for a name, the third is the rule that decides.
KEPT = "NR % 4 == 3 { keeps = $0 !~ /^[^!]/ } NR % 4 == 0 && keeps"
CHECK_IGNORE = {"git": ["sh", "-c", f"git check-ignore -znv --no-index --stdin | mawk -vRS='\\0' '{KEPT}'"]}


def make_repository(top: Path, found: list[bytes]) -> None:
    """Empty files with the names of real sources, all committed, under the rules of a usual project."""
    is_ignored = re.compile(rb"/(\.git|\.cache|\.env|\.vscode|node_modules|generated|[^/]*\.egg-info)").search
    sources = [name for name in found if name.endswith((b".c", b".h", b".py", b".rs", b".go", b".md"))]
    files = [name for name in sources if not is_ignored(name) and os.path.isfile(name)]
    for number in range(REPOSITORY_FILES):
        copy, index = divmod(number, len(files))
        path = top / f"{copy}{os.fsdecode(files[index])}"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    (top / ".gitignore").write_text("\n".join(IGNORE_RULES) + "\n")
    for step in ["init -qb main", "add .", "-c user.name=bench -c user.email=bench@example.invalid commit -qm all"]:
        subprocess.run(["git", "-c", "gc.auto=0", *step.split()], cwd=top, env=ENVIRONMENT, check=True)


def pattern_jobs(bench: Bench) -> Iterator[Job]:
    ours, scratch, paths = bench.ours, bench.scratch, bench.paths
    for glob, regex in [("*.png", r"\.png$"), ("*.js", r"\.js(/|$)"), ("**/include/**/*.h", r"/include/.*\.h$")]:
        yield Job(f"-i match '{glob}'", ours(f"-i match '{glob}'"), {"ripgrep": ["rg", "-i", regex]}, 1, paths)

    listed = write_list(scratch / "listed", bench.names[:100_000])
    command = ours(f"--literal filter-out --from {listed}")
    yield Job("--literal filter-out, 100,000 names", command, {"grep": ["grep", "-vxFf", str(listed)]}, 10, paths)

    top = scratch / "repository"
    make_repository(top, bench.found)
    peers = {"git": ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]}
    yield Job("ls-files, repository of 50,000", ours("-0 ls-files"), peers, 1.5, is_ordered=False, directory=top)

    listing = scratch / "listing"
    listing.write_bytes(subprocess.run(peers["git"], cwd=top, env=ENVIRONMENT, capture_output=True, check=True).stdout)
    command = ours("-0 not-ignored .gitignore")
    yield Job("not-ignored, 50,000 names", command, CHECK_IGNORE, 1, listing, directory=top)
