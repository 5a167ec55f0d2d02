"""Sentences in memory as CoNLL-U text."""

import re
import reprlib
from typing import Any

from ._errors import bad_input
from ._sentences import WORD_COLUMNS, Sentence, TreeLike, parts_of, whole_head, words_of

NO_CELL = re.compile("[\t\n\r\ud800-\udfff]")
COMMENT = re.compile("#[^\n\r\ud800-\udfff]*")
ID_COMMENT = re.compile(r"#\s*sent_id\b")


def conllu_of(tree: TreeLike, number: int, *, needs_id: bool) -> str:
    """With `needs_id`, a sentence that has none is named by its number."""
    heads, labels, given = parts_of(tree)
    words = words_of(given)
    for name in words.keys() - WORD_COLUMNS:
        reason = f"{reprlib.repr(name)} is no column of words"
        raise bad_input("misaligned", reason, f"Give any of {', '.join(WORD_COLUMNS)}", number)
    head_cells = [
        None if head is None else str(whole_head(head, word, number))
        for word, head in enumerate(heads, 1)
    ]
    columns = {name: words.get(name, []) for name in WORD_COLUMNS}
    columns |= {"heads": head_cells, "labels": labels}
    size = max(map(len, columns.values()))
    if size == 0:
        raise bad_input("bad-line", "the sentence has no word", "Leave it out", number)
    if bool(heads) != bool(labels):
        reason = f"there are {len(heads)} heads, but {len(labels)} labels"
        raise bad_input("misaligned", reason, "Give one head and one string a word", number)
    cells = [_cells_of(name, column, size, number) for name, column in columns.items()]
    rows = zip(map(str, range(1, size + 1)), *cells, strict=True)
    lines = ["\t".join(row) + "\t_\t_" for row in rows]
    return "\n".join([*_comments_of(tree, number, needs_id), *lines, "", ""])


def _cells_of(name: str, column: list[Any], size: int, number: int) -> list[str]:
    if len(column) not in (0, size):
        reason = f"{name} has {len(column)} items, but the sentence has {size} words"
        raise bad_input("misaligned", reason, "Give one for each word, with no padding", number)
    for word, cell in enumerate(column, 1):
        if cell is not None and (not isinstance(cell, str) or NO_CELL.search(cell)):
            reason = f"{name} has {reprlib.repr(cell)} for word {word}"
            raise bad_input("bad-line", reason, "Give a string with no tab or line break", number)
    return [cell or "_" for cell in column] or ["_"] * size


def _comments_of(tree: TreeLike, number: int, needs_id: bool) -> list[str]:
    own, comments = (tree.id, tree.comments) if isinstance(tree, Sentence) else (None, [])
    lines = [str(line) for line in comments]
    places = [at for at, line in enumerate(lines) if ID_COMMENT.match(line)]
    if own is not None or (needs_id and not places):
        at = places[0] if places else 0
        lines[at : at + len(places[:1])] = [f"# sent_id = {number if own is None else own}"]
    for line in lines:
        if not COMMENT.fullmatch(line):
            reason = f"{reprlib.repr(line)} is no comment"
            raise bad_input("bad-line", reason, "Give one line that starts with #", number)
    return lines
