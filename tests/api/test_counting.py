from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

import purepl
from purepl.generators import generate
from purepl.generators.case import declared
from purepl.logic.cnf import units
from purepl.logic.semantics import assignment, assignments, satisfies
from tests.support import assumption_lists, formulas, invoke


@given(formulas(7), st.integers(0, 15), assumption_lists(), st.none() | st.sets(st.integers(1, 7)))
def test_the_models_are_the_rows_of_the_truth_table(clauses, keep, assumptions, over):
    cnf = declared(clauses[:keep], 7)
    table = [row for row in assignments(cnf.variables) if satisfies(row, cnf.clauses + units(assumptions))]
    expected = {assignment(x if row[x] else -x for x in (cnf.variables if over is None else over)) for row in table}
    found = list(purepl.models(cnf, over=over, assumptions=assumptions))
    assert set(found) == expected
    assert len(found) == len(expected) == purepl.count(cnf, over=over, assumptions=assumptions)


def test_free_variables_and_independent_parts_are_counted_at_once():
    assert purepl.count(purepl.parse("p cnf 200 1\n1 0\n")) == 2**199
    assert purepl.count([[2 * i + 1, 2 * i + 2] for i in range(100)]) == 3**100
    assert len(invoke("models", "--count", "-", input="p cnf 20000 0\n").stdout.strip()) == 6021


def test_enumeration_is_lazy():
    assert len(set(islice(purepl.models([range(1, 201)]), 5))) == 5


def test_the_exercise_has_three_models():
    listed = invoke("models", "--example", "watches-exercise").stdout.splitlines()
    assert sorted(listed) == ["v -A -B -C -D 0", "v -A -B C D 0", "v A B C -D 0"]


def test_a_count_is_never_cut_short_silently():
    with pytest.raises(purepl.UndecidedError):
        purepl.count(generate("pigeonhole", size=9), timeout=0)
