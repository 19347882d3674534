from functools import partial
from itertools import permutations, product

import pytest
from hypothesis import given

import purepl
from purepl import simplify, strategies
from purepl.generators import generate
from purepl.logic.clauses import pure_literal, unit_literal
from purepl.logic.cnf import tidy
from purepl.logic.semantics import equivalent, satisfiable, satisfies
from tests.support import formulas, invoke

PASSES = {
    "units": simplify.propagate_units,
    "pure": simplify.eliminate_pure,
    "subsumption": simplify.subsume,
    "equivalences": simplify.substitute_equivalences,
    "symmetry": simplify.break_symmetries,
    "all": partial(simplify.simplify, symmetry=True),
}
FORMULAS = formulas(6) | strategies.clause_lists(max_width=2, max_clauses=9) | strategies.clause_lists(max_clauses=5)


@pytest.mark.parametrize("name", PASSES)
@given(clauses=FORMULAS)
def test_satisfiability_is_kept_and_every_model_maps_back(name, clauses):
    result = PASSES[name](clauses)
    models = list(purepl.models(result.formula))
    assert bool(models) == satisfiable(purepl.clause_set(clauses))
    assert all(satisfies(result.restore(model), clauses) for model in models)


@pytest.mark.parametrize("text", ["(a & b) | (c ^ a)", "(a <-> (b & c)) & (a | d) & (~d | ~b)", "a ^ b ^ c ^ d"])
def test_models_map_back_through_auxiliaries(text):
    cnf = purepl.parse(text)
    for options in ({}, {"pure": False}, {"symmetry": True, "pure": False}):
        result = simplify.simplify(cnf, **options)
        restored = set(map(result.restore, purepl.models(result.formula)))
        assert restored and restored <= set(purepl.models(cnf))


@given(FORMULAS)
def test_nothing_is_left_to_simplify(clauses):
    m = purepl.clause_set(simplify.simplify(clauses).formula)
    assert unit_literal(m) is None and pure_literal(m) is None
    assert not any(small < large for small, large in product(m, m))


@given(FORMULAS)
def test_subsumption_keeps_equivalence_and_reaches_a_fixpoint(clauses):
    result = simplify.subsume(clauses).formula
    assert equivalent(purepl.clause_set(result), purepl.clause_set(clauses))
    assert simplify.subsume(result).formula == result


@given(strategies.clause_lists(max_variables=4, max_clauses=5, max_width=3))
def test_the_generators_generate_exactly_the_symmetries(clauses):
    m = set(map(frozenset, tidy(map(tuple, clauses))))
    own = sorted({abs(x) for clause in m for x in clause})

    def apply(images, literal):
        return images[own.index(abs(literal))] * (1 if literal > 0 else -1)

    every = (row for order in permutations(own) for row in product(*((x, -x) for x in order)))
    expected = {row for row in every if {frozenset(apply(row, x) for x in clause) for clause in m} == m}
    generators = [[symmetry.get(x, x) for x in own] for symmetry in simplify.break_symmetries(clauses).symmetries]
    group = [tuple(own)]
    for element in group:
        group += {tuple(apply(generator, x) for x in element) for generator in generators} - set(group)
    assert set(group) == expected


def test_symmetry_breaking_makes_eleven_pigeons_easy():
    broken = purepl.solve(simplify.break_symmetries(generate("pigeonhole", size=10)).formula)
    assert isinstance(broken, purepl.Unsat)
    plain = purepl.solve(generate("pigeonhole", size=8), max_conflicts=10 * broken.statistics.conflicts)
    assert isinstance(plain, purepl.Unknown)


def test_the_budget_cuts_the_search_short():
    found = [
        len(simplify.break_symmetries(generate("pigeonhole", size=4), budget=b).symmetries) for b in (0, 5000, 10**6)
    ]
    assert found[0] == 0 < found[1] < found[2]


def test_the_command_prints_dimacs_with_the_way_back_and_a_caveat():
    printed = invoke("simplify", "-", "--no-pure", input="p cnf 5 4\n5 0\n1 2 0\n-1 -2 0\n2 3 4 0\n").stdout
    assert purepl.parse(printed).clauses == ((-1, 3, 4),)
    assert "c units: 5\nc equivalent: 2 = -1\n" in printed
    assert "no proof" in invoke("simplify", "--example", "watches", "--symmetry").stdout
