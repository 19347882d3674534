"""What a solver under test did with one formula."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from purepl.formats.answers import Claim
from purepl.logic.cnf import Cnf


class Reply(NamedTuple):
    claim: Claim = Claim(None)
    output: str = ""  # the end of what it printed
    exit_code: int | None = None
    proof: bytes | None = None  # if it was asked for one
    crash: str | None = None  # how it failed, if it did
    timed_out: bool = False


Solver: TypeAlias = Callable[[Cnf, float], Reply]
"""Runs a solver on a formula, for at most so many seconds."""

SHOWN_CHARACTERS = 20_000


def excerpt(output: str, lines: int = 12) -> str:
    """The last lines of a solver's output, indented, with nothing that a terminal would act on."""
    last = output.rstrip().split("\n")[-lines:]
    return "\n".join("    " + "".join(c if c.isprintable() else " " for c in line[:200]).rstrip() for line in last)
