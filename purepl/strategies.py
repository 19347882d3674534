"""Hypothesis strategies for literals, clauses and formulas. They shrink towards few, short clauses."""

from collections.abc import Iterable

from hypothesis import strategies as st

from purepl.generators import FAMILIES, generate
from purepl.logic.clauses import Clause, ClauseSet, Literal, Variable, clause_set, variables
from purepl.logic.cnf import Cnf
from purepl.logic.errors import require_choice
from purepl.logic.semantics import Assignment, assignment

__all__ = [
    "assignments",
    "clause_lists",
    "clause_sets",
    "clause_sets_with_a_variable",
    "clauses",
    "generated",
    "literals",
]


def literals(*, max_variables: int = 6) -> st.SearchStrategy[Literal]:
    """A literal over 1, …, `max_variables`."""
    return st.sampled_from([sign * variable for variable in range(1, max_variables + 1) for sign in (1, -1)])


def clauses(*, max_variables: int = 6, max_width: int = 4) -> st.SearchStrategy[Clause]:
    """A clause, which may be tautological or empty."""
    return st.frozensets(literals(max_variables=max_variables), max_size=max_width)


@st.composite
def clause_lists(
    draw: st.DrawFn, *, max_variables: int = 6, max_clauses: int = 20, max_width: int = 4
) -> list[list[Literal]]:
    """Clauses as lists, with repeated and opposite literals. Only some formulas get short clauses, which
    would otherwise make nearly all of them trivially unsatisfiable."""
    narrowest = min(draw(st.sampled_from((1, 2, 2, 3, 0))), max_width)
    clause = st.lists(
        literals(max_variables=draw(st.integers(1, max_variables))), min_size=narrowest, max_size=max_width
    )
    return draw(st.lists(clause, min_size=draw(st.integers(0, max_clauses)), max_size=max_clauses))


def clause_sets(*, max_variables: int = 6, max_clauses: int = 20, max_width: int = 4) -> st.SearchStrategy[ClauseSet]:
    """A clause set M."""
    return clause_lists(max_variables=max_variables, max_clauses=max_clauses, max_width=max_width).map(clause_set)


@st.composite
def clause_sets_with_a_variable(
    draw: st.DrawFn, *, max_variables: int = 6, max_clauses: int = 20, max_width: int = 4
) -> tuple[ClauseSet, Variable]:
    """A clause set M, and some X in vars(M)."""
    m = draw(clause_sets(max_variables=max_variables, max_clauses=max_clauses, max_width=max_width).filter(variables))
    return m, draw(st.sampled_from(sorted(variables(m))))


def assignments(over: Iterable[Variable]) -> st.SearchStrategy[Assignment]:
    """An assignment to all these variables."""
    return st.tuples(*(st.sampled_from((-variable, variable)) for variable in sorted(over))).map(assignment)


@st.composite
def generated(draw: st.DrawFn, family: str | None = None, *, max_size: int | None = None) -> Cnf:
    """A formula from one of the oracle's families, or from any, no larger than a campaign would make it."""
    name = draw(st.sampled_from(tuple(FAMILIES))) if family is None else family
    require_choice("family", name, FAMILIES)
    _, _, smallest, largest, _ = FAMILIES[name]
    size = draw(st.integers(smallest, largest if max_size is None else max(smallest, min(largest, max_size))))
    return generate(name, size=size, seed=draw(st.integers(0, 2**32)), shuffle=draw(st.booleans()))
