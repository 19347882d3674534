"""Symmetry breaking: of the models that symmetries exchange, keep the lexicographically first.

This keeps satisfiability and changes the number of models. The added clauses do not follow from the
formula, so a proof about the result is no proof about the original.
"""

from collections.abc import Iterator
from dataclasses import replace

from pyrsistent import pmap

from purepl.formats.values import FormulaLike, to_cnf
from purepl.logic.clauses import Literal, Variable, variables
from purepl.logic.cnf import Written, tidy
from purepl.logic.errors import require_count
from purepl.logic.numbering import numbering
from purepl.simplify.automorphisms import Symmetry, generators
from purepl.simplify.simplified import Simplified

BUDGET = 10_000_000

COMPARED = 50
"""A lex-leader constraint stops after this many variables. The later ones would hardly ever matter."""


def break_symmetries(formula: FormulaLike, *, budget: int = BUDGET) -> Simplified:
    """Add lex-leader clauses for the symmetries that a search finds while it visits `budget` literals.

    The result is satisfiable exactly when the formula is, but has fewer models, and no proof links the two.

    >>> break_symmetries([[1, 2]]).formula.clauses
    ((1, 2), (-1, 2))
    """
    require_count("budget", budget)
    cnf = to_cnf(formula)
    clauses = tidy(cnf.clauses)
    numbers = numbering(sorted(variables(clauses)))
    found = tuple(
        pmap(dict(zip(numbers.outward(dense.keys()), numbers.outward(dense.values()), strict=True)))
        for dense in generators(numbers.inward(clauses), budget)
    )
    highest = cnf.highest
    added: list[Written] = []
    for symmetry in found:
        constraint = tidy(lex_leader(symmetry, highest + 1))
        highest = max(highest, *variables(constraint))
        added += constraint
    return Simplified(replace(cnf, clauses=(*cnf.clauses, *added)), symmetries=found)


def lex_leader(symmetry: Symmetry, fresh: Variable) -> Iterator[Written]:
    """(x₁, x₂, …) ≤ (σx₁, σx₂, …), with false before true. Each fresh variable says: all equal so far."""
    # The second variable of a swap equals its image whenever the first does.
    compared = [(x, y) for x, y in sorted(symmetry.items()) if not (0 < y < x and symmetry[y] == x)][:COMPARED]
    differs: tuple[Literal, ...] = ()
    for equal, (x, image) in enumerate(compared, fresh):
        yield (*differs, -x, image)
        if image == -x or x == compared[-1][0]:
            return
        yield (*differs, -x, equal)
        yield (*differs, image, equal)
        differs = (-equal,)
