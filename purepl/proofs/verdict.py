"""The outcome of checking a proof or a model."""

import typing
from dataclasses import dataclass


@dataclass(frozen=True)
class Verdict:
    """Truthy only if `verified`. A proof is `incomplete` if its steps are valid but refute nothing.

    `line` is where a proof is invalid. In a binary proof it counts steps.
    """

    outcome: typing.Literal["verified", "incomplete", "invalid"]
    reason: str = ""
    line: int | None = None

    def __bool__(self) -> bool:
        return self.outcome == "verified"

    def __str__(self) -> str:
        where = "" if self.line is None else f" at line {self.line}"
        return f"{self.outcome}{where}: {self.reason}" if self.reason else self.outcome
