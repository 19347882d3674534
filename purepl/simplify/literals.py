"""Fixing literals: those that unit clauses force, and those that are pure."""

from collections import defaultdict
from dataclasses import replace

from purepl.cdcl.units import unit_literals
from purepl.formats.values import FormulaLike, to_cnf
from purepl.logic.clauses import Literal, order
from purepl.logic.cnf import Cnf, tidy
from purepl.simplify.simplified import Simplified, refuted


def propagate_units(formula: FormulaLike) -> Simplified:
    """Restrict by unit clauses until none is left.

    >>> propagate_units([[1], [-1, 2], [-2, 3, 4]]).formula.clauses
    ((3, 4),)
    """
    cnf = to_cnf(formula)
    forced = unit_literals(cnf.clauses)
    return refuted(cnf) if forced is None else Simplified(_restricted(cnf, frozenset(forced)), units=forced)


def eliminate_pure(formula: FormulaLike) -> Simplified:
    """Restrict by pure literals until none is left. This loses models, but never all of them.

    >>> eliminate_pure([[1, 2], [-2, 3], [-2, -3]]).pure
    (1, -2)
    """
    cnf = to_cnf(formula)
    clauses = tidy(cnf.clauses)
    occurs: defaultdict[Literal, set[int]] = defaultdict(set)
    for index, clause in enumerate(clauses):
        for literal in clause:
            occurs[literal].add(index)
    pure = []
    candidates = sorted(occurs, key=order)
    for literal in candidates:
        if occurs[literal] and not occurs[-literal]:
            pure.append(literal)
            for index in sorted(occurs[literal]):
                for other in clauses[index]:
                    occurs[other].remove(index)
                    if not occurs[other]:
                        candidates.append(-other)
    return Simplified(_restricted(cnf, frozenset(pure)), pure=tuple(pure))


def _restricted(cnf: Cnf, true: frozenset[Literal]) -> Cnf:
    unsatisfied = filter(true.isdisjoint, tidy(cnf.clauses))
    return replace(cnf, clauses=tuple(tuple(x for x in clause if -x not in true) for clause in unsatisfied))
