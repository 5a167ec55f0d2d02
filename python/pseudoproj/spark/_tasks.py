"""Python functions as Spark tasks. Only the DataFrame API is used, so Spark Connect works."""

import contextlib
import json
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from pyspark import StorageLevel
from pyspark.sql import DataFrame, SparkSession, functions

Item = TypeVar("Item")

# A row has a shard's report as JSON, or a piece of its counts or its output.
RESULTS = "shard long, piece long, report string, data binary"
FIRST_WAVE_TASKS_A_CORE = 4
# Spark Connect does not say how many there are.
ASSUMED_CORES = 64


def results_of(
    spark: SparkSession, work: Callable[[Item], tuple[Any, bytes | None]], items: Sequence[Item]
) -> DataFrame:
    """A task and a row for each item. `work` gives the report and the data."""

    def run(number: int) -> tuple[int, int, str, bytes | None]:
        report, data = work(items[number])
        return number, 0, json.dumps(report), data

    # Without Arrow, which the workers need not have for local files.
    task = functions.udf(run, RESULTS, useArrow=False).asNondeterministic()
    numbers = spark.range(0, len(items), 1, max(1, len(items)))
    return numbers.select(task("id").alias("result")).select("result.*")


def kept(cleanup: contextlib.ExitStack, results: DataFrame) -> DataFrame:
    """On the executors' disks. Spark works out again what is lost with one."""
    cleanup.callback(results.unpersist)
    return results.persist(StorageLevel.DISK_ONLY)


def reports_in(results: DataFrame) -> list[Any]:
    rows = results.where("report is not null").select("shard", "report").collect()
    return [json.loads(report) for _, report in sorted(rows)]


def waves_of(spark: SparkSession, items: Sequence[Item]) -> Iterator[Sequence[Item]]:
    """They grow, so that an early fault ends the job early."""
    is_classic = type(spark).__module__ == "pyspark.sql.session"
    cores = spark.sparkContext.defaultParallelism if is_classic else ASSUMED_CORES
    start, size = 0, FIRST_WAVE_TASKS_A_CORE * cores
    while wave := items[start : start + size]:
        yield wave
        start, size = start + size, 4 * size
