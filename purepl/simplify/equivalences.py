"""Equivalent literals: those that imply each other through binary clauses. One of them can stand for all."""

from dataclasses import replace

from purepl.formats.values import FormulaLike, to_cnf
from purepl.logic.clauses import Literal, variables
from purepl.logic.cnf import tidy
from purepl.logic.numbering import numbering
from purepl.search.implications import components, implications
from purepl.simplify.simplified import Simplified, refuted


def substitute_equivalences(formula: FormulaLike) -> Simplified:
    """Replace each literal by the equivalent one with the lowest variable.

    >>> found = substitute_equivalences([[1, 2], [-1, -2], [2, 3, 4]])
    >>> found.equivalences, found.formula.clauses
    (((2, -1),), ((-1, 3, 4),))
    """
    cnf = to_cnf(formula)
    binary = tuple(clause for clause in tidy(cnf.clauses) if len(clause) == 2)
    occurring = sorted(variables(binary))
    component = components(implications(numbering(occurring).inward(binary), len(occurring)))
    first: dict[int, Literal] = {}  # of each component
    image: dict[Literal, Literal] = {}
    for dense, variable in enumerate(occurring, 1):
        if component[dense] == component[-dense]:
            return refuted(cnf)
        image[variable] = first.setdefault(component[dense], variable)
        image[-variable] = first.setdefault(component[-dense], -variable)
    clauses = tidy(tuple(image.get(literal, literal) for literal in clause) for clause in cnf.clauses)
    replaced = tuple((variable, image[variable]) for variable in occurring if image[variable] != variable)
    return Simplified(replace(cnf, clauses=clauses), equivalences=replaced)
