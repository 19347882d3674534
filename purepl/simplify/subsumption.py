"""Subsumption and self-subsuming resolution. Both keep the formula equivalent.

If C ⊆ D then D says nothing new. If C ⊆ D but for one literal that D has negated, their resolvent is D
without that literal, and replaces D.
"""

from collections import defaultdict
from dataclasses import replace

from purepl.formats.values import FormulaLike, to_cnf
from purepl.logic.clauses import Literal, Variable
from purepl.logic.cnf import Written, tidy
from purepl.simplify.simplified import Simplified, refuted


def subsume(formula: FormulaLike) -> Simplified:
    """Remove subsumed clauses and shorten clauses by self-subsuming resolution, until neither applies.

    >>> subsume([[1, 2], [1, 2, 3], [-1, 2, 4]]).formula.clauses
    ((1, 2), (2, 4))
    """
    cnf = to_cnf(formula)
    live = dict(enumerate(tidy(cnf.clauses)))
    mentions: defaultdict[Variable, set[int]] = defaultdict(set)
    for index, clause in live.items():
        for literal in clause:
            mentions[abs(literal)].add(index)
    subsumed: list[Written] = []
    strengthened: list[tuple[Written, Literal]] = []
    pending = sorted(live, key=lambda index: len(live[index]))
    for index in pending:
        if index not in live:
            continue
        if not (small := frozenset(live[index])):
            return replace(refuted(cnf), subsumed=tuple(subsumed), strengthened=tuple(strengthened))
        for other in sorted(set.intersection(*sorted((mentions[abs(x)] for x in small), key=len)) - {index}):
            large = live[other]
            match tuple(small.difference(large)):  # as large has all of small's variables, it negates these
                case ():
                    subsumed.append(live.pop(other))
                    for literal in large:
                        mentions[abs(literal)].remove(other)
                case (pivot,):
                    strengthened.append((large, -pivot))
                    live[other] = tuple(literal for literal in large if literal != -pivot)
                    mentions[abs(pivot)].remove(other)
                    pending.append(other)
    simpler = replace(cnf, clauses=tuple(live.values()))
    return Simplified(simpler, subsumed=tuple(subsumed), strengthened=tuple(strengthened))
