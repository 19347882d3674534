"""What CDCL needs from unit propagation."""

from typing import Protocol, Self

from purepl.cdcl.trail import Trail
from purepl.logic.cnf import Written


class Propagator(Protocol):
    """An immutable index of clauses that finds those which a trail makes unit or false."""

    def propagate(self, trail: Trail) -> tuple[Self, Trail, Written | None]:
        """Assign unit literals until none is left, or until a clause is false: the conflict."""

    def add(self, clause: Written) -> Self:
        """Take in a clause with no true literal. Its first literal is open. Its second is open too, or else
        is the false one of the highest level, and then the caller assigns the first."""

    def remove(self, clauses: frozenset[Written], trail: Trail) -> Self:
        """Drop these clauses. The trail is fully propagated."""
