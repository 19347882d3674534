"""The lookahead score: try each variable both ways, propagate, and count the binary clauses left.

Binary clauses promise long runs of unit propagation, and the product favours variables that leave many on
both sides.
"""

import typing
from collections.abc import Iterable
from math import inf
from typing import NamedTuple, TypeAlias

from purepl.logic.clauses import (
    EMPTY_CLAUSE,
    ClauseSet,
    Literal,
    Variable,
    clause_set,
    restrict,
    unit_propagation,
    variables,
)

Outcome: TypeAlias = int | typing.Literal["solved", "conflict"]
"""The number of binary clauses left, unless no clause is left or one is empty."""


class Score(NamedTuple):
    """A row of the table: the outcomes of making a variable true and of making it false."""

    variable: Variable
    true: Outcome
    false: Outcome

    @property
    def score(self) -> int | None:
        """1000·pc·nc + pc + nc, where both outcomes are counts."""
        if isinstance(self.true, int) and isinstance(self.false, int):
            return 1000 * self.true * self.false + self.true + self.false
        return None


def outcome(m: ClauseSet, literal: Literal) -> Outcome:
    m = restrict(m, literal)
    for _, rest in unit_propagation(m):
        m = rest
    if EMPTY_CLAUSE in m:
        return "conflict"
    return sum(len(clause) == 2 for clause in m) if m else "solved"


def score_table(clauses: Iterable[Iterable[Literal]]) -> tuple[Score, ...]:
    """One row for each variable of M.

    >>> from purepl import example
    >>> [row.score for row in score_table(example("lookahead"))]
    [3004, 2003, 2003, 2]
    """
    m = clause_set(clauses)
    return tuple(Score(x, outcome(m, x), outcome(m, -x)) for x in sorted(variables(m)))


def best_literal(table: tuple[Score, ...]) -> Literal:
    """The first variable that ends the search here; else one that conflicts one way, and so needs no real
    decision; else the highest score. True is tried first, unless false solves or only true conflicts."""

    def merit(row: Score) -> tuple[bool, float]:
        decisive = "solved" in (row.true, row.false) or row.true == row.false == "conflict"
        return decisive, inf if row.score is None else row.score

    best = max(table, key=merit)
    prefer_false = best.true != best.false and (best.false == "solved" or best.true == "conflict")
    return -best.variable if prefer_false else best.variable
