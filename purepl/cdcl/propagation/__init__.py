"""Unit propagation, three ways. `definition` specifies the other two, and they are tested against it."""

from purepl.bitsets import MAX_BITS
from purepl.cdcl.options import Propagation
from purepl.cdcl.propagation.bitset import Bitset
from purepl.cdcl.propagation.definition import ByDefinition
from purepl.cdcl.propagation.protocol import Propagator
from purepl.cdcl.propagation.watched import Watched
from purepl.logic.cnf import Clauses
from purepl.logic.errors import InputError

BITSET_CLAUSES = 2000
"""A bitset step costs time for every clause, and a watched step for those it visits. Here they break even."""


def propagator(kind: Propagation, clauses: Clauses, variables: int) -> Propagator:
    """A propagator for an empty trail, over clauses of two or more literals."""
    if kind == "definition":
        return ByDefinition(clauses)
    if kind == "watched" or (kind == "auto" and max(len(clauses), variables) > BITSET_CLAUSES):
        return Watched.of(clauses, variables)
    if variables * len(clauses) > MAX_BITS:
        raise InputError("the formula is too large for bitset propagation; use watched")
    return Bitset.of(clauses, variables)
