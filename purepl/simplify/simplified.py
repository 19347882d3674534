"""What a simplification returns."""

from dataclasses import dataclass, replace

from pyrsistent import PMap, pmap

from purepl.formats.names import LiteralsLike, to_literals
from purepl.logic.clauses import Literal, Variable
from purepl.logic.cnf import Clauses, Cnf, Written
from purepl.logic.semantics import Assignment


@dataclass(frozen=True)
class Simplified:
    """The new formula, over the same variables, and what was found on the way."""

    formula: Cnf
    units: tuple[Literal, ...] = ()
    pure: tuple[Literal, ...] = ()
    subsumed: Clauses = ()
    strengthened: tuple[tuple[Written, Literal], ...] = ()  # a clause, and the literal that it lost
    equivalences: tuple[tuple[Variable, Literal], ...] = ()  # a variable, and the literal that replaced it
    symmetries: tuple[PMap[Variable, Literal], ...] = ()  # the image of each variable that moves

    def restore(self, model: LiteralsLike) -> Assignment:
        """A model of the original, from a model of the new formula."""
        true = to_literals(model, self.formula.names, "the model") + self.units + self.pure
        values = {abs(literal): literal > 0 for literal in true}
        for variable, literal in reversed(self.equivalences):
            values[variable] = values.get(abs(literal), False) == (literal > 0)
        return pmap({variable: values.get(variable, False) for variable in self.formula.variables})

    def then(self, later: "Simplified") -> "Simplified":
        """This simplification, followed by one of its formula."""
        return Simplified(
            later.formula,
            self.units + later.units,
            self.pure + later.pure,
            self.subsumed + later.subsumed,
            self.strengthened + later.strengthened,
            self.equivalences + later.equivalences,
            self.symmetries + later.symmetries,
        )


def refuted(cnf: Cnf) -> Simplified:
    """The simplest unsatisfiable formula."""
    return Simplified(replace(cnf, clauses=((),)))
