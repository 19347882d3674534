"""Unit propagation by its definition: look at every clause, until nothing changes."""

from typing import NamedTuple

from purepl.cdcl.trail import Trail, assign, propagated
from purepl.logic.cnf import Clauses, Written


class ByDefinition(NamedTuple):
    clauses: Clauses

    def propagate(self, trail: Trail) -> tuple["ByDefinition", Trail, Written | None]:
        while trail.waiting:
            trail = _settled(trail)
            for clause in self.clauses:
                match [literal for literal in clause if not trail.is_true(-literal)]:
                    case []:
                        return self, _settled(trail), clause
                    case [literal] if not trail.is_true(literal):
                        trail = assign(trail, literal, clause)
        return self, trail, None

    def add(self, clause: Written) -> "ByDefinition":
        return ByDefinition((*self.clauses, clause))

    def remove(self, clauses: frozenset[Written], trail: Trail) -> "ByDefinition":
        return ByDefinition(tuple(clause for clause in self.clauses if clause not in clauses))


def _settled(trail: Trail) -> Trail:
    return propagated(trail, trail.waiting, trail.false_at, trail.why_false)
