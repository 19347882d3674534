from itertools import pairwise
from random import Random

import networkx
import pytest
from hypothesis import given

import purepl
from purepl import strategies
from purepl.generators.case import random_clause
from purepl.search import implications, walksat
from tests.support import corpus_files, events, formulas, threshold_formula

TWO_SAT = strategies.clause_lists(max_variables=9, max_width=2).map(
    lambda clauses: tuple(map(tuple, filter(None, clauses)))
)


@given(TWO_SAT)
def test_the_components_are_those_of_networkx_in_topological_order(clauses):
    graph = implications.implications(clauses, 9)
    component, literals = implications.components(graph), [x for v in range(1, 10) for x in (v, -v)]
    reference = networkx.DiGraph({x: graph[x] for x in literals})
    ours = {frozenset(y for y in literals if component[y] == component[x]) for x in literals}
    assert ours == set(map(frozenset, networkx.strongly_connected_components(reference)))
    assert all(component[a] <= component[b] for a, b in reference.edges)


@given(TWO_SAT)
def test_the_cycle_is_contradictory(clauses):
    result = purepl.solve(clauses, engine="2sat")
    if not result:
        assert result.cycle[0] == result.cycle[-1] and -result.cycle[0] in result.cycle
        assert all({-a, b} in map(set, clauses) for a, b in pairwise(result.cycle))


def test_2sat_takes_100000_variables():
    random, among = Random(1), range(1, 100_001)
    assert purepl.solve([random_clause(random, among, 2) for _ in range(80_000)], engine="2sat")
    chain = [(1,), *((-x, x + 1) for x in among), (-100_001,)]
    assert len(purepl.solve(chain, engine="2sat").cycle) > 200_000


@given(formulas())
def test_walksat_finds_a_model_or_gives_up(clauses):
    result = purepl.solve(clauses, engine="walksat", max_flips=300, max_tries=3)
    assert type(result) is (purepl.Sat if purepl.solve(clauses) else purepl.Unknown)


def test_walksat_is_seeded_and_keeps_its_limits_and_its_books():
    clauses = tuple(map(tuple, threshold_formula(30, 1)))
    runs = [events(walksat.run(clauses, seed, max_flips=40, max_tries=2)) for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2] and len(runs[0]) <= 82
    for state in runs[0]:
        if isinstance(state, walksat.Try):
            true = set(state.true)
        else:
            assert true.isdisjoint(state.clause)
            assert state.breaks == sum(true.intersection(c) == {-state.literal} for c in clauses)
            true = true - {-state.literal} | {state.literal}
        assert state.false_clauses == sum(map(true.isdisjoint, clauses))
    assert "random" not in {getattr(state, "kind", "") for state in events(walksat.run(clauses, noise=0, max_flips=50))}


@pytest.mark.corpus
@pytest.mark.parametrize(("path", "answer"), corpus_files("/uf100-"))
def test_walksat_solves_100_variables(path, answer):
    assert isinstance(purepl.solve(purepl.read(path), engine="walksat"), purepl.Sat)
