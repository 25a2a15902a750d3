"""Automata from real work, against Mata. Each folder under `--files` is one family.

`X-lhs.mata` and `X-rhs.mata` are an inclusion, and any other `.mata` or `.ba` file is minimized.
"""

import re
import statistics
import sys
from pathlib import Path

import inclusion
import peers
from measure import Bench, BenchError, Job, Usage, print_row, start_table

# Below this, a race is mostly about starting a process.
SHORT = 0.010
TWO_STATES = "@NFA-explicit\n%Initial q0\n%Final q1\nq0 1 q1\nq1 2 q0\n"
Race = dict[str, Usage]


def against_mata(bench: Bench) -> None:
    peers.mata()
    start_table(
        "Automata from real work",
        "CPU time of one process for each file or pair. The mean of the speed-ups is geometric. "
        "A race is lost when Mata is the faster, and long when either tool takes over 10 ms.",
        ["Family", "Races", "Nerode, s", "Mata, s", "Mean", "Worst", "Lost"],
    )
    small = bench.scratch / "two.mata"
    small.write_text(TWO_STATES)
    report("Two states, minimized", [minimize(bench, small) for _ in range(20)])
    files = sorted(path for path in bench.files.rglob("*") if path.suffix in (".mata", ".ba")) if bench.files else []
    for folder in sorted({path.parent for path in files}):
        races = [race for path in files if path.parent == folder and (race := run(bench, path))]
        long = [race for race in races if max(usage.seconds for usage in race.values()) > SHORT]
        report(f"`{folder.name}`", races)
        if len(long) < len(races):
            report(f"`{folder.name}`, long races", long)


def report(title: str, races: list[Race]) -> None:
    if races:
        ours, theirs = (inclusion.total([race[tool] for race in races]) for tool in ("nerode", "Mata"))
        speedups = [race["Mata"].seconds / race["nerode"].seconds for race in races]
        figures = [f"{pick(speedups):.1f}×" for pick in (statistics.geometric_mean, min)]
        lost = sum(speedup < 1 for speedup in speedups)
        print_row([title, str(len(races)), ours.time(), theirs.time(), *figures, str(lost)])


def run(bench: Bench, path: Path) -> Race | None:
    if path.stem.endswith("-rhs"):
        return None
    is_pair = path.stem.endswith("-lhs")
    paths = [path, path.with_stem(path.stem.removesuffix("lhs") + "rhs")] if is_pair else [path]
    texts = explicit([first_automaton(each.read_text()) for each in paths], path.suffix)
    if texts is None:
        print(f"{path.name} is left out: our driver gives Mata no general formulas", file=sys.stderr)
        return None
    copies = [bench.scratch / f"{each.stem}.mata" for each in paths]
    for copy, text in zip(copies, texts, strict=True):
        copy.write_text(text)
    if not is_pair:
        return minimize(bench, copies[0])
    race = inclusion.race(bench, "subset", copies[0], copies[1])
    # Where Mata does not end, the name may still tell.
    if path.name.startswith(("false-", "true-")) and path.name.startswith("true-") != (race["nerode"].status == 0):
        raise BenchError(f"Nerode's answer on {path.name} is not the one in its name")
    return race


def minimize(bench: Bench, path: Path) -> Race:
    ours, theirs = bench.scratch / "ours.att", bench.scratch / "theirs.att"
    race = bench.race(
        Job([bench.nerode, "minimize", path, "--partial", "-o", ours]),
        {"Mata": Job([peers.mata(), "determinize,minimize", path, theirs])},
        memory=False,
    )
    if race["Mata"].status is not None and size(ours) != size(theirs):
        raise BenchError(f"Nerode and Mata disagree on the minimal DFA of {path.name}")
    return race


def size(att: Path) -> tuple[int, int]:
    """The states and the lines. In a trim DFA, each state starts some line."""
    lines = att.read_text().splitlines()
    return len({line.split("\t")[0] for line in lines}), len(lines)


def first_automaton(text: str) -> str:
    starts = [found.start() for found in re.finditer("^@", text, re.MULTILINE)]
    return text[: starts[1]] if len(starts) > 1 else text


def explicit(texts: list[str], suffix: str) -> list[str] | None:
    """The same automata as `@NFA-explicit`, unless a formula is more than one assignment of all the bits."""
    if suffix == ".ba":
        return [of_ba(text) for text in texts]
    if not any(text.startswith("@NFA-bits") for text in texts):
        return texts
    transition = re.compile(r"^([^@%#\s]\S*) (.+) (\S+)$", re.MULTILINE)
    labels = {found[2] for text in texts for found in transition.finditer(text)}
    variables = {frozenset(re.findall(r"\w+", label)) for label in labels}
    if len(variables) > 1 or any(re.search(r"\||!\(|\\", label) for label in labels):
        return None
    literals = {label: tuple(sorted(re.findall(r"!?\w+", label))) for label in labels}
    numbers = {assignment: rank + 1 for rank, assignment in enumerate(sorted(set(literals.values())))}
    return [
        transition.sub(lambda it: f"{it[1]} {numbers[literals[it[2]]]} {it[3]}", text.replace("-bits", "-explicit", 1))
        for text in texts
    ]


def of_ba(text: str) -> str:
    lines, key = ["@NFA-explicit"], "%Initial"
    for line in text.split():
        if found := re.fullmatch(r"(.+?),(.+)->(.+)", line):
            lines.append(f"q{found[2]} {found[1]} q{found[3]}")
            key = "%Final"
        else:
            lines.append(f"{key} q{line}")
    return "\n".join(lines) + "\n"
