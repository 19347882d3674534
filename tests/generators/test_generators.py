from random import Random
from statistics import median

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import purepl
from purepl import strategies
from purepl.generators import FAMILIES, campaign_case, generate
from purepl.generators.case import disguised
from purepl.logic.clauses import variables
from tests.support import invoke


@pytest.mark.parametrize("name", FAMILIES)
@settings(max_examples=25)
@given(st.integers(0, 10**6), st.integers(0, 3), st.booleans())
def test_what_a_construction_promises_is_true(name, seed, growth, shuffle):
    family, random = FAMILIES[name], Random(seed)
    case = family.build(random, min(family.smallest * 2**growth, family.largest - 1))
    case = disguised(random, case) if shuffle else case
    assert variables(case.cnf) <= set(case.cnf.variables)
    assert case.model is None or purepl.check_model(case.cnf, case.model)
    assert not (case.unsatisfiable and purepl.solve(case.cnf, verify=True))


@pytest.mark.parametrize("name", ["degenerate", "random", "mixed", "layered", "circuit", "parity", "colouring"])
def test_both_answers_are_common(name):
    size = FAMILIES[name].largest // 2
    assert 3 <= sum(bool(purepl.solve(generate(name, size=size, seed=seed))) for seed in range(30)) <= 27


@pytest.mark.parametrize("name", ["xor", "needle", "planted"])
def test_some_satisfiable_families_need_hundreds_of_conflicts(name):
    results = [purepl.solve(generate(name, seed=seed, shuffle=True)) for seed in range(8)]
    assert all(results) and max(result.statistics.conflicts for result in results) > 200


def test_a_case_depends_only_on_seed_and_index_and_small_ones_come_first():
    assert campaign_case(5, 77) == campaign_case(5, 77) != campaign_case(6, 77)
    sizes = [len(campaign_case(0, index)[1].cnf.clauses) for index in range(300)]
    assert 4 * median(sizes[:50]) < median(sizes[250:])


@settings(max_examples=30)
@given(strategies.generated(max_size=12))
def test_the_families_are_strategies_too(formula):
    assert purepl.parse(purepl.to_dimacs(formula)) == formula


def test_the_command():
    printed = invoke("generate", "parity", "--size", 5, "--seed", 2, "--shuffle").stdout
    assert purepl.parse(printed, strict=True) == generate("parity", size=5, seed=2, shuffle=True)
    refused = invoke("generate", "pigeonhole", "--size", 0)
    assert refused.exit_code == 2 and "1 or more" in refused.stderr
