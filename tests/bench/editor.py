"""The language server: a keystroke against Ruff's, answers while it is busy, and its memory."""

import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from functools import partial
from pathlib import Path

import lsp
import peers
from measure import Bench, BenchError, figure, print_row, start_table

RUFF_VERSION = "0.17.8"
SAMPLES = 40
LINES = 10_000
EDITS = 100_000
# A typist's pause. It also lets each server finish what it does after it has answered.
PAUSE = 0.02
# Given this much room, the check of this assertion outlasts the measure.
ENDLESS = "assert @determinize((a+b)*a(a+b)^40) is complete\n"
ROOM = {"maxStates": 2_000_000_000, "maxMemory": 3000}


class Dfa:
    """A random complete DFA on two letters. A cycle on `a` keeps every state useful."""

    def __init__(self, states: int, finals: int, seed: int) -> None:
        self.rng = random.Random(seed)
        self.states = states
        self.on_b = [self.rng.randrange(states) for _ in range(states)]
        order = self.rng.sample(range(states), states)
        self.finals, self.others = order[:finals], order[finals:]

    def text(self) -> str:
        arrows = "".join(
            f"  {name(p)} -a-> {name((p + 1) % self.states)}\n  {name(p)} -b-> {name(q)}\n"
            for p, q in enumerate(self.on_b)
        )
        finals = ", ".join(map(name, self.finals))
        return f"complete minimal dfa A {{\n  initial {name(0)}\n  final {finals}\n{arrows}}}\n"

    def target(self, state: int) -> tuple[int, int]:
        """The line and the column of its target on `b`."""
        return 4 + 2 * state, len(f"  {name(state)} -b-> ")

    def move_arrow(self, editor: lsp.Editor) -> None:
        state = self.rng.randrange(self.states)
        self.on_b[state] = (self.on_b[state] + self.rng.randrange(1, self.states)) % self.states
        editor.overwrite(*self.target(state), name(self.on_b[state]))

    def swap_final(self, editor: lsp.Editor) -> None:
        old, new = self.rng.randrange(len(self.finals)), self.rng.randrange(len(self.others))
        self.finals[old], self.others[new] = self.others[new], self.finals[old]
        editor.overwrite(2, len("  final ") + old * len(f"{name(0)}, "), name(self.finals[old]))


def name(state: int) -> str:
    return f"q{state:07}"


def language_server(bench: Bench) -> None:
    keystrokes(bench)
    answers(bench)
    memory(bench)


