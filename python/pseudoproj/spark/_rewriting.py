"""Projectivizing and restoring on a cluster."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from pyspark.sql import SparkSession

from .._calls import PathLike
from .._errors import OptionError
from .._options import LiftingFiles, RestoringShards, Scope, engine_options
from .._rules import Rules, rules_of
from .._trees import scope_option
from ._jobs import Call, in_tasks, run_shards, scratch_in
from ._shards import SHARD_BYTES, Shard, chunks_of, files_in, local_path, shards_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Copy(NamedTuple):
    """A part, less its first `skipped` bytes, goes to `offset` in the joined file."""

    part: Path
    skipped: int
    joined: Path
    offset: int


def _copy(copy: _Copy) -> None:
    with copy.part.open("rb") as source, copy.joined.open("r+b") as target:
        target.seek(copy.offset)
        target.writelines(chunks_of(source, copy.skipped, copy.part.stat().st_size))


def _plan_join(parts: Sequence[tuple[Shard, Path]], joined: Path) -> list[_Copy]:
    copies, offset = [], 0
    for shard, part in parts:
        with part.open("rb") as file:
            skipped = len(shard.header) if file.read(len(shard.header)) == shard.header else 0
        copies.append(_Copy(part, skipped, joined, offset))
        offset += part.stat().st_size - skipped
    with joined.open("wb") as file:
        file.truncate(offset)
    return copies


def _replace(target: Path, finished: Path) -> None:
    if target.exists():
        shutil.copymode(target, finished)
    # A rename, unless a link leads to another file system.
    shutil.move(finished, target)


def _add_up(summaries: Sequence[Any]) -> Any:
    first = summaries[0]
    if isinstance(first, dict):
        return {key: _add_up([summary[key] for summary in summaries]) for key in first}
    if isinstance(first, list):
        return sorted({item for summary in summaries for item in summary})
    return sum(summaries) if isinstance(first, int) else first


def _rewrite(
    spark: SparkSession,
    source: PathLike,
    output: PathLike,
    call: Call,
    shard_bytes: int,
    rules: Rules | None = None,
) -> dict[str, Any]:
    origin, destination = local_path(source), local_path(output)
    if destination.exists() and origin.is_dir() != destination.is_dir():
        raise OptionError("A folder is written to a folder, and a file to a file.")
    files = files_in(origin)
    targets = {file: destination / file.name if origin.is_dir() else destination for file in files}
    for target in targets.values():
        if target.exists() and not target.is_file():
            raise OptionError(f"{target} is no regular file. Choose another output.")
    shards = [shard for file in files for shard in shards_of(file, shard_bytes, call.options)]
    if any(shard.end is not None and targets[shard.file].suffix == ".gz" for shard in shards):
        raise OptionError("A file that is cut into shards is written uncompressed. Drop the .gz.")
    if origin.is_dir():
        destination.mkdir(parents=True, exist_ok=True)
    with scratch_in(destination if origin.is_dir() else destination.parent) as scratch:
        if rules is not None:
            call = Call(call.name, call.options, scratch / "rules.json")
            rules.save(scratch / "rules.json")
        # The engine compresses a part whose name ends in .gz.
        jobs = [
            (shard, scratch / f"{number}.part{targets[shard.file].suffix}")
            for number, shard in enumerate(shards)
        ]
        done = run_shards(spark, call, jobs)
        parts: dict[Path, list[tuple[Shard, Path]]] = {file: [] for file in files}
        for shard, part, _ in done:
            parts[shard.file].append((shard, part))
        finished, copies = {}, []
        for number, (file, own) in enumerate(parts.items()):
            finished[file] = own[0][1] if len(own) == 1 else scratch / f"{number}.joined"
            copies += _plan_join(own, finished[file]) if len(own) > 1 else []
        in_tasks(spark, _copy, copies)
        for file, path in finished.items():
            _replace(targets[file].resolve(), path)
    return dict(_add_up([summary for _, _, summary in done]))


def projectivize(
    spark: SparkSession,
    source: PathLike,
    output: PathLike,
    *,
    shard_bytes: int = SHARD_BYTES,
    **options: Unpack[LiftingFiles],
) -> dict[str, Any]:
    """As `pseudoproj.projectivize_file`. A folder gives a folder with the same names."""
    if options.get("min_count") is not None:
        raise OptionError("min_count would count each shard's labels apart. Use a single run.")
    call = Call("projectivizeFile", engine_options(options, LiftingFiles))
    return _rewrite(spark, source, output, call, shard_bytes)


def deprojectivize(
    spark: SparkSession,
    source: PathLike,
    output: PathLike,
    *,
    rules: Rules | PathLike | None = None,
    reattach: Scope | None = None,
    shard_bytes: int = SHARD_BYTES,
    **options: Unpack[RestoringShards],
) -> dict[str, Any]:
    """As `pseudoproj.deprojectivize_file`. A folder gives a folder with the same names."""
    given = engine_options(options, RestoringShards) | scope_option(reattach)
    call = Call("deprojectivizeFile", given)
    return _rewrite(spark, source, output, call, shard_bytes, rules_of(rules))
