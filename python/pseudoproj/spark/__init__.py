"""Large corpora on a Spark cluster. Install the extra `pseudoproj[spark]`, on every worker too.

Each function takes a file or a folder, which all workers must see under the same path.
"""

from .._errors import needing_extra

with needing_extra("spark"):
    from ._counting import induce_grammar, learn_rules, stats
    from ._rewriting import deprojectivize, projectivize

__all__ = ["deprojectivize", "induce_grammar", "learn_rules", "projectivize", "stats"]
