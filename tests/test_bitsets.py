from hypothesis import given
from hypothesis import strategies as st

from purepl import bitsets, strategies
from purepl.logic.cnf import tidy


@given(strategies.clause_lists(max_variables=9, max_width=9), st.permutations(range(1, 10)), st.randoms())
def test_the_counters_follow_the_clauses(lists, order, random):
    clauses = [clause for clause in tidy(map(tuple, lists)) if len(clause) >= 2]
    occurs, counts = bitsets.occurrences(clauses, 9), bitsets.counted(list(map(len, clauses)))
    true = set()
    for variable in order:
        true.add(literal := random.choice((variable, -variable)))
        counts, units = bitsets.assign(counts, occurs, literal)
        left = {i: sum(-x not in true for x in c) for i, c in enumerate(clauses) if true.isdisjoint(c)}
        assert set(bitsets.members(counts.unsatisfied)) == set(left)
        assert set(bitsets.members(units)) == {i for i in left if left[i] == 1}
        if units:
            break  # an engine would now propagate
        assert set(bitsets.members(bitsets.binary(counts))) == {i for i in left if left[i] == 2}
