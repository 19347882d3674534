"""Unit propagation on bitsets: one assignment updates every clause at once. `purepl.bitsets` has the idea.

The state of all clauses is a few integers, so one is saved for every level, and a backjump just uses an
older one. Invariant: `saved[k]` holds the counts for the trail up to level k, of the clauses it knows.
Those learned since are caught up when the search returns to that level.
"""

from typing import NamedTuple

from pyrsistent import PVector, pvector

from purepl import bitsets
from purepl.bitsets import Counts, Mask
from purepl.cdcl.trail import DECIDED, Trail, extended
from purepl.logic.cnf import Clauses, Written


class Saved(NamedTuple):
    known: int  # how many of the clauses are counted
    unsatisfied: Mask
    slices: tuple[Mask, ...]


class Bitset(NamedTuple):
    clauses: PVector[Written]  # by bit. The highest is found fastest, so the first clause is stored last
    occurs: PVector[Mask]  # by literal
    saved: tuple[Saved, ...]  # by level

    @staticmethod
    def of(clauses: Clauses, variables: int) -> "Bitset":
        clauses = clauses[::-1]
        counts = bitsets.counted(tuple(map(len, clauses)))
        return Bitset(
            pvector(clauses),
            pvector(bitsets.occurrences(clauses, variables)),
            (Saved(len(clauses), *counts),),
        )

    def propagate(self, trail: Trail) -> tuple["Bitset", Trail, Written | None]:
        clauses, occurs, saved = self
        level = trail.level
        levels, reasons = trail.levels.evolver(), trail.reasons.evolver()  # a true literal has a level ≥ 0
        queue, conflict = list(trail.since(trail.propagated)), None
        deciding = bool(queue) and reasons[queue[0]] == DECIDED
        base = saved[level - deciding]
        if base.known < len(clauses):
            base = _caught_up(base, clauses, trail)
        unsatisfied, slices = base.unsatisfied, list(base.slices)
        digits = range(len(slices))
        for true in queue:
            unsatisfied ^= unsatisfied & occurs[true]
            borrow = unsatisfied & occurs[-true]
            for digit in digits:
                if not borrow:
                    break
                slices[digit] = after = slices[digit] ^ borrow
                borrow &= after
            while borrow:  # the clauses that have become unit
                index = borrow.bit_length() - 1
                borrow ^= 1 << index
                clause = clauses[index]
                for literal in clause:
                    if levels[-literal] < 0:
                        if levels[literal] < 0:
                            levels[literal], reasons[literal] = level, clause
                            queue.append(literal)
                        break
                else:  # its last literal was made false further along the queue
                    conflict = clause
                    break
            if conflict:
                break
        below = (*saved[: level - 1], base) if deciding else saved[:level]
        index_after = Bitset(clauses, occurs, (*below, Saved(len(clauses), unsatisfied, tuple(slices))))
        return index_after, extended(trail, tuple(queue), levels.persistent(), reasons.persistent()), conflict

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
            if trail.reasons[literal] == DECIDED:
                saved.append(Saved(known, *counts))
            counts, _ = bitsets.assign(counts, fresh.occurs, literal)
        return fresh._replace(saved=(*saved, Saved(known, *counts)))


def _caught_up(saved: Saved, clauses: PVector[Written], trail: Trail) -> Saved:
    """`saved` with counters for the clauses added since, under the propagated part of the trail.

    That part satisfies none of them: it is a prefix of the trail that each was added under.
    """
    levels, waiting = trail.levels, trail.since(trail.propagated)
    unsatisfied, slices = saved.unsatisfied, list(saved.slices)
    for index in range(saved.known, len(clauses)):
        counter = -2
        for literal in clauses[index]:
            if levels[-literal] < 0 or -literal in waiting:
                counter += 1
        if counter >= 0:  # otherwise it is the reason of a waiting literal
            bit = 1 << index
            unsatisfied |= bit
            slices += [0] * (counter.bit_length() - len(slices))
            for digit in range(counter.bit_length()):
                if counter >> digit & 1:
                    slices[digit] |= bit
    return Saved(len(clauses), unsatisfied, tuple(slices))
