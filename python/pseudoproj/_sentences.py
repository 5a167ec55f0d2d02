"""Sentences in memory. Each list's item i belongs to word i + 1, and a root has head 0."""

from __future__ import annotations

import dataclasses
import operator
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ._child import plain
from ._errors import bad_input

WORD_COLUMNS = ("forms", "lemmas", "upos", "xpos", "feats")
# Any of WORD_COLUMNS.
Words = Mapping[str, Sequence[str]]


class Tree(NamedTuple):
    heads: list[int]
    labels: list[str]


@dataclasses.dataclass
class Sentence:
    """A list has an item for each word, or is empty if that column is missing.

    Arrays, tensors and pandas columns become lists. `comments` are whole lines, such as
    "# text = Hello".
    """

    forms: list[str]
    heads: list[int] = dataclasses.field(default_factory=list)
    labels: list[str] = dataclasses.field(default_factory=list)
    lemmas: list[str] = dataclasses.field(default_factory=list)
    upos: list[str] = dataclasses.field(default_factory=list)
    xpos: list[str] = dataclasses.field(default_factory=list)
    feats: list[str] = dataclasses.field(default_factory=list)
    id: str | None = None
    comments: list[str] = dataclasses.field(default_factory=list)

    def __post_init__(self) -> None:
        for name in (*WORD_COLUMNS, "heads", "labels", "comments"):
            given = getattr(self, name)
            if type(given) is not list:
                setattr(self, name, [] if given is None else listed(name, given))

    def with_tree(self, heads: Sequence[int], labels: Sequence[str]) -> Sentence:
        """The same words under another tree, such as a parser's."""
        changed = object.__new__(type(self))
        tree = {"heads": listed("heads", heads), "labels": listed("labels", labels)}
        for name, value in (vars(self) | tree).items():
            setattr(changed, name, value.copy() if type(value) is list else value)
        return changed


PlainTree = tuple[Sequence[int], Sequence[str]] | tuple[Sequence[int], Sequence[str], Words]
TreeLike = Sentence | PlainTree


def listed(name: str, items: Any) -> list[Any]:
    if type(items) is list:
        return items
    is_list = isinstance(items, Iterable) and not isinstance(items, str | bytes | Mapping | set)
    if not is_list or getattr(items, "ndim", 1) != 1:
        raise TypeError(
            f"a tree is a pair of lists with an item for each word, but its {name} are "
            f"{reprlib.repr(items)}"
        )
    return list(plain(items))


def parts_of(tree: TreeLike) -> tuple[list[Any], list[Any], Any]:
    """Its heads, its labels, and what `words_of` takes."""
    if isinstance(tree, Sentence):
        if len(tree.heads) not in (0, len(tree.forms)) and len(tree.forms) > 0:
            reason = f"{_named(tree)} has {len(tree.forms)} words, but {len(tree.heads)} heads"
            raise bad_input("misaligned", reason, "Give one for each word, with no padding")
        return listed("heads", tree.heads), listed("labels", tree.labels), tree
    parts: Any = tree
    if not isinstance(tree, tuple | list):
        is_list = isinstance(tree, Iterable) and not isinstance(tree, str | bytes | Mapping)
        parts = list(tree) if is_list else []
    if len(parts) not in (2, 3):
        raise TypeError(
            f"a tree is a Sentence, or a pair of lists: its heads, and its labels. This is "
            f'{reprlib.repr(tree)}. For a table, give zip(table["heads"], table["labels"]).'
        )
    return listed("heads", parts[0]), listed("labels", parts[1]), parts[2] if parts[2:] else {}


def _named(sentence: Sentence) -> str:
    return f"the sentence {reprlib.repr(sentence.id or ' '.join(map(str, sentence.forms)))}"


def words_of(given: Sentence | Words) -> dict[str, list[Any]]:
    if isinstance(given, Sentence):
        given = {name: cells for name in WORD_COLUMNS if len(cells := getattr(given, name))}
    if not isinstance(given, Mapping):
        raise TypeError('the words are a dict of lists, such as {"forms": [...], "upos": [...]}')
    return {name: listed(name, cells) for name, cells in given.items()}


def whole_head(head: Any, word: int, number: int | None) -> int:
    """3.0 is 3, as pandas writes it in a column that has gaps."""
    value = head.tolist() if hasattr(head, "tolist") else head
    if isinstance(value, float) and value.is_integer():
        return int(value)
    try:
        return operator.index(value)
    except TypeError:
        shown = "NaN" if value != value else reprlib.repr(value)
        reason = f"the head of word {word} is {shown}, and no whole number"
        raise bad_input("bad-head", reason, "Give each word a number", number) from None


def sentence_of(record: dict[str, Any]) -> Sentence:
    """From the engine's record."""
    if None in record["heads"]:
        record |= {"heads": [], "labels": []}
    return Sentence(**record)
