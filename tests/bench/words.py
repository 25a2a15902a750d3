"""Membership of many words."""

import itertools
import random
from collections.abc import Iterator

import automata
import peers
from measure import Bench, BenchError, Job, print_row, start_table

MEGABYTES = 100


def against_flookup(bench: Bench) -> None:
    peers.require("foma", "flookup", "time")
    trie, words = automata.cached(f"words-{bench.scale}-{bench.seed}", lambda: texts(bench), "att4", "txt")
    minimal, compiled = bench.scratch / "french.att4", bench.scratch / "french.foma"
    bench.run(Job([bench.nerode, "minimize", trie, "--partial", "-o", minimal]))
    script = [f"read att {minimal}", "minimize net", "sort net", f"save stack {compiled}"]
    bench.run(Job(["foma", "-q", *(word for line in script for word in ("-e", line)), "-s"]))

    ours, theirs = bench.scratch / "nerode.txt", bench.scratch / "flookup.txt"
    used = bench.race(
        Job([bench.nerode, "run", minimal, "--words", words], stdout=ours, statuses=(0, 1)),
        # `-b` would flush each line. `-x -w ''` prints only the word, or `+?`.
        {"flookup": Job(["flookup", "-x", "-w", "", compiled], stdin=words, stdout=theirs)},
    )
    if used["flookup"].status is None:
        raise BenchError("flookup did not finish, so the result cannot be checked: raise --cap")
    count = accepted = 0
    with ours.open("rb") as verdicts, theirs.open("rb") as lookups:
        for verdict, lookup in itertools.zip_longest(verdicts, lookups, fillvalue=b""):
            is_accepted = verdict.startswith(b"accept")
            if not (verdict and lookup) or is_accepted == (lookup == b"+?\n"):
                raise BenchError(f"Nerode and flookup disagree on line {count + 1} of {words}")
            count, accepted = count + 1, accepted + is_accepted

    start_table(
        "Running words",
        "CPU seconds to look up French words, some misspelled, in the dictionary's minimal DFA.",
        ["Input", "Words", "Accepted", "Nerode", "flookup", "Speed-up"],
    )
    sizes = [f"{words.stat().st_size / 1e6:.0f} MB", f"{count:,}", f"{accepted:,}"]
    times = [usage.time() for usage in used.values()]
    print_row([*sizes, *times, used["flookup"].speedup_of(used["nerode"])])


def texts(bench: Bench) -> Iterator[str]:
    """The dictionary's trie, with its letters as labels, and the words to look up."""
    french = automata.dictionary("french")
    letters = automata.letters(french)
    yield automata.trie(french).att(lambda a: f"{letters[a - 1]}\t{letters[a - 1]}")

    rng = random.Random(bench.seed)

    def misspelled(word: str) -> str:
        place = rng.randrange(len(word))
        return word[:place] + rng.choice(letters) + word[place + 1 :]

    pool = [f"{word}\n" for word in [*french, *map(misspelled, french)]]
    mean_bytes = len("".join(pool).encode()) / len(pool)
    yield "".join(rng.choices(pool, k=int(bench.scale * MEGABYTES * 1e6 / mean_bytes)))
