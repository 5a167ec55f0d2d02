"""Times projectivize_many beside spaCy's `nonproj`, on all trees of some files.

python scripts/bench/python_batch.py FILE...
"""

import json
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
    start = seconds_of(lambda: pseudoproj.stats([]))
    runs = [
        lambda: pseudoproj.projectivize_many(trees),
        lambda: [nonproj.projectivize(*tree) for tree in theirs],
    ]
    rounds = [[seconds_of(run) for run in runs] for _ in range(ROUNDS)]
    batch, spacy = map(statistics.median, zip(*rounds, strict=True))
    singles = seconds_of(lambda: [pseudoproj.projectivize(*tree) for tree in trees])
    times = {"start": start, "batch": batch, "spacy": spacy, "singles": singles}
    print(json.dumps({"trees": len(trees), **times}))


if __name__ == "__main__":
    main()
