"""Seeded families of automata. State 0 is initial, symbols count from 1, and 0 is ε."""

import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import peers


@dataclass(frozen=True)
class Automaton:
    edges: list[tuple[int, int, int]]
    """Source, target and symbol."""
    finals: list[int]

    def att(self, label: Callable[[int], str] = str) -> str:
        edges = sorted(self.edges, key=lambda edge: (edge[0], edge[2], edge[1]))
        arcs = "".join(f"{source}\t{target}\t{label(a)}\n" for source, target, a in edges)
        return arcs + "".join(f"{state}\n" for state in sorted(self.finals))

    def mata(self) -> str:
        finals = " ".join(f"q{state}" for state in self.finals)
        edges = "".join(f"q{source} a{a} q{target}\n" for source, target, a in self.edges)
        return f"@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final {finals}\n{edges}"


def cached(name: str, make: Callable[[], Iterable[str]], *suffixes: str) -> list[Path]:
    """The files of these suffixes. `make` gives their texts when one is not in the cache."""
    folder = peers.CACHE / f"inputs-{peers.digest(Path(__file__))[:12]}"
    paths = [folder / f"{name}.{suffix}" for suffix in suffixes]
    if not all(path.exists() for path in paths):
        folder.mkdir(parents=True, exist_ok=True)
        for path, text in zip(paths, make(), strict=True):
            draft = path.with_suffix(".part")
            draft.write_text(text, encoding="utf-8")
            draft.rename(path)
    return paths


def nth_from_end(n: int) -> Automaton:
    count = [(state, state + 1, a) for state in range(1, n) for a in (1, 2)]
    return Automaton([(0, 0, 1), (0, 0, 2), (0, 1, 1), *count], [n])


def random_dfa(n: int, k: int, seed: int) -> Automaton:
    """The accessible part, of about n states, of a uniform complete DFA over k symbols."""
    rng = random.Random(seed)
    size = int(n / 0.7968) if k == 2 else n
    delta = [rng.randrange(size) for _ in range(size * k)]
    seen, states = {0}, [0]
    for state in states:
        fresh = set(delta[state * k : state * k + k]) - seen
        seen |= fresh
        states += fresh
    rank = {state: index for index, state in enumerate(sorted(states))}
    edges = [(i, rank[delta[state * k + a]], a + 1) for state, i in rank.items() for a in range(k)]
    return Automaton(edges, [i for i in range(len(rank)) if rng.random() < 0.5])


def fibonacci_cycle(n: int) -> Automaton:
    """Hopcroft's worst case."""
    shorter, word = "0", "01"
    while len(word) < n:
        shorter, word = word, word + shorter
    edges = [(i, (i + 1) % len(word), 1) for i in range(len(word))]
    return Automaton(edges, [i for i, letter in enumerate(word) if letter == "1"])


def chain(n: int) -> Automaton:
    """Moore's worst case."""
    return Automaton([(i, i + 1, 1) for i in range(n - 1)], [n - 1])


def dictionary(name: str) -> list[str]:
    path = f"/usr/share/dict/{name}"
    peers.require(path)
    return sorted(set(Path(path).read_text(encoding="utf-8").split()))


def letters(words: Iterable[str]) -> list[str]:
    return sorted(set("".join(words)))


def trie(words: list[str]) -> Automaton:
    """Its symbols are the ranks of the letters."""
    symbol = {letter: rank for rank, letter in enumerate(letters(words), 1)}
    child: dict[tuple[int, int], int] = {}
    finals = []
    for word in words:
        state = 0
        for letter in word:
            state = child.setdefault((state, symbol[letter]), len(child) + 1)
        finals.append(state)
    return Automaton([(source, target, a) for (source, a), target in child.items()], finals)


def tabakov_vardi(n: int, density: float, final_share: float, seed: int) -> Automaton:
    """Two symbols, with density × n random transitions on each."""
    rng, edges = random.Random(seed), []
    for a in (1, 2):
        pairs = {(0, rng.randrange(n))}
        while len(pairs) < int(density * n):
            pairs.add((rng.randrange(n), rng.randrange(n)))
        edges += [(source, target, a) for source, target in pairs]
    return Automaton(edges, [0, *rng.sample(range(1, n), int(final_share * n) - 1)])


def thompson(count: int, seed: int) -> Automaton:
    """[a-z]*(w1|w2|…) for English words, with ε between the letters of a word."""
    english = dictionary("american-english")
    plain = [w for w in english if w.isascii() and w.isalpha() and w.islower() and len(w) > 3]
    edges = [(0, 1, 0), (0, 3, 0), (2, 1, 0), (2, 3, 0), *((1, 2, a) for a in range(1, 27))]
    fresh = 5
    for word in random.Random(seed).sample(plain, count):
        state = 3
        for letter in word:
            edges += [(state, fresh, 0), (fresh, fresh + 1, ord(letter) - ord("a") + 1)]
            state, fresh = fresh + 1, fresh + 2
        edges.append((state, 4, 0))
    return Automaton(edges, [4])
