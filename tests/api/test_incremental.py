from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import Bundle, RuleBasedStateMachine, initialize, rule

import purepl
from purepl import strategies
from purepl.generators import generate
from purepl.logic.cnf import units
from tests.cdcl.runs import OPTIONS
from tests.support import threshold_formula

LITERALS = strategies.literals(max_variables=14) | st.sampled_from([99, -99])


class Forks(RuleBasedStateMachine):
    """Any solver made so far may be used again, which is forking it."""

    solvers = Bundle("solvers")

    @initialize(target=solvers, seed=st.integers(0, 999), size=st.integers(0, 50), options=OPTIONS)
    def create(self, seed, size, options):
        clauses = threshold_formula(12, seed)[:size]
        return purepl.Solver.of(clauses, proof=True, **options), clauses

    @rule(target=solvers, entry=solvers, more=st.lists(st.lists(LITERALS, min_size=1, max_size=4), max_size=4))
    def add(self, entry, more):
        return entry[0].add(more), entry[1] + more

    @rule(
        target=solvers,
        entry=solvers,
        assumptions=st.lists(LITERALS, max_size=4),
        budget=st.sampled_from([None, None, 0, 1]),
    )
    def assume_and_solve(self, entry, assumptions, budget):
        solver, clauses = entry
        result, wiser = solver.solve(assumptions=assumptions, max_conflicts=budget)
        if budget is None or not isinstance(result, purepl.Unknown):
            assert bool(result) == bool(purepl.solve([*clauses, *units(assumptions)], engine="dpll"))
        if isinstance(result, purepl.Unsat):
            assert set(result.failed) <= set(assumptions)
            assert purepl.check_proof(clauses, result.proof, assumptions=result.failed, obey_deletions=True)
        return wiser, clauses


TestForks = Forks.TestCase
TestForks.settings = settings(stateful_step_count=20)


def test_what_was_learned_is_kept_and_the_old_solver_is_unchanged():
    guarded = [(*clause, 100) for clause in generate("pigeonhole", size=5)]
    fresh = purepl.Solver.of(guarded)
    first, wiser = fresh.solve(assumptions=[-100])
    assert first.statistics.conflicts > 50
    for more in ([[1, 2]], [[101, 102]]):
        again, _ = wiser.add(more).solve(assumptions=[-100])
        assert again.failed == (-100,) and again.statistics.conflicts < 3
    assert fresh.solve(assumptions=[-100])[0].statistics == first.statistics


def test_named_clauses_are_matched_by_name():
    solver = purepl.Solver.of(purepl.parse("(b | c) & (c <-> d ^ b)")).add(purepl.parse("~b & (a <-> ~d)"))
    assert solver.solve()[0].named == {"a": False, "b": False, "c": True, "d": True}
    assert solver.solve(assumptions="a")[0].failed
