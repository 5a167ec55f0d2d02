"""Runs one call on each shard, and reports faults as a single run would."""

import contextlib
import functools
import shutil
import tempfile
import uuid
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from pyspark.sql import SparkSession

from .._calls import ask
from .._errors import error_of, file_error, warn_of
from .._rules import rules_of
from ._shards import Shard

Item = TypeVar("Item")
Result = TypeVar("Result")

FIRST_WAVE_TASKS_A_CORE = 4
MOST_PROBLEMS = 100


@dataclass(frozen=True)
class Call:
    name: str
    options: Mapping[str, Any]
    # A path, since a rule file is too large to go with each task.
    rules: Path | None = None


def in_tasks(
    spark: SparkSession, work: Callable[[Item], Result], items: Sequence[Item]
) -> list[Result]:
    return spark.sparkContext.parallelize(items, len(items)).map(work).collect() if items else []


@contextlib.contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    """A hidden folder for the parts, which the workers can reach."""
    scratch = folder / f".pseudoproj-{uuid.uuid4().hex}"
    try:
        scratch.mkdir()
    except OSError as error:
        raise file_error("write in", folder, error) from None
    try:
        yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _run_shard(call: Call, job: tuple[Shard, Path]) -> dict[str, Any]:
    """The engine writes the part under another name and renames it, so a task may run twice."""
    shard, part = job
    options, source, lines = dict(call.options), shard.file, 0
    if call.name in ("stats", "rules", "induce"):
        options["saveCounts"] = str(part)
    with tempfile.TemporaryDirectory(prefix="pseudoproj-") as folder:
        if shard.end is not None:
            source = Path(folder, "shard")
            lines = shard.copy_to(source)
            if lines == 0 and source.stat().st_size == 0:
                return {"result": None, "warnings": [], "problems": [], "lines": 0, "empty": True}
            # The start of the file has settled this, whatever this shard's own sentences suggest.
            options["numbering"] = "from-1"
        rules = rules_of(call.rules)
        answer = ask(call.name, options, rules=rules, paths=[str(source)], output=str(part))
    for remark in _remarks_of(answer):
        if remark.get("file") == str(source):
            remark["file"] = str(shard.file)
    return {**answer, "lines": lines}


def _remarks_of(answer: Mapping[str, Any]) -> list[dict[str, Any]]:
    return [*answer["problems"], *answer["warnings"], *filter(None, [answer.get("error")])]


def run_shards(
    spark: SparkSession, call: Call, jobs: Sequence[tuple[Shard, Path]]
) -> list[tuple[Shard, Path, Any]]:
    """Gives each shard that holds anything, with its part and the call's result.

    A fault comes back as a value: Spark would try the task again and bury the message. The tasks
    run in waves of growing size, so that an early fault ends the job early.
    """
    done, problems, warnings = [], [], []
    lines_before: Counter[Path] = Counter()
    start, size = 0, FIRST_WAVE_TASKS_A_CORE * spark.sparkContext.defaultParallelism
    while wave := jobs[start : start + size]:
        answers = in_tasks(spark, functools.partial(_run_shard, call), wave)
        for (shard, part), answer in zip(wave, answers, strict=True):
            for remark in _remarks_of(answer):
                if remark.get("line") and remark.get("file") == str(shard.file):
                    remark["line"] += lines_before[shard.file] - shard.header.count(b"\n")
            if "error" in answer:
                raise error_of(answer["error"])
            lines_before[shard.file] += answer["lines"]
            problems += answer["problems"]
            # A shard's warnings count within that shard.
            where = "" if shard.end is None else f" (in the shard at byte {shard.start})"
            warnings += [
                {"file": one.get("file") or str(shard.file), "message": one["message"] + where}
                for one in answer["warnings"]
            ]
            if not answer.get("empty"):
                done.append((shard, part, answer["result"]))
        start, size = start + size, 4 * size
    warn_of({"problems": problems[:MOST_PROBLEMS], "warnings": warnings[:MOST_PROBLEMS]})
    return done