def keystrokes(bench: Bench) -> None:
    lines = int(LINES * bench.scale)
    small = Dfa(lines // 2, lines // 100 + 1, bench.seed)
    large = Dfa(5 * lines, lines // 10 + 1, bench.seed)
    wide, wide_too = (Dfa(5 * lines + lines // 20, 5 * lines, bench.seed) for _ in range(2))
    long_line = f"a `final` line of {5 * lines:,} states"
    cases = {
        f"{lines:,} lines": (small, small.move_arrow),
        f"{10 * lines:,} lines": (large, large.move_arrow),
        f"The same with {long_line}": (wide, wide.move_arrow),
        "The same, editing that line": (wide_too, wide_too.swap_final),
    }
    ruff = f"Ruff {RUFF_VERSION}, {lines:,} lines of Python"
    with ExitStack() as stack:
        python = stack.enter_context(lsp.editor([install_ruff(), "server"], bench.scratch / "a.py"))
        python.open("".join(f"x{line:07} = {line:07}.5\n" for line in range(lines)))
        edit: Callable[[lsp.Editor], None] = partial(change_number, random.Random(bench.seed), lines)
        editors = {ruff: (python, edit)}
        for title, (dfa, edit) in cases.items():
            editors[title] = (stack.enter_context(nerode(bench)), edit)
            require_minimality_check(editors[title][0], dfa)
        times = in_turn({title: partial(keystroke, *case) for title, case in editors.items()})
        peaks = {title: editor.megabytes("VmHWM") for title, (editor, _) in editors.items()}

    start_table(
        "From an edit to its diagnostics",
        f"Wall milliseconds, median of {SAMPLES}, in one DFA. Each edit changes the automaton.",
        ["File", "Time", "Against Ruff", "Growth", "Peak MB", "Growth"],
    )
    base = next(iter(cases))
    for title in editors:
        growth = [f"{of[title] / of[base]:.1f}×" if title in cases else "" for of in (times, peaks)]
        ratio = f"{times[title] / times[ruff]:.2f}×"
        print_row([title, figure(times[title]), ratio, growth[0], figure(peaks[title]), growth[1]])


def install_ruff() -> Path:
    folder = peers.CACHE / f"ruff-{RUFF_VERSION}"
    if not (folder / "bin" / "ruff").exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        pip = [str(folder / "bin" / "pip"), "install", "-q", "--disable-pip-version-check"]
        subprocess.run([*pip, f"ruff=={RUFF_VERSION}"], stdout=sys.stderr, check=True)
    return folder / "bin" / "ruff"


def require_minimality_check(editor: lsp.Editor, dfa: Dfa) -> None:
    """Opens the DFA, after showing that twins in it are found with no second report."""
    twins = dfa.text().replace("\n}", "\n  x -a,b-> x\n  y -a,b-> y\n}")
    twins = twins.replace(f"{name(1)} -b-> {name(dfa.on_b[1])}", f"{name(1)} -b-> x")
    twins = twins.replace(f"{name(2)} -b-> {name(dfa.on_b[2])}", f"{name(2)} -b-> y")
    if "equivalent-states" not in [found["code"] for found in editor.open(twins)]:
        raise BenchError("the first diagnostics do not cover minimality")
    editor.close()
    editor.open(dfa.text())


def change_number(rng: random.Random, lines: int, editor: lsp.Editor) -> None:
    editor.overwrite(rng.randrange(lines), len("x0000000 = "), f"{rng.randrange(10**7):07}")


def keystroke(editor: lsp.Editor, edit: Callable[[lsp.Editor], None]) -> None:
    edit(editor)
    editor.diagnostics()


def answers(bench: Bench) -> None:
    start_table(
        "Hover and completion",
        f"Wall milliseconds, median of {SAMPLES}, on a state of the {int(LINES * bench.scale):,}"
        "-line DFA. Busy: an assertion in the file is being checked. After an edit: asked with"
        " the edit, so that the answer waits for the automaton to be read again.",
        ["Request", "Idle", "Busy", "Ratio", "After an edit"],
    )
    for method in ["hover", "completion"]:
        states = int(LINES * bench.scale) // 2
        dfa = Dfa(states, states // 50 + 1, bench.seed)
        with nerode(bench, ROOM) as editor:
            editor.open(dfa.text())
            asking = partial(ask, editor, dfa, method)
            times = in_turn({"idle": asking, "edited": partial(ask, editor, dfa, method, True)})
            editor.close()
            editor.open(dfa.text() + ENDLESS)
            times |= in_turn({"busy": asking})
            if editor.diagnostics():
                raise BenchError("the assertion was given up before the measure ended")
        idle, busy, edited = (figure(times[key]) for key in ["idle", "busy", "edited"])
        print_row([method, idle, busy, f"{times['busy'] / times['idle']:.1f}×", edited])


def ask(editor: lsp.Editor, dfa: Dfa, method: str, after_edit: bool = False) -> None:
    if after_edit:
        dfa.move_arrow(editor)
    editor.ask_at(method, *dfa.target(dfa.rng.randrange(dfa.states)))


def memory(bench: Bench) -> None:
    start_table("The server's memory", "Resident megabytes.", ["After", "MB"])
    edits, dfa = int(EDITS * bench.scale), Dfa(50, 5, bench.seed)
    with nerode(bench) as editor:
        editor.open(dfa.text() + "L = A & (ab)*\nassert L <= A\n")
        for count in range(1, edits + 1):
            keystroke(editor, dfa.move_arrow)
            if count in (edits // 100, edits // 10, edits):
                print_row([f"{count:,} edits of a small file", figure(editor.megabytes("VmRSS"))])
        editor.close()
        states = int(5 * LINES * bench.scale)
        text = Dfa(states, states // 50 + 1, bench.seed).text()
        for count in range(1, 101):
            editor.open(text)
            editor.close()
            if count in (1, 10, 100):
                editor.open("")
                title = f"{count} × opening and closing {2 * states:,} lines"
                print_row([title, figure(editor.megabytes("VmRSS"))])


def nerode(bench: Bench, options: lsp.Json | None = None) -> AbstractContextManager[lsp.Editor]:
    return lsp.editor([bench.nerode, "lsp"], bench.scratch / "a.auto", options)


def in_turn(steps: dict[str, Callable[[], None]]) -> dict[str, float]:
    """The median milliseconds of each. They take turns, so as to share noise."""
    times: dict[str, list[float]] = {title: [] for title in steps}
    for _ in range(SAMPLES):
        for title, step in steps.items():
            time.sleep(PAUSE)
            start = time.perf_counter()
            step()
            times[title].append(1000 * (time.perf_counter() - start))
    return {title: statistics.median(samples) for title, samples in times.items()}
