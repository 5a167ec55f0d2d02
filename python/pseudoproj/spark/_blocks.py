"""From the blocks in which Spark reads a file to shards of whole sentences.

Spark cuts a file between any two lines. So a first pass finds each block's lead: its lines before
the first sentence break. In the second pass, a block drops its own lead and takes the next one's.
"""

import itertools
import operator
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ._shards import BREAK

# A longer lead is past the engine's limit for a sentence.
LONGEST_LEAD = 32 << 20
LEADS = "file string, start long, lead binary, is_whole boolean"


class Cut(NamedTuple):
    """How a block becomes a shard."""

    number: int
    skipped: int = 0
    tail: bytes = b""
    header: bytes = b""


def blocks_in(batches: Iterable[Any]) -> Iterator[tuple[str, int, bytes]]:
    """File, start and content, from Arrow batches of `file`, `start` and `content`."""
    import pyarrow
    from pyarrow import compute

    def runs() -> Iterator[tuple[tuple[str, int], bytes]]:
        for batch in filter(len, batches):
            files, starts, contents = batch.columns
            differs = [compute.not_equal(keys[1:], keys[:-1]) for keys in (files, starts)]
            firsts = [
                0,
                *(at + 1 for at in compute.indices_nonzero(compute.or_(*differs)).tolist()),
            ]
            lists = pyarrow.ListArray.from_arrays([*firsts, len(batch)], contents)
            joined = compute.binary_join(lists, pyarrow.scalar(b"", contents.type)).to_pylist()
            for first, content in zip(firsts, joined, strict=True):
                yield (files[first].as_py(), starts[first].as_py()), content

    for (file, start), own in itertools.groupby(runs(), operator.itemgetter(0)):
        yield file, start, b"".join(content for _, content in own)


def find_leads(batches: Iterable[Any]) -> Iterator[Any]:
    import pyarrow

    for file, start, content in blocks_in(batches):
        found = BREAK.search(content)
        size = 0 if start == 0 else found.end() if found else len(content)
        lead = content[: min(size, LONGEST_LEAD + 1)]
        row = {"file": file, "start": start, "lead": lead, "is_whole": size == len(content)}
        yield pyarrow.RecordBatch.from_pylist([row])


def cuts_of(
    blocks: Iterable[tuple[str, int, bytes, bool]], headers: Mapping[str, bytes]
) -> dict[tuple[str, int], Cut | None]:
    """The blocks come in the order of the corpus. One that is all lead makes no shard."""
    cuts: dict[tuple[str, int], Cut | None] = {}
    numbers = itertools.count()
    for file, own in itertools.groupby(blocks, operator.itemgetter(0)):
        last = None
        for _, start, lead, is_whole in own:
            if last and (cut := cuts[last]):
                cuts[last] = cut._replace(tail=cut.tail + lead)
            if is_whole and last:
                cuts[file, start] = None
            else:
                cuts[file, start] = Cut(
                    next(numbers), len(lead), b"", headers[file] if last else b""
                )
                last = file, start
    return cuts
