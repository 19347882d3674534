"""Which learned clauses to forget. The formula entails them all, so only speed is at stake."""

from collections import Counter, defaultdict
from functools import reduce
from itertools import chain
from operator import and_
from typing import NamedTuple

from purepl.bitsets import Mask, members
from purepl.cdcl.options import Options
from purepl.cdcl.trail import Trail
from purepl.cdcl.vectors import Vector
from purepl.logic.clauses import Literal
from purepl.logic.cnf import Clauses, Written

GLUE = 2
"""Deletion by LBD keeps clauses that span no more levels than this."""


class Learned(NamedTuple):
    clause: Written
    lbd: int  # literal block distance: how many levels the clause spanned when it was learned
    activity: float = 1.0  # how often it took part in a conflict, halved at each forgetting


def aged(learned: Vector[Learned], used: Vector[Clauses]) -> tuple[Learned, ...]:
    """The learned clauses, with their activity brought up to date by the clauses `used` in each conflict."""
    uses = Counter(chain.from_iterable(used))
    return tuple(Learned(clause, lbd, activity / 2 + uses[clause]) for clause, lbd, activity in learned)


def forgettable(learned: tuple[Learned, ...], trail: Trail, options: Options) -> frozenset[Written]:
    """The subsumed clauses and the worse half of the rest, but never a reason."""
    doomed = subsumed(tuple(entry.clause for entry in learned)) if options.subsumption else frozenset()
    rest = [entry for entry in learned if entry.clause not in doomed and len(entry.clause) > 2]
    if options.deletion == "lbd":
        ranked = sorted((entry for entry in rest if entry.lbd > GLUE), key=lambda e: (-e.lbd, e.activity))
    else:
        ranked = sorted(rest, key=lambda entry: entry.activity) if options.deletion == "activity" else []
    doomed |= {entry.clause for entry in ranked[: len(ranked) // 2]}
    return frozenset(clause for clause in doomed if not trail.is_reason(clause))


def subsumed(clauses: Clauses) -> frozenset[Written]:
    """The clauses that contain a later one. None contains an earlier one, which would have propagated.

    >>> subsumed(((1, 2, 3), (2, 4), (3, 1)))
    frozenset({(1, 2, 3)})
    """
    occurs: defaultdict[Literal, Mask] = defaultdict(int)
    found = 0
    for index, clause in enumerate(clauses):
        found |= reduce(and_, map(occurs.__getitem__, clause))
        bit = 1 << index
        for literal in clause:
            occurs[literal] |= bit
    return frozenset(clauses[index] for index in members(found))
