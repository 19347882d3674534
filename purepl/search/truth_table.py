"""The truth table as an engine: try every row until one satisfies every clause."""

from typing import NamedTuple

from purepl.logic.clauses import Literal, variables
from purepl.logic.cnf import Clauses, negation
from purepl.logic.results import ProofStep, Sat, Statistics, Unsat
from purepl.logic.runs import Run, Step
from purepl.logic.semantics import assignment, rows


class Row(NamedTuple):
    true: tuple[Literal, ...]
    conflict: int | None  # the index of the first clause that the row makes false


def run(clauses: Clauses) -> Run[Row]:
    for tried, row in enumerate(rows(variables(clauses))):
        true = frozenset(row)
        conflict = next((index for index, clause in enumerate(clauses) if true.isdisjoint(clause)), None)
        if conflict is None:
            yield Step(Row(row, None), Statistics(conflicts=tried))
            return Sat(assignment(row))
        yield Step(Row(row, conflict), Statistics(conflicts=tried + 1), _lemmas(row))
    return Unsat()


def _lemmas(row: tuple[Literal, ...]) -> tuple[ProofStep, ...]:
    """Not this row. And where it ends in ¬X, the rows with X have failed before, so not its prefix either."""
    lemma = negation(row)
    steps = [ProofStep(lemma)]
    while lemma and lemma[-1] > 0:
        lemma, last = lemma[:-1], lemma[-1]
        steps.append(ProofStep(lemma))
        steps += [ProofStep((*lemma, literal), deleted=True) for literal in (last, -last) if lemma]
    return tuple(steps)
