"""Marking a class of one and of ten times the usual size."""

import csv
import random
import time
import zipfile
from pathlib import Path

from measure import Bench, BenchError, Job, figure, print_row, start_table

# The number of states of each exercise's answer, which counts the letter a modulo that number.
MODULI = [2, 3, 5, 8, 12]
CLASSES = [100, 1000, 10_000]


def mark_classes(bench: Bench) -> None:
    homework, marks = bench.scratch / "homework.auto", bench.scratch / "marks.csv"
    exercises = (
        f"exercise Ex{rank} {{\nanswer {{w : |w|_a is a multiple of {modulus}}}\nrequire deterministic\n}}\n"
        for rank, modulus in enumerate(MODULI, 1)
    )
    homework.write_text("alphabet a, b\n" + "".join(exercises))
    start_table(
        "Marking a class",
        "Five DFAs of 2 to 12 states for each student, from one zip archive, with a page for each student. "
        "A third are right, a third have one to three slips, and a third are random.",
        ["Students", "Wall seconds", "Growth", "Peak MB", "Growth"],
    )
    first = None
    for students in (max(1, int(size * bench.scale)) for size in CLASSES):
        archive = bench.scratch / "class.zip"
        untouched = write_class(archive, students, random.Random(bench.seed))
        pages = bench.scratch / f"pages-{students}"
        start = time.monotonic()
        used = bench.run(Job([bench.nerode, "mark", homework, archive, "-o", marks, "--feedback", pages]), memory=True)
        seconds = time.monotonic() - start
        with marks.open(encoding="utf-8-sig") as file:
            rows = {row["id"]: row for row in csv.DictReader(file)}
        if len(rows) != students or any(rows[student][name] != "1" for student, name in untouched):
            raise BenchError("a student has no row, or right work has lost points")
        first = first or (seconds, used.megabytes)
        growth = [f"{seconds / first[0]:.1f}×", f"{used.megabytes / first[1]:.1f}×"]
        print_row([f"{students:,}", figure(seconds), growth[0], figure(used.megabytes), growth[1]])


def write_class(path: Path, students: int, rng: random.Random) -> list[tuple[str, str]]:
    """Gives the work that is right, by student and exercise."""
    untouched = []
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for student in range(students):
            text = ""
            for rank, size in enumerate(MODULI, 1):
                arrows = {(p, a): (p + (a == "a")) % size for p in range(size) for a in "ab"}
                slips = rng.choice([0, rng.randint(1, 3), 2 * size])
                arrows |= {arrow: rng.randrange(size) for arrow in rng.sample(sorted(arrows), slips)}
                untouched += [(str(student), f"Ex{rank}")] if slips == 0 else []
                lines = "".join(f"q{p} -{a}-> q{q}\n" for (p, a), q in arrows.items())
                text += f"dfa Ex{rank} {{\ninitial q0\nfinal q0\n{lines}}}\n"
            archive.writestr(f"Student {student}_{student}_assignsubmission_file/sheet.auto", text)
    return untouched
