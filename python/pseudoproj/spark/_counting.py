"""The commands that count a corpus, on a cluster. Each gives what a single run gives."""

from __future__ import annotations

import contextlib
import functools
import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pyspark.sql import DataFrame, SparkSession, functions

from .._calls import call, write_text
from .._errors import OptionError
from .._options import Inducing, Learning, Running, engine_options
from .._paths import PathLike
from .._rules import Rules
from .._staging import Stage, staging
from ._local import count_files
from ._reports import Call, Reports
from ._shards import SHARD_BYTES, is_url, local_path
from ._store import run_on_store
from ._tasks import reports_in
from ._urls import fetch, refuse_taken, url_of, write_text_at

if TYPE_CHECKING:
    from typing_extensions import Unpack

MERGED_AT_ONCE = 16
# These matter only for the last merge, which the driver makes.
FINISHING_OPTIONS = ("gold", "parsed", "probabilities", "coverage")


def _saved(stage: Stage, counts: Iterable[bytes]) -> list[str]:
    paths = []
    for number, own in enumerate(counts):
        paths.append(stage.temporary(f"counts_{number}"))
        Path(paths[-1]).write_bytes(own)
    return paths


def _merge(counting: Call, counts: list[bytes]) -> bytes:
    with staging() as stage:
        merged = stage.temporary("merged")
        saving = {**counting.options, "merge": True, "saveCounts": merged}
        call(counting.name, saving, paths=_saved(stage, counts))
        return Path(merged).read_bytes()


def _gather(results: DataFrame, counting: Call) -> list[bytes]:
    """Merges on the workers, until the driver can hold what is left."""
    counts = results.where("length(data) > 0")
    size = counts.count()
    merge = functions.udf(functools.partial(_merge, counting), "binary", useArrow=False)
    counts = counts.selectExpr("shard", "data")
    while size > MERGED_AT_ONCE:
        size = math.ceil(size / MERGED_AT_ONCE)
        groups = counts.selectExpr(f"shard % {size} as shard", "data").repartition(size, "shard")
        counts = groups.groupBy("shard").agg(functions.collect_list("data").alias("data"))
        counts = counts.select("shard", merge("data").alias("data"))
    return [bytes(data) for _, data in counts.collect()]


def _count(
    spark: SparkSession, name: str, source: PathLike, options: Mapping[str, Any], shard_bytes: int
) -> Any:
    if isinstance(options.get("lemmas"), int):
        raise OptionError('Shards must agree on their lemmas, so list them: lemmas=["say"].')
    counting = Call(name, {key: options[key] for key in options.keys() - FINISHING_OPTIONS})
    with contextlib.ExitStack() as cleanup, staging() as stage:
        fetched = {
            key: str(fetch(spark, options[key], Path(stage.temporary(key))))
            for key in FINISHING_OPTIONS
            if is_url(options.get(key))
        }
        if is_url(source):
            results, _ = run_on_store(cleanup, spark, counting, str(source), shard_bytes)
        else:
            waves, reports = [], Reports()
            for wave in count_files(cleanup, spark, counting, local_path(source), shard_bytes):
                waves.append(wave)
                for report in reports_in(wave):
                    reports.add(report)
            reports.finish()
            results = functools.reduce(lambda one, other: one.union(other), waves)
        paths = _saved(stage, _gather(results, counting))
        return stage.call(name, {**options, **fetched, "merge": True}, paths=paths)


def _check_output(
    spark: SparkSession, output: PathLike | None, source: PathLike, overwrite: bool
) -> None:
    """Before the work is done."""
    if is_url(output):
        refuse_taken(spark, str(output), url_of(source), overwrite)
    elif output is not None:
        local_path(output)


def _save(spark: SparkSession, text: str, output: PathLike | None, overwrite: bool) -> str:
    if is_url(output):
        write_text_at(spark, str(output), text, overwrite)
    elif output is not None:
        write_text(local_path(output), text)
    return text


def stats(
    spark: SparkSession,
    source: PathLike,
    *,
    scratch: PathLike = ".",
    shard_bytes: int = SHARD_BYTES,
    **options: Unpack[Running],
) -> dict[str, Any]:
    """What `stats --json` prints. `scratch` is not needed, and is passed over."""
    given = engine_options(options, Running)
    return dict(_count(spark, "stats", source, given, shard_bytes))


def learn_rules(
    spark: SparkSession,
    source: PathLike,
    output: PathLike | None = None,
    *,
    scratch: PathLike = ".",
    shard_bytes: int = SHARD_BYTES,
    overwrite: bool = False,
    **options: Unpack[Learning],
) -> Rules:
    """As `pseudoproj.learn_rules`. The workers count, and the driver trains the model."""
    given = engine_options(options, Learning)
    _check_output(spark, output, source, overwrite)
    return Rules(
        _save(spark, _count(spark, "rules", source, given, shard_bytes), output, overwrite)
    )


def induce_grammar(
    spark: SparkSession,
    source: PathLike,
    output: PathLike | None = None,
    *,
    scratch: PathLike = ".",
    shard_bytes: int = SHARD_BYTES,
    overwrite: bool = False,
    **options: Unpack[Inducing],
) -> str:
    """The text that `grammar induce` writes."""
    given = engine_options(options, Inducing)
    _check_output(spark, output, source, overwrite)
    return _save(spark, _count(spark, "induce", source, given, shard_bytes), output, overwrite)
