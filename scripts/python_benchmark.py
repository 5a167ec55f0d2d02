"""Times projectivize_many beside spaCy's `nonproj`, on all trees of some files.

python/.venv/bin/python scripts/python_benchmark.py FILE...
"""

import statistics
import sys
import time
from collections.abc import Callable

from spacy.pipeline._parser_internals import nonproj

import pseudoproj

ROUNDS = 15


def seconds_of(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    trees = [(one.heads, one.labels) for one in pseudoproj.read(sys.argv[1:])]
    # spaCy counts from 0, and a root is its own head.
    theirs = [([(h or at + 1) - 1 for at, h in enumerate(heads)], deps) for heads, deps in trees]
    print(f"{len(trees)} trees; start-up {seconds_of(lambda: pseudoproj.stats([])):.2f} s")
    runs = {
        "projectivize_many": lambda: pseudoproj.projectivize_many(trees),
        "spaCy's nonproj.projectivize": lambda: [nonproj.projectivize(*tree) for tree in theirs],
    }
    rounds = [[seconds_of(run) for run in runs.values()] for _ in range(ROUNDS)]
    for name, times in zip(runs, zip(*rounds, strict=True), strict=True):
        print(f"{name}: first {times[0]:.2f} s, median {statistics.median(times):.2f} s")
    singles = seconds_of(lambda: [pseudoproj.projectivize(*tree) for tree in trees])
    print(f"projectivize, one call a tree: {singles:.2f} s")


if __name__ == "__main__":
    main()
