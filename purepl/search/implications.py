"""The implication graph of binary clauses, where {A, B} gives the edges ¬A → B and ¬B → A.

Literals that reach each other are equivalent. Everything here takes linear time and does not recurse.
"""

from collections import deque
from typing import TypeAlias

from purepl.logic.clauses import Literal
from purepl.logic.cnf import Clauses

Graph: TypeAlias = tuple[tuple[Literal, ...], ...]
"""The successors of each literal. A negative literal indexes from the end."""


def implications(clauses: Clauses, variables: int) -> Graph:
    """The graph of clauses with one or two literals. {A} counts as {A, A}."""
    successors: list[list[Literal]] = [[] for _ in range(2 * variables + 1)]
    for clause in clauses:
        successors[-clause[0]].append(clause[-1])
        if len(clause) == 2:
            successors[-clause[1]].append(clause[0])
    return tuple(map(tuple, successors))


def finishing_order(graph: Graph) -> tuple[Literal, ...]:
    """The literals, in the order that depth-first search finishes them."""
    followed, finished = [-1] * len(graph), []  # how many of each literal's edges, once it is reached
    for variable in range(1, len(graph) // 2 + 1):
        for root in (variable, -variable):
            path = [root] if followed[root] < 0 else []
            while path:
                literal = path[-1]
                edge = max(followed[literal], 0)
                followed[literal] = edge + 1
                if edge == len(graph[literal]):
                    finished.append(path.pop())
                elif followed[graph[literal][edge]] < 0:
                    path.append(graph[literal][edge])
    return tuple(finished)


def components(graph: Graph) -> tuple[int, ...]:
    """Each literal's strongly connected component, numbered from 1 so that no edge leads to a lower one.

    This is Kosaraju's algorithm. It needs no reversed graph, as A → B exactly when ¬B → ¬A.
    """
    component, count = [0] * len(graph), 0
    for root in reversed(finishing_order(graph)):
        if not component[root]:
            component[root] = count = count + 1
            members = [root]
            for literal in members:
                for negated in graph[-literal]:
                    if not component[-negated]:
                        component[-negated] = count
                        members.append(-negated)
    return tuple(component)


def path(graph: Graph, source: Literal, target: Literal) -> tuple[Literal, ...]:
    """A shortest path to a target that the source reaches, both included."""
    previous, queue = {source: source}, deque([source])
    while target not in previous:
        literal = queue.popleft()
        for successor in graph[literal]:
            if successor not in previous:
                previous[successor] = literal
                queue.append(successor)
    backwards = [target]
    while backwards[-1] != source:
        backwards.append(previous[backwards[-1]])
    return tuple(reversed(backwards))
