"""Times whole processes, and prints tables."""

import os
import resource
import statistics
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

# A peer that takes this many times the fastest peer's time is run only once.
OUTCLASSED = 1.5
# So is any peer that takes this many seconds.
SLOW = 5.0


class BenchError(Exception):
    """A tool failed, or two tools disagree."""


@dataclass(frozen=True)
class Usage:
    seconds: float
    """User and system CPU time."""
    megabytes: float
    """Peak resident memory. For a pipeline, that of its largest process."""
    status: int | None
    """None when it was stopped at the cap."""

    def time(self) -> str:
        return f"{'over ' if self.status is None else ''}{figure(self.seconds)}"

    def speedup_of(self, ours: "Usage") -> str:
        return f"{'over ' if self.status is None else ''}{self.seconds / ours.seconds:.1f}×"


@dataclass(frozen=True)
class Job:
    command: Command
    stdin: Path = Path(os.devnull)
    stdout: Path = Path(os.devnull)
    statuses: tuple[int, ...] = (0,)
    """The exit codes that are answers."""


@dataclass(frozen=True)
class Bench:
    """The options of a run."""

    nerode: Path
    scratch: Path
    repeats: int
    cap: int
    scale: float
    seed: int
    only: Sequence[str]
    files: Path | None

    def race(self, ours: Job, peers: Mapping[str, Job], memory: bool = True) -> dict[str, Usage]:
        """The median usage of "nerode" and of each peer. They take turns, so as to share noise."""
        runs: dict[str, list[Usage]] = {name: [] for name in ["nerode", *peers]}
        for _ in range(self.repeats):
            runs["nerode"].append(self.run(ours, None, memory))
            for name, job in peers.items():
                runs[name].append(self.run(job, self.cap, memory))
            best = min((runs[name][0].seconds for name in peers), default=0.0)
            peers = {
                name: job
                for name, job in peers.items()
                if runs[name][0].seconds < min(OUTCLASSED * best, SLOW) and runs[name][0].status is not None
            }
        return {name: median(usages) for name, usages in runs.items()}

    def run(self, job: Job, cap: int | None = None, memory: bool = False) -> Usage:
        peak, errors = self.scratch / "peak", self.scratch / "errors"
        # A child of this process would report this process's memory as its own peak.
        wrapper: Command = ["time", "-q", "-f", "%M", "-o", peak, "prlimit", f"--cpu={cap or 'unlimited'}", "--core=0"]
        with job.stdin.open("rb") as stdin, job.stdout.open("wb") as out, errors.open("wb") as err:
            process = subprocess.Popen(
                [*wrapper, *job.command] if memory else job.command,
                stdin=stdin,
                stdout=out,
                stderr=err,
            )
        with process:
            # Starting a wrapper takes as long as a small job does.
            if cap and not memory:
                resource.prlimit(process.pid, resource.RLIMIT_CPU, (cap, cap))
            _, status, used = os.wait4(process.pid, 0)
        code = os.waitstatus_to_exitcode(status)
        seconds = used.ru_utime + used.ru_stime
        is_capped = cap is not None and code not in job.statuses and seconds > 0.9 * cap
        if not is_capped and code not in job.statuses:
            command = " ".join(map(str, job.command))
            raise BenchError(f"`{command}` ended with {code}: {errors.read_text()[:1000]}")
        megabytes = int(peak.read_text()) / 1024 if memory else 0.0
        return Usage(seconds, megabytes, None if is_capped else code)


def median(runs: Sequence[Usage]) -> Usage:
    seconds = statistics.median(run.seconds for run in runs)
    return Usage(seconds, statistics.median(run.megabytes for run in runs), runs[-1].status)


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    return f"{float(f'{value:.3g}'):f}".rstrip("0").rstrip(".")


def start_table(title: str, method: str, header: Sequence[str]) -> None:
    print(f"\n## {title}\n\n{method}\n")
    print_row(header)
    print_row(["---", *["---:"] * (len(header) - 1)])


def print_row(cells: Iterable[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)
