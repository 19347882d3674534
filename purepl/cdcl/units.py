"""Unit propagation by itself, with no search."""

from purepl.cdcl.moves import propagate
from purepl.cdcl.state import initial
from purepl.logic.clauses import Literal, variables
from purepl.logic.cnf import Clauses
from purepl.logic.numbering import numbering


def unit_literals(clauses: Clauses) -> tuple[Literal, ...] | None:
    """The literals that unit propagation assigns, in order, or None if it makes a clause false."""
    numbers = numbering(sorted(variables(clauses)))
    state = initial(numbers.inward(clauses))
    if state.conflict is None:
        state = propagate(state)
    return numbers.outward(state.trail.literals) if state.conflict is None else None
