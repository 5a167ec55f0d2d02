"""The engine's errors and warnings, as Python's."""

import contextlib
import errno
import inspect
import re
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ._wording import in_python


class Error(Exception):
    """The base of all errors of this package."""


class InputError(Error, ValueError):
    """The input is at fault. The message gives place, cause and remedy, and so do the fields."""

    def __init__(self, problem: Mapping[str, Any]) -> None:
        super().__init__(problem)
        self.code: str = problem["code"]
        self.reason: str = in_python(problem["reason"])
        self.remedy: str = in_python(problem["remedy"])
        self.file: str | None = problem.get("file")
        self.line: int | None = problem.get("line")
        self.sentence_id: str | None = problem.get("sentenceId")
        self.word: int | None = problem.get("word")

    def __str__(self) -> str:
        place = ":".join(str(part) for part in [self.file, self.line] if part is not None)
        sentence = self.sentence_id and f"sentence {self.sentence_id[:100]}"
        return ": ".join(filter(None, [place, sentence, f"{self.reason}. {self.remedy}."]))


class OptionError(Error, ValueError):
    """An option has a bad value, or two options conflict."""


class FileError(Error, OSError):
    """Reading or writing failed. `errno` has the system's code."""

    def __str__(self) -> str:
        return str(self.args[-1])


class EngineError(Error, RuntimeError):
    """The child process could not do its work."""


class PseudoprojWarning(UserWarning):
    """What the command line would say on standard error."""


def error_of(described: Mapping[str, Any]) -> Error:
    kind, message = described["kind"], in_python(described.get("message", ""))
    if kind == "InputError":
        return InputError(described)
    if kind == "FileError":
        return FileError(getattr(errno, described.get("code") or "EIO", errno.EIO), message)
    if kind != "OptionError":
        return EngineError(message)
    # The engine names an option as minCount.
    name = re.match(r"([a-z][a-zA-Z]*(?= must ))?", message)[0]  # type: ignore[index]
    return OptionError(re.sub("[A-Z]", r"_\g<0>", name).lower() + message[len(name) :])


def bad_input(code: str, reason: str, remedy: str, number: int | None = None) -> InputError:
    """`number` counts a batch's sentences from 1."""
    place = {} if number is None else {"sentenceId": str(number)}
    return InputError({"code": code, "reason": reason, "remedy": remedy, **place})


@contextlib.contextmanager
def needing_extra(extra: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            f"{error}. Install pseudoproj[{extra}].", name=error.name
        ) from None


def file_error(action: str, path: object, cause: OSError) -> FileError:
    return FileError(cause.errno, f"cannot {action} {path}: {cause.strerror or cause}")


def warn(message: str) -> None:
    """Points at the user's own call."""
    package, frame, level = str(Path(__file__).parent), inspect.currentframe(), 1
    while frame and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, PseudoprojWarning, stacklevel=level)


def warn_of(answer: Mapping[str, Any]) -> None:
    for problem in answer["problems"]:
        warn(str(InputError(problem)))
    for warning in answer["warnings"]:
        warn(": ".join(filter(None, [warning.get("file"), in_python(warning["message"])])))
