"""The trail: the true literals in the order they were assigned, each with its level and its reason.

Level 0 holds what is true before any decision, and each decision opens a level. A reason is a clause that
contains the literal and whose other literals were false before it.

Propagation and analysis look at clauses, and ask of each literal whether, since when and why it is *false*.
So the vectors are indexed by the false literal, a negative one from the end. A backjump only clears
`false_at`, so the other vectors may hold leftovers, which nothing reads.
"""

from typing import NamedTuple

from purepl.cdcl.vectors import Vector, vector
from purepl.logic.clauses import Literal
from purepl.logic.cnf import Clauses, Written
from purepl.logic.errors import InputError

NOT_FALSE = -1

DECIDED: Written = ()
"""The reason of a decision."""


class Trail(NamedTuple):
    level: int
    starts: Vector[int]  # by level: how many literals lie below it
    earlier: Vector[Literal]  # a slot for each variable; the first `starts[level]` hold the lower levels
    current: tuple[Literal, ...]  # those of this level whose consequences have been drawn
    waiting: tuple[Literal, ...]  # and the rest
    false_at: Vector[int]  # by literal: the level at which it became false, or NOT_FALSE
    why_false: Vector[Written]  # by literal: the reason of its negation

    @property
    def variables(self) -> int:
        return len(self.false_at) // 2

    @property
    def literals(self) -> tuple[Literal, ...]:
        return self.above(-1)

    @property
    def decisions(self) -> tuple[Literal, ...]:
        return tuple(literal for literal in self.literals if self.reason_of(literal) == DECIDED)

    def above(self, level: int) -> tuple[Literal, ...]:
        """The literals of higher levels."""
        if level >= self.level:
            return ()
        lower = self.earlier[self.starts[level + 1] : self.starts[self.level]]
        return (*lower, *self.current, *self.waiting)

    def is_true(self, literal: Literal) -> bool:
        return abs(literal) <= self.variables and self.false_at[-literal] != NOT_FALSE

    def is_open(self, literal: Literal) -> bool:
        return not self.is_true(literal) and not self.is_true(-literal)

    def level_of(self, literal: Literal) -> int:
        """The level at which the literal's variable was assigned."""
        if self.is_open(literal):
            raise InputError(f"{literal} is not assigned, so it has no level")
        return max(self.false_at[literal], self.false_at[-literal])

    def reason_of(self, literal: Literal) -> Written:
        """The clause that forced a true literal. That of a decision is empty."""
        if not self.is_true(literal):
            raise InputError(f"{literal} is not true, so it has no reason")
        return self.why_false[-literal]

    def is_reason(self, clause: Written) -> bool:
        return clause in map(self.reason_of, filter(self.is_true, clause))


def empty_trail(variables: int) -> Trail:
    width = 2 * variables + 1
    return Trail(
        0, vector([0]), vector([0] * variables), (), (), vector([NOT_FALSE] * width), vector([DECIDED] * width)
    )


def assign(trail: Trail, literal: Literal, reason: Written) -> Trail:
    """Make an open literal true. If its reason is `DECIDED`, it opens a level."""
    level, starts, earlier, current, waiting, false_at, why_false = trail
    if reason == DECIDED:  # the current level is complete, and is filed with the earlier ones
        slots, size = earlier.evolver(), starts[level]
        for closed in current + waiting:
            slots[size] = closed
            size += 1
        level, starts, earlier, current, waiting = level + 1, starts.set(level + 1, size), slots.persistent(), (), ()
    false_at, why_false = false_at.set(-literal, level), why_false.set(-literal, reason)
    return Trail(level, starts, earlier, current, (*waiting, literal), false_at, why_false)


def assign_units(trail: Trail, clauses: Clauses) -> tuple[Trail, Written | None]:
    """`assign` the first literal of clauses whose others are false, up to the first clause that is false."""
    false_at, why_false, waiting = trail.false_at.evolver(), trail.why_false.evolver(), list(trail.waiting)
    conflict = None
    for clause in clauses:
        if not clause or false_at[clause[0]] != NOT_FALSE:
            conflict = clause
            break
        if false_at[-clause[0]] == NOT_FALSE:
            false_at[-clause[0]], why_false[-clause[0]] = trail.level, clause
            waiting.append(clause[0])
    return trail._replace(
        waiting=tuple(waiting), false_at=false_at.persistent(), why_false=why_false.persistent()
    ), conflict


def propagated(trail: Trail, queue: tuple[Literal, ...], false_at: Vector[int], why_false: Vector[Written]) -> Trail:
    """The trail after propagation, which has worked through `queue`, from the waiting literals on."""
    return Trail(trail.level, trail.starts, trail.earlier, trail.current + queue, (), false_at, why_false)


def backjump(trail: Trail, level: int) -> tuple[Trail, tuple[Literal, ...]]:
    """The trail without the levels above this one, and the literals that are undone.

    Keeping an old trail, or even a tuple, for each level would be simpler. But objects that pile up set off
    the garbage collector, which walks every element of every new vector, and deep searches turn quadratic.
    """
    if not (undone := trail.above(level)):
        return trail, ()
    false_at = trail.false_at.evolver()
    for literal in undone:
        false_at[-literal] = NOT_FALSE
    starts, earlier = trail.starts, trail.earlier
    current = tuple(earlier[starts[level] : starts[level + 1]])
    return Trail(level, starts, earlier, current, (), false_at.persistent(), trail.why_false), undone
