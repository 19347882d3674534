"""Why a formula is unsatisfiable: the clauses to blame, and a derivation by resolution."""

from collections.abc import Callable
from itertools import tee

from purepl.api.checking import ProofLike, hinted_steps, with_assumptions
from purepl.api.solving import solve
from purepl.formats.names import LiteralsLike
from purepl.formats.values import FormulaLike, to_cnf
from purepl.logic.cnf import Clauses
from purepl.logic.errors import InputError
from purepl.logic.results import Unsat
from purepl.proofs.core import core, trimmed
from purepl.proofs.lrat import check_lrat
from purepl.proofs.resolution import Line, derivation
from purepl.proofs.steps import Addition


def unsat_core(
    formula: FormulaLike,
    proof: ProofLike | None = None,
    *,
    assumptions: LiteralsLike = (),
    minimal: bool = False,
) -> tuple[int, ...]:
    """The numbers, from 1, of the clauses that a refutation uses. Without a proof, purepl finds one.

    With `minimal`, no clause of the core can be spared. That takes up to one search for each clause.

    >>> unsat_core([[1, 2], [1], [3], [-1]])
    (2, 4)
    """
    clauses = with_assumptions(to_cnf(formula), assumptions)
    found = core(len(clauses), _refutation(clauses, proof))
    return minimised(clauses, found) if minimal else found


def resolution(
    formula: FormulaLike, proof: ProofLike | None = None, *, assumptions: LiteralsLike = ()
) -> tuple[Line, ...]:
    """A derivation of the empty clause by resolution, from a proof without RAT steps or from purepl's own.

    >>> [line.clause for line in resolution([[1], [-1, 2], [-2]])]
    [(1,), (-1, 2), (-2,), (2,), ()]
    """
    clauses = with_assumptions(to_cnf(formula), assumptions)
    return derivation(clauses, _refutation(clauses, proof))


def minimised(
    clauses: Clauses, ids: tuple[int, ...], progress: Callable[[int], None] = lambda _: None
) -> tuple[int, ...]:
    """Try the core without each clause. Where it is still unsatisfiable, go on from that proof's core."""
    for candidate in ids:
        if candidate in ids:
            progress(len(ids))
            rest = [id for id in ids if id != candidate]
            subset = tuple(clauses[id - 1] for id in rest)
            if isinstance(result := solve(subset, proof=True), Unsat):
                ids = tuple(rest[id - 1] for id in core(len(subset), _refutation(subset, result.proof)))
    return ids


def _refutation(clauses: Clauses, proof: ProofLike | None) -> tuple[Addition, ...]:
    if proof is None:
        result = solve(clauses, proof=True)
        if not isinstance(result, Unsat) or result.proof is None:
            raise InputError("the formula is satisfiable, so nothing refutes it")
        proof = result.proof
    to_check, to_keep = tee(hinted_steps(clauses, proof))
    if not (verdict := check_lrat(clauses, to_check)):
        raise InputError(f"the proof is {verdict}")
    return trimmed(to_keep)
