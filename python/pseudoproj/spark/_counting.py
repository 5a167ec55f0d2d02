"""The commands that count a corpus, on a cluster. Each gives what a single run gives."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pyspark.sql import SparkSession

from .._calls import PathLike, call, write_text
from .._errors import OptionError
from .._options import Inducing, Learning, Running, engine_options
from .._rules import Rules, saved
from ._jobs import Call, in_tasks, run_shards, scratch_in
from ._shards import SHARD_BYTES, files_in, local_path, shards_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

MERGED_AT_ONCE = 16
# These name files of the driver's, and matter only for the last merge.
FINISHING_OPTIONS = ("gold", "parsed", "probabilities", "coverage")


def _merge(name: str, options: Mapping[str, Any], group: tuple[list[Path], Path]) -> None:
    parts, merged = group
    saving = {**options, "merge": True, "saveCounts": str(merged)}
    call(name, saving, paths=[str(part) for part in parts])


def _count(
    spark: SparkSession,
    name: str,
    source: PathLike,
    options: Mapping[str, Any],
    scratch_folder: PathLike,
    shard_bytes: int,
) -> Any:
    if isinstance(options.get("lemmas"), int):
        raise OptionError('Shards must agree on their lemmas, so list them: lemmas=["say"].')
    counting = {key: value for key, value in options.items() if key not in FINISHING_OPTIONS}
    files = files_in(local_path(source))
    shards = [shard for file in files for shard in shards_of(file, shard_bytes, counting)]
    with scratch_in(local_path(scratch_folder)) as scratch:
        jobs = [(shard, scratch / f"{number}.counts") for number, shard in enumerate(shards)]
        parts = [part for _, part, _ in run_shards(spark, Call(name, counting), jobs)]
        while len(parts) > MERGED_AT_ONCE:
            groups = [
                (parts[start : start + MERGED_AT_ONCE], scratch / f"{start}-of-{len(parts)}.counts")
                for start in range(0, len(parts), MERGED_AT_ONCE)
            ]
            in_tasks(spark, functools.partial(_merge, name, counting), groups)
            parts = [merged for _, merged in groups]
        return call(name, {**options, "merge": True}, paths=[str(part) for part in parts])


def stats(
    spark: SparkSession,
    source: PathLike,
    *,
    scratch: PathLike = ".",
    shard_bytes: int = SHARD_BYTES,
    **options: Unpack[Running],
) -> dict[str, Any]:
    """What `stats --json` prints. The workers leave their counts in the folder `scratch`."""
    given = engine_options(options, Running)
    return dict(_count(spark, "stats", source, given, scratch, shard_bytes))


def learn_rules(
    spark: SparkSession,
    source: PathLike,
    output: PathLike | None = None,
    *,
    scratch: PathLike = ".",
    shard_bytes: int = SHARD_BYTES,
    **options: Unpack[Learning],
) -> Rules:
    """As `pseudoproj.learn_rules`. The workers count, and the driver trains the model."""
    given = engine_options(options, Learning)
    target = None if output is None else local_path(output)
    return saved(_count(spark, "rules", source, given, scratch, shard_bytes), target)


def induce_grammar(
    spark: SparkSession,
    source: PathLike,
    output: PathLike | None = None,
    *,
    scratch: PathLike = ".",
    shard_bytes: int = SHARD_BYTES,
    **options: Unpack[Inducing],
) -> str:
    """The text that `grammar induce` writes."""
    given = engine_options(options, Inducing)
    target = None if output is None else local_path(output)
    text = str(_count(spark, "induce", source, given, scratch, shard_bytes))
    if target is not None:
        write_text(target, text)
    return text
