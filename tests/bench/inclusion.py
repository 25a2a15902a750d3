"""Inclusion and equivalence. Nerode also finds the first shortest counterexample; Mata need not."""

import itertools
import random
import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import automata
import peers
from automata import Automaton
from measure import Bench, BenchError, Job, Usage, print_row, start_table

INSTANCES = 5
EVERYTHING = Automaton([(0, 0, 1), (0, 0, 2)], [0])


@dataclass(frozen=True)
class Family:
    title: str
    command: str
    pairs: list[tuple[Path, Path]]


def against_mata(bench: Bench) -> None:
    peers.mata()
    start_table(
        "Inclusion and equivalence",
        "CPU seconds for all the pairs of a family, one process for each pair. "
        "The last two columns are speed-ups on single pairs.",
        ["Family", "Pairs", "That hold", "Nerode", "Mata", "Speed-up", "Median", "Lowest"],
    )
    for family in random_families(bench):
        races = [race(bench, family.command, *pair) for pair in family.pairs]
        ours, theirs = (total([used[tool] for used in races]) for tool in ("nerode", "Mata"))
        holding = sum(used["nerode"].status == 0 for used in races)
        speedups = [used["Mata"].seconds / used["nerode"].seconds for used in races]
        spread = [f"{pick(speedups):.1f}×" for pick in (statistics.median, min)]
        counts = [str(len(races)), str(holding)]
        times = [ours.time(), theirs.time(), theirs.speedup_of(ours)]
        print_row([family.title, *counts, *times, *spread])


def race(bench: Bench, command: str, left: Path, right: Path) -> dict[str, Usage]:
    ours, theirs = (Job([tool, command, left, right], statuses=(0, 1)) for tool in (bench.nerode, peers.mata()))
    used = bench.race(ours, {"Mata": theirs}, memory=False)
    if used["Mata"].status not in (None, used["nerode"].status):
        raise BenchError(f"Nerode and Mata disagree on `{command} {left} {right}`")
    return used


def total(usages: list[Usage]) -> Usage:
    is_capped = any(usage.status is None for usage in usages)
    return Usage(sum(usage.seconds for usage in usages), 0.0, None if is_capped else 0)


def random_families(bench: Bench) -> Iterator[Family]:
    """Tabakov and Vardi's automata, at the density where these questions are hardest."""
    rng = random.Random(bench.seed)
    files = (bench.scratch / f"{index}.mata" for index in itertools.count())

    def draw(n: int, final_share: float) -> Automaton:
        return automata.tabakov_vardi(n, 2.0, final_share, rng.getrandbits(32))

    def shuffled(automaton: Automaton, lost: int) -> Automaton:
        return Automaton(rng.sample(automaton.edges, len(automaton.edges) - lost), automaton.finals)

    def family(title: str, command: str, pairs: list[tuple[Automaton, Automaton]]) -> Family:
        return Family(title, command, [(saved(left), saved(right)) for left, right in pairs])

    def saved(automaton: Automaton) -> Path:
        path = next(files)
        path.write_text(automaton.mata())
        return path

    small, large = max(int(80 * bench.scale), 8), max(int(2000 * bench.scale), 8)
    pairs = [(EVERYTHING, draw(large, 1.0)) for _ in range(INSTANCES)]
    yield family(f"Universality, {large:,} random states", "subset", pairs)
    pairs = [(draw(small, 1.0), draw(small, 1.0)) for _ in range(INSTANCES)]
    yield family(f"Inclusion, {small} random states", "subset", pairs)
    originals = [draw(small, 0.1) for _ in range(INSTANCES)]
    pairs = [(original, shuffled(original, 0)) for original in originals]
    yield family(f"Equivalence with a copy, {small} random states", "equiv", pairs)
    pairs = [(original, shuffled(original, 1)) for original in originals]
    yield family("The same, less one transition", "equiv", pairs)
