"""From Python's arguments to a request, and from the answer to a result."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._child import CHILD
from ._errors import OptionError, error_of, warn_of

if TYPE_CHECKING:
    from ._rules import Rules

PathLike = str | os.PathLike[str]
Paths = PathLike | Iterable[PathLike]

# In the child, these name the pipes to Python.
STANDARD_STREAM = re.compile(r"-|/dev/std(in|out)|/(dev|proc/self)/fd/\d+")


def path_of(path: PathLike) -> str:
    name = os.fspath(path)
    if STANDARD_STREAM.fullmatch(name):
        raise OptionError(f"{name} is no file. For streams, run the pseudoproj command.")
    return name


def paths_of(paths: Paths) -> list[str]:
    given = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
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
        request["folder"] = str(Path.cwd())
    if rules is not None:
        request["rules"] = {"key": rules._key, "file": rules._file}
    answer = CHILD.ask(request, may_repeat)
    if rules is not None and answer.get("error", {}).get("kind") == "UnknownRules":
        request["rules"]["text"] = rules._text
        answer = CHILD.ask(request, may_repeat)
    return answer


def result_of(answer: Mapping[str, Any]) -> Any:
    warn_of(answer)
    if "error" in answer:
        raise error_of(answer["error"])
    return answer["result"]


def call(name: str, options: Mapping[str, Any], **arguments: Any) -> Any:
    return result_of(ask(name, options, **arguments))
