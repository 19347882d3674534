import numpy
import pytest
from pysat.formula import CNF

import purepl


@pytest.mark.parametrize(
    "make",
    [
        lambda: [[1, -2], [2]],
        lambda: ((literal for literal in clause) for clause in [[1, -2], [2]]),
        lambda: {frozenset({1, -2}), frozenset({2})},
        lambda: purepl.clause_set([[1, -2], [2]]),
        lambda: CNF(from_clauses=[[1, -2], [2]]),
        lambda: numpy.array([[1, -2], [2, 2]]),
    ],
)
def test_any_iterable_of_iterables(make):
    model = purepl.solve(make()).model
    assert model == {1: True, 2: True} and {type(variable) for variable in model} == {int}


def test_numpy_integers_are_converted_before_they_are_negated():
    assert purepl.solve([[numpy.int8(-128)], [numpy.uint8(3)]]).literals == (3, -128)


@pytest.mark.parametrize("bad", [[1, 0], [True], [1.0], ["a"], [None], [[1]], [numpy.True_], 5, "12", b"12"], ids=repr)
def test_refusals_name_the_clause(bad):
    with pytest.raises(purepl.InputError, match="clause 2"):
        purepl.solve([[1], bad])


@pytest.mark.parametrize(("bad", "hint"), [([1, 2], "clause 1"), ("a & b", "purepl.parse"), (None, "iterable")])
def test_what_is_no_formula_is_refused(bad, hint):
    with pytest.raises(purepl.InputError, match=hint):
        purepl.solve(bad)
