"""From Python's arguments to a request, and from the answer to a result."""

import contextlib
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from ._child import CHILD
from ._errors import OptionError, error_of, warn_of

if TYPE_CHECKING:
    from ._rules import Rules

PathLike = str | os.PathLike[str]
Paths = PathLike | Iterable[PathLike]


def path_of(path: PathLike) -> str:
    name = os.fsdecode(path)
    if re.search("[\0\ud800-\udfff]", name):
        raise OptionError(f"The path {name!r} is not valid UTF-8 text. Rename the file.")
    return name


def is_path(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike)


def paths_of(paths: Paths) -> list[str]:
    given: list[Any] = [paths] if is_path(paths) else list(cast(Any, paths))
    if not given:
        raise OptionError("The list of files is empty. Give at least one.")
    return [path_of(path) for path in given]


def is_same_file(one: str, other: str) -> bool:
    return Path(one).resolve() == Path(other).resolve()


def ask(
    name: str,
    options: Mapping[str, Any],
    *,
    rules: "Rules | None" = None,
    may_repeat: bool = True,
    **arguments: Any,
) -> Any:
    """The whole answer: `result` or `error`, with `warnings` and `problems`."""
    request = {"call": name, "options": options, **arguments}
    if "paths" in arguments:
        # Absolute paths still work from a folder that has been deleted.
        with contextlib.suppress(FileNotFoundError):
            request["folder"] = str(Path.cwd())
    if rules is not None:
        request["rules"] = {"key": rules._key, "file": rules._file}
    answer = CHILD.ask(request, may_repeat)
    if rules is not None and answer.get("error", {}).get("kind") == "UnknownRules":
        request["rules"]["text"] = rules._text
        answer = CHILD.ask(request, may_repeat)
    return answer


def call(name: str, options: Mapping[str, Any], **arguments: Any) -> Any:
    answer = ask(name, options, **arguments)
    warn_of(answer)
    if "error" in answer:
        raise error_of(answer["error"])
    return answer["result"]


def write_text(path: PathLike, text: str) -> None:
    call("write", {}, paths=[], output=path_of(path), text=text)
