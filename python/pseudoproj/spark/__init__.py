"""Large corpora on a Spark cluster. Install the extra `pseudoproj[spark]`, on every worker too.

A corpus is a file or a folder: a URL that Spark reads, or a path that all workers see.
"""

from .._errors import needing_extra

with needing_extra("spark"):
    from ._counting import induce_grammar, learn_rules, stats
    from ._frames import deprojectivize_frame, projectivize_frame
    from ._rewriting import deprojectivize, projectivize

__all__ = [
    "deprojectivize",
    "deprojectivize_frame",
    "induce_grammar",
    "learn_rules",
    "projectivize",
    "projectivize_frame",
    "stats",
]
