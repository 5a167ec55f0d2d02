"""Times projectivize on a cluster of two workers on this machine, beside a single run.

python scripts/bench/spark_cluster.py CORPUS
"""

import filecmp
import json
import sys
import tempfile
import time
from pathlib import Path

import pseudoproj
from pseudoproj import spark as on_spark

sys.path.append(str(Path(__file__).resolve().parents[2] / "python/tests"))
from cluster import standalone_cluster


def main() -> None:
    corpus = Path(sys.argv[1]).resolve()
    seconds = {}
    with tempfile.TemporaryDirectory() as name, standalone_cluster(Path(name)) as (spark, _):
        alone, joined = Path(name, "alone"), Path(name, "joined")
        runs = {
            "alone": lambda: pseudoproj.projectivize_file(corpus, alone),
            "spark": lambda: on_spark.projectivize(spark, corpus, joined),
        }
        # The first round starts the executors and the child processes.
        for _ in range(2):
            for way, run in runs.items():
                start = time.perf_counter()
                run()
                seconds[way] = time.perf_counter() - start
        if not filecmp.cmp(alone, joined, shallow=False):
            sys.exit("The outputs differ.")
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
