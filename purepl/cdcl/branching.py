"""Which literal to decide: the open variable most active in recent conflicts, in the phase it last had.

A conflict adds `increment` to the activity of its variables, and the increment grows, so older conflicts
count for less. A heap is slow in Python and a sort is quick, so the most active variables, the `leaders`,
are simply sorted after each conflict. `everyone` is sorted only at restarts, and is used once all the
leaders are assigned. Invariant: the variables before `cursor`, in leaders and then everyone, are assigned.
"""

from collections import Counter
from itertools import chain
from typing import NamedTuple

from pyrsistent import PVector, pvector

from purepl.cdcl.trail import Trail
from purepl.logic.clauses import Literal, Variable
from purepl.logic.cnf import Clauses

LEADERS = 200
DECAY = 0.95
LARGEST = 1e100


class Ranking(NamedTuple):
    activity: PVector[float]
    increment: float
    phases: PVector[Literal]
    leaders: tuple[Variable, ...]
    everyone: tuple[Variable, ...]
    cursor: int


def fixed(variables: int) -> Ranking:
    """1, 2, 3, …, each true first."""
    numbers = range(variables + 1)
    return Ranking(pvector([0.0] * len(numbers)), 1.0, pvector(numbers), (), tuple(numbers[1:]), 0)


def by_occurrence(clauses: Clauses, variables: int) -> Ranking:
    """Before any conflict: favour the variables that occur most, both ways."""
    count = Counter(chain.from_iterable(clauses)).get
    numbers = range(variables + 1)
    scores = [(count(variable, 0) + 1) * (count(-variable, 0) + 1) for variable in numbers]
    top = max(scores)
    phases = [variable if count(variable, 0) > count(-variable, 0) else -variable for variable in numbers]
    return reranked(
        Ranking(pvector([score / top for score in scores]), 1.0, pvector(phases), (), tuple(numbers[1:]), 0)
    )


def reranked(ranking: Ranking) -> Ranking:
    everyone = tuple(sorted(ranking.everyone, key=ranking.activity.tolist().__getitem__, reverse=True))
    return ranking._replace(leaders=everyone[:LEADERS], everyone=everyone, cursor=0)


def choose(ranking: Ranking, trail: Trail) -> tuple[Literal, Ranking]:
    """The literal to decide, on a trail that has an open variable."""
    activity, increment, phases, leaders, everyone, cursor = ranking
    levels, lead = trail.levels, len(leaders)
    while True:
        variable = leaders[cursor] if cursor < lead else everyone[cursor - lead]
        if levels[variable] < 0 and levels[-variable] < 0:
            return phases[variable], Ranking(activity, increment, phases, leaders, everyone, cursor)
        cursor += 1


def bumped(ranking: Ranking, involved: tuple[Literal, ...]) -> Ranking:
    """The ranking after a conflict that involved these literals."""
    activity, increment = ranking.activity.evolver(), ranking.increment
    variables = tuple(map(abs, involved))
    for variable in variables:
        activity[variable] += increment
    scores = activity.persistent()
    if increment > LARGEST:
        scores, increment = pvector([score / LARGEST for score in scores]), increment / LARGEST
    leaders = ranking.leaders
    if len(leaders) < len(ranking.everyone):
        leaders = tuple(dict.fromkeys(leaders + variables))
    leaders = tuple(sorted(leaders, key=scores.__getitem__, reverse=True)[:LEADERS])
    return Ranking(scores, increment / DECAY, ranking.phases, leaders, ranking.everyone, 0)


def rewound(ranking: Ranking, saved: tuple[Literal, ...]) -> Ranking:
    """The ranking after a backjump, with the phases of these literals saved."""
    activity, increment, phases, leaders, everyone, _ = ranking
    evolver = phases.evolver()
    for literal in saved:
        evolver[abs(literal)] = literal
    return Ranking(activity, increment, evolver.persistent(), leaders, everyone, 0)
