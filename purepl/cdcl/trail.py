"""The trail: the true literals in the order they were assigned, each with its level and its reason.

Level 0 holds what is true before any decision, and each decision opens a level. A reason is a clause that
contains the literal and whose other literals were false before it.

The vectors never change length. `levels` and `reasons` are indexed by literal, a negative one from the end.
A backjump only clears `levels`, so the other vectors may hold leftovers, which nothing reads.
"""

from typing import NamedTuple

from pyrsistent import PVector, pvector

from purepl.logic.clauses import Literal
from purepl.logic.cnf import Written

NOT_TRUE = -1
"""The level of a literal that is false or unassigned."""

DECIDED: Written = ()
"""The reason of a decision."""


class Trail(NamedTuple):
    slots: PVector[Literal]  # the first `size` are the trail
    size: int
    propagated: int  # how many of them have had their consequences drawn
    level: int
    starts: PVector[int]  # the slot at which each level begins
    levels: PVector[int]
    reasons: PVector[Written]

    @property
    def variables(self) -> int:
        return len(self.slots)

    @property
    def literals(self) -> tuple[Literal, ...]:
        return self.since(0)

    @property
    def decisions(self) -> tuple[Literal, ...]:
        return tuple(self.slots[self.starts[level]] for level in range(1, self.level + 1))

    def since(self, slot: int) -> tuple[Literal, ...]:
        return tuple(self.slots[slot : self.size].tolist())

    def above(self, level: int) -> tuple[Literal, ...]:
        """The literals of higher levels."""
        return self.since(self.starts[level + 1]) if level < self.level else ()

    def is_true(self, literal: Literal) -> bool:
        return self.levels[literal] != NOT_TRUE

    def is_open(self, literal: Literal) -> bool:
        return self.levels[literal] == self.levels[-literal] == NOT_TRUE

    def level_of(self, literal: Literal) -> int:
        """The level at which the literal's variable was assigned."""
        return max(self.levels[literal], self.levels[-literal])

    def reason_of(self, literal: Literal) -> Written:
        return self.reasons[literal]

    def is_reason(self, clause: Written) -> bool:
        return any(self.is_true(literal) and self.reasons[literal] == clause for literal in clause)


def empty_trail(variables: int) -> Trail:
    width = 2 * variables + 1
    return Trail(
        pvector([0] * variables),
        0,
        0,
        0,
        pvector([0] * (variables + 1)),
        pvector([NOT_TRUE] * width),
        pvector([DECIDED] * width),
    )


def assign(trail: Trail, literal: Literal, reason: Written) -> Trail:
    """Make an open literal true. If its reason is `DECIDED`, it opens a level."""
    slots, size, propagated, level, starts, levels, reasons = trail
    if reason == DECIDED:
        level += 1
        starts = starts.set(level, size)
    return Trail(
        slots.set(size, literal),
        size + 1,
        propagated,
        level,
        starts,
        levels.set(literal, level),
        reasons.set(literal, reason),
    )


def backjump(trail: Trail, level: int) -> Trail:
    """Undo every level above this one.

    Keeping one old trail for each level would be simpler, but the garbage collector walks every element of
    every live vector, and that makes deep searches quadratic.
    """
    undone = trail.above(level)
    levels = trail.levels.evolver()
    for literal in undone:
        levels[literal] = NOT_TRUE
    size = trail.size - len(undone)
    return Trail(
        trail.slots,
        size,
        min(size, trail.propagated),
        level,
        trail.starts,
        levels.persistent(),
        trail.reasons,
    )


def extended(trail: Trail, queue: tuple[Literal, ...], levels: PVector[int], reasons: PVector[Written]) -> Trail:
    """The trail after propagation, which has worked through `queue` and recorded its levels and reasons."""
    slots = trail.slots.evolver()
    for slot, literal in enumerate(queue, trail.propagated):
        slots[slot] = literal
    size = trail.propagated + len(queue)
    return Trail(slots.persistent(), size, size, trail.level, trail.starts, levels, reasons)
