"""Statistics and scores, of files or of trees in memory."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypedDict

from ._calls import PathLike, Paths, call, is_path, paths_of
from ._options import Running, Scoring, engine_options
from ._trees import TreeLike, engine_tree

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _ScoringTrees(TypedDict, total=False):
    subtypes: bool


def _items_of(corpus: Any) -> list[Any]:
    return [corpus] if is_path(corpus) else list(corpus)


def stats(corpus: Paths | Iterable[TreeLike], **options: Unpack[Running]) -> dict[str, Any]:
    """What `stats --json` prints."""
    items = _items_of(corpus)
    if items and is_path(items[0]):
        return dict(call("stats", engine_options(options, Running), paths=paths_of(items)))
    if options:
        raise TypeError(f"{', '.join(options)}: these options are for files, not for trees")
    return dict(
        call("statsOfTrees", {}, trees=[engine_tree(tree) for tree in items], treesBefore=0)
    )


def evaluate(
    gold: PathLike | Iterable[TreeLike],
    system: PathLike | Iterable[TreeLike],
    **options: Unpack[Scoring],
) -> dict[str, Any]:
    """What `evaluate --json` prints. Trees in memory take only the option `subtypes`."""
    if is_path(gold) != is_path(system):
        raise TypeError("give two files, or two lists of trees")
    both = [_items_of(gold), _items_of(system)]
    if is_path(gold):
        paths = paths_of(both[0] + both[1])
        return dict(call("evaluate", engine_options(options, Scoring), paths=paths))
    trees, predicted = ([engine_tree(tree) for tree in side] for side in both)
    scoring = engine_options(options, _ScoringTrees)
    return dict(call("evaluateTrees", scoring, trees=trees, systemTrees=predicted))
