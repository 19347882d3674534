"""An incremental solver that is a value."""

from dataclasses import dataclass, field, replace
from typing import Any, Unpack

from pyrsistent import PVector, pvector

from purepl import cdcl
from purepl.api.driving import Progress, drive, limits
from purepl.api.engines import CdclOptions, engine_for
from purepl.api.problem import Problem, conclude, scripted
from purepl.cdcl import moves
from purepl.cdcl.state import initial, resume
from purepl.formats.names import LiteralsLike, matched, to_literals
from purepl.formats.values import FormulaLike, to_cnf
from purepl.logic.clauses import Literal, Variable, variables
from purepl.logic.cnf import Clauses, Cnf
from purepl.logic.numbering import numbering
from purepl.logic.results import ProofStep, Result


@dataclass(frozen=True)
class Solver:
    """A formula, and what CDCL has learned about it. Make one with `Solver.of`.

    No method changes a solver. Each returns a new one, so push, pop and clone are just variables.

    >>> base = Solver.of([[1, 2]])
    >>> result, _ = base.add([[-1], [-2]]).solve()
    >>> bool(result), bool(base.solve()[0])
    (False, True)
    """

    formula: Cnf
    _state: cdcl.State = field(repr=False)
    _met: tuple[Variable, ...] = field(repr=False)  # the engine's variables, in its order
    _lemmas: PVector[ProofStep] | None = field(repr=False)

    @staticmethod
    def of(formula: FormulaLike = (), *, proof: bool = False, **options: Unpack[CdclOptions]) -> "Solver":
        """A solver that has learned nothing yet. With `proof`, each `Unsat` it gives carries a refutation."""
        cnf = to_cnf(formula)
        engine_for("cdcl", cnf.clauses, tuple(options))
        written = (*cnf.clauses, scripted(cnf, options.get("decisions", ())))
        met = tuple(sorted(variables(written)))
        *clauses, script = numbering(met).inward(written)
        settings: dict[str, Any] = {**options, "decisions": script}
        return Solver(cnf, initial(tuple(clauses), cdcl.Options(**settings)), met, pvector() if proof else None)

    def add(self, clauses: FormulaLike) -> "Solver":
        """A solver with these clauses too, which keeps all that this one has learned. Names are matched."""
        old, more = self.formula, to_cnf(clauses)
        if more.names:
            more = matched(more, old)
        both = Cnf(old.clauses + more.clauses, sorted({*old.variables, *more.variables}), more.names or old.names)
        return replace(self._resumed(more.clauses, ()), formula=both)

    def solve(
        self,
        *,
        assumptions: LiteralsLike = (),
        timeout: float | None = None,
        max_conflicts: int | None = None,
        progress: Progress | None = None,
    ) -> tuple[Result, "Solver"]:
        """The answer, as `purepl.solve` gives it, and a solver that has learned from the search."""
        within = limits(timeout, max_conflicts, progress)
        assumed = to_literals(assumptions, self.formula.names, "assumptions")
        ready = self._resumed((), assumed)
        outcome = drive(moves.run(ready._state), within, self._lemmas is not None)
        lemmas = self._lemmas
        if lemmas is not None:
            # The closing empty clause may rest on the assumptions, so it is not kept for later.
            outcome, lemmas = (
                outcome._replace(proof=(*lemmas, *outcome.proof)),
                lemmas.extend(s for s in outcome.proof if s.clause),
            )
        result = conclude(Problem(self.formula, assumed, numbering(ready._met)), outcome, lemmas is not None)
        return result, replace(ready, _state=outcome.state or ready._state, _lemmas=lemmas)

    def _resumed(self, clauses: Clauses, assumed: tuple[Literal, ...]) -> "Solver":
        met = (*self._met, *sorted(variables((*clauses, assumed)).difference(self._met)))
        *inner, inner_assumed = numbering(met).inward((*clauses, assumed))
        return replace(self, _state=resume(self._state, tuple(inner), inner_assumed), _met=met)
