"""Times projectivize on a cluster of two workers on this machine, beside a single run.

python/.venv/bin/python scripts/spark_benchmark.py CORPUS
"""

import filecmp
import sys
import tempfile
import time
from pathlib import Path

import pseudoproj
from pseudoproj import spark as on_spark

sys.path.append(str(Path(__file__).resolve().parent.parent / "python/tests"))
from cluster import standalone_cluster


def main() -> None:
    [corpus] = map(Path, sys.argv[1:])
    megabytes = corpus.stat().st_size / 1e6
    with tempfile.TemporaryDirectory() as name, standalone_cluster(Path(name)) as (spark, _):
        alone, joined = Path(name, "alone"), Path(name, "joined")
        runs = {
            "a single run": lambda: pseudoproj.projectivize_file(corpus, alone),
            "Spark": lambda: on_spark.projectivize(spark, corpus, joined),
        }
        # The first round starts the executors and the child processes.
        for round_ in ["first", "second"]:
            for way, run in runs.items():
                start = time.perf_counter()
                run()
                print(f"{way}, {round_}: {megabytes / (time.perf_counter() - start):.0f} MB/s")
        if not filecmp.cmp(alone, joined, shallow=False):
            sys.exit("The outputs differ.")


if __name__ == "__main__":
    main()
