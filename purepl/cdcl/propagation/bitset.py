"""Unit propagation on bitsets: one assignment updates every clause at once. `purepl.bitsets` has the idea.

The state of all clauses is a few integers, so one is saved for every level, and a backjump just uses an
older one. Invariant: `saved[k]` holds the counts for the trail up to level k, of the clauses it knows.
Those learned since are caught up when the search returns to that level.
"""

from operator import itemgetter
from typing import NamedTuple

from purepl import bitsets
from purepl.bitsets import Counts, Mask
from purepl.cdcl.trail import DECIDED, NOT_FALSE, Trail, propagated
from purepl.cdcl.vectors import Vector, vector
from purepl.logic.cnf import Clauses, Written


class Saved(NamedTuple):
    known: int  # how many of the clauses are counted
    unsatisfied: Mask
    slices: tuple[Mask, ...]


class Bitset(NamedTuple):
    clauses: Vector[Written]  # by bit. The highest is found fastest, so the first clause is stored last
    occurs: Vector[Mask]  # by literal
    saved: Vector[Saved]  # by level

    @staticmethod
    def of(clauses: Clauses, variables: int) -> "Bitset":
        clauses = clauses[::-1]
        counts = bitsets.counted(tuple(map(len, clauses)))
        return Bitset(
            vector(clauses),
            vector(bitsets.occurrences(clauses, variables)),
            vector([Saved(len(clauses), *counts)]),
        )

    def propagate(self, trail: Trail) -> tuple["Bitset", Trail, Written | None]:
        clauses, occurs, saved = self
        level, queue, conflict = trail.level, list(trail.waiting), None
        is_new_level = level > 0 and not trail.current
        base = saved[level - 1 if is_new_level else level]
        _, unsatisfied, counters = base if base.known == len(clauses) else _caught_up(base, clauses, trail)
        false_at, why_false = trail.false_at.evolver(), trail.why_false.evolver()  # not false: below level 0
        slices, digits = list(counters), range(len(counters))
        for true in queue:
            unsatisfied ^= unsatisfied & occurs[true]
        for true in queue:
            borrow = unsatisfied & occurs[-true]
            for digit in digits:
                if not borrow:
                    break
                slices[digit] = after = slices[digit] ^ borrow
                borrow &= after
            while borrow:  # the clauses that have become unit, and are not satisfied yet
                clause = clauses[borrow.bit_length() - 1]
                for literal in clause:
                    if false_at[literal] < 0:
                        break
                else:  # its last literal was made false further along the queue
                    conflict = clause
                    break
                false = -literal
                false_at[false], why_false[false] = level, clause
                queue.append(literal)
                unsatisfied ^= unsatisfied & occurs[literal]
                borrow &= unsatisfied
            if conflict:
                break
        index = Bitset(clauses, occurs, saved.set(level, Saved(len(clauses), unsatisfied, tuple(slices))))
        return index, propagated(trail, tuple(queue), false_at.persistent(), why_false.persistent()), conflict

    def add(self, clause: Written) -> "Bitset":
        bit, occurs = 1 << len(self.clauses), self.occurs.evolver()
        for literal in clause:
            occurs[literal] |= bit
        return Bitset(self.clauses.append(clause), occurs.persistent(), self.saved)

    def remove(self, clauses: frozenset[Written], trail: Trail) -> "Bitset":
        """Index what is left afresh, so that the masks get shorter, and replay the trail."""
        fresh = Bitset.of(tuple([c for c in self.clauses.tolist()[::-1] if c not in clauses]), trail.variables)
        known, unsatisfied, slices = fresh.saved[0]
        counts, saved = Counts(unsatisfied, slices), []
        for literal in trail.literals:
            if trail.reason_of(literal) == DECIDED:
                saved.append(Saved(known, *counts))
            counts, _ = bitsets.assign(counts, fresh.occurs, literal)
        return fresh._replace(saved=vector([*saved, Saved(known, *counts)]))


def _caught_up(saved: Saved, clauses: Vector[Written], trail: Trail) -> Saved:
    """`saved` with counters for the clauses added since, under the propagated part of the trail.

    That part satisfies none of them: it is a prefix of the trail that each was added under.
    """
    false_at, uncounted = trail.false_at, {-literal for literal in trail.waiting}
    unsatisfied, slices = saved.unsatisfied, list(saved.slices)
    for index in range(saved.known, len(clauses)):
        clause = clauses[index]
        counter = itemgetter(*clause)(false_at).count(NOT_FALSE) + len(uncounted.intersection(clause)) - 2
        if counter >= 0:  # otherwise it is the reason of a waiting literal
            bit, digit = 1 << index, 0
            unsatisfied |= bit
            while counter:
                if digit == len(slices):
                    slices.append(0)
                if counter & 1:
                    slices[digit] |= bit
                counter, digit = counter >> 1, digit + 1
    return Saved(len(clauses), unsatisfied, tuple(slices))
