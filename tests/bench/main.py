"""Runs Nerode and its peers in turn on the same files, and prints the ratios as Markdown.

Peers and inputs are kept under $NERODE_CACHE, by default ~/.cache/nerode.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import editor
import files
import inclusion
import marking
import operations
import words
from measure import Bench, BenchError

ROOT = Path(__file__).resolve().parents[2]
SECTIONS: dict[str, Callable[[Bench], None]] = {
    "operations": operations.against_peers,
    "inclusion": inclusion.against_mata,
    "files": files.against_mata,
    "text": operations.auto_against_att,
    "words": words.against_flookup,
    "marking": marking.mark_classes,
    "editor": editor.language_server,
}


def main() -> None:
    options = parse_arguments()
    try:
        with tempfile.TemporaryDirectory(prefix="nerode-bench-") as scratch:
            bench = Bench(
                nerode=options.nerode.resolve() if options.nerode else build(),
                scratch=Path(scratch),
                repeats=options.repeats,
                cap=options.cap,
                scale=options.scale,
                seed=options.seed,
                only=options.only,
                files=options.files,
            )
            for name in options.sections or SECTIONS:
                SECTIONS[name](bench)
    except (BenchError, subprocess.CalledProcessError, OSError) as error:
        sys.exit(f"error: {error}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/bench/run", description=__doc__)
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)}; default: all")
    add("--repeats", type=int, default=3, help="runs of which the median counts; default: 3")
    add("--cap", type=int, default=20, help="CPU seconds after which a peer stops; default: 20")
    add("--scale", type=float, default=1.0, help="multiplies the sizes of the inputs")
    add("--seed", type=int, default=1, help="for the random inputs")
    add("--only", action="append", default=[], metavar="WORKLOAD", help="can be repeated")
    add("--files", type=Path, metavar="FOLDER", help="automata from real work, for the section `files`")
    add("--nerode", type=Path, metavar="BINARY", help="default: a fresh release build")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section is named {min(unknown)}")
    if unknown := set(options.only) - set(operations.WORKLOADS):
        parser.error(f"{min(unknown)} is not one of {', '.join(operations.WORKLOADS)}")
    if min(options.repeats, options.cap, options.scale) <= 0:
        parser.error("--repeats, --cap and --scale must be positive")
    return options


def build() -> Path:
    target = ROOT / "target"
    command = ["cargo", "build", "--release", "-p", "nerode", "--target-dir", str(target)]
    subprocess.run(command, cwd=ROOT, check=True)
    return target / "release" / "nerode"


if __name__ == "__main__":
    main()
