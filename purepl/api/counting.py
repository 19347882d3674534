"""`models` and `count`."""

from collections.abc import Iterator
from itertools import chain

from purepl.api.driving import Limits, drive, limits
from purepl.cdcl import moves
from purepl.cdcl.enumeration import Cube, components, widened
from purepl.cdcl.state import initial, resume
from purepl.formats.names import LiteralsLike, to_literals
from purepl.formats.values import FormulaLike, to_cnf
from purepl.logic.clauses import Variable, variables
from purepl.logic.cnf import Clauses, negation, tidy, units
from purepl.logic.errors import CertificateError, InputError, UndecidedError
from purepl.logic.numbering import numbering
from purepl.logic.results import Unknown
from purepl.logic.semantics import Assignment, assignment, rows
from purepl.proofs.model import check_model


def models(
    formula: FormulaLike,
    *,
    over: LiteralsLike | None = None,
    assumptions: LiteralsLike = (),
    timeout: float | None = None,
) -> Iterator[Assignment]:
    """Each model once, lazily. With `over`, each assignment to those variables that extends to a model.

    `UndecidedError` is raised if the search is still going `timeout` seconds after this call.

    >>> len(list(models([[1, 2], [-1, 3]]))), len(list(models([[1, 2], [-1, 3]], over=[1])))
    (4, 2)
    """
    within = limits(timeout)
    clauses, chosen = _prepared(formula, over, assumptions)
    cubes = _cubes(clauses, chosen, within)
    return (assignment(cube + rest) for cube in cubes for rest in rows(chosen.difference(map(abs, cube))))


def count(
    formula: FormulaLike,
    *,
    over: LiteralsLike | None = None,
    assumptions: LiteralsLike = (),
    timeout: float | None = None,
) -> int:
    """How many models `models` gives. Free variables and independent parts are multiplied in, not listed.

    >>> count([range(1, 101)]) == 2**100 - 1
    True
    """
    within = limits(timeout)
    clauses, chosen = _prepared(formula, over, assumptions)
    parts = components(clauses)
    if len(parts) > 1 and next(_cubes(clauses, frozenset(), within), None) is None:
        return 0  # rather than count a large part, only to multiply it by zero
    total = 1 << len(chosen - variables(clauses))
    for part in parts:
        own = chosen & variables(part)
        total *= sum(1 << (len(own) - len(cube)) for cube in _cubes(part, own, within))
    return total


def _prepared(
    formula: FormulaLike, over: LiteralsLike | None, assumptions: LiteralsLike
) -> tuple[Clauses, frozenset[Variable]]:
    cnf = to_cnf(formula)
    assumed = to_literals(assumptions, cnf.names, "assumptions")
    chosen = chain(cnf.variables, map(abs, assumed)) if over is None else to_literals(over, cnf.names, "over")
    if min(listed := frozenset(chosen), default=1) < 0:
        raise InputError("over: expected variables, not negated literals")
    return tidy(cnf.clauses + units(assumed)), listed


def _cubes(clauses: Clauses, over: frozenset[Variable], within: Limits) -> Iterator[Cube]:
    """Find a model, widen it to a cube, add the cube's negation, and go on with all that was learned."""
    occurring = sorted(variables(clauses))
    numbers = numbering(occurring)
    shown = frozenset(dense for dense, variable in enumerate(occurring, 1) if variable in over)
    state = initial(numbers.inward(clauses))
    while True:
        result, _, _, last = drive(moves.run(state), within)
        if isinstance(result, Unknown):
            raise UndecidedError(f"not all models were found: {result.reason}")
        if last is None or not result:
            return
        cube = widened(last.trail.literals, last.clauses, shown)
        witness = (*cube, *(literal for literal in last.trail.literals if abs(literal) not in shown))
        if not (verdict := check_model(clauses, numbers.outward(witness))):
            raise CertificateError(f"purepl found a wrong model, which is a bug: {verdict.reason}")
        yield numbers.outward(cube)
        state = resume(last, (negation(cube),))
