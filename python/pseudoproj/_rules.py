"""Rule files: lifting rules, and the model that restores parser output."""

from __future__ import annotations

import functools
import gzip
import hashlib
import json
import zlib
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._calls import PathLike, Paths, call, paths_of, write_text
from ._errors import InputError, file_error
from ._options import Learning, engine_options

if TYPE_CHECKING:
    from typing_extensions import Unpack

GZIP_MAGIC = b"\x1f\x8b"


class Rules:
    """The text of a rule file. `Rules.load` and `learn_rules` make one."""

    def __init__(self, text: str, file: str | None = None) -> None:
        self._text = text
        self._file = file or "rules"
        self._key = hashlib.sha256(text.encode()).hexdigest()

    @staticmethod
    def load(path: PathLike) -> Rules:
        try:
            status = Path(path).stat()
            return _load(str(path), status.st_ino, status.st_mtime_ns, status.st_size)
        except OSError as error:
            raise file_error("read", path, error) from None

    def save(self, path: PathLike) -> None:
        """Replaces the file only on success. A name that ends in .gz is compressed."""
        write_text(path, self._text)

    def to_dict(self) -> dict[str, Any]:
        """The file's JSON: `rules` lists the lifting rules, and `tuning` the gain to expect."""
        return dict(json.loads(self._text))

    def __str__(self) -> str:
        return self._text


@functools.lru_cache(maxsize=4)
def _load(path: str, *_stamp: int) -> Rules:
    """A path that is given again, as for one sentence after another, is read only once."""
    content = Path(path).read_bytes()
    try:
        unpacked = gzip.decompress(content) if content.startswith(GZIP_MAGIC) else content
        text = unpacked.decode(json.detect_encoding(unpacked))
    except (EOFError, UnicodeDecodeError, gzip.BadGzipFile, zlib.error):
        text = ""
    # The engine checks the rest when it first uses the rules.
    if '"pseudoproj-rules"' not in text:
        reason, remedy = "this is no rule file, or a damaged one", "Learn the rules again"
        raise InputError({"code": "bad-model", "reason": reason, "remedy": remedy, "file": path})
    return Rules(text, path)


def rules_of(given: Rules | PathLike | None) -> Rules | None:
    return given if given is None or isinstance(given, Rules) else Rules.load(given)


def saved(text: str, output: PathLike | None) -> Rules:
    rules = Rules(text)
    if output is not None:
        rules.save(output)
    return rules


def learn_rules(
    treebank: Paths, output: PathLike | None = None, **options: Unpack[Learning]
) -> Rules:
    """Learns from gold trees. With `gold` and `parsed`, it is tuned on your parser's mistakes."""
    return saved(call("rules", engine_options(options, Learning), paths=paths_of(treebank)), output)
