"""When to restart. The intervals grow without bound, which keeps the search complete whatever it forgets."""

from math import inf
from typing import assert_never

from purepl.cdcl.options import Options


def luby(index: int) -> int:
    """The sequence of Luby, Sinclair and Zuckerman.

    >>> [luby(index) for index in range(1, 16)]
    [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]
    """
    half = 1 << (index.bit_length() - 1)
    return half if index == 2 * half - 1 else luby(index - half + 1)


def interval(options: Options, restarts: int) -> float:
    """How many conflicts to allow, after so many restarts."""
    match options.restarts:
        case "luby":
            return options.restart_interval * luby(restarts + 1)
        case "geometric":
            return options.restart_interval * 1.5**restarts
        case "none":
            return inf
        case _:
            assert_never(options.restarts)
