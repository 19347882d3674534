import pytest
from hypothesis import given

import purepl
from purepl.logic.semantics import satisfiable
from tests.support import formulas

UNSATISFIABLE = formulas(7).filter(lambda clauses: not purepl.solve(clauses))


def is_satisfiable(clauses, ids):
    return satisfiable(purepl.clause_set(clauses[id - 1] for id in ids))


@given(UNSATISFIABLE)
def test_a_core_is_unsatisfiable_and_a_minimal_one_needs_every_clause(clauses):
    core, minimal = purepl.unsat_core(clauses), purepl.unsat_core(clauses, minimal=True)
    assert set(minimal) <= set(core) and not is_satisfiable(clauses, minimal)
    assert all(purepl.solve([clauses[id - 1] for id in minimal if id != spared]) for spared in minimal)


@pytest.mark.parametrize("engine", ["cdcl", "dpll", "truth-table"])
@given(clauses=UNSATISFIABLE)
def test_each_line_of_a_derivation_is_a_clause_or_a_resolvent(engine, clauses):
    lines = purepl.resolution(clauses, purepl.solve(clauses, engine=engine, proof=True).proof)
    assert lines[-1].clause == () and [line.number for line in lines] == list(range(1, len(lines) + 1))
    for line in lines:
        if line.source:
            assert list(line.clause) == clauses[line.source - 1]
        else:
            left, right = (set(lines[parent - 1].clause) for parent in line.parents)
            pivot = line.pivot if line.pivot in left else -line.pivot
            assert max(line.parents) < line.number and pivot in left and -pivot in right
            assert set(line.clause) == (left - {pivot}) | (right - {-pivot})


def test_only_a_checked_refutation_gives_a_core():
    with pytest.raises(purepl.InputError, match="satisfiable"):
        purepl.unsat_core([[1]])
    with pytest.raises(purepl.InputError, match="invalid at line 1"):
        purepl.unsat_core([[1]], b"0\n")


def test_a_rat_step_gives_a_core_but_no_derivation():
    clauses = [
        [1, 2, -3],
        [-1, -2, 3],
        [2, 3, -4],
        [-2, -3, 4],
        [-1, -3, -4],
        [1, 3, 4],
        [-1, 2, 4],
        [1, -2, -4],
        [5, 6],
    ]
    assert purepl.unsat_core(clauses, b"-1 0\n2 0\n") == (1, 2, 3, 4, 5, 6, 7, 8)
    with pytest.raises(purepl.InputError, match="RAT"):
        purepl.resolution(clauses, b"-1 0\n2 0\n")


@pytest.mark.parametrize(
    ("output", "reason"),
    [
        (b"s SATISFIABLE\nv -1 2 0\n", None),
        (b"SAT\r\n1 3 0\r\n", None),
        ("s SATISFIABLE\nv -1 2 0\n".encode("utf-16"), None),
        (b"s SATISFIABLE\nv 1 2 0\n", "clause 2, {-1, 3}"),
        (b"s SATISFIABLE\nv 1 -1 2 0\n", "contradicts itself"),
        (b"s SATISFIABLE\n", "no model"),
        (b"UNSAT\n", "UNSATISFIABLE"),
    ],
)
def test_checking_a_solvers_output(output, reason):
    verdict = purepl.check_output([[1, 2], [-1, 3], [4, -4]], output)
    assert bool(verdict) == (reason is None) and (reason or "") in verdict.reason


def test_checking_a_named_model_of_any_formula():
    cnf = purepl.parse("(a & b) | (c ^ ~(a -> b))")
    accepted = [row for row in purepl.models(purepl.parse("p cnf 3 0")) if purepl.check_model(cnf, row)]
    assert set(accepted) == set(purepl.models(cnf))
    assert purepl.check_output(cnf, b"s SATISFIABLE\nv a b -c 0\n")
