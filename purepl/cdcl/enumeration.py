"""Two shortcuts for listing and counting models.

Models are enumerated by adding the negation of each one found. Each is first widened to a *cube*, by
dropping the literals that no clause needs. The negations of earlier cubes are among the clauses, so cubes
are disjoint, and one with k free variables stands for 2^k models.
"""

from collections import defaultdict
from typing import TypeAlias

from purepl.logic.clauses import Literal, Variable
from purepl.logic.cnf import Clauses, Written

Cube: TypeAlias = tuple[Literal, ...]


def widened(model: tuple[Literal, ...], clauses: Clauses, over: frozenset[Variable]) -> Cube:
    """The literals of the model over these variables that it needs, the others staying as they are.

    >>> widened((1, 2, -3), ((1, 2), (2, 3)), frozenset({1, 2, 3}))
    (2,)
    """
    true = set(model)
    relies: defaultdict[Literal, list[set[Literal]]] = defaultdict(list)
    needed: set[Literal] = set()
    for clause in clauses:
        support = true.intersection(clause)
        if len(support) == 1:
            needed |= support
        elif needed.isdisjoint(support):
            for literal in support:
                relies[literal].append(support)
    cube = []
    for literal in reversed(model):
        if abs(literal) in over:
            if literal in needed or any(len(support) == 1 for support in relies[literal]):
                cube.append(literal)
            else:
                for support in relies[literal]:
                    support.remove(literal)
    return tuple(cube)


def components(clauses: Clauses) -> tuple[Clauses, ...]:
    """The clauses in groups that share no variable. The counts of the groups multiply.

    >>> components(((1, 2), (3,), (-2, 4)))
    (((1, 2), (-2, 4)), ((3,),))
    """
    leader: dict[Variable, Variable] = {}

    def find(variable: Variable) -> Variable:
        while (above := leader.setdefault(variable, variable)) != variable:
            leader[variable] = variable = leader[above]
        return variable

    for clause in clauses:
        for literal in clause[1:]:
            leader[find(abs(literal))] = find(abs(clause[0]))
    groups: defaultdict[Variable, list[Written]] = defaultdict(list)
    for clause in clauses:
        groups[find(abs(clause[0])) if clause else 0].append(clause)
    return tuple(map(tuple, groups.values()))
