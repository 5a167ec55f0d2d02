"""Projectivize and restore dependency trees. Every name here is kept for good."""

from ._errors import EngineError, Error, FileError, InputError, OptionError, PseudoprojWarning
from ._files import deprojectivize_file, projectivize_file
from ._measures import evaluate, stats
from ._probabilities import Probabilities
from ._rules import Rules, learn_rules
from ._trees import Tree, deprojectivize, deprojectivize_many, projectivize, projectivize_many

__all__ = [
    "EngineError",
    "Error",
    "FileError",
    "InputError",
    "OptionError",
    "Probabilities",
    "PseudoprojWarning",
    "Rules",
    "Tree",
    "deprojectivize",
    "deprojectivize_file",
    "deprojectivize_many",
    "evaluate",
    "learn_rules",
    "projectivize",
    "projectivize_file",
    "projectivize_many",
    "stats",
]
