"""2-SAT in linear time: the clauses are unsatisfiable iff some X and ¬X imply each other.

Otherwise, of each X and ¬X make true the one whose component comes later. No edge then leads from true to
false, so every clause holds.
"""

from typing import NamedTuple

from purepl.logic.clauses import highest
from purepl.logic.cnf import Clauses
from purepl.logic.results import ProofStep, Sat, Statistics, Unsat
from purepl.logic.runs import Run, Step
from purepl.logic.semantics import assignment
from purepl.search.implications import Graph, components, implications, path


class State(NamedTuple):
    graph: Graph
    component: tuple[int, ...] = ()  # by literal, once it is known


def run(clauses: Clauses) -> Run[State]:
    """The clauses have at most two literals each."""
    clauses = tuple(clause if len(clause) <= 2 else tuple(dict.fromkeys(clause)) for clause in clauses)
    numbers = range(1, highest(clauses) + 1)
    graph = implications(tuple(filter(None, clauses)), len(numbers))
    yield Step(State(graph), Statistics())
    component = components(graph)
    state = State(graph, component)
    if () in clauses:
        yield Step(state, Statistics(conflicts=1), (ProofStep(()),))
        return Unsat()
    for x in numbers:
        if component[x] == component[-x]:
            # X propagates to ¬X, which gives the lemma {¬X}. That propagates to X.
            yield Step(state, Statistics(conflicts=1), (ProofStep((-x,)), ProofStep(())))
            return Unsat(cycle=path(graph, x, -x) + path(graph, -x, x)[1:])
    yield Step(state, Statistics())
    return Sat(assignment(x if component[x] > component[-x] else -x for x in numbers))
