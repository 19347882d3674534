"""A solver's answer as text: the competition's `s` and `v` lines, and the looser ways that solvers print."""

import re
import typing
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias, assert_never

from purepl.formats.dimacs import NUMBERS
from purepl.formats.files import lines
from purepl.formats.names import to_literals
from purepl.logic.clauses import Literal
from purepl.logic.cnf import spell
from purepl.logic.errors import InputError
from purepl.logic.results import Result, Sat, Unknown, Unsat

Status: TypeAlias = typing.Literal["SATISFIABLE", "UNSATISFIABLE", "UNKNOWN"]

WIDTH = 78
EXIT_CODES: dict[Status, int] = {"SATISFIABLE": 10, "UNSATISFIABLE": 20, "UNKNOWN": 0}

_STATUS = re.compile(
    r"(?:s\s+|(?:result|answer|status)\s*:\s*)?(?:(sat|satisfiable)|(unsat|unsatisfiable)|(unknown|indet|indeterminate))"
    r"[.!:]?((?:\s+-?[0-9]+)*)\s*",
    re.IGNORECASE,
)


class Claim(NamedTuple):
    """What a solver said. Either part may be missing."""

    status: Status | None
    model: tuple[Literal, ...] | None = None


def status(result: Result) -> Status:
    match result:
        case Sat():
            return "SATISFIABLE"
        case Unsat():
            return "UNSATISFIABLE"
        case Unknown():
            return "UNKNOWN"
        case _:
            assert_never(result)


def value_lines(true: Iterable[Literal], names: tuple[str, ...]) -> Iterator[str]:
    """A model as `v` lines.

    >>> list(value_lines([1, -2], ("a", "b")))
    ['v a -b 0']
    """
    line = "v"
    for word in (*(spell(literal, names, "-") for literal in true), "0"):
        if len(line) + 1 + len(word) > WIDTH and line != "v":
            yield line
            line = "v"
        line += " " + word
    yield line


def parse_claim(text: str, names: tuple[str, ...] = ()) -> Claim:
    """The answer in a solver's output or a MiniSat result file. Lines that are neither are passed over.

    The model is on `v` lines. Where there are none, it is on the lines of bare numbers after the answer.

    >>> parse_claim("c hello\\nSAT\\n1 -2 0\\n")
    Claim(status='SATISFIABLE', model=(1, -2))
    """
    said: Status | None = None
    marked: list[str] = []
    bare: list[str] = []
    for number, line in lines(re.sub(r"\x1b\[[0-9;]*m", "", text)):
        if found := _STATUS.fullmatch(line):
            now: Status = "SATISFIABLE" if found[1] else "UNSATISFIABLE" if found[2] else "UNKNOWN"
            if said not in (None, now):
                raise InputError(f"line {number}: the answer is {now}, after {said}")
            bare = (bare if said else []) + found[4].split()
            said = now
        elif re.match(r"[vV](\s|$)", line):
            marked += line.split()[1:]
        elif NUMBERS.fullmatch(line) and bare[-1:] != ["0"]:
            bare += line.split()
    words = marked or bare
    if "0" in words[:-1]:
        raise InputError("the model goes on after its closing 0")
    words = [word.removeprefix("+") for word in words]
    return Claim(said, to_literals(" ".join(words), names, "the model") if words else None)


def result_fields(result: Result) -> dict[str, object]:
    """What JSON says of a result, besides its status."""
    match result:
        case Sat():
            return {"model": result.literals}
        case Unsat():
            return {"failed": result.failed, "cycle": result.cycle}
        case Unknown():
            return {"reason": result.reason}
        case _:
            assert_never(result)
