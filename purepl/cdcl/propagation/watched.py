"""Unit propagation by two watched literals, on persistent vectors.

Invariant: once the trail is propagated, if a clause watches a false literal then its other watch is true.
Making a literal false breaks this for the clauses that watch it, and only they are visited. A backjump
cannot break it, so watches are never restored.

A binary clause has nothing else to watch, so it is filed under both its literals for good.
"""

from typing import NamedTuple

from purepl.cdcl.trail import Trail, propagated
from purepl.cdcl.vectors import Vector, vector
from purepl.logic.cnf import Clauses, Written


class Watched(NamedTuple):
    binary: Vector[Clauses]  # by literal: the binary clauses that contain it
    clauses: Vector[Written]  # the longer clauses, by number
    sums: Vector[int]  # by number: the sum of the two watches, so that either one gives the other
    watchers: Vector[tuple[int, ...]]  # by literal: the numbers of the clauses that watch it

    @staticmethod
    def of(clauses: Clauses, variables: int) -> "Watched":
        binary: list[list[Written]] = [[] for _ in range(2 * variables + 1)]
        watchers: list[list[int]] = [[] for _ in binary]
        longer: list[Written] = []
        for clause in clauses:
            if len(clause) == 2:
                binary[clause[0]].append(clause)
                binary[clause[1]].append(clause)
            else:
                watchers[clause[0]].append(len(longer))
                watchers[clause[1]].append(len(longer))
                longer.append(clause)
        sums = [clause[0] + clause[1] for clause in longer]
        return Watched(vector(map(tuple, binary)), vector(longer), vector(sums), vector(map(tuple, watchers)))

    def propagate(self, trail: Trail) -> tuple["Watched", Trail, Written | None]:
        binary, clauses, level = self.binary, self.clauses, trail.level
        sums, watchers = self.sums.evolver(), self.watchers.evolver()
        false_at, why_false = trail.false_at.evolver(), trail.why_false.evolver()  # not false: below level 0
        queue, conflict = list(trail.waiting), None
        for true in queue:
            false = -true
            for clause in binary[false]:
                denied = false - clause[0] - clause[1]  # the negation of its other literal
                if false_at[denied] < 0:
                    if false_at[-denied] >= 0:
                        conflict = clause
                        break
                    false_at[denied], why_false[denied] = level, clause
                    queue.append(-denied)
            if conflict:
                break
            if not (visiting := watchers[false]):
                continue
            staying = []
            for number in visiting:
                denied = false - sums[number]  # the negation of its other watch
                if false_at[denied] >= 0 or conflict:
                    staying.append(number)
                    continue
                clause, other = clauses[number], -denied
                for literal in clause:
                    if false_at[literal] < 0 and literal != other:
                        sums[number] = other + literal
                        watchers[literal] += (number,)
                        break
                else:  # nothing else to watch: the clause is unit or false
                    staying.append(number)
                    if false_at[other] >= 0:
                        conflict = clause
                    else:
                        false_at[denied], why_false[denied] = level, clause
                        queue.append(other)
            if len(staying) < len(visiting):
                watchers[false] = tuple(staying)
            if conflict:
                break
        moved = Watched(binary, clauses, sums.persistent(), watchers.persistent())
        return moved, propagated(trail, tuple(queue), false_at.persistent(), why_false.persistent()), conflict

    def add(self, clause: Written) -> "Watched":
        binary, clauses, sums, watchers = self
        for literal in clause[:2]:
            if len(clause) == 2:
                binary = binary.set(literal, (*binary[literal], clause))
            else:
                watchers = watchers.set(literal, (*watchers[literal], len(clauses)))
        if len(clause) > 2:
            clauses, sums = clauses.append(clause), sums.append(clause[0] + clause[1])
        return Watched(binary, clauses, sums, watchers)

    def remove(self, clauses: frozenset[Written], trail: Trail) -> "Watched":
        binary = self.binary
        for literal in {literal for clause in clauses if len(clause) == 2 for literal in clause}:
            binary = binary.set(literal, tuple(clause for clause in binary[literal] if clause not in clauses))
        kept = [number for number, clause in enumerate(self.clauses) if clause not in clauses]
        renumbered = {old: new for new, old in enumerate(kept)}
        return Watched(
            binary,
            vector([self.clauses[number] for number in kept]),
            vector([self.sums[number] for number in kept]),
            vector([tuple([renumbered[n] for n in numbers if n in renumbered]) for numbers in self.watchers]),
        )

    def watches(self, clause: Written) -> Written:
        """The two literals that a clause watches."""
        if len(clause) == 2:
            return clause
        members = set(clause)
        pairs = ((x, n) for x in clause for n in self.watchers[x] if members == set(self.clauses[n]))
        return next(((literal, self.sums[number] - literal) for literal, number in pairs), ())
