"""Renumbering variables as 1, 2, …, n and back, for the engines that index vectors by variable."""

from collections.abc import Iterable
from typing import NamedTuple

from purepl.logic.clauses import Literal, Variable
from purepl.logic.cnf import Clauses, Written


class Numbering(NamedTuple):
    """Dense variable i stands for `originals[i - 1]`. With none listed, every variable stands for itself."""

    originals: tuple[Variable, ...] = ()

    def inward(self, clauses: Clauses) -> Clauses:
        if not self.originals:
            return clauses
        dense = {sign * old: sign * new for new, old in enumerate(self.originals, 1) for sign in (1, -1)}
        return tuple([tuple(map(dense.__getitem__, clause)) for clause in clauses])

    def outward(self, true: Iterable[Literal]) -> Written:
        old = self.originals
        return tuple([old[new - 1] if new > 0 else -old[-new - 1] for new in true] if old else true)


def numbering(variables: Iterable[Variable]) -> Numbering:
    """The numbering of distinct variables in this order.

    >>> numbering([5, 10**12]).inward(((5, -(10**12)),))
    ((1, -2),)
    """
    originals = tuple(variables)
    return Numbering(() if originals == tuple(range(1, len(originals) + 1)) else originals)
