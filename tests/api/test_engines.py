"""What every row of the engine table must do."""

import gc
import os
import random
import subprocess
import sys
from copy import deepcopy

import pytest
from hypothesis import event, given

import purepl
from purepl.api.engines import ENGINES
from purepl.api.problem import begin
from purepl.generators import generate
from purepl.logic.cnf import units
from purepl.logic.semantics import satisfiable, satisfies
from purepl.search.heuristics import HEURISTICS
from tests.support import assumption_lists, corpus_files, formulas, invoke, threshold_formula

COMPLETE = [name for name, engine in ENGINES.items() if engine.complete]
SETTINGS = [*((name, {}) for name in COMPLETE), *(("dpll", {"heuristic": name}) for name in HEURISTICS)]


def fitted(clauses, engine):
    return [clause[: ENGINES[engine].widest] for clause in clauses]


@pytest.mark.parametrize(("engine", "options"), SETTINGS, ids=str)
@given(clauses=formulas(7), assumptions=assumption_lists())
def test_every_complete_engine_agrees_with_the_truth_table(engine, options, clauses, assumptions):
    clauses = fitted(clauses, engine)
    result = purepl.solve(clauses, engine=engine, assumptions=assumptions, proof=True, **options)
    event(type(result).__name__)
    assert bool(result) == satisfiable(purepl.clause_set([*clauses, *units(assumptions)]))
    if result:
        assert satisfies(result.model, [*clauses, *units(assumptions)])
        assert set(result.model) == {abs(x) for clause in (*clauses, assumptions) for x in clause}
    else:
        assert set(result.failed) <= set(assumptions)
        assert not satisfiable(purepl.clause_set([*clauses, *units(result.failed)]))
        for obey in (False, True):
            assert purepl.check_proof(clauses, result.proof, assumptions=result.failed, obey_deletions=obey)


@pytest.mark.parametrize("engine", ENGINES)
def test_high_variable_numbers_cost_nothing(engine):
    big = 10**12
    assert purepl.solve([[big], [-big, -7]], engine=engine).model == {big: True, 7: False}
    if engine in COMPLETE:
        assert not purepl.solve([[big, 3], [big, -3], [-big, 3], [-big, -3]], engine=engine, verify=True)


@pytest.mark.parametrize("engine", [name for name, row in ENGINES.items() if "decisions" in row.options])
def test_scripted_decisions_are_obeyed(engine):
    cnf = purepl.parse("(a | b) & (~a | ~b)")
    assert [purepl.solve(cnf, engine=engine, decisions=name).literals for name in ("b", "~b")] == [(-1, 2), (1, -2)]


@pytest.mark.parametrize("engine", ENGINES)
def test_budgets_give_unknown(engine):
    clauses = fitted(generate("pigeonhole", size=7), engine)
    assert purepl.solve(clauses, engine=engine, timeout=0) == purepl.Unknown("the time limit was reached")
    result = purepl.solve(clauses, engine=engine, max_conflicts=0 if engine == "2sat" else 5)
    assert result == purepl.Unknown("the conflict limit was reached") and result.statistics.conflicts <= 5


@pytest.mark.parametrize("engine", ENGINES)
def test_solving_changes_nothing_and_every_state_is_a_value(engine):
    clauses = fitted(threshold_formula(9, 3), engine)

    def world():
        return deepcopy(clauses), sys.getrecursionlimit(), gc.isenabled(), gc.get_threshold(), random.getstate()

    before, options = world(), {"max_flips": 50} if engine == "walksat" else {}
    hashed = [(step, hash(step)) for step in begin(clauses, engine, (), options)[1]]
    assert world() == before and hashed and all(hash(step) == then for step, then in hashed)


def test_runs_do_not_depend_on_the_hash_seed():
    script = """if True:
        import purepl
        from purepl.api.engines import ENGINES
        from purepl.generators import campaign_case, generate
        for name, engine in ENGINES.items():
            for seed in range(4):
                clauses = {frozenset(clause[: engine.widest]) for clause in generate("random", size=9, seed=seed)}
                result = purepl.solve(clauses, engine=name, proof=True, max_conflicts=999)
                print(result, result.statistics, getattr(result, "proof", None))
        print(purepl.solve(purepl.parse("(rain | sun) & (wet <-> rain ^ hose)")), campaign_case(1, 99))
        print(purepl.simplify.simplify(generate("pigeonhole", size=3), symmetry=True).formula)
    """
    runs = {
        subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": s}) for s in "12"
    }
    assert len(runs) == 1


SLOW = ("uf200", "bmc-ibm-13", "hole8", "par16", "qg", "prime65537", "factor27", "add128", "uuf150", "pret150")


@pytest.mark.corpus
@pytest.mark.parametrize(("path", "answer"), corpus_files("", slow=SLOW))
def test_the_default_engine_reproduces_the_corpus(path, answer):
    assert invoke("solve", "--verify", path).exit_code == {"SAT": 10, "UNSAT": 20, "MALFORMED": 2}[answer]
