"""DataFrames with a row for each sentence, and arrays of heads and labels."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal

from pyspark.sql import DataFrame
from pyspark.sql.types import ArrayType, NumericType, StringType

from .._errors import InputError, OptionError
from .._options import Lifting, Scope
from .._paths import PathLike
from .._rules import Rules
from .._trees import deprojectivize_many, projectivize_many
from ._rewriting import rules_at

if TYPE_CHECKING:
    from typing_extensions import Unpack

OnError = Literal["fail", "keep"]
Transform = Callable[[list[Any]], list[Any]]


def _transform_rows(transform: Transform, trees: list[Any], on_error: OnError) -> list[Any]:
    """A bad row is found by halving, and None stands for one that is kept."""
    try:
        return transform(trees)
    except InputError as error:
        if len(trees) > 1:
            halves = trees[: len(trees) // 2], trees[len(trees) // 2 :]
            return [tree for half in halves for tree in _transform_rows(transform, half, on_error)]
        if on_error == "keep":
            return [None]
        reason = f"in the row with the heads {trees[0][0][:40]}, {error.reason}"
        raise InputError({"code": error.code, "reason": reason, "remedy": error.remedy}) from None


def _map_batches(
    transform: Transform,
    names: tuple[str, str],
    words: Mapping[str, str],
    on_error: OnError,
    batches: Iterable[Any],
) -> Iterator[Any]:
    import pyarrow

    for batch in batches:
        heads, labels = (batch.column(name).to_pylist() for name in names)
        is_text = batch.column(names[0]).type.value_type in (
            pyarrow.string(),
            pyarrow.large_string(),
        )
        columns = {key: batch.column(name).to_pylist() for key, name in words.items()}
        rows = [row for row, own in enumerate(heads) if own and labels[row] is not None]
        trees = [
            (
                list(map(_number_in, heads[row])) if is_text else heads[row],
                labels[row],
                {key: cells[row] for key, cells in columns.items() if cells[row] is not None},
            )
            for row in rows
        ]
        for row, tree in zip(rows, _transform_rows(transform, trees, on_error), strict=True):
            if tree is not None:
                heads[row] = list(map(str, tree.heads)) if is_text else tree.heads
                labels[row] = tree.labels
        arrays = batch.columns
        for name, cells in zip(names, [heads, labels], strict=True):
            at = batch.schema.get_field_index(name)
            arrays[at] = pyarrow.array(cells, arrays[at].type)
        yield pyarrow.RecordBatch.from_arrays(arrays, schema=batch.schema)


def _number_in(head: str | None) -> int | str | None:
    return int(head) if head and head.isdecimal() else head


def _mapped(
    frame: DataFrame,
    transform: Transform,
    names: tuple[str, str],
    words: Mapping[str, str],
    on_error: OnError,
) -> DataFrame:
    if on_error not in ("fail", "keep"):
        raise OptionError("on_error must be fail or keep.")
    for name in [*names, *words.values()]:
        if name not in frame.columns:
            raise OptionError(f"The frame has no column {name!r}, but {frame.columns[:30]}.")
        kind, holds_heads = frame.schema[name].dataType, name == names[0]
        allowed = (StringType, NumericType) if holds_heads else StringType
        if not isinstance(kind, ArrayType) or not isinstance(kind.elementType, allowed):
            wanted = "numbers" if holds_heads else "strings"
            raise OptionError(f"The column {name!r} must hold arrays of {wanted}.")
    # Bad options and cautions show here, and not in the executors' logs.
    transform([([0], ["root"], {key: ["_"] for key in words})])
    return frame.mapInArrow(
        functools.partial(_map_batches, transform, names, words, on_error), frame.schema
    )


def projectivize_frame(
    frame: DataFrame,
    *,
    heads: str = "heads",
    labels: str = "labels",
    on_error: OnError = "fail",
    **options: Unpack[Lifting],
) -> DataFrame:
    """The frame with lifted trees in these two columns. A null passes through."""
    transform: Transform = functools.partial(projectivize_many, **options)
    return _mapped(frame, transform, (heads, labels), {}, on_error)


def deprojectivize_frame(
    frame: DataFrame,
    *,
    heads: str = "heads",
    labels: str = "labels",
    words: Mapping[str, str] | None = None,
    rules: Rules | PathLike | None = None,
    reattach: Scope | None = None,
    single_root: bool = False,
    on_error: OnError = "fail",
) -> DataFrame:
    """The frame with restored trees. `rules` needs `words`, such as {"forms": "tokens"}."""
    loaded = rules_at(frame.sparkSession, rules)
    transform: Transform = functools.partial(
        deprojectivize_many, rules=loaded, reattach=reattach, single_root=single_root
    )
    return _mapped(frame, transform, (heads, labels), words or {}, on_error)
