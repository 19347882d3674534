"""The lemmas that DPLL rests on, each as a property that carries its name."""

from hypothesis import given
from hypothesis import strategies as st

from purepl.logic.clauses import EMPTY_CLAUSE, clause_set, literals, pure_literal, restrict, tautological, variables
from purepl.logic.semantics import assignments, entails, equivalent, extend, satisfiable, satisfies
from purepl.strategies import clause_sets, clause_sets_with_a_variable, clauses
from purepl.strategies import literals as some_literals


@given(clause_sets_with_a_variable(), st.sampled_from((1, -1)))
def test_restriction_is_substitution(case, sign):
    m, x = case
    for beta in assignments(variables(m) - {x}):
        assert satisfies(beta, restrict(m, sign * x)) == satisfies(extend(beta, sign * x), m)


@given(clause_sets_with_a_variable())
def test_self_reducibility(case):
    m, x = case
    assert satisfiable(m) == (satisfiable(restrict(m, x)) or satisfiable(restrict(m, -x)))


@given(clause_sets_with_a_variable())
def test_self_reducibility_a_model_restricts(case):
    m, x = case
    for beta in assignments(variables(m)):
        if satisfies(beta, m):
            assert satisfies(beta.remove(x), restrict(m, x if beta[x] else -x))


@given(clause_sets_with_a_variable(), st.booleans())
def test_self_reducibility_a_model_extends(case, b):
    m, x = case
    for beta in assignments(variables(m) - {x}):
        if satisfies(beta, restrict(m, x if b else -x)):
            assert satisfies(beta.set(x, b), m)


@given(clause_sets(), clauses(), some_literals())
def test_a_tautological_clause_can_be_removed(m, k, x):
    k |= {x, -x}
    assert tautological(k)
    assert equivalent(m.add(k), m.discard(k))


@given(clause_sets())
def test_the_empty_clause_is_unsatisfiable(m):
    assert not satisfiable(m.add(EMPTY_CLAUSE))


@given(clause_sets())
def test_the_empty_clause_set_is_a_tautology(m):
    assert all(satisfies(beta, clause_set([])) for beta in assignments(variables(m)))


@given(clause_sets(), some_literals())
def test_denying_a_unit_clause_is_unsatisfiable(m, literal):
    assert not satisfiable(restrict(m.add(frozenset({literal})), -literal))


@given(clause_sets_with_a_variable())
def test_a_pure_literal_is_at_least_as_good_as_its_negation(case):
    m, x = case
    m = clause_set([abs(y) if abs(y) == x else y for y in k] for k in m)
    literal = pure_literal(m)
    assert literal in literals(m) and -literal not in literals(m)
    assert entails(restrict(m, -literal), restrict(m, literal))


@given(clause_sets(), some_literals())
def test_restriction_is_its_definition_and_shares_the_rest(m, literal):
    before, after = set(m), restrict(m, literal)
    assert set(after) == {k - {-literal} for k in m if literal not in k}
    assert {id(k) for k in m if literal not in k and -literal not in k} <= set(map(id, after))
    assert set(m) == before


def test_entailment_has_a_direction():
    strong, weak = clause_set([[1]]), clause_set([[1, 2]])
    assert entails(strong, weak) and not entails(weak, strong) and not equivalent(strong, weak)
