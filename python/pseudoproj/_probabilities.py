"""A parser's score matrices, cut down to the likely choices that the engine reads."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._child import plain
from ._errors import InputError, bad_input

# The engine passes over anything less, so it need not be sent.
LEAST_PROBABILITY = 0.005
# Rows in half precision add up to 1 only roughly.
MOST_TOTAL = 1.05
# A logit this far below the best adds nothing that matters to a softmax.
NEGLIGIBLE = 20.0


class Probabilities:
    """What a parser thought of the n words of one sentence.

    `labels` is a matrix with a row for each word and a column for each of `names`, under the head
    that the parser chose. `heads`, if the parser has them, is n by n + 1, with the root in column
    0. Both may be NumPy arrays, PyTorch tensors or lists, of probabilities or of logits. A matrix
    with a negative number is taken for logits, unless `logits` says which it is.
    """

    def __init__(
        self,
        labels: Any,
        names: Sequence[str],
        heads: Any = None,
        *,
        logits: bool | None = None,
    ) -> None:
        listed = [] if isinstance(names, str | Mapping | set) else plain(names)
        if not listed or not all(isinstance(name, str) for name in listed):
            raise TypeError("names is the list of labels, in the order of the matrix's columns")
        if len(set(listed)) < len(listed):
            raise _bad("a label is twice among the names", "Give each column its own name")
        self._likely = {"labels": _likely("labels", _rows_of("labels", labels), listed, logits)}
        if heads is not None:
            places = [str(head) for head in range(len(self._likely["labels"]) + 1)]
            self._likely["heads"] = _likely("heads", _rows_of("heads", heads), places, logits)

    def to_dict(self) -> dict[str, list[dict[str, float]]]:
        """With `json.dumps`, a line for the command's `--probabilities`."""
        return dict(self._likely)


# Or what `to_dict` gives.
ProbabilitiesLike = Probabilities | Mapping[str, Any]


def engine_probabilities(given: ProbabilitiesLike) -> Mapping[str, Any]:
    if isinstance(given, Probabilities):
        return given.to_dict()
    if not isinstance(given, Mapping):
        raise TypeError("give a sentence's probabilities as Probabilities(matrix, label_names)")
    return dict(given)


def probability_lines(given: Iterable[ProbabilitiesLike]) -> list[str]:
    return [json.dumps(engine_probabilities(one), default=plain) + "\n" for one in given]


def _rows_of(part: str, matrix: Any) -> list[list[float]]:
    try:
        rows = [plain(row) for row in plain(matrix)]
    except TypeError:
        rows = [[None]]
    if not all(isinstance(row, list) and set(map(type, row)) <= {float, int} for row in rows):
        raise TypeError(f"{part} is a matrix of numbers for one sentence, with a row for each word")
    return rows


def _likely(
    part: str, rows: list[list[float]], names: Sequence[str], logits: bool | None
) -> list[dict[str, float]]:
    for word, row in enumerate(rows, 1):
        if len(row) != len(names):
            raise _bad(
                f"{part} has {len(row)} columns, where {len(names)} are due",
                "For n words, give labels as n by len(names), and heads as n by n + 1. "
                "Cut off the padding and the root's own row",
            )
        if not math.isfinite(max(row)) or any(map(math.isnan, row)):
            raise _bad(f"{part} has NaN or no finite score for word {word}", "Check the parser")
    if logits is None:
        logits = any(min(row) < 0 for row in rows)
    if logits:
        rows = [_softmax(row) for row in rows]
    elif any(min(row) < 0 or sum(row) > MOST_TOTAL for row in rows):
        raise _bad(f"the rows of {part} are no probabilities", "For logits, say logits=True")
    return [
        {
            name: min(1.0, round(share, 4))
            for name, share in zip(names, row, strict=True)
            if share >= LEAST_PROBABILITY
        }
        for row in rows
    ]


def _softmax(row: list[float]) -> list[float]:
    best = max(row)
    odds = [math.exp(score - best) if score > best - NEGLIGIBLE else 0.0 for score in row]
    total = sum(odds)
    return [one / total for one in odds]


def _bad(reason: str, remedy: str) -> InputError:
    return bad_input("bad-format", reason, remedy)
