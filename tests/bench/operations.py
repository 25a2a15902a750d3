"""Determinization and minimization, from file to file."""

import math
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import automata
import peers
from automata import Automaton
from measure import Bench, BenchError, Job, figure, print_row, start_table


@dataclass(frozen=True)
class Workload:
    steps: tuple[str, ...]
    """A peer runs only these."""
    make: Callable[[float, int], Automaton]
    """From the scale and the seed."""


def nth_from_end(n: int) -> Workload:
    return Workload(("determinize",), lambda x, _: automata.nth_from_end(n + round(math.log2(x))))


def random_dfa(n: int, k: int) -> Workload:
    return Workload(("minimize",), lambda x, seed: automata.random_dfa(int(x * n), k, seed))


def french_trie(scale: float, _seed: int) -> Automaton:
    words = automata.dictionary("french")
    return automata.trie(words[: int(scale * len(words))])


def tabakov_vardi(scale: float, seed: int) -> Automaton:
    # The subsets double with about every ten states.
    return automata.tabakov_vardi(120 + round(10 * math.log2(scale)), 1.25, 0.5, seed)


WORKLOADS = {
    "nth16": nth_from_end(16),
    "nth20": nth_from_end(20),
    "rdfa100k": random_dfa(10**5, 2),
    "rdfa1m": random_dfa(10**6, 2),
    "rdfa100k26": random_dfa(10**5, 26),
    "fib": Workload(("minimize",), lambda x, _: automata.fibonacci_cycle(int(x * 800_000))),
    "chain": Workload(("minimize",), lambda x, _: automata.chain(int(x * 10**6))),
    "trie": Workload(("minimize",), french_trie),
    "tv": Workload(("determinize", "minimize"), tabakov_vardi),
    "thompson": Workload(
        ("epsilon", "determinize", "minimize"),
        lambda x, seed: automata.thompson(int(x * 2000), seed),
    ),
}
PEERS = ["foma", "Mata", "OpenFst"]
OPENFST = {"epsilon": "fstrmepsilon", "determinize": "fstdeterminize", "minimize": "fstminimize"}


def against_peers(bench: Bench) -> None:
    peers.require("foma", "fstcompile", "time")
    peers.mata()
    start_table(
        "Determinizing and minimizing",
        "CPU seconds to read AT&T text, operate and write AT&T text, then peak memory in MB. "
        "The speed-up is over the fastest peer.",
        ["Workload", "Result states", "Nerode", *PEERS, "Speed-up", "Nerode MB", "foma MB"],
    )
    speedups = []
    for name in bench.only or WORKLOADS:
        outputs = {tool: bench.scratch / f"{tool}.att" for tool in ["nerode", *PEERS]}
        ours = nerode_job(bench, name, inputs(bench, name)[0], outputs["nerode"])
        used = bench.race(ours, peer_jobs(bench, name, outputs))
        finished = [outputs[peer] for peer in PEERS if used[peer].status is not None]
        states = check_agreement(bench, outputs["nerode"], finished)
        best = min((used[peer] for peer in PEERS), key=lambda usage: usage.seconds)
        speedups.append(best.seconds / used["nerode"].seconds)
        times = [used[tool].time() for tool in outputs]
        memory = [f"{used[tool].megabytes:.0f}" for tool in ["nerode", "foma"]]
        print_row([f"`{name}`", f"{states:,}", *times, best.speedup_of(used["nerode"]), *memory])
    print(f"\nGeometric mean of the speed-ups: {statistics.geometric_mean(speedups):.1f}×.")


def auto_against_att(bench: Bench) -> None:
    peers.require("time")
    start_table(
        "The cost of `.auto` text",
        "CPU seconds to minimize a million states from a file to a file of the same format.",
        ["Workload", "`.auto`", "AT&T", "Ratio", "`.auto` MB", "AT&T MB"],
    )
    for name in bench.only or ["rdfa1m", "chain"]:
        att, auto = inputs(bench, name)[0], bench.scratch / "input.auto"
        bench.run(Job([bench.nerode, "convert", att, "-o", auto]))
        results = [bench.scratch / "result.auto", bench.scratch / "result.att"]
        on_att = nerode_job(bench, name, att, results[1])
        used = bench.race(nerode_job(bench, name, auto, results[0]), {"att": on_att})
        bench.run(Job([bench.nerode, "equiv", *results]))
        ours, base = used["nerode"], used["att"]
        memory = [f"{usage.megabytes:.0f}" for usage in (ours, base)]
        print_row([f"`{name}`", figure(ours.seconds), base.time(), ours.speedup_of(base), *memory])


def inputs(bench: Bench, name: str) -> list[Path]:
    """The workload in OpenFst's three columns, and in foma's four."""

    def texts() -> list[str]:
        automaton = WORKLOADS[name].make(bench.scale, bench.seed)
        return [automaton.att(), automaton.att(lambda a: f"{a or '@0@'}\t{a or '@0@'}")]

    return automata.cached(f"{name}-{bench.scale}-{bench.seed}", texts, "att", "att4")


def nerode_job(bench: Bench, name: str, source: Path, result: Path) -> Job:
    return Job([bench.nerode, WORKLOADS[name].steps[-1], source, "--partial", "-o", result])


def peer_jobs(bench: Bench, name: str, outputs: dict[str, Path]) -> dict[str, Job]:
    steps, (att, att4) = WORKLOADS[name].steps, inputs(bench, name)
    # foma removes ε-transitions as it determinizes.
    script = [f"read att {att4}", *(f"{step} net" for step in steps if step != "epsilon")]
    script.append(f"write att {outputs['foma']}")
    pipeline = ["fstcompile --acceptor", *(OPENFST[step] for step in steps), "fstprint --acceptor"]
    shell = ["bash", "-o", "pipefail", "-c", " | ".join(pipeline)]
    return {
        "foma": Job(["foma", "-q", *(word for line in script for word in ("-e", line)), "-s"]),
        "Mata": Job([peers.mata(), ",".join(steps), att, outputs["Mata"]]),
        "OpenFst": Job(shell, stdin=att, stdout=outputs["OpenFst"]),
    }


def check_agreement(bench: Bench, ours: Path, theirs: list[Path]) -> int:
    """Checks that the results have the same size and language, and returns their states."""
    if not theirs:
        raise BenchError("no peer finished, so the result cannot be checked: raise --cap")
    expected = size(ours)
    for path in theirs:
        if (found := size(path)) != expected:
            raise BenchError(f"{path.stem} has {found} states and lines, and Nerode {expected}")
    bench.run(Job([bench.nerode, "equiv", ours, *theirs]))
    return expected[0]


def size(path: Path) -> tuple[int, int]:
    """The states that start a line, which in a trim automaton they all do, and the lines."""
    lines = path.read_bytes().splitlines()
    return len({line.partition(b"\t")[0] for line in lines}), len(lines)
