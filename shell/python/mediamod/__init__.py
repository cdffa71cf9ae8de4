"""Media modulation links: light writes symbols into molecules that flow in a duct.

Each function runs the command of its name in a `mediamod serve` process, which the first call
starts. Its keyword arguments are that command's flags. A scenario is a dict of keys, the path of a
file or an earlier result, and by default the paper's Table I. Numbers are in SI units, and a text
may have a unit of its own, as in "5 ms".
"""

from ._client import close
from ._commands import (
    check,
    decode,
    design,
    encode,
    evaluate,
    explore,
    figures,
    fit,
    init,
    merge,
    response,
    simulate,
    stream,
    sweep,
)
from ._errors import (
    BadInputError,
    ConditionError,
    Interrupted,
    MediaModError,
    MediaModWarning,
    NoSolutionError,
)
from ._result import Plot, Result

__all__ = [
    "BadInputError",
    "ConditionError",
    "Interrupted",
    "MediaModError",
    "MediaModWarning",
    "NoSolutionError",
    "Plot",
    "Result",
    "check",
    "close",
    "decode",
    "design",
    "encode",
    "evaluate",
    "explore",
    "figures",
    "fit",
    "init",
    "merge",
    "response",
    "simulate",
    "stream",
    "sweep",
]
