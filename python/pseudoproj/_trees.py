"""Trees in memory. `heads[i]` and `labels[i]` belong to word i + 1, and a root has head 0."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ._calls import PathLike, call
from ._child import plain
from ._errors import InputError, warn
from ._options import Lifting, Scope, engine_options
from ._probabilities import ProbabilitiesLike, engine_probabilities
from ._rules import Rules, rules_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Any of "forms", "lemmas", "upos", "xpos" and "feats".
Words = Mapping[str, Sequence[str]]
TreeLike = tuple[Sequence[int], Sequence[str]] | tuple[Sequence[int], Sequence[str], Words]

TREES_IN_A_REQUEST = 2000


class Tree(NamedTuple):
    heads: list[int]
    labels: list[str]


def engine_tree(tree: TreeLike) -> dict[str, Any]:
    parts: list[Any] = [] if isinstance(tree, Mapping) else list(tree)
    if len(parts) not in (2, 3) or any(_is_no_list(part) for part in parts[:2]):
        raise TypeError("a tree is a pair of lists: its heads, and its labels")
    # As lists, since a request may be sent twice.
    listed = {"heads": plain(parts[0]), "labels": plain(parts[1])}
    if len(parts) == 2:
        return listed
    if not isinstance(parts[2], Mapping) or any(map(_is_no_list, parts[2].values())):
        raise TypeError('the words are a dict of lists, such as {"forms": [...], "upos": [...]}')
    return {**listed, "words": {name: plain(cells) for name, cells in parts[2].items()}}


def _is_no_list(value: object) -> bool:
    if type(value) is list:
        return False
    return isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable)


def _with_probabilities(
    trees: Iterable[dict[str, Any]], probabilities: Iterable[ProbabilitiesLike]
) -> Iterator[dict[str, Any]]:
    for count, (tree, own) in enumerate(itertools.zip_longest(trees, probabilities)):
        if tree is None or own is None:
            short, other = ("trees", "probabilities")[:: 1 if tree is None else -1]
            reason = f"the {short} end after {count}, but the {other} go on"
            remedy = "Give one Probabilities for each tree"
            raise InputError({"code": "misaligned", "reason": reason, "remedy": remedy})
        yield {**tree, "probabilities": engine_probabilities(own)}


def _transform(
    name: str,
    trees: Iterable[TreeLike],
    options: Mapping[str, Any],
    rules: Rules | None = None,
    is_single: bool = False,
    probabilities: Iterable[ProbabilitiesLike] | None = None,
) -> list[Tree]:
    results: list[Tree] = []
    mended = 0
    remaining: Iterator[dict[str, Any]] = map(engine_tree, trees)
    if probabilities is not None:
        remaining = _with_probabilities(remaining, probabilities)
    while batch := list(itertools.islice(remaining, TREES_IN_A_REQUEST)):
        place = {} if is_single else {"treesBefore": len(results)}
        for tree in call(name, options, rules=rules, trees=batch, **place):
            results.append(Tree(tree["heads"], tree["labels"]))
            mended += "mended" in tree
    if mended:
        warn(f"{mended} of {len(results)} trees had a cycle or a head out of range, now mended.")
    return results


def projectivize(heads: Sequence[int], labels: Sequence[str], **options: Unpack[Lifting]) -> Tree:
    """Lifts the crossing arcs of one tree, and records the lifts in its labels."""
    lifting = engine_options(options, Lifting)
    return _transform("projectivize", [(heads, labels)], lifting, is_single=True)[0]


def projectivize_many(trees: Iterable[TreeLike], **options: Unpack[Lifting]) -> list[Tree]:
    """`projectivize` for pairs of heads and labels. An error counts the trees from 1."""
    return _transform("projectivize", trees, engine_options(options, Lifting))


def deprojectivize(
    heads: Sequence[int],
    labels: Sequence[str],
    words: Words | None = None,
    *,
    rules: Rules | PathLike | None = None,
    reattach: Scope | None = None,
    probabilities: ProbabilitiesLike | None = None,
    single_root: bool = False,
) -> Tree:
    """Undoes the lifts in one tree. `rules` is for predicted trees, and needs the `words`."""
    tree = (heads, labels, words or {})
    options = {**scope_option(reattach), "singleRoot": bool(single_root)}
    likely = None if probabilities is None else [probabilities]
    return _transform("deprojectivize", [tree], options, rules_of(rules), True, likely)[0]


def deprojectivize_many(
    trees: Iterable[TreeLike],
    *,
    rules: Rules | PathLike | None = None,
    reattach: Scope | None = None,
    probabilities: Iterable[ProbabilitiesLike] | None = None,
    single_root: bool = False,
) -> list[Tree]:
    """`deprojectivize` for pairs of heads and labels, or for triples with the words."""
    options = {**scope_option(reattach), "singleRoot": bool(single_root)}
    return _transform("deprojectivize", trees, options, rules_of(rules), False, probabilities)


def scope_option(reattach: Scope | None) -> dict[str, Scope]:
    return {} if reattach is None else {"reattach": reattach}
